import { batch, computed, signal } from '@preact/signals';
import { withNumber } from '../../shared/document/editing/numbers-by-name';
import { exerciseOf } from '../../shared/document/editing/steps';
import type { Guess } from '../../shared/document/exercise';
import { exerciseId } from '../../shared/document/exercise-ids';
import type { Scene } from '../../shared/document/schema';
import { blendScenes } from '../../shared/lab/blend-scene';
import { another } from '../../shared/lab/exercise-checks';
import { checked, isAnswered, posed, revealed, withAttempt } from '../../shared/lab/exercising';
import { checkScene } from '../../shared/lab/read';
import { faultOf } from '../../shared/stage/figure/anchors';
import { assets, isOnScratchCopy, look, scene } from './document';
import { movingScene, startMotion } from './motion';
import { pause } from './player';
import { noteSolved } from './progress';

// An attempt is no edit: none of this reaches the lesson, or Undo.

export const exercise = computed(() => exerciseOf(scene.value));
export const currentAttempt = computed(() => scene.value.attempt);
export const showsAnswer = computed(() => isAnswered(scene.value));

/** A question is open, and whoever is here is not its author. */
export const isPractising = computed(
  () => exercise.value !== undefined && isOnScratchCopy.value && !currentAttempt.value?.isAuthoring,
);

/** A new record for each answer that is checked. */
export const lastAnswer = signal<{ step: number; correct: boolean } | null>(null);

const QUICK_SECONDS = 0.7;
const currentStep = (): Scene['steps'][number] => scene.value.steps[scene.value.stage.step ?? 0];

function glideTo(to: Scene, seconds: number, direction: 1 | -1 = 1): void {
  const from = movingScene.value;
  batch(() => {
    pause();
    look(() => to);
    startMotion(seconds, {
      direction,
      applies: (current) => current === to,
      shown: (_, progress) => blendScenes(from, to, progress),
    });
  });
}

export const showAnswer = (): void => glideTo(revealed(scene.value, assets.value), currentStep().duration);
export const askAgain = (): void =>
  glideTo(posed(scene.value, currentAttempt.value?.seed ?? 0), QUICK_SECONDS, -1);
export const askAnother = (): void => glideTo(another(scene.value, assets.value), QUICK_SECONDS);

export const hasHint = computed(
  () => !showsAnswer.value && (currentAttempt.value?.hints ?? 0) < (exercise.value?.hints.length ?? 0),
);
export const giveHint = (): void =>
  look((current) => withAttempt(current, { hints: (current.attempt?.hints ?? 0) + 1 }));

/** A guess that has not been checked yet. */
export const makeGuess = (guess: Guess): void =>
  look((current) => withAttempt(current, { guess, marking: undefined }));

/** A slider stops at the last place where the scene was valid, and where the answer has put it. */
export const setControl = (field: string, value: number): void =>
  look((current) => {
    const changed = withNumber(withAttempt(current, { marking: undefined }), field, value);
    return isAnswered(current) || faultOf(() => checkScene(changed)) ? current : changed;
  });

/** A right answer is shown happening. After a wrong one, the student may try again. */
export function submit(guess = currentAttempt.value?.guess): void {
  look((current) => checked(current, assets.value, guess));
  const correct = currentAttempt.value?.marking?.isCorrect ?? false;
  lastAnswer.value = { step: scene.value.stage.step ?? 0, correct };
  if (!correct) return;
  noteSolved(exerciseId(currentStep()));
  showAnswer();
}
