import {
  column,
  eulerRotation,
  IDENTITY,
  invert,
  mapRows,
  mixMatrices,
  multiply,
  scaling,
  translation,
  transpose,
  withRow,
  type Mat4,
} from '../maths/matrix';
import { axisRotation } from '../maths/rotation';
import { degrees, radians } from '../maths/scalar';
import {
  add,
  asDirection,
  cross,
  dot,
  length,
  mix,
  normalize,
  scale,
  subtract,
  xyz,
  type Vec3,
} from '../maths/vector';

export interface Placement {
  scale: Vec3;
  /** Degrees about x, then y, then z. */
  rotate: Vec3;
  translate: Vec3;
}

/** Scale, then rotate, then translate. With no chain and no parent, this is the model matrix. */
export const placementMatrix = ({ scale, rotate, translate }: Placement): Mat4 =>
  multiply(translation(translate), eulerRotation(rotate), scaling(scale));

/** The way back, for a matrix with no shear. A mirror becomes a negative x scale. */
export function placementOf(m: Mat4): Placement {
  const axes = [0, 1, 2].map((j) => xyz(column(m, j)));
  const hand = dot(cross(axes[0], axes[1]), axes[2]) < 0 ? -1 : 1;
  const [x, y, z] = [scale(axes[0], hand), axes[1], axes[2]].map(normalize);
  // With x along z, the first and last turns are about one axis, and the first takes it all.
  const isLocked = Math.hypot(x[0], x[1]) < 1e-6;
  return {
    scale: [hand * length(axes[0]), length(axes[1]), length(axes[2])],
    rotate: [
      degrees(isLocked ? Math.atan2(-z[1], y[1]) : Math.atan2(y[2], z[2])),
      degrees(Math.atan2(-x[2], Math.hypot(x[0], x[1]))),
      isLocked ? 0 : degrees(Math.atan2(x[1], x[0])),
    ],
    translate: xyz(column(m, 3)),
  };
}

export type Transform = { off?: boolean } & (
  | { translate: Vec3 }
  | { rotate: number; axis: Vec3 }
  | { scale: Vec3 }
  /** Adds so much of the second coordinate named to the first. */
  | { shear: number; axes: 'xy' | 'xz' | 'yx' | 'yz' | 'zx' | 'zy' }
  /** In the plane through the origin with this normal. */
  | { mirror: Vec3 }
  | { matrix: Mat4 }
);

/** A transform, `t` of the way from doing nothing. A rotation turns; it is not blended. */
export function matrixOf(step: Transform | Placement, t = 1): Mat4 {
  if ('axis' in step) return axisRotation(normalize(step.axis), radians(t * step.rotate));
  if ('rotate' in step)
    return placementMatrix({
      scale: mix<Vec3>([1, 1, 1], step.scale, t),
      rotate: scale(step.rotate, t),
      translate: scale(step.translate, t),
    });
  if ('translate' in step) return translation(scale(step.translate, t));
  if ('scale' in step) return scaling(mix<Vec3>([1, 1, 1], step.scale, t));
  if ('matrix' in step) return mixMatrices(IDENTITY, step.matrix, t);
  if ('mirror' in step) {
    const normal = asDirection(normalize(step.mirror));
    return mapRows(IDENTITY, (row, i) => subtract(row, scale(normal, 2 * t * normal[i])));
  }
  const [moved, by] = [...step.axes].map((axis) => 'xyz'.indexOf(axis));
  return withRow(IDENTITY, moved, add(IDENTITY[moved], scale(IDENTITY[by], t * step.shear)));
}

export interface Jointed extends Placement {
  id: string;
  /** Applied first to last, after the placement. */
  transforms?: readonly Transform[];
  /** The object whose model matrix is applied after this one's own. */
  parent?: string;
}

const indexes = new WeakMap<readonly Jointed[], Map<string, Jointed>>();

export function objectNamed<T extends Jointed>(objects: readonly T[], id: string | undefined): T | undefined {
  if (id === undefined) return undefined;
  if (!indexes.has(objects)) indexes.set(objects, new Map(objects.map((object) => [object.id, object])));
  return indexes.get(objects)?.get(id) as T | undefined;
}

export const DEEPEST_HIERARCHY = 32;

/** An object, its parent, and so on up. Past the deepest that is allowed it stops, so a cycle ends too. */
export function lineageOf<T extends Jointed>(objects: readonly T[], object: T | undefined): T[] {
  const line: T[] = [];
  for (let next = object; next && line.length <= DEEPEST_HIERARCHY; next = objectNamed(objects, next.parent))
    line.push(next);
  return line;
}

export interface Factor {
  owner: string;
  step: Transform | Placement;
}

/** The factors of a model matrix, in the order in which they act: the object's own, and then each parent's. */
export const chainOf = (objects: readonly Jointed[], object: Jointed | undefined): Factor[] =>
  lineageOf(objects, object).flatMap((owner) =>
    [owner, ...(owner.transforms ?? []).filter(({ off }) => !off)].map((step) => ({ owner: owner.id, step })),
  );

/** What acts first stands on the right. */
export const productOf = (chain: readonly Factor[], progress: (factor: Factor) => number = () => 1): Mat4 =>
  multiply(
    ...chain.map((factor) => matrixOf(factor.step, progress(factor))).reverse(),
    ...(chain.length ? [] : [IDENTITY]),
  );

/** The model matrix. */
export const worldFromObject = (objects: readonly Jointed[], object: Jointed | undefined): Mat4 =>
  productOf(chainOf(objects, object));

/** Normals stay perpendicular to their surface under the inverse transpose. Null for a singular matrix. */
export function normalMatrix(model: Mat4): Vec3[] | null {
  const inverse = invert(model);
  return inverse && transpose(inverse).slice(0, 3).map(xyz);
}
