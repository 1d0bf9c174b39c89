import type { Rect } from '../maths/rect';
import { add, AXES, dot, mix, subtract, type Vec2, type Vec3, type Vec4 } from '../maths/vector';
import { clipPrimitive } from './05-clipping';
import type { Pipeline } from './07-vertex';
import { CENTRE, coverLine, coverTriangle } from './08-coverage';
import { eyeFraction, screenWeights } from './09-interpolation';

/** One primitive's claim on one pixel. Rows count down from the top of the upright picture. */
export interface Coverage {
  column: number;
  row: number;
  /** Barycentric, in eye space. These interpolate attributes correctly. */
  weights: Vec3;
  screenWeights: Vec3;
  ndcZ: number;
}

/** So that a caller can pause, a triangle is scanned in bands of this many rows. */
const BAND = 8;

const toPicture = ({ image, convention }: Pipeline, [x, y, , w]: Vec4): Vec2 => [
  ((1 + x / w) * image.width) / 2,
  ((1 - (convention.topY * y) / w) * image.height) / 2,
];

/** The eye-space weights of the point of a triangle that lands on an NDC position. No vertex is divided, so w = 0 is harmless. */
export function weightsAt(clips: readonly Vec4[], x: number, y: number): Vec3 {
  const [ax, ay] = [clips[0][0] - x * clips[0][3], clips[0][1] - y * clips[0][3]];
  const [bx, by] = [clips[1][0] - x * clips[1][3], clips[1][1] - y * clips[1][3]];
  const [cx, cy] = [clips[2][0] - x * clips[2][3], clips[2][1] - y * clips[2][3]];
  const [a, b, c] = [bx * cy - cx * by, cx * ay - ax * cy, ax * by - bx * ay];
  return [a / (a + b + c), b / (a + b + c), c / (a + b + c)];
}

/**
 * Clips a point, a line or a triangle, finds the pixels of `region` that it covers, and interpolates at each.
 * Coverage and depth are taken at `place` in the pixel. A triangle's attributes are always taken at the centre.
 */
export function* scanPrimitive(
  pipeline: Pipeline,
  clips: readonly Vec4[],
  region: Rect,
  emit: (sample: Coverage) => void,
  place: Vec2 = CENTRE,
): Generator<void> {
  const { image, convention } = pipeline;
  const corners = clipPrimitive(clips, pipeline.planes);
  if (corners.length < clips.length || corners.some(({ clip }) => clip[3] === 0)) return;
  const places = corners.map(({ clip }) => add(toPicture(pipeline, clip), subtract(CENTRE, place)));
  const [zs, ws] = [2, 3].map((axis): Vec3 => [clips[0][axis], clips[1]?.[axis] ?? 0, clips[2]?.[axis] ?? 0]);
  const cover = (column: number, row: number, weights: Vec3, atSample = weights): void => {
    const isInRegion =
      column >= region.x &&
      column < region.x + region.width &&
      row >= region.y &&
      row < region.y + region.height;
    const ndcZ = dot(atSample, zs) / dot(atSample, ws);
    if (isInRegion && Number.isFinite(ndcZ))
      emit({ column, row, weights, screenWeights: screenWeights(weights, ws), ndcZ });
  };

  if (clips.length === 1) return cover(Math.floor(places[0][0]), Math.floor(places[0][1]), AXES[0]);
  if (clips.length === 2) {
    const [from, to] = corners;
    return coverLine(places[0], places[1], (column, row, along) =>
      cover(column, row, mix(from.weights, to.weights, eyeFraction(along, from.clip[3], to.clip[3]))),
    );
  }
  const weightsIn = (column: number, row: number, [x, y]: Vec2): Vec3 =>
    weightsAt(
      clips,
      (2 * (column + x)) / image.width - 1,
      convention.topY * (1 - (2 * (row + y)) / image.height),
    );
  const rows = places.map(([, y]) => y);
  const end = Math.min(region.y + region.height, Math.ceil(Math.max(...rows)));
  for (let top = Math.max(region.y, Math.floor(Math.min(...rows))); top < end; top += BAND) {
    const band = { ...region, y: top, height: Math.min(BAND, end - top) };
    for (let i = 2; i < places.length; i++)
      coverTriangle([places[0], places[i - 1], places[i]], band, (column, row) =>
        cover(
          column,
          row,
          weightsIn(column, row, CENTRE),
          place === CENTRE ? undefined : weightsIn(column, row, place),
        ),
      );
    if (top + BAND < end) yield;
  }
}

/** Between a window y and a row counted from the top of the picture; the same sum goes both ways. */
export const flipRow = ({ convention, image }: Pipeline, y: number): number =>
  convention.windowOrigin === 'top left' ? y : image.height - 1 - y;
