import { column, eulerRotation, multiply, scaling, translation, type Mat4 } from '../maths/matrix';
import { degrees } from '../maths/scalar';
import { cross, dot, length, normalize, scale, xyz, type Vec3 } from '../maths/vector';

export interface Placement {
  scale: Vec3;
  /** Degrees about x, then y, then z. */
  rotate: Vec3;
  translate: Vec3;
}

/** The model matrix: scale, then rotate, then translate. */
export const worldFromObject = ({ scale, rotate, translate }: Placement): Mat4 =>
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
