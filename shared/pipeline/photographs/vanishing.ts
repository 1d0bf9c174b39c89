// Where the pictures of parallel edges meet. Pixels count from the picture's top left corner, with y down.
import { degrees } from '../../maths/scalar';
import {
  add,
  centroid,
  cross,
  distance,
  dot,
  length,
  mix,
  normalize,
  ORIGIN,
  scale,
  subtract,
  type Vec2,
  type Vec3,
  type Vec4,
} from '../../maths/vector';

/** x1, y1, x2, y2. */
export type Segment = Vec4;

export const endsOf = ([x1, y1, x2, y2]: Segment): [Vec2, Vec2] => [
  [x1, y1],
  [x2, y2],
];

export const middleOf = (segment: Segment): Vec2 => mix(...endsOf(segment), 0.5);

export const homogeneous = ([x, y]: Vec2): Vec3 => [x, y, 1];

/** As (a, b, c), with ax + by + c = 0. */
export const lineThrough = (a: Vec2, b: Vec2): Vec3 => cross(homogeneous(a), homogeneous(b));

/** Further off than this many pixels, a point is at infinity. */
const FARTHEST = 1e9;

export const pixelOf = ([x, y, w]: Vec3): Vec2 | null =>
  Math.hypot(x, y) < FARTHEST * Math.abs(w) ? [x / w, y / w] : null;

/** The way from a pixel to a homogeneous point, at any length. */
export const towards = ([x, y]: Vec2, point: Vec3): Vec2 => [
  point[0] - x * point[2],
  point[1] - y * point[2],
];

/** Between two lines, from 0 to 90 degrees. */
const angleBetween = (a: Vec2, b: Vec2): number =>
  degrees(Math.atan2(Math.abs(a[0] * b[1] - a[1] * b[0]), Math.abs(dot(a, b))));

/** How far a line must turn about its middle to aim at a point, in degrees. */
export const missOf = (segment: Segment, point: Vec3): number =>
  angleBetween(subtract(...endsOf(segment)), towards(middleOf(segment), point));

/** The widest angle at which the lines reach a point, in degrees. It is 0 for parallel ones. */
export function convergenceOf(segments: readonly Segment[], point: Vec3): number {
  const ways = segments.map((segment) => towards(middleOf(segment), point));
  return Math.max(...ways.flatMap((a) => ways.map((b) => angleBetween(a, b))));
}

/** The unit vector whose products with these have the least sum of squares. Zero if they leave it undecided. */
function mostNearlyOnAll(lines: readonly Vec3[]): Vec3 {
  const [a, b, c] = [0, 1, 2].map((i) => lines.reduce((sum, line) => add(sum, scale(line, line[i])), ORIGIN));
  // The least eigenvector of a matrix is the greatest of its adjugate, which squaring leaves alone in every row.
  let rows = [cross(b, c), cross(c, a), cross(a, b)];
  if (length(rows.flat()) < 1e-14 * (a[0] + b[1] + c[2]) ** 2) return ORIGIN;
  for (let i = 0; i < 10; i++) {
    const [last, size] = [rows, rows[0][0] + rows[1][1] + rows[2][2]];
    rows = last.map((row) =>
      scale<Vec3>([dot(row, last[0]), dot(row, last[1]), dot(row, last[2])], size ** -2),
    );
  }
  return normalize(rows.reduce((best, row) => (length(row) > length(best) ? row : best)));
}

const REWEIGHTINGS = 4;

/**
 * The point that two or more lines aim at best, with w ≥ 0. What is least is the sum of the squared distances by which
 * their ends must move, so a long line counts for more. Null if they all lie along one line.
 */
export function vanishingPoint(segments: readonly Segment[]): Vec3 | null {
  const all = segments.flatMap(endsOf);
  const middle = centroid(all);
  const size = Math.max(...all.map((end) => distance(end, middle)));
  const small = segments.map((segment) =>
    endsOf(segment).map((end) => scale(subtract(end, middle), 1 / size)),
  );
  const lines = small.map(([a, b]) => lineThrough(a, b));
  let point = mostNearlyOnAll(lines);
  for (let i = 0; i < REWEIGHTINGS && lines.length > 2; i++) {
    const reaches = small.map(([a, b]) => Math.max(length(towards(mix(a, b, 0.5), point)), 0.02));
    point = mostNearlyOnAll(lines.map((line, k) => scale(line, 1 / reaches[k])));
  }
  if (!(length(point) > 0)) return null;
  const [x, y, w] = scale(point, point[2] < 0 ? -1 : 1);
  return [size * x + middle[0] * w, size * y + middle[1] * w, w];
}
