import { batch, computed } from '@preact/signals';
import { atStep, exerciseOf, isOffScript } from '../../shared/document/editing/steps';
import type { Scene } from '../../shared/document/schema';
import { blendScenes } from '../../shared/lab/blend-scene';
import { exerciseFault } from '../../shared/lab/exercise-checks';
import { revealed } from '../../shared/lab/exercising';
import { askAgain, showAnswer, showsAnswer } from './attempt';
import { assets, isPresenting, leaveFor, scene } from './document';
import { finishMotion, isMoving, motionDirection, movingScene, reverseMotion, startMotion } from './motion';
import { pause, speed, step } from './player';

export const steps = computed(() => scene.value.steps);
export const stepIndex = computed(() => scene.value.stage.step ?? 0);
export const isLesson = computed(() => steps.value.length > 0);
export const hasLeftScript = computed(() => isOffScript(scene.value));

/** The time for a jump, or for going back to the script. */
const QUICK_SECONDS = 0.8;

/** Going back one step plays the same move backwards. */
function travelTo(to: Scene): void {
  const [from, index] = [movingScene.value, to.stage.step ?? 0];
  const distance = index - stepIndex.value;
  const seconds =
    Math.abs(distance) === 1
      ? steps.value[Math.max(index, stepIndex.value)].duration / speed.value
      : QUICK_SECONDS;
  const origin = Math.abs(distance) === 1 ? scene.value : undefined;
  batch(() => {
    pause();
    leaveFor(to);
    startMotion(seconds, {
      direction: distance === 0 ? undefined : distance > 0 ? 1 : -1,
      origin: origin === from ? origin : undefined,
      applies: (current) => current === to,
      shown: (_, progress) =>
        distance === -1 ? blendScenes(to, from, 1 - progress) : blendScenes(from, to, progress),
    });
  });
}

export function goToStep(index: number): void {
  if (steps.value[index]) travelTo(atStep(scene.value, index));
}

/** In a talk, an exercise is two presses: the question, and its answer. */
const hasTwoParts = (lesson: Scene): boolean =>
  isPresenting.value && exerciseOf(lesson) !== undefined && !exerciseFault(lesson, assets.value, 0);

const isAsking = computed(() =>
  hasTwoParts(atStep({ ...scene.peek(), steps: steps.value }, stepIndex.value)),
);
const staysInStep = (direction: 1 | -1): boolean => isAsking.value && showsAnswer.value === direction < 0;

export const canAdvance = (direction: 1 | -1): boolean =>
  steps.value[stepIndex.value + direction] !== undefined ||
  staysInStep(direction) ||
  motionDirection.value === direction;

/** What a clicker's two buttons do. A press the way that a move is going finishes it, and the other turns it round. */
export function advance(direction: 1 | -1): void {
  if (!isLesson.value) return step(direction);
  if (isMoving.value && (motionDirection.value ?? 1) === direction) return finishMotion();
  if (isMoving.value && reverseMotion()) return;
  if (staysInStep(direction)) return (direction > 0 ? showAnswer : askAgain)();
  if (!steps.value[stepIndex.value + direction]) return;
  const next = atStep(scene.value, stepIndex.value + direction);
  travelTo(direction < 0 && hasTwoParts(next) ? revealed(next, assets.value) : next);
}
