// Where things are, in numbers that can be said aloud and typed back.
import type { ExerciseOf } from '../../document/exercise';
import { InputError } from '../../input/input-error';
import { short, tuple } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { IDENTITY, invert, transform, type Mat4 } from '../../maths/matrix';
import { asPoint, divideByW, type Vec2, type Vec3, type Vec4 } from '../../maths/vector';
import { AT } from '../../pipeline/stops';
import { answerOf, basisOf } from '../exercises/solving';
import { Scope } from '../expressions/scope';
import { guessAt, guessOnStage } from '../picking/guessing';
import type { View } from '../sketching/context';

/** Three figures, and nothing finer than a thousandth. */
export const rounded = (value: number): string =>
  short(Math.round(1000 * value) / 1000, Math.abs(value) < 100 ? 3 : 6);

export const coordinatesText = (values: readonly number[]): string => tuple(values, rounded);

/** What a glance gives: to a twentieth of the view. */
export function glanceAt({ rect }: View, [x, y]: Vec2): string {
  const [across, up] = [(x - rect.x) / rect.width, 1 - (y - rect.y) / rect.height].map(
    (share) => 5 * Math.round(20 * share),
  );
  return Math.min(across, up) >= 0 && Math.max(across, up) <= 100
    ? tr`(${across}% across, ${up}% up)`
    : tr`(out of the view)`;
}

export interface Terms {
  axes: string[];
  /** What the numbers mean. */
  legend: string;
  /** From the world, before the divide. */
  matrix: Mat4;
}

/** The coordinates that a view shows. Part of the way to the cube it has none. */
export function termsOf({ kind }: View, { scene, setup }: Scope): Terms | undefined {
  const axes = ['x', 'y', 'z'];
  if (setup.hasOwnViews) return undefined;
  if (kind === 'world') return { axes, legend: tr`Places are world coordinates.`, matrix: IDENTITY };
  if (kind === 'image')
    return {
      axes: ['x', 'y'],
      legend: tr`In the image, x runs from −1 at the left to 1 at the right, and y from −1 at the bottom to 1 at the top.`,
      matrix: setup.uprightFromWorld,
    };
  if (scene.stage.at === AT.eye)
    return { axes, legend: tr`Places are eye coordinates.`, matrix: setup.pipeline.eyeFromWorld };
  return scene.stage.at >= AT.ndc
    ? { axes, legend: tr`Places are normalised device coordinates.`, matrix: setup.pipeline.clipFromWorld }
    : undefined;
}

export const numbersIn = ({ axes, matrix }: Terms, point: Vec4): number[] | undefined =>
  divideByW(transform(matrix, point))?.slice(0, axes.length);

export interface PlaceTerms extends Pick<Terms, 'axes' | 'legend'> {
  numbersOf(guess: Vec3): number[];
  fromNumbers(numbers: readonly number[]): Vec3;
}

/** How a guess at a place is spoken and typed. A cube that is still on its way is answered in the coordinates where it ends. */
export function placeTerms(exercise: ExerciseOf<'place'>, scope: Scope, view: View): PlaceTerms {
  const basis = basisOf(scope);
  const terms = termsOf(view, basis) ?? {
    axes: ['x', 'y', 'z'],
    legend: tr`Places are normalised device coordinates.`,
    matrix: basis.setup.pipeline.clipFromWorld,
  };
  return {
    ...terms,
    numbersOf: (guess) => numbersIn(terms, asPoint(guess)) ?? [],
    fromNumbers([x, y, z]) {
      // As with a click, how deep it lies in the view is not asked.
      const answer = transform(terms.matrix, asPoint(answerOf(exercise, basis) as Vec3));
      const inverse = invert(terms.matrix);
      const point = inverse && divideByW(transform(inverse, [x, y, z ?? answer[2] / answer[3], 1]));
      const guess = point && guessAt(exercise, scope, view, guessOnStage(view, point));
      if (!guess) throw new InputError(tr`no point of the world has these coordinates`);
      return guess;
    },
  };
}
