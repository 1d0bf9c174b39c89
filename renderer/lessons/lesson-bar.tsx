import { ChevronLeft, ChevronRight } from 'lucide';
import type { VNode } from 'preact';
import { CommandButton } from '../controls/command-button';
import { withoutTex } from '../painting/fonts';
import { hasScratchEdits } from '../state/document';
import { goToStep, hasLeftScript, isLesson, stepIndex, steps } from '../state/navigation';

export function LessonBar(): VNode | null {
  if (!isLesson.value) return null;
  return (
    <nav class="lesson-bar" aria-label="Steps of the lesson">
      <CommandButton id="lesson.previous" icon={ChevronLeft} />
      <CommandButton id="lesson.next" kind="primary" icon={ChevronRight} text="Next step" />
      <ol>
        {steps.value.map(({ title, exercise }, index) => (
          <li key={index}>
            <button
              type="button"
              class={exercise && 'outlined'}
              title={withoutTex(title)}
              aria-current={index === stepIndex.value ? 'step' : undefined}
              onClick={() => goToStep(index)}
            >
              {index + 1}
            </button>
          </li>
        ))}
      </ol>
      {hasLeftScript.value && !hasScratchEdits.value && (
        <>
          <CommandButton id="lesson.return" text="Return to the step’s view" />
          {!IS_STANDALONE && <CommandButton id="lesson.update" text="Keep this view" />}
        </>
      )}
    </nav>
  );
}
