import type { Vec2 } from './vector';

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
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    left = Math.min(left, point[0]);
    top = Math.min(top, point[1]);
    right = Math.max(right, point[0]);
    bottom = Math.max(bottom, point[1]);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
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

export function union(a: Rect, b: Rect): Rect {
  const x = Math.min(a.x, b.x);
  const y = Math.min(a.y, b.y);
  return {
    x,
    y,
    width: Math.max(a.x + a.width, b.x + b.width) - x,
    height: Math.max(a.y + a.height, b.y + b.height) - y,
  };
}

/** The largest rectangle of this width over height, in the middle of `room`. */
export function fittedIn(room: Rect, aspect: number): Rect {
  const width = Math.min(room.width, aspect * room.height);
  return inset(room, (room.width - width) / 2, (room.height - width / aspect) / 2);
}
