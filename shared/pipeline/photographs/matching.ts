// From lines on a picture to its camera, with how well they agree and how far they can be trusted.
import { degrees } from '../../maths/scalar';
import { add, distance, normalize, scale, subtract, type Vec2, type Vec3 } from '../../maths/vector';
import {
  calibrate,
  DIRECTIONS,
  FAMILIES,
  hasLength,
  linesAlong,
  nearlyParallel,
  pictureOfRay,
  vanishingPointOf,
  type Calibration,
  type Direction,
  type Evidence,
  type Family,
  type Misfit,
  type VanishingPoints,
} from './calibrating';
import { stationOf, type KnownLength, type Station } from './standing';
import { endsOf, missOf, type Segment } from './vanishing';

export interface Marks extends Evidence {
  /** The pixel at which the world's origin is seen. */
  origin?: Vec2;
  known?: KnownLength;
}

/** The most that moving one end of one line by one pixel changes the answer. */
export interface Slip {
  /** In pixels. */
  focal: number;
  /** In degrees. */
  fovY: number;
  family: Family;
}

export type Match = {
  /** Homogeneous. A direction with no lines of its own has the camera's. */
  vanishing: VanishingPoints;
  /** For each line, the degrees by which it misses its point. */
  misses: Partial<Record<Direction, number[]>>;
} & (
  | { station: Station; slip: Slip; misfit?: undefined }
  | { station?: undefined; slip?: undefined; misfit: Misfit }
);

/** From the picture's top edge to its bottom edge, in degrees. */
export const fovYOf = ({ focal, centre }: Pick<Calibration, 'focal' | 'centre'>, [, height]: Vec2): number =>
  degrees(Math.atan(centre[1] / focal) + Math.atan((height - centre[1]) / focal));

/** How many of a picture's own pixels a hand slips by, on a screen that shows it whole. */
export const handSlip = (size: Vec2): number => Math.max(1, Math.max(...size) / 1600);

/** A focal length that such a slip changes by more than this share, and that rests on nearly parallel lines, is no answer. */
const MOST_DOUBT = 0.3;
/** The line that matters most is among the longest, so no more than these are tried. */
const MOST_SLIPPED = 8;
/** In pixels. The change is measured over a short way, so that it seldom crosses from one method to another. */
const NUDGE = 0.01;

/** The line with either end moved sideways. */
function nudged(line: Segment): Segment[] {
  const [a, b] = endsOf(line);
  const [dx, dy] = scale(normalize(subtract(b, a)), NUDGE);
  return [
    [...add<Vec2>(a, [dy, -dx]), ...b],
    [...a, ...add<Vec2>(b, [dy, -dx])],
  ];
}

function slipOf(evidence: Evidence, points: VanishingPoints, found: Calibration): Slip {
  let most: Slip = { focal: 0, fovY: 0, family: 'x' };
  for (const family of evidence.focal === undefined ? FAMILIES : []) {
    const lines = linesAlong(evidence, family).sort(
      (a, b) => distance(...endsOf(b)) - distance(...endsOf(a)),
    );
    lines.slice(0, MOST_SLIPPED).forEach((line, index) => {
      for (const moved of nudged(line)) {
        const tried = {
          ...evidence,
          lines: { ...evidence.lines, [family]: lines.map((one, i) => (i === index ? moved : one)) },
        };
        const other = calibrate(
          tried,
          family === 'diagonal' ? points : { ...points, [family]: vanishingPointOf(tried, family) },
        );
        if ('id' in other) continue;
        const focal = Math.abs(other.focal - found.focal) / NUDGE;
        const fovY = Math.abs(fovYOf(other, evidence.size) - fovYOf(found, evidence.size)) / NUDGE;
        if (focal > most.focal) most = { focal, fovY, family };
      }
    });
  }
  return most;
}

export function match(marks: Marks): Match {
  const points: VanishingPoints = Object.fromEntries(
    DIRECTIONS.flatMap((direction) =>
      [vanishingPointOf(marks, direction)].flatMap((point) => (point ? [[direction, point]] : [])),
    ),
  );
  const given = DIRECTIONS.filter((direction) => points[direction]);
  const misses = Object.fromEntries(
    given.map((one) => [
      one,
      (marks.lines[one] ?? []).map((line) => (hasLength(line) ? missOf(line, points[one] as Vec3) : 0)),
    ]),
  );
  const found = calibrate(marks, points);
  if ('id' in found) return { vanishing: points, misses, misfit: found };
  const slip = slipOf(marks, points, found);
  if (slip.focal * handSlip(marks.size) > MOST_DOUBT * found.focal) {
    const suspects = found.source.id === 'pair' && marks.centre !== 'solve' ? found.source.pair : given;
    const direction = found.source.id === 'pair' && nearlyParallel(marks, points, suspects);
    if (direction) return { vanishing: points, misses, misfit: { id: 'parallel', direction } };
  }
  const own = DIRECTIONS.map((direction, i) => [
    direction,
    pictureOfRay(found, scale(found.axes[i], found.axes[i][2] > 0 ? -1 : 1)),
  ]);
  return {
    vanishing: { ...Object.fromEntries(own), ...points },
    misses,
    station: stationOf(found, marks.size, marks.origin, marks.known),
    slip,
  };
}
