import { ArrowDown, ArrowLeft, ArrowRight, ArrowUp, type IconNode } from 'lucide';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { msg, tr } from '../../shared/language/phrases';
import { add, scale, type Vec2 } from '../../shared/maths/vector';
import { invitationsOn, type Invitation } from '../../shared/stage/picking/invitations';
import { orbit } from '../../shared/stage/picking/observing';
import { Icon } from '../controls/icon';
import { RichText } from '../controls/rich-text';
import { withoutTex } from '../painting/fonts';
import { ARROWS } from '../stage/arrows';
import { shown, viewRects } from '../stage/display';
import { changeObserver } from '../stage/observer-control';
import { dragging } from '../stage/pointer';
import { pointing } from '../state/appearance';
import { exercise } from '../state/attempt';
import { hasLeftScript, scene, setup } from '../state/document';
import { isMoving } from '../state/motion';
import { returnToScript, stepIndex } from '../state/navigation';

/** How far an arrow key drags, in units. */
const STRIDE = 22;
/** And turns a view, in degrees. */
const TURN = 10;
const VIEW = msg`the view`;

const invitations = (): Invitation[] =>
  shown.stage ? invitationsOn(shown.stage, scene.value, setup.value) : [];
const named = (name: string): Invitation | undefined => invitations().find((one) => one.name === name);

function light(name?: string): void {
  const { view, hit } = (name && named(name)) || {};
  pointing.value = {
    view: view?.kind,
    target: hit?.kind === 'object' ? hit.target : undefined,
    handle: hit?.kind === 'handle' ? hit.handle.id : undefined,
  };
}

function nudge(name: string, way: Vec2, event: KeyboardEvent | MouseEvent): void {
  const found = named(name);
  const step = scale(way, STRIDE * (shown.stage?.unit ?? 1));
  if (found) dragging(found.view, found.hit, found.at)?.(add(found.at, step), step, event);
  const orbited = name === VIEW && shown.stage?.views.find(({ kind }) => kind !== 'image');
  if (orbited) changeObserver(orbited.id, (observer) => orbit(observer, scale(way, TURN)));
}

function nudgeByKey(name: string, event: KeyboardEvent): void {
  const way = ARROWS[event.key];
  if (!way) return;
  event.preventDefault();
  nudge(name, way, event);
}

const PAD: [label: string, shape: IconNode, way: Vec2][] = [
  [msg`Move it left`, ArrowLeft, [-1, 0]],
  [msg`Move it right`, ArrowRight, [1, 0]],
  [msg`Move it up`, ArrowUp, [0, -1]],
  [msg`Move it down`, ArrowDown, [0, 1]],
];

/** What can be dragged in this step. Each lights up when it is pressed, and then moves with the arrow keys or with four buttons. */
export function Invitations(): VNode | null {
  const [names, setNames] = useState<string[]>([]);
  const [chosen, setChosen] = useState<string>();
  useEffect(() => setChosen(undefined), [stepIndex.value]);
  useEffect(() => {
    // They are read off the stage, once it has been drawn at rest.
    const waiting = requestAnimationFrame(
      () => isMoving.peek() || setNames(invitations().map(({ name }) => name)),
    );
    return () => cancelAnimationFrame(waiting);
  }, [stepIndex.value, isMoving.value, viewRects.value]);
  if (exercise.value) return null;
  const canOrbit = Object.keys(viewRects.value).some((id) => !id.startsWith('image'));
  return (
    <p class="invitations" style={{ visibility: isMoving.value ? 'hidden' : undefined }}>
      {(names.length > 0 || canOrbit) && tr`Drag`}
      {[...names, ...(canOrbit ? [tr(VIEW)] : [])].map((name) => (
        <button
          key={name}
          type="button"
          aria-label={tr`Move ${withoutTex(name)} with the arrow keys`}
          aria-pressed={name === chosen}
          onClick={(event) => {
            event.currentTarget.focus();
            setChosen(name === chosen ? undefined : name);
          }}
          onFocus={() => light(name)}
          onBlur={() => light()}
          onKeyDown={(event) => nudgeByKey(name, event)}
        >
          <RichText text={tr(name)} />
        </button>
      ))}
      {chosen &&
        PAD.map(([label, shape, way]) => (
          <button
            key={label}
            type="button"
            aria-label={tr(label)}
            onClick={(event) => nudge(chosen, way, event)}
          >
            <Icon shape={shape} />
          </button>
        ))}
      {hasLeftScript.value && (
        <button type="button" class="outlined" onClick={returnToScript}>{tr`Put it back`}</button>
      )}
    </p>
  );
}
