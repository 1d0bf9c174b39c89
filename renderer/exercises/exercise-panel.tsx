import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { atStep } from '../../shared/document/editing/steps';
import { hasControls, type Exercise } from '../../shared/document/exercise';
import { faultOf } from '../../shared/input/input-error';
import { canVary, exerciseFault } from '../../shared/lab/exercise-checks';
import { tr } from '../../shared/language/phrases';
import { answerOf, basisOf } from '../../shared/stage/exercises/solving';
import { hintsGiven, outcomeOf } from '../../shared/stage/exercises/wording';
import { RichText } from '../controls/rich-text';
import {
  askAgain,
  askAnother,
  exercise,
  giveHint,
  hasHint,
  isClosed,
  isUncounted,
  problem,
  showAnswer,
  showsAnswer,
} from '../state/attempt';
import { assets, currentAttempt, isOnScratchCopy, scene, scope } from '../state/document';
import { homework } from '../state/homework';
import { goToStep, stepIndex, steps } from '../state/navigation';
import { AnswerFields } from './answer-fields';
import { Action, HomeworkActions, standingText } from './stakes';

/** What is wrong with the exercise as it was written. */
export const authorsFault = computed(() => {
  const lesson = atStep({ ...scene.peek(), steps: steps.value }, stepIndex.value);
  return exercise.value ? exerciseFault(lesson, assets.value, 0) : null;
});

/** Whether the focus was last in an exercise. */
let wasInside = false;
document.addEventListener('focusin', ({ target }) => {
  wasInside = target instanceof Element && target.matches('.exercise *');
});

function PracticeActions({ asked }: { asked: Exercise }): VNode {
  const now = currentAttempt.value;
  return (
    <div class="actions">
      {hasHint.value && <Action text={now?.hints ? tr`Next hint` : tr`Hint`} run={giveHint} />}
      {showsAnswer.value ? (
        <Action text={tr`Try again`} run={askAgain} />
      ) : (
        <Action text={tr`Show the answer`} run={showAnswer} />
      )}
      {canVary(asked) && <Action text={tr`Another`} run={askAnother} />}
      {now && !isOnScratchCopy.value && (
        <>
          <Action text={tr`Back to editing`} run={() => goToStep(stepIndex.value)} />
          <span class="hint">{tr`Changes to the stage are not kept while you try it.`}</span>
        </>
      )}
    </div>
  );
}

function Feedback({ asked }: { asked: Exercise }): VNode {
  const { marking, hints } = currentAttempt.value ?? {};
  const outcome = outcomeOf(asked, scope.value);
  const element = useRef<HTMLDivElement>(null);
  // Only its own box scrolls: `scrollIntoView` would move a page that it is embedded in.
  useEffect(() => {
    const box = element.current?.closest('.scrolls');
    if (box && element.current && (marking || hints || outcome))
      box.scrollTop = Math.min(box.scrollHeight, element.current.offsetTop - 8);
  }, [marking, hints, showsAnswer.value]);
  // The button that was pressed may be gone, and the keyboard must not be sent back to the top of the page.
  useEffect(() => {
    if ((marking || hints || outcome) && document.activeElement === document.body && wasInside)
      element.current?.focus({ preventScroll: true });
  }, [marking, hints, isClosed.value]);
  const [work, asking] = [homework.value, problem.value];
  return (
    <div class="feedback" role="status" aria-label={tr`Feedback`} tabIndex={-1} ref={element}>
      {!outcome &&
        hintsGiven(asked, scope.value).map((hint, index) => (
          <p key={index}>
            <b>{tr`Hint.`}</b> <RichText text={hint} />
          </p>
        ))}
      {(marking || outcome) && (
        <p>
          {marking && (
            <b data-verdict={marking.isCorrect ? 'right' : 'wrong'}>
              {marking.isCorrect ? tr`Right.` : tr`Not right.`}
            </b>
          )}{' '}
          <RichText text={outcome ? outcome.result : (marking?.reason ?? '')} />
        </p>
      )}
      {outcome?.explanation && (
        <p>
          <RichText text={outcome.explanation} />
        </p>
      )}
      {isUncounted.value && (
        <p class="hint">{tr`You had been shown this answer, so it does not count as solved.`}</p>
      )}
      {work && asking && <p class="hint">{standingText(work, asking)}</p>}
    </div>
  );
}

/** Where a student answers the step's exercise. */
export function ExercisePanel(): VNode | null {
  const [asked, now] = [exercise.value, currentAttempt.value];
  if (!asked || now?.isAuthoring) return null;
  const fault = authorsFault.value ?? faultOf(() => answerOf(asked, basisOf(scope.value)));
  // In the user's own lesson, dragging on the stage is editing until they say otherwise.
  const isWaiting = !now && !isOnScratchCopy.value && (hasControls(asked) || asked.type === 'place');
  return (
    <section class="exercise" aria-label={tr`Exercise`} data-type={asked.type}>
      {fault ? (
        <p role="alert">{tr`This exercise cannot be asked: ${fault}.`}</p>
      ) : isWaiting ? (
        <Action text={tr`Try this exercise`} run={askAgain} />
      ) : (
        <>
          <AnswerFields key={`${problem.value?.key} ${stepIndex.value} ${now?.seed ?? 0}`} exercise={asked} />
          <div class="response">
            <Feedback asked={asked} />
            {homework.value && problem.value ? (
              <HomeworkActions key={problem.value.key} work={homework.value} asked={problem.value} />
            ) : (
              <PracticeActions asked={asked} />
            )}
          </div>
        </>
      )}
    </section>
  );
}
