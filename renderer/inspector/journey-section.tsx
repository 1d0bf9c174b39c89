import { X } from 'lucide';
import type { VNode } from 'preact';
import { select, untrack } from '../../shared/document/editing/objects';
import { sameTarget } from '../../shared/document/objects';
import type { Scene } from '../../shared/document/schema';
import { fixed } from '../../shared/input/numbers';
import { stopTitle } from '../../shared/pipeline/stops';
import { whyOutside } from '../../shared/pipeline/visibility';
import { leadSubject, subjectOf } from '../../shared/stage/subjects';
import { SPACES } from '../../shared/tools/trace/table';
import { Icon } from '../controls/icon';
import { Section } from '../controls/row';
import { content, edit, look, selection, setup } from '../state/document';

/** A column has room for five digits. The cell's tooltip gives them all. */
const decimalsFor = (value: number): number =>
  [100, 1e3, 1e4].filter((bound) => Math.abs(value) < bound).length;

function TrackedList({ scene }: { scene: Scene }): VNode {
  return (
    <ul class="chips" aria-label="Tracked">
      {scene.tracked.map(({ label, ...target }) => {
        const name =
          label ??
          (target.vertex === undefined ? target.object : subjectOf(scene, setup.value, target)?.name);
        return (
          <li key={`${target.object} ${target.vertex}`} data-selected={sameTarget(target, selection.value)}>
            <button type="button" onClick={() => look((current) => select(current, target))}>
              {name}
            </button>
            <button
              type="button"
              aria-label={`Stop tracking ${name}`}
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
  return (
    <Section title="Tracked">
      <TrackedList scene={scene} />
      {subject ? (
        <table class="journey">
          <caption data-outside={!!reason}>
            {subject.name} is {reason ?? 'inside the frustum'}
          </caption>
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
                    {fixed(value, decimalsFor(value))}
                  </td>
                )) ?? <td colSpan={4}>none, because w = 0</td>}
              </tr>
            ))}
          </tbody>
        </table>
      ) : (
        <p class="hint">Click any vertex, in any view, to follow it through the pipeline.</p>
      )}
    </Section>
  );
}
