import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { atStep } from '../../shared/document/editing/steps';
import { hasControls, type Exercise } from '../../shared/document/exercise';
import { faultOf } from '../../shared/input/input-error';
import { canVary, exerciseFault } from '../../shared/lab/exercise-checks';
import { answerOf, basisOf } from '../../shared/stage/exercises/solving';
import { hintsGiven, outcomeOf } from '../../shared/stage/exercises/wording';
import { RichText } from '../controls/rich-text';
import { askAgain, askAnother, exercise, giveHint, hasHint, showAnswer, showsAnswer } from '../state/attempt';
import { assets, currentAttempt, isOnScratchCopy, scene, scope } from '../state/document';
import { goToStep, stepIndex, steps } from '../state/navigation';
import { attempt } from '../state/notices';
import { AnswerFields } from './answer-fields';

/** What is wrong with the exercise as it was written. */
export const authorsFault = computed(() => {
  const lesson = atStep({ ...scene.peek(), steps: steps.value }, stepIndex.value);
  return exercise.value ? exerciseFault(lesson, assets.value, 0) : null;
});

const Action = ({ text, run }: { text: string; run(): void }): VNode => (
  <button type="button" class="outlined" onClick={() => attempt(run)}>
    {text}
  </button>
);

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
  return (
    <div class="feedback" role="status" ref={element}>
      {!outcome &&
        hintsGiven(asked, scope.value).map((hint, index) => (
          <p key={index}>
            <b>Hint.</b> <RichText text={hint} />
          </p>
        ))}
      {(marking || outcome) && (
        <p>
          {marking && (
            <b data-verdict={marking.isCorrect ? 'right' : 'wrong'}>
              {marking.isCorrect ? 'Right.' : 'Not right.'}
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
    <section class="exercise" aria-label="Exercise" data-type={asked.type}>
      {fault ? (
        <p role="alert">This exercise cannot be asked: {fault}.</p>
      ) : isWaiting ? (
        <Action text="Try this exercise" run={askAgain} />
      ) : (
        <>
          <AnswerFields key={`${stepIndex.value} ${now?.seed ?? 0}`} exercise={asked} />
          <div class="response">
            <Feedback asked={asked} />
            <div class="actions">
              {hasHint.value && <Action text={now?.hints ? 'Next hint' : 'Hint'} run={giveHint} />}
              {showsAnswer.value ? (
                <Action text="Try again" run={askAgain} />
              ) : (
                <Action text="Show the answer" run={showAnswer} />
              )}
              {canVary(asked) && <Action text="Another" run={askAnother} />}
              {now && !isOnScratchCopy.value && (
                <>
                  <Action text="Back to editing" run={() => goToStep(stepIndex.value)} />
                  <span class="hint">Changes to the stage are not kept while you try it.</span>
                </>
              )}
            </div>
          </div>
        </>
      )}
    </section>
  );
}
