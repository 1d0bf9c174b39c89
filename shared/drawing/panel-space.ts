import type { Rect } from '../maths/rect';
import type { Vec2, Vec3, Vec4 } from '../maths/vector';

/** A panel's clip space to stage pixels and depth. */
export function toStage({ x, y, width, height }: Rect, clip: Vec4): Vec3 {
  const w = clip[3];
  return [x + ((1 + clip[0] / w) * width) / 2, y + ((1 - clip[1] / w) * height) / 2, clip[2] / w];
}

export const fromStage = ({ x, y, width, height }: Rect, [px, py]: Vec2, depth: number): Vec4 => [
  (2 * (px - x)) / width - 1,
  1 - (2 * (py - y)) / height,
  depth,
  1,
];

/** A picture's corners, in its own coordinates. */
export const SQUARE: Vec4[] = [
  [-1, -1, 0, 1],
  [1, -1, 0, 1],
  [1, 1, 0, 1],
  [-1, 1, 0, 1],
];
