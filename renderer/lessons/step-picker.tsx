import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { detached } from '../../shared/document/editing/sorting';
import type { Assets } from '../../shared/document/object-mesh';
import { translated } from '../../shared/document/translating';
import { plural, tr } from '../../shared/language/phrases';
import { range } from '../../shared/maths/scalar';
import { closeDialog, Dialog } from '../controls/dialog';
import { withoutTex } from '../painting/fonts';
import { attempt } from '../state/notices';
import { addSteps } from './inserting';
import { lessonInOwnConvention } from './own-convention';
import { StepThumbnail } from './step-thumbnail';

const NO_ASSETS: Assets = new Map();

/** Any steps of a built-in lesson, for the user's own. */
export function StepPicker({ id, onBack }: { id: string; onBack(): void }): VNode {
  const lesson = useMemo(() => lessonInOwnConvention(id), [id]);
  const [chosen, setChosen] = useState<readonly number[]>([]);
  const last = useRef(0);
  const all = range(lesson.steps.length);
  const toggle = (index: number, { shiftKey }: MouseEvent): void => {
    const [low, high] = [Math.min(index, last.current), Math.max(index, last.current)];
    const span = shiftKey ? all.slice(low, high + 1) : [index];
    last.current = index;
    setChosen(all.filter((one) => (span.includes(one) ? !chosen.includes(index) : chosen.includes(one))));
  };
  const insert = (indices: readonly number[]): void => {
    closeDialog();
    void attempt(() => addSteps(detached(lesson, indices)));
  };
  return (
    <Dialog title={tr`Insert steps of “${translated(lesson.title ?? '')}”`} kind="wide tall picker">
      <div class="cards">
        <div>
          {lesson.steps.map(({ title }, index) => (
            <button
              type="button"
              key={index}
              aria-pressed={chosen.includes(index)}
              onClick={(event) => toggle(index, event)}
            >
              <StepThumbnail lesson={lesson} index={index} assets={NO_ASSETS} />
              <p>
                <b>{index + 1}</b>
                <span>{withoutTex(translated(title))}</span>
              </p>
            </button>
          ))}
        </div>
      </div>
      <div class="actions">
        <button type="button" class="primary" onClick={() => insert(chosen.length > 0 ? chosen : all)}>
          {chosen.length > 0
            ? plural(chosen.length, 'Insert # step', 'Insert # steps')
            : tr`Insert all ${all.length}`}
        </button>
        <button type="button" class="outlined" onClick={onBack}>{tr`Another lesson`}</button>
        <span class="hint">{tr`Click the steps that you want. Shift takes a run of them.`}</span>
      </div>
    </Dialog>
  );
}
