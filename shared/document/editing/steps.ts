import { sameData } from '../../maths/same-data';
import { clamp } from '../../maths/scalar';
import type { Exercise } from '../exercise';
import { freshExerciseId } from '../exercise-ids';
import type { LessonStep, Scene } from '../schema';
import { movedWithin } from './figure';

/** The lesson with a step's scene on the stage. A scene with no steps is left as it is. */
export function atStep(lesson: Scene, wanted: number): Scene {
  const { steps, title, summary } = lesson;
  if (steps.length === 0) return lesson;
  const step = clamp(wanted, 0, steps.length - 1);
  const { scene } = steps[step];
  return { ...scene, title, summary, steps, stage: { ...scene.stage, step } };
}

/** Whether the user has taken hold of the scene, so that it is no longer the step's. */
export const isOffScript = (lesson: Scene): boolean =>
  lesson.steps.length > 0 && !lesson.attempt && !sameData(lesson, atStep(lesson, lesson.stage.step ?? 0));

export const snapshot = (scene: Scene): Scene => ({
  ...scene,
  attempt: undefined,
  steps: [],
  stage: { ...scene.stage, step: undefined },
});

function splice(
  lesson: Scene,
  start: number,
  removed: number,
  added: readonly LessonStep[],
  current: number,
): Scene {
  const steps = [...lesson.steps.slice(0, start), ...added, ...lesson.steps.slice(start + removed)];
  return steps.length > 0 ? atStep({ ...lesson, steps }, current) : snapshot(lesson);
}

/** Adds the stage as it is now, after the current step. */
export function captureStep(lesson: Scene): Scene {
  const index = lesson.steps.length > 0 ? (lesson.stage.step ?? 0) + 1 : 0;
  const travelled = Math.abs(lesson.stage.at - (lesson.steps[index - 1]?.scene.stage.at ?? lesson.stage.at));
  const step = {
    title: `Step ${index + 1}`,
    caption: '',
    notes: '',
    duration: clamp(Math.round(2 * travelled), 2, 6),
    scene: snapshot(lesson),
  };
  return splice(lesson, index, 0, [step], index);
}

/** Changes the current step's words or timing, and leaves the stage as it is. */
export const changeStep = (lesson: Scene, change: Partial<LessonStep>): Scene => ({
  ...lesson,
  steps: lesson.steps.map((step, index) => (index === lesson.stage.step ? { ...step, ...change } : step)),
});

export const updateStep = (lesson: Scene): Scene => changeStep(lesson, { scene: snapshot(lesson) });

export function duplicateStep(lesson: Scene): Scene {
  const index = lesson.stage.step ?? 0;
  const step = lesson.steps[index];
  // The copy is another exercise, which nobody has solved yet.
  const exercise = step.exercise && { ...step.exercise, id: freshExerciseId(step, lesson.steps) };
  return splice(lesson, index + 1, 0, [{ ...step, exercise }], index + 1);
}

export const deleteStep = (lesson: Scene): Scene =>
  splice(lesson, lesson.stage.step ?? 0, 1, [], lesson.stage.step ?? 0);

/** The step that is moved becomes the current one. */
export const moveStepTo = (lesson: Scene, from: number, to: number): Scene =>
  lesson.steps[from] && lesson.steps[to] && from !== to
    ? atStep({ ...lesson, steps: movedWithin(lesson.steps, from, to) }, to)
    : lesson;

export const moveStep = (lesson: Scene, by: 1 | -1): Scene =>
  moveStepTo(lesson, lesson.stage.step ?? 0, (lesson.stage.step ?? 0) + by);

/** The scene of the step before the current one. */
export const stepBefore = ({ steps, stage }: Scene): Scene | undefined => steps[(stage.step ?? 0) - 1]?.scene;

export const exerciseOf = ({ steps, stage }: Scene): Exercise | undefined =>
  steps[stage.step ?? -1]?.exercise;
