// An fSpy project as a photograph of ours. Its world may have any axis up, and ours has y.
import { matchOf } from '../document/photo/matched';
import type { Photo } from '../document/photo/schema';
import { InputError } from '../input/input-error';
import { tr } from '../language/phrases';
import {
  add,
  AXES,
  cross,
  distance,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vec2,
  type Vec3,
} from '../maths/vector';
import type { FspyState } from '../models/media/fspy';
import {
  DIRECTIONS,
  pictureOfRay,
  rayThroughPoint,
  type Direction,
} from '../pipeline/photographs/calibrating';
import { pixelOfPoint, type Standing } from '../pipeline/photographs/standing';
import {
  homogeneous,
  missOf,
  towards,
  vanishingPoint,
  type Segment,
} from '../pipeline/photographs/vanishing';

/** How far fSpy puts the origin ahead of the eye, when it has no known length. */
const USUAL_DEPTH = 10;

function writtenStation(
  { cameraParameters: written }: FspyState,
  [width, height]: Vec2,
): Standing | undefined {
  if (!written) return undefined;
  const { principalPoint, horizontalFieldOfView, cameraTransform } = written;
  const [x, y, z] = cameraTransform.rows.map(([a, b, c]) => normalize<Vec3>([a, b, c]));
  if (!(dot(x, cross(y, z)) > 0.99)) throw new InputError(tr`its cameraTransform is no rotation`);
  const half = Math.max(width, height) / 2;
  return {
    focal: width / 2 / Math.tan(horizontalFieldOfView / 2),
    centre: [width / 2 + half * principalPoint.x, height / 2 - half * principalPoint.y],
    axes: [x, y, z],
    eye: [cameraTransform.rows[0][3], cameraTransform.rows[1][3], cameraTransform.rows[2][3]],
  };
}

interface Drawn {
  /** For its first, second and third vanishing points. */
  lines: (Segment[] | undefined)[];
  marks: Pick<Photo, 'centre' | 'focal' | 'origin'>;
}

function drawnIn(state: FspyState, size: Vec2): Drawn {
  const pixel = ({ x, y }: { x: number; y: number }): Vec2 => [x * size[0], y * size[1]];
  const {
    controlPointsStateBase: base,
    controlPointsState2VP: more,
    calibrationSettings1VP: one,
    calibrationSettings2VP: two,
  } = state;
  const [first, second, third] = [
    base?.firstVanishingPoint,
    more?.secondVanishingPoint,
    more?.thirdVanishingPoint,
  ].map((drawn) => drawn?.lineSegments.map(([a, b]): Segment => [...pixel(a), ...pixel(b)]));
  const isOnePoint = state.globalSettings?.calibrationMode === 'OneVanishingPoint';
  const mode = (isOnePoint ? one : two)?.principalPointMode;
  const centre =
    mode === 'FromThirdVanishingPoint'
      ? 'solve'
      : mode === 'Manual' && base?.principalPoint
        ? pixel(base.principalPoint)
        : 'middle';
  const marks = { centre, origin: base?.origin && pixel(base.origin) } as const;
  if (!isOnePoint) {
    // The first two lines' ends are then the corners of a rectangle.
    const sides =
      two?.quadModeEnabled &&
      first?.length === 2 &&
      [0, 2].map((i): Segment => [first[0][i], first[0][i + 1], first[1][i], first[1][i + 1]]);
    return { lines: [first, sides || second, centre === 'solve' ? third : undefined], marks };
  }
  const {
    presetData,
    customSensorWidth = 36,
    customSensorHeight = 24,
  } = state.calibrationSettingsBase?.cameraData ?? {};
  const sensor = Math.max(
    presetData?.sensorWidth ?? customSensorWidth,
    presetData?.sensorHeight ?? customSensorHeight,
  );
  const focal = one?.absoluteFocalLength && (one.absoluteFocalLength * Math.max(...size)) / sensor;
  const [vanishing, horizon] = [
    first && first.length > 1 && vanishingPoint(first),
    state.controlPointsState1VP?.horizon?.map(pixel),
  ];
  if (!focal || !vanishing || !horizon) return { lines: [first], marks: { ...marks, focal } };
  // The second direction vanishes on the horizon, at a right angle to the first.
  const lens = { focal, centre: typeof centre === 'string' ? scale(size, 0.5) : centre };
  const [ray, along] = [vanishing, [...subtract(horizon[1], horizon[0]), 0] as const].map((point) =>
    rayThroughPoint(lens, point),
  );
  return {
    lines: [first, linesTowards(pictureOfRay(lens, cross(cross(ray, along), ray)), size)],
    marks: { ...marks, focal },
  };
}

/** Two lines that aim at a point, from either side of the picture's middle. */
function linesTowards(point: Vec3, size: Vec2): Segment[] {
  const [middle, reach] = [scale(size, 0.5), Math.min(...size) / 4];
  const way = towards(middle, point);
  const [dx, dy] = length(way) > 1e-9 * reach * Math.abs(point[2]) ? normalize(way) : [0, 1];
  return [-1, 1].map((side) => {
    const start = add<Vec2>(
      add<Vec2>(middle, scale<Vec2>([dy, -dx], side * reach)),
      scale<Vec2>([dx, dy], -reach / 2),
    );
    return [...start, ...add(start, scale(normalize(towards(start, point)), 0.8 * reach))];
  });
}

/** The file's axis, as 0 to 2, that each vanishing point stands for, and its sign there. */
function namedAxes({ calibrationSettingsBase: named }: FspyState): { axis: number; sign: number }[] {
  const [first, second] = [
    named?.firstVanishingPointAxis ?? 'xNegative',
    named?.secondVanishingPointAxis ?? 'yPositive',
  ].map((name) => ({
    axis: 'xyz'.indexOf(name[0]),
    sign: name.endsWith('Negative') ? -1 : 1,
  }));
  if (first.axis === second.axis) throw new InputError(tr`its two vanishing points are given the same axis`);
  return [first, second, { axis: 3 - first.axis - second.axis, sign: 0 }];
}

/** What fSpy would have found from the lines, for a file that was saved without it. */
function solvedStation(state: FspyState, drawn: Drawn, size: Vec2): Standing | undefined {
  const [x, z, y] = drawn.lines;
  const { station } = matchOf({ ...drawn.marks, size, lines: { x, y, z } });
  if (!station) return undefined;
  const axes = [...AXES];
  const [first, second, third] = namedAxes(state);
  [first, second].forEach(
    ({ axis, sign }, i) =>
      (axes[axis] = scale(station.axes[2 * i], station.axes[2 * i][2] > 0 ? -sign : sign)),
  );
  axes[third.axis] = cross(axes[(third.axis + 1) % 3], axes[(third.axis + 2) % 3]);
  const origin = scale(
    rayThroughPoint(station, homogeneous(drawn.marks.origin ?? station.centre)),
    USUAL_DEPTH / station.focal,
  );
  return {
    ...station,
    axes: [axes[0], axes[1], axes[2]],
    eye: [-dot(axes[0], origin), -dot(axes[1], origin), -dot(axes[2], origin)],
  };
}

/** In degrees. Lines that miss the written camera's point by more are not what it was found from. */
const STALE = 0.05;

/** A height at the origin that gives our world the scale of the file's. */
function scaleOf(photo: Photo, station: Standing, up: number): Photo['known'] {
  const height = Number((0.2 * length(station.eye)).toPrecision(1));
  const [foot, top] = [0, height * Math.sign(station.axes[up][1])].map((along) =>
    pixelOfPoint(station, scale(AXES[up], along)),
  );
  return photo.origin && foot && top && distance(foot, top) > 0
    ? { line: [...foot, ...top], along: 'y', length: height }
    : undefined;
}

/** `station` is in the file's own world. It is absent if the file has no camera and its lines fit none. */
export function photoOfFspy(state: FspyState, size: Vec2): { photo: Photo; station?: Standing } {
  const drawn = drawnIn(state, size);
  const station = writtenStation(state, size) ?? solvedStation(state, drawn, size);
  if (!station)
    return {
      photo: { ...drawn.marks, size, lines: { x: drawn.lines[0], z: drawn.lines[1], y: drawn.lines[2] } },
    };
  // Most of its users have z up.
  const uprightness = station.axes.map((axis, i) => Math.abs(axis[1]) + (i === 2 ? 0.25 : 0));
  const up = uprightness.indexOf(Math.max(...uprightness));
  const directionOf = (axis: number): Direction =>
    DIRECTIONS[axis === up ? 1 : axis === (up === 0 ? 1 : 0) ? 0 : 2];
  const fitting = station.axes.map((axis) =>
    drawn.lines.find(
      (lines) =>
        lines && lines.length > 1 && lines.every((line) => missOf(line, pictureOfRay(station, axis)) < STALE),
    ),
  );
  const isWhole = fitting.filter(Boolean).length >= (drawn.marks.centre === 'solve' ? 3 : 2);
  const lines = station.axes.flatMap((axis, i) => {
    const own =
      fitting[i] ?? (isWhole || i === up ? undefined : linesTowards(pictureOfRay(station, axis), size));
    return own ? [[directionOf(i), own] as const] : [];
  });
  const isCentred = distance(station.centre, scale(size, 0.5)) < 1e-6;
  const photo: Photo = {
    size,
    lines: Object.fromEntries(lines),
    centre: isWhole && drawn.marks.centre === 'solve' ? 'solve' : isCentred ? 'middle' : station.centre,
    focal: isWhole && !drawn.marks.focal ? undefined : station.focal,
    origin: pixelOfPoint(station, [0, 0, 0]) ?? undefined,
  };
  const agrees = Math.abs((matchOf(photo).station?.focal ?? 0) / station.focal - 1) < 1e-3;
  return {
    photo: {
      ...photo,
      ...(!agrees && { centre: station.centre, focal: station.focal }),
      known: scaleOf(photo, station, up),
    },
    station,
  };
}
