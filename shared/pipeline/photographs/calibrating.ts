// A camera's lens and the way it faces, from the vanishing points of perpendicular edges.
import { degrees, sinCos } from '../../maths/scalar';
import {
  add,
  AXES,
  centroid,
  cross,
  distance,
  dot,
  length,
  normalize,
  scale,
  subtract,
  xy,
  type Vec2,
  type Vec3,
} from '../../maths/vector';
import {
  convergenceOf,
  endsOf,
  homogeneous,
  lineThrough,
  pixelOf,
  towards,
  vanishingPoint,
  type Segment,
} from './vanishing';

export const DIRECTIONS = ['x', 'y', 'z'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** A diagonal is one of a square tile's, on the floor. */
export const FAMILIES = [...DIRECTIONS, 'diagonal'] as const;
export type Family = (typeof FAMILIES)[number];

/** What has been said of a picture. */
export interface Evidence {
  size: Vec2;
  lines: Partial<Record<Family, readonly Segment[]>>;
  centre: 'middle' | 'solve' | Vec2;
  /** A known lens, in pixels. */
  focal?: number;
}

export type VanishingPoints = Partial<Record<Direction, Vec3>>;

export interface Calibration {
  /** In pixels, as are the centre and the vanishing points. */
  focal: number;
  centre: Vec2;
  /** The world's x, y and z in OpenGL's eye space. */
  axes: readonly [Vec3, Vec3, Vec3];
  /** What gave the focal length. A pair is the one that says most; a distance point is where the diagonals meet the horizon. */
  source:
    | { id: 'known' }
    | { id: 'pair'; pair: readonly [Direction, Direction] }
    | { id: 'diagonal'; depth: Direction; distancePoint: Vec2 };
  /** The two directions that come out furthest from a right angle, and their angle in degrees. */
  worst?: { pair: readonly [Direction, Direction]; angle: number };
}

/** Why there is no camera. */
export type Misfit =
  | { id: 'no-lines' | 'needs-third' | 'diagonal' }
  | { id: 'one-line' | 'same-line' | 'needs-lens' | 'parallel'; direction: Direction }
  | { id: 'not-perpendicular'; pair: readonly [Direction, Direction] };

/** In degrees. Lines drawn by hand along parallel edges meet at less than the first, and below the second they say little. */
const [PARALLEL, NEARLY_PARALLEL] = [0.6, 3];
/** In degrees from a right angle. */
const MOST_SKEW = 10;

export const hasLength = (segment: Segment): boolean => distance(...endsOf(segment)) > 0;

export const linesAlong = ({ lines }: Evidence, family: Family): Segment[] =>
  (lines[family] ?? []).filter(hasLength);

export function vanishingPointOf(evidence: Evidence, direction: Direction): Vec3 | undefined {
  const lines = linesAlong(evidence, direction);
  return (lines.length > 1 && vanishingPoint(lines)) || undefined;
}

/** From the eye through a homogeneous point of the picture, in eye space. */
export function rayThroughPoint({ centre, focal }: Pick<Calibration, 'centre' | 'focal'>, point: Vec3): Vec3 {
  const [right, down] = towards(centre, point);
  return [right, -down, -focal * point[2]];
}

/** The way back: where a point or a direction of eye space is in the picture. */
export const pictureOfRay = (
  { centre, focal }: Pick<Calibration, 'centre' | 'focal'>,
  [x, y, z]: Vec3,
): Vec3 => [focal * x - centre[0] * z, -focal * y - centre[1] * z, -z];

const pairsOf = (directions: readonly Direction[]): [Direction, Direction][] =>
  directions.flatMap((a, i) => directions.slice(i + 1).map((b): [Direction, Direction] => [a, b]));

function footOn(point: Vec2, from: Vec2, to: Vec2): Vec2 {
  const along = normalize(subtract(to, from));
  return add(from, scale(along, dot(subtract(point, from), along)));
}

export function orthocentre(a: Vec2, b: Vec2, c: Vec2): Vec2 | null {
  const altitude = (corner: Vec2, side: Vec2): Vec3 => [side[0], side[1], -dot(side, corner)];
  return pixelOf(cross(altitude(a, subtract(b, c)), altitude(b, subtract(c, a))));
}

/** The vanishing points that there are, sorted by how much they can say. */
interface Sighting {
  evidence: Evidence;
  points: VanishingPoints;
  given: Direction[];
  /** Those whose lines plainly meet, with where. */
  finite: Map<Direction, Vec2>;
  convergence(direction: Direction): number;
}

/** In degrees. Lines that lie close together meet at a small angle however near their point is, so its distance counts too. */
function convergenceAlong(evidence: Evidence, direction: Direction, point: Vec3): number {
  const away = length(towards(scale(evidence.size, 0.5), point));
  const spanned = degrees(Math.atan2(0.2 * Math.max(...evidence.size) * point[2], away));
  return Math.max(convergenceOf(linesAlong(evidence, direction), point), spanned);
}

function sightingOf(evidence: Evidence, points: VanishingPoints): Sighting {
  const given = DIRECTIONS.filter((direction) => points[direction]);
  const angles = new Map(given.map((one) => [one, convergenceAlong(evidence, one, points[one] as Vec3)]));
  const convergence = (direction: Direction): number => angles.get(direction) ?? 0;
  const finite = given.flatMap((direction): [Direction, Vec2][] => {
    const pixel = convergence(direction) > PARALLEL && pixelOf(points[direction] as Vec3);
    return pixel ? [[direction, pixel]] : [];
  });
  return { evidence, points, given, finite: new Map(finite), convergence };
}

const mostParallel = ({ convergence }: Sighting, among: readonly Direction[]): Direction =>
  among.reduce((a, b) => (convergence(b) < convergence(a) ? b : a));

/** Lines that hardly meet may well seem to meet on the wrong side, so they are suspected first. */
function misfitOf(
  sighting: Sighting,
  pair: readonly [Direction, Direction],
  among: readonly Direction[] = pair,
): Misfit {
  const direction = mostParallel(sighting, among);
  return sighting.convergence(direction) < NEARLY_PARALLEL
    ? { id: 'parallel', direction }
    : { id: 'not-perpendicular', pair };
}

/** The one of these whose lines hardly meet, if there is one. */
export function nearlyParallel(
  evidence: Evidence,
  points: VanishingPoints,
  among: readonly Direction[],
): Direction | undefined {
  const sighting = sightingOf(evidence, points);
  const direction = mostParallel(sighting, among);
  return sighting.convergence(direction) < NEARLY_PARALLEL ? direction : undefined;
}

function centreOf(sighting: Sighting): Vec2 | Misfit {
  const { evidence, given, finite } = sighting;
  const middle = scale(evidence.size, 0.5);
  if (evidence.centre !== 'solve') return evidence.centre === 'middle' ? middle : evidence.centre;
  const [a, b, c] = finite.values();
  if (finite.size === 0) return { id: 'parallel', direction: mostParallel(sighting, given) };
  if (finite.size === 1) return a;
  if (given.length < 3) return { id: 'needs-third' };
  // With the third at infinity, the centre may be anywhere on the line through the other two.
  return finite.size === 2
    ? footOn(middle, a, b)
    : (orthocentre(a, b, c) ?? misfitOf(sighting, ['x', 'z'], given));
}

/** Each pair says f² = −(U − C)·(V − C). The f that is taken brings their rays nearest to right angles. */
function focalFromPairs(sighting: Sighting, centre: Vec2): Pick<Calibration, 'focal' | 'source'> | Misfit {
  const { points, evidence, finite, given } = sighting;
  const pairs = pairsOf([...finite.keys()]);
  let [focal, best] = [Math.max(...evidence.size), pairs[0]];
  for (let round = 0; round < (pairs.length > 1 ? 6 : 1); round++) {
    const terms = pairs.map((pair) => {
      const [u, v] = pair.map((one) => normalize(rayThroughPoint({ centre, focal }, points[one] as Vec3)));
      return { pair, across: dot(xy(u), xy(v)), ahead: u[2] * v[2] };
    });
    best = terms.reduce((a, b) => (b.ahead > a.ahead ? b : a)).pair;
    const share =
      -terms.reduce((sum, { across, ahead }) => sum + across * ahead, 0) /
      terms.reduce((sum, { ahead }) => sum + ahead ** 2, 0);
    if (!(share > 0))
      return misfitOf(
        sighting,
        best,
        evidence.centre === 'solve' ? given.filter((one) => finite.has(one)) : best,
      );
    focal *= Math.sqrt(share);
  }
  return { focal, source: { id: 'pair', pair: best } };
}

/** A tile's diagonal runs at 45° to its sides, so the eye sees that angle between their two points on the horizon. */
function focalFromDiagonal(
  { evidence, points }: Sighting,
  centre: Vec2,
  depth: Direction,
  vanishing: Vec2,
): Pick<Calibration, 'focal' | 'source'> | Misfit {
  const [across, upward] = [points[depth === 'x' ? 'z' : 'x'], points.y].map(
    (point) => point && towards(vanishing, point),
  );
  const along = normalize<Vec2>(across ?? (upward ? [upward[1], -upward[0]] : [1, 0]));
  const horizon = lineThrough(vanishing, add(vanishing, along));
  const meetings = linesAlong(evidence, 'diagonal').map((line) =>
    pixelOf(cross(horizon, lineThrough(...endsOf(line)))),
  );
  if (!meetings.every((meeting) => meeting !== null)) return { id: 'diagonal' };
  const [offset, height] = [dot(subtract(vanishing, centre), along), dot(horizon, homogeneous(centre))];
  const gaps = meetings.map((meeting) => dot(subtract(meeting, vanishing), along));
  // From the eye to the horizon. With the centre at the vanishing point, it is just the gap.
  const [reach] = centroid(
    gaps.map((gap) => [(Math.abs(gap) + Math.sqrt(gap ** 2 - 4 * offset * (offset + gap))) / 2]),
  );
  const focal = Math.sqrt(reach ** 2 - height ** 2);
  if (!(focal > 0)) return { id: 'diagonal' };
  const [gap] = centroid(gaps.filter((one) => one * gaps[0] > 0).map((one) => [one]));
  return { focal, source: { id: 'diagonal', depth, distancePoint: add(vanishing, scale(along, gap)) } };
}

function focalOf(sighting: Sighting, centre: Vec2): Pick<Calibration, 'focal' | 'source'> | Misfit {
  const { evidence, finite, given, convergence } = sighting;
  if (evidence.focal !== undefined) return { focal: evidence.focal, source: { id: 'known' } };
  const [depth, ...others] = [...finite.keys()].sort((a, b) => convergence(b) - convergence(a));
  const isOnePoint = depth && depth !== 'y' && others.every((one) => convergence(one) < NEARLY_PARALLEL);
  if (isOnePoint && linesAlong(evidence, 'diagonal').length > 0)
    return focalFromDiagonal(sighting, centre, depth, finite.get(depth) as Vec2);
  if (finite.size > 1) return focalFromPairs(sighting, centre);
  return given.length > 1 || !depth
    ? { id: 'parallel', direction: mostParallel(sighting, given) }
    : { id: 'needs-lens', direction: depth };
}

/** The three perpendicular unit vectors that are nearest to these. */
function squared(axes: Calibration['axes']): Calibration['axes'] {
  let [x, y, z] = axes;
  for (let i = 0; i < 8; i++) {
    const volume = dot(x, cross(y, z));
    const towardsDual = (own: Vec3, a: Vec3, b: Vec3): Vec3 =>
      scale(add(own, scale(cross(a, b), 1 / volume)), 0.5);
    [x, y, z] = [towardsDual(x, y, z), towardsDual(y, z, x), towardsDual(z, x, y)];
  }
  return [x, y, z];
}

/** A line has no arrow, so y is taken to point up the picture and x to the right. With one direction alone, the horizon is level. */
function axesOf(rays: VanishingPoints): Calibration['axes'] {
  const signed = (ray: Vec3, like: Vec3): Vec3 => normalize(scale(ray, dot(ray, like) < 0 ? -1 : 1));
  const y = signed(rays.y ?? cross(rays.x ?? AXES[0], rays.z ?? AXES[0]), [0, 1, 0.1]);
  // The cut between left and right is kept away from a quarter turn, where a one-point picture would sit on it.
  const [sin, cos] = sinCos(20);
  const x = signed(rays.x ?? cross(y, rays.z ?? cross(AXES[0], y)), [cos, 0, sin]);
  return squared([x, y, signed(rays.z ?? cross(x, y), cross(x, y))]);
}

/** The likeliest reason why so few directions have a vanishing point. */
function unfinished(evidence: Evidence, points: VanishingPoints): Misfit | undefined {
  const direction = DIRECTIONS.find((one) => !points[one] && linesAlong(evidence, one).length > 0);
  return (
    direction && { id: linesAlong(evidence, direction).length > 1 ? 'same-line' : 'one-line', direction }
  );
}

export function calibrate(evidence: Evidence, points: VanishingPoints): Calibration | Misfit {
  const sighting = sightingOf(evidence, points);
  const { given } = sighting;
  if (given.length === 0) return unfinished(evidence, points) ?? { id: 'no-lines' };
  const centre = centreOf(sighting);
  const lens = 'id' in centre ? centre : focalOf(sighting, centre);
  if ('id' in centre) return unfinished(evidence, points) ?? centre;
  if ('id' in lens) return (given.length < 2 && unfinished(evidence, points)) || lens;
  const { focal } = lens;
  const rays: VanishingPoints = Object.fromEntries(
    given.map((one) => [one, normalize(rayThroughPoint({ centre, focal }, points[one] as Vec3))]),
  );
  const [worst] = pairsOf(given)
    .map((pair) => ({
      pair,
      angle: degrees(Math.acos(Math.min(1, Math.abs(dot(rays[pair[0]] as Vec3, rays[pair[1]] as Vec3))))),
    }))
    .sort((a, b) => a.angle - b.angle);
  if (worst && worst.angle < 90 - MOST_SKEW) return { id: 'not-perpendicular', pair: worst.pair };
  // Lines that run straight across the picture say nothing of the camera's tilt.
  if (given.length === 1 && Math.abs(rays[given[0]]?.[0] ?? 1) > 0.9999)
    return { id: 'parallel', direction: given[0] };
  return { ...lens, centre, axes: axesOf(rays), worst };
}
