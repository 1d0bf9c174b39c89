import type { Rect } from '../maths/rect';
import { cross, dot, scale, type Vec2, type Vec3, type Vec4 } from '../maths/vector';
import type { Convention } from './03-conventions';
import type { Pipeline } from './07-vertex';

/** Corners snap to this many places a pixel, as on a GPU. The edge tests are then exact, in whole numbers. */
const SUBPIXELS = 256;

type Cover = (column: number, row: number) => void;

/**
 * Calls `cover` for each pixel of `region` whose centre is in the triangle. Rows count down from the top.
 * A centre exactly on an edge belongs to the triangle only if that is a top or a left edge. That is Direct3D's rule;
 * OpenGL leaves the choice to the driver, and WebGL often picks other pixels there.
 */
export function coverTriangle(corners: readonly Vec2[], region: Rect, cover: Cover): void {
  const snapped = corners.map(([x, y]): Vec2 => [Math.round(x * SUBPIXELS), Math.round(y * SUBPIXELS)]);
  const [a, b, c] = snapped;
  const area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  if (area === 0) return;
  const clockwise = area > 0 ? [a, b, c] : [a, c, b];
  const edges = clockwise.map(([x, y], i) => {
    const [dx, dy] = [clockwise[(i + 1) % 3][0] - x, clockwise[(i + 1) % 3][1] - y];
    const isTopOrLeft = dy < 0 || (dy === 0 && dx > 0);
    return { x, y, dx, dy, least: isTopOrLeft ? 0 : 1 };
  });
  const span = (axis: number, start: number, size: number): [number, number] => [
    Math.max(start, Math.ceil(Math.min(a[axis], b[axis], c[axis]) / SUBPIXELS - 0.5)),
    Math.min(start + size - 1, Math.floor(Math.max(a[axis], b[axis], c[axis]) / SUBPIXELS - 0.5)),
  ];
  const [[left, right], [top, bottom]] = [span(0, region.x, region.width), span(1, region.y, region.height)];
  for (let row = top; row <= bottom; row++) {
    for (let column = left; column <= right; column++) {
      const [px, py] = [(column + 0.5) * SUBPIXELS, (row + 0.5) * SUBPIXELS];
      if (edges.every(({ x, y, dx, dy, least }) => dx * (py - y) - dy * (px - x) >= least))
        cover(column, row);
    }
  }
}

/** One pixel in each column that the line spans, or in each row if it is steep. `along` is the fraction on the screen. */
export function coverLine(
  from: Vec2,
  to: Vec2,
  cover: (column: number, row: number, along: number) => void,
): void {
  const major = Math.abs(to[0] - from[0]) >= Math.abs(to[1] - from[1]) ? 0 : 1;
  const [low, high] = [Math.min(from[major], to[major]), Math.max(from[major], to[major])];
  for (let step = Math.ceil(low - 0.5); step + 0.5 < high; step++) {
    const along = (step + 0.5 - from[major]) / (to[major] - from[major]);
    const across = Math.floor(from[1 - major] + along * (to[1 - major] - from[1 - major]));
    cover(major ? across : step, major ? step : across, along);
  }
}

/** An image of so few pixels that the timeline can show each being drawn. */
export const isCoarse = ({ width, height }: { width: number; height: number }): boolean =>
  width <= 64 && height <= 64;

export type Facing = 'front' | 'back';

export type Winding = Convention['frontFace'];

/** With y up. Nothing is divided, so a corner behind the eye does no harm. */
export function uprightWinding(clips: readonly Vec4[]): Winding {
  const [a, b, c] = clips.map(([x, y, , w]): Vec3 => [x, y, w]);
  return dot(a, cross(b, c)) > 0 ? 'anticlockwise' : 'clockwise';
}

export const windingOf = ({ frontFace }: Convention, facing: Facing): Winding =>
  (frontFace === 'clockwise') === (facing === 'front') ? 'clockwise' : 'anticlockwise';

/** Of a triangle in the convention's own clip space. */
export function facingOf({ convention, wSign }: Pipeline, clips: readonly Vec4[]): Facing {
  const upright = clips.map(([x, y, z, w]) => scale<Vec4>([x, convention.topY * y, z, w], wSign));
  return uprightWinding(upright) === convention.frontFace ? 'front' : 'back';
}

/** The standard places of four samples in a pixel, with y down. */
export const FOUR_SAMPLES: readonly Vec2[] = [
  [3 / 8, 1 / 8],
  [7 / 8, 3 / 8],
  [1 / 8, 5 / 8],
  [5 / 8, 7 / 8],
];
export const CENTRE: Vec2 = [0.5, 0.5];
