import type { Guess } from './exercise';
import type { LessonStep } from './schema';

type Asking = Pick<LessonStep, 'caption' | 'exercise'>;

/** FNV-1a. Stored progress holds these, so it must never change. */
export function fnv1a(text: string): number {
  let hash = 0x811c9dc5;
  for (const character of text) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
  return hash >>> 0;
}

const hashOf = (text: string): string => fnv1a(text).toString(36);

/** Stands for one answer to an exercise. Other numbers that come to the same answer have the same key. */
export const answerKey = (step: Asking, answer: Guess): string =>
  `${exerciseId(step)}=${hashOf(
    [answer]
      .flat()
      .map((value) => (Math.abs(value) < 1e-9 ? 0 : value.toPrecision(6)))
      .join(),
  )}`;

/** The id of an exercise that was written without one. */
export const idFromWording = ({ caption, exercise }: Asking): string =>
  hashOf(`${exercise?.type} ${caption}`);

/** What progress is kept under. It is the same in the lesson, in a deck and on a page. */
export const exerciseId = (step: Asking): string => step.exercise?.id ?? idFromWording(step);

/** An exercise may have been solved before its author gave it an id. */
export const isSolved = (step: Asking, solved: ReadonlySet<string>): boolean =>
  step.exercise !== undefined && (solved.has(exerciseId(step)) || solved.has(idFromWording(step)));

export function freshExerciseId(original: Asking, steps: readonly Asking[]): string {
  const taken = new Set(steps.map(exerciseId));
  let id = exerciseId(original);
  while (taken.has(id)) id = hashOf(id);
  return id;
}
