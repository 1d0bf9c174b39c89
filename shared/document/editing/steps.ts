import { InputError } from '../../input/input-error';
import { tr } from '../../language/phrases';
import { sameData } from '../../maths/same-data';
import { clamp } from '../../maths/scalar';
import type { Sweep } from '../direction';
import type { Exercise } from '../exercise';
import { headingOf, keyframeOf } from '../keyframe';
import { mapScenes } from '../objects';
import type { Beat, LessonStep, Scene } from '../schema';

/** A step and its further clicks. */
export const beatsOf = (step: LessonStep): Beat[] => [step, ...(step.beats ?? [])];

/** The lesson with a step's scene on the stage, after so many of its beats. A scene with no steps is left as it is. */
export function atStep(lesson: Scene, wanted: number, beats = 0): Scene {
  const { steps } = lesson;
  if (steps.length === 0) return lesson;
  const step = clamp(wanted, 0, steps.length - 1);
  const beat = Math.min(beats, steps[step].beats?.length ?? 0);
  const { scene } = beatsOf(steps[step])[beat];
  return { ...scene, ...headingOf(lesson), steps, stage: { ...scene.stage, step, beat: beat || undefined } };
}

/** The keyframe of the place where the lesson is, whatever has been done to the stage since. */
export const onScript = (lesson: Scene): Scene => atStep(lesson, lesson.stage.step ?? 0, lesson.stage.beat);

/** The lesson one click on, or one back. Hidden steps are passed over. */
export function neighbour(lesson: Scene, direction: 1 | -1): Scene | undefined {
  const { step = 0, beat = 0 } = lesson.stage;
  if (lesson.steps[step] && beatsOf(lesson.steps[step])[beat + direction])
    return atStep(lesson, step, beat + direction);
  let next = step + direction;
  while (lesson.steps[next]?.hidden) next += direction;
  return lesson.steps[next] && atStep(lesson, next, direction > 0 ? 0 : Infinity);
}

/** The lesson as an audience gets it. */
export function withoutHidden(lesson: Scene): Scene {
  const steps = lesson.steps.filter(({ hidden }) => !hidden);
  if (steps.length === lesson.steps.length) return lesson;
  if (steps.length === 0) throw new InputError(tr`every step is hidden`);
  return atStep({ ...lesson, steps }, 0);
}

/** Whether a step shows its views, and not only a slide. */
export const hasFigure = ({ slide }: LessonStep): boolean => !slide || slide.beside === true;

export const lastSceneOf = (step: LessonStep): Scene => (step.beats?.at(-1) ?? step).scene;

/** The last figure that is seen before a step, whatever slides lie between. */
export function figureBefore(steps: readonly LessonStep[], index: number): Scene | undefined {
  for (let i = index - 1; i >= 0; i--)
    if (!steps[i].hidden && hasFigure(steps[i])) return lastSceneOf(steps[i]);
  return undefined;
}

/** The lesson at each of its clicks. */
export const keyframesOf = (lesson: Scene): Scene[] =>
  lesson.steps.flatMap((step, index) => beatsOf(step).map((_, beat) => atStep(lesson, index, beat)));

export const stepOf = ({ steps, stage }: Scene): LessonStep | undefined => steps[stage.step ?? -1];

/** The step itself, or the beat of it that was last played. */
export function beatOf(lesson: Scene): Beat | undefined {
  const step = stepOf(lesson);
  return step && beatsOf(step)[lesson.stage.beat ?? 0];
}

/** A step sweeps once all its beats have been played. */
export function sweepOf(lesson: Scene): Sweep | undefined {
  const step = stepOf(lesson);
  return (lesson.stage.beat ?? 0) === (step?.beats?.length ?? 0) ? step?.sweep : undefined;
}

/** Whether the user has taken hold of the scene, so that it is no longer the step's. */
export const isOffScript = (lesson: Scene): boolean => !sameData(lesson, onScript(lesson));

export const snapshot = (scene: Scene): Scene => ({ ...scene, ...keyframeOf(scene), steps: [] });

/** The step at `current` is then on the stage. */
export function splice(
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
    title: tr`Step ${index + 1}`,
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

/** The same for the move to the current place, which may be a beat's. */
export function changeBeat(lesson: Scene, change: Partial<Beat>): Scene {
  const { beat } = lesson.stage;
  const beats = stepOf(lesson)?.beats?.map((own, index) =>
    index + 1 === beat ? { ...own, ...change } : own,
  );
  return changeStep(lesson, beat ? { beats } : change);
}

export const updateStep = (lesson: Scene): Scene => changeBeat(lesson, { scene: snapshot(lesson) });

/** Adds the stage as it is now, as the next click of the current step. */
export function captureBeat(lesson: Scene): Scene {
  const { step = 0, beat = 0 } = lesson.stage;
  const beats = (stepOf(lesson)?.beats ?? []).toSpliced(beat, 0, { duration: 2, scene: snapshot(lesson) });
  return atStep(changeStep(lesson, { beats }), step, beat + 1);
}

export function deleteBeat(lesson: Scene): Scene {
  const { step = 0, beat = 0 } = lesson.stage;
  const beats = stepOf(lesson)?.beats?.filter((_, index) => index + 1 !== beat);
  return atStep(
    changeStep(lesson, { beats: beats?.length ? beats : undefined }),
    step,
    Math.max(0, beat - 1),
  );
}

/** The scene that the move to the current click sets out from. */
export function stepBefore({ steps, stage: { step = 0, beat = 0 } }: Scene): Scene | undefined {
  if (!steps[step]) return undefined;
  return beat > 0 ? beatsOf(steps[step])[beat - 1].scene : (steps[step].from ?? figureBefore(steps, step));
}

/** That scene, under the current step's words. */
export function originOf(lesson: Scene): Scene | undefined {
  const before = stepBefore(lesson);
  return before && { ...lesson, ...keyframeOf(before), stage: { ...before.stage, step: lesson.stage.step } };
}

export const exerciseOf = (lesson: Scene): Exercise | undefined => stepOf(lesson)?.exercise;

/** Says of every step whether it holds in any convention. */
export function withAnyConvention(lesson: Scene, anyConvention: boolean | undefined): Scene {
  const steps = lesson.steps.map((step) => mapScenes(step, (scene) => ({ ...scene, anyConvention })));
  return onScript({ ...lesson, steps });
}
