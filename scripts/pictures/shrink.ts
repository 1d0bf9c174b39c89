import { readFileSync, writeFileSync } from 'node:fs';
import { decode, encode } from 'fast-png';
import { nearestColorIndex, quantize } from 'gifenc';

/** The commonest colours are kept exactly, since a fitted palette tints the pale fills. */
const EXACT_COLORS = 64;

const channelsOf = (color: number): number[] => [color >> 16, (color >> 8) & 255, color & 255];

/** Rewrites a PNG with a palette, which makes it about a third of the size. */
export function shrink(path: string): void {
  const { width, height, data, channels } = decode(readFileSync(path));
  const pixels = Array.from({ length: width * height }, (_, pixel) =>
    [0, 1, 2].reduce((color, channel) => 256 * color + data[channels * pixel + channel], 0),
  );
  const counts = new Map<number, number>();
  for (const color of pixels) counts.set(color, (counts.get(color) ?? 0) + 1);
  const exact = new Set(
    [...counts]
      .sort((a, b) => b[1] - a[1])
      .slice(0, EXACT_COLORS)
      .map(([color]) => color),
  );
  const others = pixels.flatMap((color) => (exact.has(color) ? [] : [...channelsOf(color), 255]));
  const palette = [...[...exact].map(channelsOf), ...quantize(Uint8Array.from(others), 256 - EXACT_COLORS)];
  const indexOf = new Map(
    [...counts.keys()].map((color) => [color, nearestColorIndex(palette, channelsOf(color))]),
  );
  const indices = Uint8Array.from(pixels, (color) => indexOf.get(color) ?? 0);
  writeFileSync(path, encode({ width, height, data: indices, channels: 1, palette }, { zlib: { level: 9 } }));
}
