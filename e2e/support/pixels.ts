import { PNG } from 'pngjs';

export const decode = (bytes) => PNG.sync.read(bytes);

export const colorAt = ({ width, data }, x, y) => [
  ...data.subarray(4 * (Math.floor(y) * width + Math.floor(x))).subarray(0, 3),
];

/** The pixels within `tolerance` levels of a colour, as their count, centre and extent. */
export function findColor(
  image,
  color,
  { x = 0, y = 0, width = image.width, height = image.height } = {},
  tolerance = 6,
) {
  const found = { count: 0, centre: [0, 0], min: [Infinity, Infinity], max: [-Infinity, -Infinity] };
  for (let row = Math.ceil(y); row < y + height; row++) {
    for (let column = Math.ceil(x); column < x + width; column++) {
      const first = 4 * (row * image.width + column);
      if (color.some((channel, i) => Math.abs(image.data[first + i] - channel) > tolerance)) continue;
      found.count++;
      [column, row].forEach((value, axis) => {
        found.centre[axis] += value + 0.5;
        found.min[axis] = Math.min(found.min[axis], value);
        found.max[axis] = Math.max(found.max[axis], value + 1);
      });
    }
  }
  return { ...found, centre: found.centre.map((sum) => sum / found.count) };
}

/** The share of pixels that differ by more than `tolerance` levels. */
export function differingShare(a, b, tolerance = 24) {
  if (a.width !== b.width || a.height !== b.height) return 1;
  let count = 0;
  for (let i = 0; i < a.data.length; i += 4) {
    if ([0, 1, 2].some((channel) => Math.abs(a.data[i + channel] - b.data[i + channel]) > tolerance)) count++;
  }
  return count / (a.width * a.height);
}
