import { scaleMatrix, type Mat4 } from '../maths/matrix';
import type { Vec2, Vec4 } from '../maths/vector';
import { planeDepths, type Convention } from './03-conventions';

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
  /** An oblique lens slides x and y by this much for each unit of distance beyond `pivot`. */
  shear?: { slope: Vec2; pivot: number };
}

export type Edges = Pick<Lens, 'left' | 'right' | 'bottom' | 'top'>;

/** The NDC scale and shift of x and of y: the other way to give a picture's edges. */
export const scaleAndShift = ({
  left: l,
  right: r,
  bottom: b,
  top: t,
}: Edges): Record<'sx' | 'sy' | 'cx' | 'cy', number> => ({
  sx: 2 / (r - l),
  sy: 2 / (t - b),
  cx: -(r + l) / (r - l),
  cy: -(t + b) / (t - b),
});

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
  const { forwardZ, topY } = convention;
  const [slope, offset] = depthLine(lens, planeDepths(convention, lens.reversedZ));
  const depthRow: Vec4 = [0, 0, forwardZ * slope, offset];
  const { sx, sy, cx, cy } = scaleAndShift(lens);
  const [scaleX, shiftX, scaleY, shiftY] = [sx, cx, topY * sy, topY * cy];

  if (!lens.perspective) {
    const { slope, pivot } = lens.shear ?? { slope: [0, 0], pivot: 0 };
    const [slideX, slideY] = [scaleX * slope[0], scaleY * slope[1]];
    return [
      [scaleX, 0, forwardZ * slideX, shiftX - pivot * slideX],
      [0, scaleY, forwardZ * slideY, shiftY - pivot * slideY],
      depthRow,
      [0, 0, 0, 1],
    ];
  }

  // The shifts are multiplied by the distance here, because the divide will take it out again.
  return scaleMatrix(
    [[scaleX, 0, forwardZ * shiftX, 0], [0, scaleY, forwardZ * shiftY, 0], depthRow, [0, 0, forwardZ, 0]],
    convention.perspectiveWSign,
  );
}
