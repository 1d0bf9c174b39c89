import { IDENTITY, type Mat4 } from './matrix';
import { length, normalize, scale, xyz, type Vec3, type Vec4 } from './vector';

export function axisRotation([x, y, z]: Vec3, angleRadians: number): Mat4 {
  const s = Math.sin(angleRadians);
  const c = Math.cos(angleRadians);
  const k = 1 - c;
  return [
    [c + k * x * x, k * x * y - s * z, k * x * z + s * y, 0],
    [k * x * y + s * z, c + k * y * y, k * y * z - s * x, 0],
    [k * x * z - s * y, k * y * z + s * x, c + k * z * z, 0],
    [0, 0, 0, 1],
  ];
}

/** Each row is the quaternion times one of its own components; the longest has lost the fewest digits. */
function quaternion([[a, b, c], [d, e, f], [g, h, i]]: Mat4): Vec4 {
  const multiples: Vec4[] = [
    [1 + a - e - i, b + d, c + g, h - f],
    [b + d, 1 - a + e - i, f + h, c - g],
    [c + g, f + h, 1 - a - e + i, d - b],
    [h - f, c - g, d - b, 1 + a + e + i],
  ];
  const longest = multiples.reduce((best, row) => (length(row) > length(best) ? row : best));
  return normalize(scale(longest, longest[3] < 0 ? -1 : 1));
}

/** The fraction `t` of a rotation, turned the short way about its own axis. */
export function partialRotation(rotation: Mat4, t: number): Mat4 {
  if (t === 1) return rotation;
  const q = quaternion(rotation);
  const sine = length(xyz(q));
  if (t === 0 || sine === 0) return IDENTITY;
  return axisRotation(normalize(xyz(q)), 2 * t * Math.atan2(sine, q[3]));
}
