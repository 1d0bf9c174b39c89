import { eulerRotation, multiply, scaling, translation, type Mat4 } from '../maths/matrix';
import type { Vec3 } from '../maths/vector';

export interface Placement {
  scale: Vec3;
  /** Degrees about x, then y, then z. */
  rotate: Vec3;
  translate: Vec3;
}

/** The model matrix: scale, then rotate, then translate. */
export const worldFromObject = ({ scale, rotate, translate }: Placement): Mat4 =>
  multiply(translation(translate), eulerRotation(rotate), scaling(scale));
