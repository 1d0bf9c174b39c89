import type { Mat4 } from '../../maths/matrix';
import type { Vec2, Vec3 } from '../../maths/vector';

export const ATTRIBUTES = ['color', 'uv', 'normal', 'position', 'depth'] as const;
export const INTERPOLATIONS = ['correct', 'affine', 'split', 'error'] as const;

/** Which attribute surfaces show, and how it is interpolated. */
export interface Look {
  attribute: (typeof ATTRIBUTES)[number];
  interpolation: (typeof INTERPOLATIONS)[number];
  /** Interpolation is affine to the right of this NDC x. */
  affineFrom: number;
  /** Puts the scene in the unit cube, so that a position is a colour. A scene's own look takes points of the world. */
  unitFromObject: Mat4;
  depthEnds: Vec2;
}

/** The heat map's colours, from no error to `WORST_ERROR`. */
export const HEAT: readonly Vec3[] = [
  [1, 0.97, 0.86],
  [0.98, 0.58, 0.16],
  [0.5, 0.03, 0.1],
];

export const WORST_ERROR = 0.25;
