import { X } from 'lucide';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { select, untrack } from '../../shared/document/editing/objects';
import { sameTarget } from '../../shared/document/objects';
import type { Scene } from '../../shared/document/schema';
import { fixedOrSmall } from '../../shared/input/numbers';
import { tr } from '../../shared/language/phrases';
import { stopTitle } from '../../shared/pipeline/stops';
import { whyOutside } from '../../shared/pipeline/visibility';
import { findPlaced } from '../../shared/stage/setup/placed';
import { leadSubject, subjectOf } from '../../shared/stage/setup/subjects';
import { SPACES } from '../../shared/tools/trace/table';
import { Icon } from '../controls/icon';
import { Section } from '../controls/row';
import { content, edit, look, selection, setup } from '../state/document';

/** A column has room for five digits. The cell's tooltip gives them all. */
const decimalsFor = (value: number): number =>
  [100, 1e3, 1e4].filter((bound) => Math.abs(value) < bound).length;

function TrackedList({ scene }: { scene: Scene }): VNode {
  return (
    <ul class="chips" aria-label={tr`Tracked`}>
      {scene.tracked.map(({ label, ...target }) => {
        const name =
          label ??
          (target.vertex === undefined ? target.object : subjectOf(scene, setup.value, target)?.name) ??
          target.object;
        return (
          <li key={`${target.object} ${target.vertex}`} data-selected={sameTarget(target, selection.value)}>
            <button type="button" onClick={() => look((current) => select(current, target))}>
              {name}
            </button>
            <button
              type="button"
              aria-label={tr`Stop tracking ${name}`}
              onClick={() => edit((current) => untrack(current, target))}
            >
              <Icon shape={X} />
            </button>
          </li>
        );
      })}
    </ul>
  );
}

/** The vertex being followed, in every space. */
export function JourneySection(): VNode {
  const scene = { ...content.value, stage: { ...content.value.stage, selected: selection.value } };
  const subject = leadSubject(scene, setup.value);
  const reason = subject && whyOutside(setup.value.pipeline, subject.journey);
  const table = useRef<HTMLTableElement>(null);
  const { object, vertex } = selection.value ?? {};
  useEffect(() => {
    // A click on the stage asks for these numbers. Typing a vertex selects it too, and must not scroll its field away.
    if (subject?.target.object === object && document.querySelector('.stage:hover'))
      table.current?.scrollIntoView({ block: 'nearest' });
  }, [object, vertex]);
  const isMissing = findPlaced(setup.value, selection.value ?? scene.tracked[0])?.mesh.isMissing;
  return (
    <Section title={tr`Tracked`}>
      <TrackedList scene={scene} />
      {subject ? (
        <table class="journey" ref={table}>
          <caption
            data-outside={!!reason}
          >{tr`${subject.name} is ${reason ?? tr`inside the frustum`}`}</caption>
          <thead>
            <tr>
              <td />
              {[...'xyzw'].map((axis) => (
                <th key={axis}>{axis}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {SPACES.map((space) => (
              <tr key={space} data-space={space}>
                <th scope="row">{stopTitle(space)}</th>
                {subject.journey[space]?.map((value, axis) => (
                  <td key={axis} title={String(value)}>
                    {fixedOrSmall(value, decimalsFor(value))}
                  </td>
                )) ?? <td colSpan={4}>{tr`none, because w = 0`}</td>}
              </tr>
            ))}
          </tbody>
        </table>
      ) : (
        <p class="hint">
          {isMissing
            ? tr`This model’s file is missing, so its vertices are not known.`
            : tr`Click any vertex, in any view, to follow it through the pipeline.`}
        </p>
      )}
    </Section>
  );
}
