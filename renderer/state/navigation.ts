import { batch, computed } from '@preact/signals';
import { atStep, beatOf, exerciseOf, neighbour } from '../../shared/document/editing/steps';
import type { Scene } from '../../shared/document/schema';
import type { Shown } from '../../shared/document/shown';
import { exerciseFault } from '../../shared/lab/exercise-checks';
import { revealed } from '../../shared/lab/exercising';
import { askAgain, showAnswer, showsAnswer } from './attempt';
import { assets, isPresenting, leaveFor, onStage, scene } from './document';
import { homework } from './homework';
import { drawn, finishMotion, isMoving, motionDirection, reverseMotion, travelFrom } from './motion';
import { pause, speed, step } from './player';

export const steps = computed(() => scene.value.steps);
export const stepIndex = computed(() => scene.value.stage.step ?? 0);
export const isLesson = computed(() => steps.value.length > 0);
export const beatIndex = computed(() => scene.value.stage.beat ?? 0);

/** The time for a jump, or for going back to the script. */
const QUICK_SECONDS = 0.9;

const isAt = (a: Scene | undefined, { stage }: Scene): boolean =>
  !!a && a.stage.step === stage.step && a.stage.beat === stage.beat;

/** Going back one click plays the same move backwards. A jump is a cut. */
function travelTo(step: Shown): void {
  const to = homework.value?.arriveAt(step.scene, assets.value) ?? step;
  const [from, now] = [drawn.value, scene.value];
  const [isNext, isPrevious] = ([1, -1] as const).map((way) => isAt(neighbour(now, way), to.scene));
  const beat = isNext || isPrevious ? beatOf(isNext ? to.scene : now) : undefined;
  const order = (to.scene.stage.step ?? 0) - stepIndex.value || (to.scene.stage.beat ?? 0) - beatIndex.value;
  const origin = beat && !isMoving.value ? onStage.value : undefined;
  const timing = beat
    ? { seconds: beat.duration / speed.value, move: beat.move }
    : { seconds: QUICK_SECONDS, move: order ? { cut: true } : {} };
  batch(() => {
    pause();
    leaveFor(to);
    travelFrom(
      { ...from, spotlight: undefined },
      timing,
      { direction: order === 0 ? undefined : order > 0 ? 1 : -1, origin },
      isPrevious,
    );
  });
}

export function goToStep(index: number, beat = 0): void {
  if (steps.value[index]) travelTo({ scene: atStep(scene.value, index, beat) });
}

export const returnToScript = (): void => goToStep(stepIndex.value, beatIndex.value);

export const hasNeighbour = (direction: 1 | -1): boolean =>
  neighbour(
    {
      ...scene.peek(),
      steps: steps.value,
      stage: { ...scene.peek().stage, step: stepIndex.value, beat: beatIndex.value },
    },
    direction,
  ) !== undefined;

/** One click on or back, whatever is in hand. */
export function turnPage(direction: 1 | -1): void {
  const next = neighbour(scene.value, direction);
  if (next) travelTo({ scene: next });
}

/** In a talk, an exercise is two presses: the question, and its answer. */
const hasTwoParts = (lesson: Scene): boolean =>
  isPresenting.value && exerciseOf(lesson) !== undefined && !exerciseFault(lesson, assets.value, 0);

const isAsking = computed(() =>
  hasTwoParts(atStep({ ...scene.peek(), steps: steps.value }, stepIndex.value)),
);
const staysInStep = (direction: 1 | -1): boolean => isAsking.value && showsAnswer.value === direction < 0;

export const canAdvance = (direction: 1 | -1): boolean =>
  hasNeighbour(direction) || staysInStep(direction) || motionDirection.value === direction;

/** What a clicker's two buttons do. A press the way that a move is going finishes it, and the other turns it round. */
export function advance(direction: 1 | -1): void {
  if (!isLesson.value) return step(direction);
  if (isMoving.value && (motionDirection.value ?? 1) === direction) return finishMotion();
  if (isMoving.value && reverseMotion()) return;
  if (staysInStep(direction)) return (direction > 0 ? showAnswer : askAgain)();
  const next = neighbour(scene.value, direction);
  if (next)
    travelTo(direction < 0 && hasTwoParts(next) ? revealed({ scene: next }, assets.value) : { scene: next });
}
