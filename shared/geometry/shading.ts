import { normalize, type Vec3 } from '../maths/vector';

/** One fixed light in world space. Shading is worked out there, so an object looks the same after any warp. */
export const LIGHT = {
  direction: normalize<Vec3>([0.25, 0.8, 0.55]),
  ambient: 0.72,
  strength: 0.32,
} as const;

/** Squares along a unit of uv, and the brightness of the darker ones. */
export const CHECKER = { squares: 8, dark: 0.82 } as const;
