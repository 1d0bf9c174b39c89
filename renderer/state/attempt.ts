import { batch, computed, signal } from '@preact/signals';
import { withNumber } from '../../shared/document/editing/numbers-by-name';
import { exerciseOf } from '../../shared/document/editing/steps';
import type { Guess } from '../../shared/document/exercise';
import { exerciseId } from '../../shared/document/exercise-ids';
import type { Scene } from '../../shared/document/schema';
import type { Shown } from '../../shared/document/shown';
import { faultOf } from '../../shared/input/input-error';
import { another } from '../../shared/lab/exercise-checks';
import { checked, isAnswered, posed, revealed, withAttempt } from '../../shared/lab/exercising';
import { checkScene } from '../../shared/lab/read';
import { assets, currentAttempt, isOnScratchCopy, onStage, scene, show } from './document';
import { drawn, travelFrom } from './motion';
import { pause } from './player';
import { noteSolved } from './progress';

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

export const showAnswer = (): void => glideTo(revealed(onStage.value, assets.value), currentStep().duration);
export const askAgain = (): void =>
  glideTo(posed(scene.value, currentAttempt.value?.seed ?? 0), QUICK_SECONDS, -1);
export const askAnother = (): void => glideTo(another(onStage.value, assets.value), QUICK_SECONDS);

export const hasHint = computed(
  () => !showsAnswer.value && (currentAttempt.value?.hints ?? 0) < (exercise.value?.hints.length ?? 0),
);
export const giveHint = (): void =>
  show(withAttempt(onStage.value, { hints: (currentAttempt.value?.hints ?? 0) + 1 }));

/** A guess that has not been checked yet. */
export const makeGuess = (guess: Guess): void =>
  show(withAttempt(onStage.value, { guess, marking: undefined }));

/** A slider stops at the last place where the scene was valid, and where the answer has put it. */
export function setControl(field: string, value: number): void {
  const changed = withNumber(scene.value, field, value);
  if (!showsAnswer.value && !faultOf(() => checkScene(changed)))
    show({ ...withAttempt(onStage.value, { marking: undefined }), scene: changed });
}

/** A right answer is shown happening. After a wrong one, the student may try again. `reason` is why, where the GPU has judged it. */
export function submit(guess = currentAttempt.value?.guess, reason?: string): void {
  const marked = checked(onStage.value, assets.value, guess);
  show(reason ? withAttempt(marked, { marking: { isCorrect: false, reason } }) : marked);
  const correct = currentAttempt.value?.marking?.isCorrect ?? false;
  lastAnswer.value = { step: scene.value.stage.step ?? 0, correct };
  if (!correct) return;
  noteSolved(exerciseId(currentStep()));
  showAnswer();
}
