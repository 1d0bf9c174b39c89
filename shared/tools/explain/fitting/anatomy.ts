import { IDENTITY, invert, transform, withRow, type Mat4 } from '../../../maths/matrix';
import {
  cross,
  divideByW,
  dot,
  length,
  normalize,
  scale,
  subtract,
  xyz,
  type Vec3,
} from '../../../maths/vector';

const across = (v: Vec3, unit: Vec3): Vec3 => subtract(v, scale(unit, dot(v, unit)));

/** The directions in which clip x, clip y and w grow, made square to each other. With no perspective, z stands in for w. */
export function axesOf(m: Mat4, perspective: boolean): Record<'right' | 'up' | 'ahead', Vec3> {
  const ahead = normalize(xyz(m[perspective ? 3 : 2]));
  const up = normalize(across(xyz(m[1]), ahead));
  return { right: normalize(across(across(xyz(m[0]), ahead), up)), up, ahead };
}

export type Anatomy = Record<
  | 'size'
  | 'scaleX'
  | 'scaleY'
  | 'shiftX'
  | 'shiftY'
  | 'skew'
  | 'depthLimit'
  | 'depthRate'
  | 'tiltX'
  | 'tiltY',
  number
>;

/**
 * What a perspective matrix does, whatever view is multiplied into it and whatever its convention:
 * NDC z is `depthLimit + depthRate / w`, unless the near plane is tilted. `size` is 1 unless something was scaled.
 */
export function anatomyOf(m: Mat4): Anatomy {
  const { right, up, ahead } = axesOf(m, true);
  const size = length(xyz(m[3]));
  const along = (row: number, axis: Vec3): number => dot(xyz(m[row]), axis) / size;
  const depthLimit = along(2, ahead);
  return {
    size,
    scaleX: along(0, right),
    scaleY: along(1, up),
    shiftX: along(0, ahead),
    shiftY: along(1, ahead),
    skew: along(0, up),
    depthLimit,
    depthRate: m[2][3] - depthLimit * m[3][3],
    tiltX: along(2, right),
    tiltY: along(2, up),
  };
}

/** The eye is where x, y and w all vanish. */
export function eyeOf(m: Mat4): Vec3 | null {
  const inverse = invert(withRow(withRow(m, 2, m[3]), 3, IDENTITY[3]));
  return inverse && divideByW(transform(inverse, IDENTITY[3]));
}

/**
 * The scale of a model matrix that is multiplied in and stretches its axes unequally: the one that,
 * taken out, leaves the x, y and w rows square to each other and w of length 1.
 */
export function stretchIn(m: Mat4): Vec3 | null {
  const [x, y, w] = [0, 1, 3].map((row) => normalize(xyz(m[row])));
  const times = (a: Vec3, b: Vec3): Vec3 => [a[0] * b[0], a[1] * b[1], a[2] * b[2]];
  const [a, b, c] = [times(x, y), times(x, w), times(y, w)];
  const weights = [cross(a, b), cross(b, c), cross(c, a)].reduce((p, q) => (length(p) > length(q) ? p : q));
  const [u, v, t] = scale(weights, 1 / dot(weights, times(xyz(m[3]), xyz(m[3]))));
  return u > 0 && v > 0 && t > 0 && length(weights) > 1e-4 ? [u ** -0.5, v ** -0.5, t ** -0.5] : null;
}
