// Where a calibrated camera stood, from an origin on the floor and one known length; and what can then be measured.
import { sinCos } from '../../maths/scalar';
import {
  add,
  cross,
  distance,
  dot,
  length,
  normalize,
  scale,
  subtract,
  weightedSum,
  type Vec2,
  type Vec3,
} from '../../maths/vector';
import { pictureOfRay, rayThroughPoint, type Calibration } from './calibrating';
import { endsOf, homogeneous, pixelOf, type Segment } from './vanishing';

/** A length that stands upright on the floor, or lies along it. */
export interface KnownLength {
  line: Segment;
  along: 'y' | 'floor';
  length: number;
}

/** In a right-handed world whose floor is y = 0. */
export interface Station extends Calibration {
  eye: Vec3;
  /** False if no known length could be used, so that the eye is only assumed to be at a person's height. */
  hasScale: boolean;
}

/** In metres. */
export const EYE_HEIGHT = 1.6;

export const inWorld = ({ axes: [x, y, z] }: Lens, inEye: Vec3): Vec3 => [
  dot(x, inEye),
  dot(y, inEye),
  dot(z, inEye),
];

export const rayThroughPixel = (calibration: Lens, pixel: Vec2): Vec3 =>
  normalize(inWorld(calibration, rayThroughPoint(calibration, homogeneous(pixel))));

type Lens = Pick<Calibration, 'focal' | 'centre' | 'axes'>;
export type Standing = Lens & Pick<Station, 'eye'>;

/** Null for a pixel beyond the horizon. */
export function onFloor(station: Standing, pixel: Vec2): Vec3 | null {
  const ray = rayThroughPixel(station, pixel);
  const away = -station.eye[1] / ray[1];
  return away > 0 && away < 1e4 * length(station.eye) ? add(station.eye, scale(ray, away)) : null;
}

/** The point straight above a foot that comes nearest to a pixel's ray. */
function above(station: Standing, foot: Vec3, pixel: Vec2): Vec3 | null {
  const ray = rayThroughPixel(station, pixel);
  const across = cross(ray, cross([0, 1, 0], ray));
  return across[1] > 1e-9 ? add(foot, [0, dot(subtract(station.eye, foot), across) / across[1], 0]) : null;
}

/** The ends in the world of a line that lies on the floor, or stands on it. An upright one may be drawn either way. */
export function measured(station: Standing, line: Segment, along: KnownLength['along']): [Vec3, Vec3] | null {
  const ends = endsOf(line);
  const [low, high] = ends.sort((a, b) =>
    along === 'y' ? rayThroughPixel(station, a)[1] - rayThroughPixel(station, b)[1] : 0,
  );
  const foot = onFloor(station, low);
  const other = foot && (along === 'y' ? above(station, foot, high) : onFloor(station, high));
  return foot && other && distance(foot, other) > 0 ? [foot, other] : null;
}

/** With no origin given, it is low in the picture, or on the floor below that if the floor is out of sight. */
function rayToOrigin(calibration: Calibration, size: Vec2, origin: Vec2 | undefined): Vec3 {
  if (origin) return rayThroughPixel(calibration, origin);
  const [x, y, z] = rayThroughPixel(calibration, [size[0] / 2, 0.85 * size[1]]);
  const [sin, cos] = sinCos(8);
  return y < -sin ? [x, y, z] : add<Vec3>(scale(normalize<Vec3>([x, 0, z]), cos), [0, -sin, 0]);
}

export function stationOf(calibration: Calibration, size: Vec2, origin?: Vec2, known?: KnownLength): Station {
  const ray = rayToOrigin(calibration, size, origin);
  // An origin on the horizon would be infinitely far away.
  const assumed = { ...calibration, eye: scale(ray, -EYE_HEIGHT / Math.max(Math.abs(ray[1]), 0.01)) };
  const ends = known && measured(assumed, known.line, known.along);
  return ends
    ? { ...assumed, eye: scale(assumed.eye, known.length / distance(...ends)), hasScale: true }
    : { ...assumed, hasScale: false };
}

/** Where a point of the world is in the picture. Null if it is not in front of the eye. */
export function pixelOfPoint(station: Standing, point: Vec3): Vec2 | null {
  const inEye = weightedSum(station.axes, subtract(point, station.eye));
  return inEye[2] < 0 ? pixelOf(pictureOfRay(station, inEye)) : null;
}
