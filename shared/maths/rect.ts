import type { Vec2 } from '../maths/vector';

/** In stage pixels, with y down. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

export const inset = ({ x, y, width, height }: Rect, across: number, down: number = across): Rect => ({
  x: x + across,
  y: y + down,
  width: width - 2 * across,
  height: height - 2 * down,
});

export const centreOf = ({ x, y, width, height }: Rect): Vec2 => [x + width / 2, y + height / 2];

export const around = ([x, y]: Vec2, radius: number): Rect => inset({ x, y, width: 0, height: 0 }, -radius);

export const containsPoint = (rect: Rect, [x, y]: Vec2): boolean =>
  x >= rect.x && x <= rect.x + rect.width && y >= rect.y && y <= rect.y + rect.height;

export const containsRect = (outer: Rect, { x, y, width, height }: Rect): boolean =>
  containsPoint(outer, [x, y]) && containsPoint(outer, [x + width, y + height]);

export const overlap = (a: Rect, b: Rect): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

export function rectAround(points: readonly Vec2[]): Rect {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

/** Its width or height is not positive when they do not meet. */
export function intersection(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  return {
    x,
    y,
    width: Math.min(a.x + a.width, b.x + b.width) - x,
    height: Math.min(a.y + a.height, b.y + b.height) - y,
  };
}
