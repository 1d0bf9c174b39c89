import { batch, computed, effect, signal } from '@preact/signals';
import { withNumber } from '../../shared/document/editing/numbers-by-name';
import { exerciseOf } from '../../shared/document/editing/steps';
import type { Guess } from '../../shared/document/exercise';
import { answerKey, exerciseId, isSolved } from '../../shared/document/exercise-ids';
import type { Scene } from '../../shared/document/schema';
import type { Shown } from '../../shared/document/shown';
import { faultOf } from '../../shared/input/input-error';
import { another } from '../../shared/lab/exercise-checks';
import { checked, exerciseAt, isAnswered, posed, revealed, withAttempt } from '../../shared/lab/exercising';
import { checkScene } from '../../shared/lab/read';
import { scopeOf } from '../../shared/lab/stage';
import { sameData } from '../../shared/maths/same-data';
import { answerOf, basisOf } from '../../shared/stage/exercises/solving';
import type { Problem } from '../../shared/tools/homework/assignment';
import { interactionOf } from '../../shared/tools/homework/interactions';
import { isOpen } from '../../shared/tools/homework/marks';
import { assets, currentAttempt, isOnScratchCopy, onStage, scene, scope, show } from './document';
import { homework, Homework } from './homework';
import { drawn, travelFrom } from './motion';
import { pause } from './player';
import { noteShown, noteSolved, solved, wasShown } from './progress';

// An attempt is no edit: none of this reaches the lesson, or Undo.

export const exercise = computed(() => exerciseOf(scene.value));
export const showsAnswer = computed(() => isAnswered(onStage.value));

/** A question is open, and whoever is here is not its author. */
export const isPractising = computed(
  () => exercise.value !== undefined && isOnScratchCopy.value && !currentAttempt.value?.isAuthoring,
);

/** A new record for each answer that is checked. */
export const lastAnswer = signal<{ step: number; correct: boolean } | null>(null);

const QUICK_SECONDS = 0.7;
const currentStep = (): Scene['steps'][number] => scene.value.steps[scene.value.stage.step ?? 0];

function glideTo(to: Shown, seconds: number, direction: 1 | -1 = 1): void {
  const from = drawn.value;
  batch(() => {
    pause();
    show(to);
    travelFrom(from, { seconds }, { direction });
  });
}

/** This step's place in the assignment, if it has one. */
export const problem = computed(() => homework.value?.problemAt(scene.value.stage.step ?? 0));
export const standing = computed(() => problem.value && homework.value?.standingOf(problem.value));

/** No more answers are taken. */
export const isClosed = computed(
  () => showsAnswer.value || (!!problem.value && !!standing.value && !isOpen(standing.value, problem.value)),
);

/** Another tab may have used up the question meanwhile. */
function isStillOpen(): boolean {
  homework.value?.catchUp();
  return !isClosed.value;
}

/** The key of an answer that is showing, and was not earned. */
const unearned = computed(() => {
  const { answer, marking, isAuthoring } = currentAttempt.value ?? {};
  return answer === undefined || marking?.isCorrect || isAuthoring || homework.value
    ? undefined
    : answerKey(currentStep(), answer);
});
effect(() => void (unearned.value && noteShown(unearned.value)));

/** The answer is right, but the student had been shown it. */
export const isUncounted = computed(() => {
  const { answer, marking } = currentAttempt.value ?? {};
  return (
    answer !== undefined && !!marking?.isCorrect && !homework.value && !isSolved(currentStep(), solved.value)
  );
});

export function showAnswer(): void {
  const [work, asked] = [homework.value, problem.value];
  work?.catchUp();
  if (work && asked && exercise.value && standing.value?.outcome === 'open') {
    if (!work.showsAnswers) return;
    const unguessed = scopeOf(withAttempt(onStage.value, { guess: undefined }), assets.value);
    work.change(asked, { outcome: 'shown' }, interactionOf(asked, exercise.value, unguessed));
  }
  glideTo(revealed(onStage.value, assets.value), currentStep().duration);
}

export const askAgain = (): void =>
  glideTo(posed(scene.value, currentAttempt.value?.seed ?? 0), QUICK_SECONDS, -1);
export const askAnother = (): void => glideTo(another(onStage.value, assets.value), QUICK_SECONDS);

export const hasHint = computed(
  () => !isClosed.value && (currentAttempt.value?.hints ?? 0) < (exercise.value?.hints.length ?? 0),
);

export function giveHint(): void {
  if (!isStillOpen()) return;
  const hints = (currentAttempt.value?.hints ?? 0) + 1;
  if (problem.value) homework.value?.change(problem.value, { hints });
  show(withAttempt(onStage.value, { hints }));
}

/** A guess that has not been checked yet. */
export const makeGuess = (guess: Guess): void =>
  show(withAttempt(onStage.value, { guess, marking: undefined }));

/** A slider stops at the last place where the scene was valid, and where the answer has put it. */
export function setControl(field: string, value: number): void {
  const changed = withNumber(scene.value, field, value);
  if (!isClosed.value && !faultOf(() => checkScene(changed)))
    show({ ...withAttempt(onStage.value, { marking: undefined }), scene: changed });
}

let lastMarked: unknown;

function spendTry(work: Homework, asked: Problem, written?: string): void {
  const interaction = interactionOf(asked, exerciseAt(scene.value), scope.value, written);
  const given = [asked.key, written ?? interaction.student_response, scene.value.camera];
  // A double click is one try.
  if (sameData(given, lastMarked)) return;
  lastMarked = given;
  const tries = work.standingOf(asked).tries + 1;
  const isRevealed = tries >= asked.tries && work.showsAnswers;
  work.change(
    asked,
    { tries, outcome: interaction.result === 'correct' ? 'solved' : isRevealed ? 'shown' : 'open' },
    interaction,
  );
}

/**
 * A right answer is shown happening. After a wrong one, the student may try again. Where the GPU has judged a function,
 * `reason` is why it is wrong, and `written` its source.
 */
export function submit(
  guess = currentAttempt.value?.guess,
  { reason, written }: { reason?: string; written?: string } = {},
): void {
  if (!isStillOpen()) return;
  const marked = checked(onStage.value, assets.value, guess);
  const correct = marked.attempt.marking?.isCorrect ?? false;
  batch(() => {
    show(reason ? withAttempt(marked, { marking: { isCorrect: false, reason } }) : marked);
    if (homework.value && problem.value) spendTry(homework.value, problem.value, written);
    else if (correct) {
      const answer = answerOf(exerciseAt(scene.value), basisOf(scope.value));
      if (!wasShown(answerKey(currentStep(), answer))) noteSolved(exerciseId(currentStep()));
    }
    lastAnswer.value = { step: scene.value.stage.step ?? 0, correct };
    if (correct || standing.value?.outcome === 'shown') showAnswer();
  });
}
