import type { Rect } from './rect';
import type { Vec2 } from './vector';

const DIRECTIONS: readonly Vec2[] = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
];

const turn = (a: Vec2, b: Vec2, c: Vec2): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** Fewer points than this are not worth sifting. */
const LEAST_SIFTED = 16;

/** Drops what lies within the outermost points of eight directions, as Akl and Toussaint do. */
function sifted(points: readonly Vec2[]): Vec2[] {
  const ring = DIRECTIONS.map(({ 0: dx, 1: dy }) => {
    let best = points[0];
    for (const point of points) if (dx * (point[0] - best[0]) + dy * (point[1] - best[1]) > 0) best = point;
    return best;
  }).filter((point, i, all) => point !== all[(i + 1) % all.length]);
  return points.filter((point) => {
    for (let i = 0; i < ring.length; i++)
      if (!(turn(ring[i], ring[(i + 1) % ring.length], point) > 0)) return true;
    return ring.length === 0;
  });
}

/** The corners of the smallest convex polygon around the points, by Andrew's monotone chain. */
export function convexHull(points: readonly Vec2[]): Vec2[] {
  const sorted = (points.length < LEAST_SIFTED ? [...points] : sifted(points)).sort(
    (a, b) => a[0] - b[0] || a[1] - b[1],
  );
  const half = (ordered: readonly Vec2[]): Vec2[] => {
    const chain: Vec2[] = [];
    for (const point of ordered) {
      while (chain.length > 1 && turn(chain[chain.length - 2], chain[chain.length - 1], point) <= 0)
        chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  return [...half(sorted), ...half([...sorted].reverse())];
}

/** Whether a rectangle meets a segment, or a convex polygon as `convexHull` gives it. */
export function meetsHull({ x, y, width, height }: Rect, hull: readonly Vec2[]): boolean {
  if (hull.length < 2) return false;
  const right = x + width;
  const bottom = y + height;
  let sides = 0;
  for (const p of hull)
    sides |= (p[0] >= x ? 1 : 0) | (p[0] <= right ? 2 : 0) | (p[1] >= y ? 4 : 0) | (p[1] <= bottom ? 8 : 0);
  // Most lie wholly to one side of it.
  if (sides !== 15) return false;
  return hull.every((from, i) => {
    const to = hull[(i + 1) % hull.length];
    return turn(from, to, [to[1] > from[1] ? x : right, to[0] > from[0] ? bottom : y]) >= 0;
  });
}
