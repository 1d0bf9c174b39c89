import { cofactors, scaleMatrix, type Mat4 } from '../../maths/matrix';
import { dot, normalize, xyz, type Vec3 } from '../../maths/vector';
import type { Material } from './material';

/** One fixed light in world space. Shading is worked out there, so an object looks the same after any warp. */
export const LIGHT = {
  direction: normalize<Vec3>([0.25, 0.8, 0.55]),
  ambient: 0.72,
  strength: 0.32,
} as const;

export const lightOn = ({ isMirrored }: Material): Vec3 => {
  const [x, y, z] = LIGHT.direction;
  return [x, y, isMirrored ? -z : z];
};

/** Squares along a unit of uv, and the brightness of the darker ones. */
export const CHECKER = { squares: 8, dark: 0.82 } as const;

/** Keeps normals pointing outwards under a mirror, and within float32 whatever the scale. */
export function normalMatrixOf(model: Mat4): Mat4 {
  const minors = cofactors(model);
  const largest = Math.max(...minors.slice(0, 3).flatMap((row) => xyz(row).map(Math.abs))) || 1;
  return scaleMatrix(minors, (dot(model[0], minors[0]) < 0 ? -1 : 1) / largest);
}
