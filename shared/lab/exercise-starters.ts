import { numberNamed, numberNames } from '../document/editing/numbers-by-name';
import type { Exercise, ExerciseControl, ExerciseType, Varied } from '../document/exercise';
import type { Scene } from '../document/schema';
import { tr } from '../language/phrases';
import { niceStep, roundTo } from '../maths/scalar';
import { vertexExpression } from '../stage/expressions/names';
import type { Scope } from '../stage/expressions/scope';
import { leadSubject } from '../stage/setup/subjects';

/** From about half of a number to half as much again. */
export function spanAround(scene: Scene, field: string): Varied {
  const value = numberNamed(scene, field);
  const reach = Math.abs(value) / 2 || 1;
  const step = field.startsWith('image.') && Number.isInteger(value) ? 1 : niceStep(reach / 20);
  const [from, to] = [value - reach, value + reach].map((end) =>
    roundTo(step * Math.round(end / step), 1e-9),
  );
  return { field, from, to, step };
}

/** A slider whose solution is three quarters of the way up it. */
export function controlFor(scene: Scene, field: string): ExerciseControl {
  const span = spanAround(scene, field);
  const steps = Math.round((0.75 * (span.to - span.from)) / span.step);
  return { ...span, solution: String(roundTo(span.from + steps * span.step, 1e-9)) };
}

/** The number that most plainly changes the picture. */
export const likeliestNumber = (scene: Scene): string =>
  numberNames(scene).find((name) => /^camera\.projection\.(fovY?|focalLength|fy|sy|top)$/.test(name)) ??
  'camera.eye.x';

/** An exercise that can be asked as it is, for its author to change. What every kind has is kept from `old`. */
export function starterExercise(
  type: ExerciseType,
  { scene, setup }: Scope,
  old?: Partial<Exercise>,
): Exercise {
  const common = {
    id: old?.id,
    hints: old?.hints ?? [],
    explanation: old?.explanation ?? '',
    vary: old?.vary ?? [],
    reveal: old?.reveal,
  };
  const subject = leadSubject(scene, setup);
  const point = subject ? vertexExpression(subject.name, subject.target) : 'target';
  const controls = [controlFor(scene, likeliestNumber(scene))];
  switch (type) {
    case 'number':
      return { type, answer: `${point}.clip.w`, ...common };
    case 'choice':
      return { type, choices: [{ text: tr`Yes` }, { text: tr`No` }], right: 0, ...common };
    case 'place':
      return { type, answer: point, view: 'image', ...common };
    case 'picture':
      return { type, controls, ...common };
    case 'function':
      return { type, matrix: 'perspective', ...common };
    case 'bug':
      return { type, matrix: 'projection', faults: [{ entry: 'm22', value: '-projection.m22' }], ...common };
    case 'goal': {
      const [{ field, solution }] = controls;
      const name = field.replace(/^camera\.(projection\.)?/, (_, ofLens) => (ofLens ? 'camera.' : ''));
      return { type, until: [{ holds: `${name} = ${solution}` }], controls, ...common };
    }
  }
}
