import { sameData } from '../../maths/same-data';
import { exerciseId, freshExerciseId } from '../exercise-ids';
import { keyframeOf } from '../keyframe';
import type { LessonStep, Scene } from '../schema';
import { figureBefore, hasFigure, splice } from './steps';

// Steps in another order. A step's ghost, and which of its board's lines are old, depend on the figure before it.
// So where that changes, the step takes the old one along as its `from`.

/** A step on its way to a place, with the figure that its move set out from. */
interface Placed {
  step: LessonStep;
  origin: Scene | undefined;
  /** Its new neighbour has nothing to do with it. */
  isStranger?: boolean;
}

const placesOf = ({ steps }: Pick<Scene, 'steps'>): Placed[] =>
  steps.map((step, index) => ({ step, origin: step.from ?? figureBefore(steps, index) }));

const isSameFigure = (a: Scene, b: Scene | undefined): boolean =>
  !!b && sameData(keyframeOf(a), keyframeOf(b));

const looksBack = ({ move, scene, from }: LessonStep): boolean =>
  Boolean(from ?? scene.board ?? (move?.ghost || move?.trails));

function settled(places: readonly Placed[]): LessonStep[] {
  const steps = places.map(({ step }) => step);
  return places.map(({ step, origin, isStranger }, index) => {
    if (!hasFigure(step)) return step;
    const before = figureBefore(steps, index);
    if (!origin) return isStranger && before ? { ...step, move: { cut: true } } : step;
    const from = isSameFigure(origin, before) || !(isStranger || looksBack(step)) ? undefined : origin;
    return from === step.from ? step : { ...step, from };
  });
}

const rearranged = (lesson: Scene, places: readonly Placed[], current: number): Scene =>
  splice(lesson, 0, lesson.steps.length, settled(places), current);

/** A section's name stays with whatever is left of the section. */
function leavingSections(places: readonly Placed[], picked: readonly number[]): Placed[] {
  const left = [...places];
  const named = (index: number, section: string | undefined): void =>
    void (left[index] = { ...left[index], step: { ...left[index].step, section } });
  for (const index of picked.filter((one) => places[one].step.section !== undefined)) {
    let heir = index + 1;
    while (picked.includes(heir) && places[heir].step.section === undefined) heir++;
    if (!places[heir] || places[heir].step.section !== undefined) continue;
    named(heir, places[index].step.section);
    named(index, undefined);
  }
  return left;
}

/** Copies of these steps that look the same anywhere. */
export function detached(lesson: Scene, picked: readonly number[]): LessonStep[] {
  const places = placesOf(lesson);
  return settled(
    picked.map((index) => ({
      ...places[index],
      step: { ...places[index].step, section: undefined },
      isStranger: true,
    })),
  );
}

/** Puts steps from elsewhere before the one at `index`. */
export function insertSteps(lesson: Scene, index: number, added: readonly LessonStep[]): Scene {
  const all = [...lesson.steps];
  // A second copy is another exercise, which nobody has solved yet.
  const steps = added.map((step) => {
    const isTaken =
      step.exercise && all.some((other) => other.exercise && exerciseId(other) === exerciseId(step));
    const own =
      step.exercise && isTaken
        ? { ...step, exercise: { ...step.exercise, id: freshExerciseId(step, all) } }
        : step;
    all.push(own);
    return own;
  });
  const places = placesOf(lesson);
  const follower = lesson.steps.findIndex((step, at) => at >= index && !step.hidden && hasFigure(step));
  if (follower >= 0 && steps.some(hasFigure)) places[follower].isStranger = true;
  const newcomers = placesOf({ steps }).map((place) => ({ ...place, isStranger: true }));
  return rearranged(lesson, places.toSpliced(index, 0, ...newcomers), index);
}

/** `picked` is in order. The copies go after the last of them. */
export function duplicateSteps(lesson: Scene, picked: readonly number[]): Scene {
  const copies = detached(lesson, picked).map((step, i) =>
    // A plain copy is made to be changed, and then moves on from its original.
    looksBack(lesson.steps[picked[i]]) ? step : { ...step, from: undefined },
  );
  const index = picked[picked.length - 1] + 1;
  const { steps } = insertSteps(lesson, index, copies);
  const own = copies.map((copy, i) => ({ ...copy, exercise: steps[index + i].exercise }));
  return splice(lesson, index, 0, own, index);
}

/** The step after them moves on from the one before. */
export function deleteSteps(lesson: Scene, picked: readonly number[]): Scene {
  const places = lesson.steps.map((step): Placed => ({ step, origin: step.from }));
  const left = leavingSections(places, picked).filter((_, index) => !picked.includes(index));
  return rearranged(lesson, left, picked[0]);
}

/** Gathers them before the step that is now at `index`. The first becomes the current step. */
export function moveSteps(lesson: Scene, picked: readonly number[], index: number): Scene {
  const place = index - picked.filter((one) => one < index).length;
  if (index < 0 || index > lesson.steps.length || picked.every((one, i) => one === place + i)) return lesson;
  const places = leavingSections(placesOf(lesson), picked);
  const rest = places.filter((_, at) => !picked.includes(at));
  return rearranged(lesson, rest.toSpliced(place, 0, ...picked.map((at) => places[at])), place);
}

/** One place earlier or later. */
export const shiftSteps = (lesson: Scene, picked: readonly number[], by: 1 | -1): Scene =>
  moveSteps(lesson, picked, by < 0 ? picked[0] - 1 : picked[picked.length - 1] + 2);

export const changeSteps = (
  lesson: Scene,
  picked: readonly number[],
  change: Partial<LessonStep>,
): Scene => ({
  ...lesson,
  steps: lesson.steps.map((step, index) => (picked.includes(index) ? { ...step, ...change } : step)),
});
