import { batch, computed } from '@preact/signals';
import { atStep, isOffScript } from '../../shared/document/editing/steps';
import { blendScenes } from '../../shared/lab/blend-scene';
import { exerciseFault } from '../../shared/lab/exercise-checks';
import { askAgain, exercise, showAnswer, showsAnswer } from './attempt';
import { assets, isPresenting, leaveFor, scene } from './document';
import { finishMotion, isMoving, movingScene, startMotion } from './motion';
import { pause, speed, step } from './player';

export const steps = computed(() => scene.value.steps);
export const stepIndex = computed(() => scene.value.stage.step ?? 0);
export const isLesson = computed(() => steps.value.length > 0);
export const hasLeftScript = computed(() => isOffScript(scene.value));

/** The time for a jump, or for going back to the script. */
const QUICK_SECONDS = 0.8;

/** Going back one step plays the same move backwards. */
export function goToStep(index: number): void {
  if (!steps.value[index]) return;
  const [from, distance] = [movingScene.value, index - stepIndex.value];
  const to = atStep(scene.value, index);
  const seconds =
    Math.abs(distance) === 1
      ? steps.value[Math.max(index, stepIndex.value)].duration / speed.value
      : QUICK_SECONDS;
  batch(() => {
    pause();
    leaveFor(to);
    startMotion(seconds, {
      applies: (current) => current === to,
      shown: (_, progress) =>
        distance === -1 ? blendScenes(to, from, 1 - progress) : blendScenes(from, to, progress),
    });
  });
}

/** In a talk, an exercise is two presses: the question, and its answer. */
const isAsking = (direction: 1 | -1): boolean =>
  isPresenting.value &&
  exercise.value !== undefined &&
  showsAnswer.value === direction < 0 &&
  !exerciseFault(scene.value, assets.value, 0);

/** What a clicker's two buttons do. A press during a move only finishes it. */
export function advance(direction: 1 | -1): void {
  if (!isLesson.value) step(direction);
  else if (isMoving.value) finishMotion();
  else if (isAsking(direction)) (direction > 0 ? showAnswer : askAgain)();
  else goToStep(stepIndex.value + direction);
}
