import { tr } from '../language/phrases';
import type { Vec2 } from '../maths/vector';
import type { Pipeline } from './07-vertex';

export const DEPTH_FORMATS = ['fixed8', 'fixed16', 'fixed24', 'float32'] as const;
export type DepthFormat = (typeof DEPTH_FORMATS)[number];

/** What is assumed where a format is needed and none is chosen. */
export const USUAL_FORMAT: DepthFormat = 'fixed24';

export const formatTitle = (format: DepthFormat): string =>
  format === 'float32' ? tr`32-bit float` : tr`${format.slice(5)}-bit`;

/** The largest number that a fixed-point format holds. */
export const topLevel = (format: DepthFormat): number => 2 ** Number(format.slice(5)) - 1;

const toWindow = ({ windowFromNdc: [, , row] }: Pipeline, ndcZ: number): number => row[2] * ndcZ + row[3];

/** The window depths of the near and far planes. The buffer is cleared to the far one. */
export const depthEnds = (pipeline: Pipeline): Vec2 => [
  toWindow(pipeline, pipeline.depths[0]),
  toWindow(pipeline, pipeline.depths[1]),
];

/** What the buffer holds for an NDC z. A GPU's NDC is float32 too, so a −1..1 range wastes a float buffer. */
export function storedDepth(pipeline: Pipeline, format: DepthFormat | undefined, ndcZ: number): number {
  if (!format) return toWindow(pipeline, ndcZ);
  if (format === 'float32') return Math.fround(toWindow(pipeline, Math.fround(ndcZ)));
  return Math.round(toWindow(pipeline, ndcZ) * topLevel(format)) / topLevel(format);
}

/** NDC z at a distance along the eye's axis, and how fast it changes there. */
export function ndcDepthAt(
  { clipFromEye: [, , z, w], convention: { forwardZ } }: Pipeline,
  distance: number,
): { value: number; slope: number } {
  const divisor = w[2] * forwardZ * distance + w[3];
  return {
    value: (z[2] * forwardZ * distance + z[3]) / divisor,
    slope: (forwardZ * (z[2] * w[3] - w[2] * z[3])) / divisor ** 2,
  };
}

/** The gap from a float32 to the next. */
const floatSpacing = (value: number): number =>
  2 ** (Math.max(-126, Math.floor(Math.log2(Math.abs(value)))) - 23);

/** How far apart two surfaces at this distance must be for the buffer to be sure to tell them apart. */
export function depthResolution(pipeline: Pipeline, format: DepthFormat, distance: number): number {
  const { value, slope } = ndcDepthAt(pipeline, distance);
  const stretch = pipeline.windowFromNdc[2][2];
  const step =
    format === 'float32'
      ? Math.max(floatSpacing(toWindow(pipeline, value)), stretch * floatSpacing(value))
      : 1 / topLevel(format);
  return step / Math.abs(stretch * slope);
}

export const isNearer = ({ depths: [near, far] }: Pipeline, depth: number, other: number): boolean =>
  near < far ? depth < other : depth > other;

/** What float64 leaves of a depth that is exactly the far plane's. */
const ROUNDING = 1e-15;

/** The depth test, as `GL_LESS`: of equal depths the earlier stays, and so does the far depth where nothing is `held`. */
export function passes(pipeline: Pipeline, depth: number, held = NaN): boolean {
  if (!Number.isNaN(held)) return isNearer(pipeline, depth, held);
  const far = toWindow(pipeline, pipeline.depths[1]);
  return isNearer(pipeline, depth, far) && Math.abs(depth - far) > ROUNDING;
}
