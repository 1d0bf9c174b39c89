import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { add, scale } from '../../shared/maths/vector';
import { invitationsOn, type Invitation } from '../../shared/stage/picking/invitations';
import { RichText } from '../controls/rich-text';
import { withoutTex } from '../painting/fonts';
import { ARROWS } from '../stage/arrows';
import { shown, viewRects } from '../stage/display';
import { dragging } from '../stage/pointer';
import { pointing } from '../state/appearance';
import { exercise } from '../state/attempt';
import { hasLeftScript, scene, setup } from '../state/document';
import { isMoving } from '../state/motion';
import { returnToScript, stepIndex } from '../state/navigation';

/** How far an arrow key drags, in units. */
const STRIDE = 22;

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

function dragByKey(name: string, event: KeyboardEvent): void {
  const [way, found] = [ARROWS[event.key], named(name)];
  if (!way || !found) return;
  event.preventDefault();
  const step = scale(way, STRIDE * (shown.stage?.unit ?? 1));
  dragging(found.view, found.hit, found.at)?.(add(found.at, step), step, event);
}

/** What can be dragged in this step. Each lights up when it is pressed, and then moves with the arrow keys. */
export function Invitations(): VNode | null {
  const [names, setNames] = useState<string[]>([]);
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
      {names.length > 0 ? 'Drag' : canOrbit && 'Drag sideways to look round.'}
      {names.map((name) => (
        <button
          key={name}
          type="button"
          aria-label={`Move ${withoutTex(name)} with the arrow keys`}
          onClick={(event) => event.currentTarget.focus()}
          onFocus={() => light(name)}
          onBlur={() => light()}
          onKeyDown={(event) => dragByKey(name, event)}
        >
          <RichText text={name} />
        </button>
      ))}
      {hasLeftScript.value && (
        <button type="button" class="outlined" onClick={returnToScript}>
          Put it back
        </button>
      )}
    </p>
  );
}
