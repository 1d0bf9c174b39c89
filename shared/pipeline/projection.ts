import { scaleMatrix, type Mat4 } from '../maths/matrix';
import type { Vec2, Vec4 } from '../maths/vector';
import { planeDepths, type Convention } from './conventions';

/** What every kind of camera comes down to, in no particular convention. */
export interface Lens {
  perspective: boolean;
  /** The picture's edges. For a perspective lens, on the plane at distance 1, so that near may be 0. */
  left: number;
  right: number;
  bottom: number;
  top: number;
  /** Distances in front of the eye. `far` may be Infinity for a perspective lens. */
  near: number;
  far: number;
  reversedZ: boolean;
}

/** Clip z is `slope · distance + offset`, chosen so that near and far land on their NDC depths. */
function depthLine(
  { perspective, near: n, far: f }: Lens,
  [zNear, zFar]: Vec2,
): [slope: number, offset: number] {
  if (!perspective) return [(zFar - zNear) / (f - n), (zNear * f - zFar * n) / (f - n)];
  if (f === Infinity) return [zFar, (zNear - zFar) * n];
  return [(zFar * f - zNear * n) / (f - n), ((zNear - zFar) * f * n) / (f - n)];
}

/** The projection matrix. A point's distance in front of the eye is `forwardZ · z`. */
export function clipFromEye(lens: Lens, convention: Convention): Mat4 {
  const { left: l, right: r, bottom: b, top: t } = lens;
  const { forwardZ, topY } = convention;
  const [slope, offset] = depthLine(lens, planeDepths(convention, lens.reversedZ));
  const depthRow: Vec4 = [0, 0, forwardZ * slope, offset];
  const [scaleX, shiftX] = [2 / (r - l), -(r + l) / (r - l)];
  const [scaleY, shiftY] = [(topY * 2) / (t - b), (-topY * (t + b)) / (t - b)];

  if (!lens.perspective) return [[scaleX, 0, 0, shiftX], [0, scaleY, 0, shiftY], depthRow, [0, 0, 0, 1]];

  // The shifts are multiplied by the distance here, because the divide will take it out again.
  return scaleMatrix(
    [[scaleX, 0, forwardZ * shiftX, 0], [0, scaleY, forwardZ * shiftY, 0], depthRow, [0, 0, forwardZ, 0]],
    convention.perspectiveWSign,
  );
}
