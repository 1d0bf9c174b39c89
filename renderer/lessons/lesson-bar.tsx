import { ChevronLeft, ChevronRight, LayoutGrid, Volume2 } from 'lucide';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { isSolved } from '../../shared/document/exercise-ids';
import type { LessonStep } from '../../shared/document/schema';
import { tr } from '../../shared/language/phrases';
import { CommandButton } from '../controls/command-button';
import { hasLeftScript, hasScratchEdits } from '../state/document';
import { isNarrated } from '../state/listening';
import { beatIndex, goToStep, isLesson, stepIndex, steps } from '../state/navigation';
import { solved } from '../state/progress';
import { titleText } from '../state/title-text';
import { useFollowing } from './following';

/** More than fit across any screen. */
const STEPS_AHEAD = 80;
const REST_MILLISECONDS = 500;

/** The far end of a long lecture's bar waits until the stage is up. */
function useStepsShown(): readonly LessonStep[] {
  const [filled, setFilled] = useState(STEPS_AHEAD);
  const { length } = steps.value;
  useEffect(() => {
    const timer = length > filled ? setTimeout(setFilled, REST_MILLISECONDS, length) : undefined;
    return () => clearTimeout(timer);
  }, [length]);
  return steps.value.slice(0, Math.max(filled, stepIndex.value + STEPS_AHEAD));
}

export function LessonBar(): VNode | null {
  const list = useFollowing();
  const shown = useStepsShown();
  if (!isLesson.value) return null;
  return (
    <nav class="lesson-bar" aria-label={tr`Steps of the lesson`}>
      <CommandButton id="lesson.previous" icon={ChevronLeft} />
      <CommandButton id="lesson.next" kind="primary" icon={ChevronRight} text={tr`Next step`} />
      <ol ref={list}>
        {shown.map((step, index) => (
          <li key={index}>
            <button
              type="button"
              class={step.exercise && 'outlined'}
              data-hidden={step.hidden}
              data-solved={isSolved(step, solved.value)}
              title={
                isSolved(step, solved.value) ? tr`${titleText(step.title)} (solved)` : titleText(step.title)
              }
              aria-current={index === stepIndex.value ? 'step' : undefined}
              onClick={() => goToStep(index)}
            >
              {index + 1}
              {step.beats && index === stepIndex.value && (
                <small role="img" aria-label={tr`beat ${beatIndex.value + 1} of ${step.beats.length + 1}`}>
                  {'•'.repeat(beatIndex.value + 1) + '◦'.repeat(step.beats.length - beatIndex.value)}
                </small>
              )}
            </button>
          </li>
        ))}
      </ol>
      {isNarrated.value && <CommandButton id="lesson.listen" icon={Volume2} />}
      <CommandButton id="lesson.sorter" icon={LayoutGrid} />
      {hasLeftScript.value && !hasScratchEdits.value && (
        <>
          <CommandButton id="lesson.return" text={tr`Return to the step’s view`} />
          {!IS_STANDALONE && <CommandButton id="lesson.update" text={tr`Keep this view`} />}
        </>
      )}
    </nav>
  );
}
