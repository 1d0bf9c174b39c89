import { isAffine, type Mat4 } from '../../maths/matrix';
import { planeDepths, type Convention } from '../03-conventions';
import type { Lens } from '../04-projection';

/** The distance along the eye's axis at which NDC z reaches `depth`. It may be negative, infinite or NaN. */
export function distanceAtDepth([, , z, w]: Mat4, forwardZ: number, depth: number): number {
  return (depth * w[3] - z[3]) / (forwardZ * (z[2] - depth * w[2]));
}

/** The lens nearest to any matrix. It is exact for the matrix of a lens with no shear. */
export function lensOfMatrix(m: Mat4, convention: Convention, reversedZ: boolean): Lens {
  const { forwardZ, topY } = convention;
  const perspective = !isAffine(m);
  const [near, far] = planeDepths(convention, reversedZ).map((depth) => distanceAtDepth(m, forwardZ, depth));
  const edge = (axis: 0 | 1, side: number, otherwise: number): number => {
    const place = perspective
      ? (forwardZ * (side * m[3][2] - m[axis][2])) / m[axis][axis]
      : (side * m[3][3] - m[axis][3]) / m[axis][axis];
    return Number.isFinite(place) && m[3][perspective ? 2 : 3] !== 0 ? place : otherwise;
  };
  const hasFar = Number.isFinite(far) && (far > 0 || !perspective);
  return {
    perspective,
    left: edge(0, -1, -1),
    right: edge(0, 1, 1),
    bottom: edge(1, -topY, -1),
    top: edge(1, topY, 1),
    near: Number.isFinite(near) ? near + 0 : 0,
    far: hasFar ? far : Infinity,
    reversedZ,
  };
}
