import { numberNamed, withNumber } from '../../document/editing/numbers-by-name';
import { hasControls, type Exercise, type ExerciseOf, type Guess } from '../../document/exercise';
import { seededRandom } from '../../document/random-numbers';
import type { Scene } from '../../document/schema';
import { InputError, quoted } from '../../input/input-error';
import { tr } from '../../language/phrases';
import { IDENTITY, mapMatrix, type Mat4 } from '../../maths/matrix';
import { xyz } from '../../maths/vector';
import type { Scope } from '../expressions/scope';

/** The names of the scene that was asked about, whatever the stage has done since. */
export function basisOf(scope: Scope): Scope {
  return scope.of(scope.attempt?.basis ?? scope.scene);
}

/** The scene with every control where it solves the exercise. */
export const solvedScene = ({ controls }: ExerciseOf<'goal' | 'picture'>, basis: Scope): Scene =>
  controls.reduce(
    (scene, { field, solution }) => withNumber(scene, field, basis.number(solution)),
    basis.scene,
  );

/** The scene that was asked about, with the student's camera and controls. Moving anything else is no answer. */
export const triedScene = ({ controls }: ExerciseOf<'goal' | 'picture'>, scope: Scope): Scene =>
  controls.reduce((scene, { field }) => withNumber(scene, field, numberNamed(scope.scene, field)), {
    ...basisOf(scope).scene,
    camera: scope.scene.camera,
  });

export interface Bug {
  sound: Mat4;
  faulty: Mat4;
  /** Counted from 0, along the rows. */
  entry: number;
  why: string;
}

export function bugOf({ matrix, faults }: ExerciseOf<'bug'>, basis: Scope): Bug {
  const seed = basis.attempt?.seed ?? 0;
  const { entry: name, value, why = '' } = faults[seed && Math.floor(faults.length * seededRandom(seed, -2))];
  const entries = basis.value(matrix);
  if (typeof entries !== 'object' || !('m11' in entries))
    throw new InputError(tr`${quoted(matrix)} is no matrix; try projection or view`);
  const nameAt = (row: number, column: number): string => `m${row + 1}${column + 1}`;
  const sound = mapMatrix(IDENTITY, (_, row, column) => entries[nameAt(row, column)] as number);
  return {
    sound,
    faulty: mapMatrix(sound, (old, row, column) =>
      nameAt(row, column) === name ? basis.number(value) : old,
    ),
    entry: 4 * (Number(name[1]) - 1) + Number(name[2]) - 1,
    why,
  };
}

/** Where the scene is to be changed, it is the first control's value. */
export function answerOf(exercise: Exercise, basis: Scope): Guess {
  if (hasControls(exercise)) return basis.number(exercise.controls[0].solution);
  if (exercise.type === 'function') return 1;
  if (exercise.type === 'choice') return exercise.right;
  if (exercise.type === 'bug') return bugOf(exercise, basis).entry;
  if (exercise.type === 'number') return basis.number(exercise.answer);
  const place = basis.place(exercise.answer);
  if (place[3] === 0)
    throw new InputError(tr`${quoted(exercise.answer)} is a direction, and a point is needed`);
  return xyz(place);
}
