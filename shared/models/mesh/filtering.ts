import { clamp } from '../../maths/scalar';
import { mix, type Vec2, type Vec3 } from '../../maths/vector';
import type { Bitmap } from './bitmap';
import { CHECKER } from './shading';

export const FILTERS = ['nearest', 'bilinear', 'trilinear', 'levels'] as const;
export type Filter = (typeof FILTERS)[number];

const CHECKER_TEXELS = 64;

/** The checker as texels, in stronger contrast, so that what filtering does to it can be seen. */
const CHECKER_BITMAP: Bitmap = {
  width: CHECKER_TEXELS,
  height: CHECKER_TEXELS,
  pixels: Uint8Array.from({ length: 4 * CHECKER_TEXELS ** 2 }, (_, i) => {
    const [column, row] = [(i >> 2) % CHECKER_TEXELS, (i >> 2) / CHECKER_TEXELS].map((at) =>
      Math.floor((at * CHECKER.squares) / CHECKER_TEXELS),
    );
    return i % 4 === 3 || (column + row) % 2 === 1 ? 255 : 51;
  }),
};

export const bitmapOf = (texture: Bitmap | 'checker'): Bitmap =>
  texture === 'checker' ? CHECKER_BITMAP : texture;

/** The texture repeats. Rows count from the top. */
function texel({ width, height, pixels }: Bitmap, column: number, row: number): Vec3 {
  const wrapped = (at: number, size: number): number => ((at % size) + size) % size;
  const first = 4 * (wrapped(row, height) * width + wrapped(column, width));
  return [pixels[first] / 255, pixels[first + 1] / 255, pixels[first + 2] / 255];
}

function bilinear(bitmap: Bitmap, [u, v]: Vec2): Vec3 {
  const [x, y] = [u * bitmap.width - 0.5, (1 - v) * bitmap.height - 0.5];
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const across = (at: number): Vec3 =>
    mix(texel(bitmap, column, at), texel(bitmap, column + 1, at), x - column);
  return mix(across(row), across(row + 1), y - row);
}

const smaller = new WeakMap<Bitmap, Bitmap>();

/** Each level is half the size of the one before, and each of its texels the mean of four. */
export function mipOf(bitmap: Bitmap, level: number): Bitmap {
  if (level < 1 || bitmap.width * bitmap.height === 1) return bitmap;
  let next = smaller.get(bitmap);
  if (!next) {
    const [width, height] = [bitmap.width, bitmap.height].map((side) => Math.max(1, side >> 1));
    next = { width, height, pixels: new Uint8Array(4 * width * height).fill(255) };
    for (let i = 0; i < width * height; i++) {
      const mean = bilinear(bitmap, [
        ((i % width) + 0.5) / width,
        1 - (Math.floor(i / width) + 0.5) / height,
      ]);
      next.pixels.set(
        mean.map((channel) => Math.round(255 * channel)),
        4 * i,
      );
    }
    smaller.set(bitmap, next);
  }
  return mipOf(next, level - 1);
}

/** For levels 0 to 6, and beyond that the last. */
export const LEVEL_COLORS: readonly Vec3[] = [
  [0.0, 0.45, 0.7],
  [0.34, 0.71, 0.91],
  [0.0, 0.62, 0.45],
  [0.94, 0.89, 0.26],
  [0.9, 0.62, 0.0],
  [0.84, 0.37, 0.0],
  [0.6, 0.2, 0.5],
];

export function filtered(bitmap: Bitmap, uv: Vec2, level: number, filter: Filter): Vec3 {
  if (filter === 'nearest')
    return texel(bitmap, Math.floor(uv[0] * bitmap.width), Math.floor((1 - uv[1]) * bitmap.height));
  if (filter === 'bilinear') return bilinear(bitmap, uv);
  const used = clamp(level || 0, 0, 16);
  const lower = Math.floor(used);
  if (filter === 'levels') return LEVEL_COLORS[Math.min(lower, LEVEL_COLORS.length - 1)];
  return mix(bilinear(mipOf(bitmap, lower), uv), bilinear(mipOf(bitmap, lower + 1), uv), used - lower);
}
