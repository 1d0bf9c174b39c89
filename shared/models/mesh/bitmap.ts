import { convertIndexedToRgb, decode as decodePng } from 'fast-png';
import decodeJpeg from 'jpeg-js/lib/decoder';
import { InputError, messageOf } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import { tr } from '../../language/phrases';

/** RGBA bytes, row by row from the top. */
export interface Bitmap {
  width: number;
  height: number;
  pixels: Uint8Array;
  /** Nothing is drawn where its alpha is 0. */
  hasHoles?: boolean;
}

/** Surfaces are opaque, so what is transparent is laid over white, or cut out where its alpha is under this. */
export type Alpha = 'over white' | number;

function checkSides(width: number, height: number): void {
  if (Math.max(width, height) <= LIMITS.pictureSide) return;
  throw new InputError(
    tr`the picture is ${width} × ${height}, and the limit is ${LIMITS.pictureSide} pixels a side`,
  );
}

function readPng(bytes: Uint8Array, use: Alpha): Bitmap {
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  checkSides(header.getUint32(16), header.getUint32(20));
  const png = decodePng(bytes);
  const { width, height, palette } = png;
  const data = palette ? convertIndexedToRgb(png) : png.data;
  const [channels, depth] = palette ? [data.length / (width * height), 8] : [png.channels, png.depth];
  const stride = Math.ceil((width * depth) / 8);
  const sample = (pixel: number, channel: number): number => {
    if (depth >= 8) return data[channels * pixel + channel] >> (depth - 8);
    const bit = (pixel % width) * depth;
    return (
      (255 *
        ((data[Math.floor(pixel / width) * stride + (bit >> 3)] >> (8 - depth - (bit & 7))) &
          (2 ** depth - 1))) /
      (2 ** depth - 1)
    );
  };
  const pixels = new Uint8Array(4 * width * height).fill(255);
  let hasHoles = false;
  for (let pixel = 0; pixel < width * height; pixel++) {
    const alpha = channels % 2 ? 1 : sample(pixel, channels - 1) / 255;
    const share = use === 'over white' ? alpha : 1;
    for (let k = 0; k < 3; k++)
      pixels[4 * pixel + k] = Math.round(share * sample(pixel, channels < 3 ? 0 : k) + 255 * (1 - share));
    if (use !== 'over white' && alpha < use) [pixels[4 * pixel + 3], hasHoles] = [0, true];
  }
  return { width, height, pixels, ...(hasHoles && { hasHoles }) };
}

function readJpeg(bytes: Uint8Array): Bitmap {
  const options = {
    useTArray: true,
    maxResolutionInMP: LIMITS.pictureSide ** 2 / 1e6 + 1,
    maxMemoryUsageInMB: 2048,
  } as const;
  const { width, height, data } = decodeJpeg(bytes, options);
  checkSides(width, height);
  return { width, height, pixels: data };
}

/** A PNG or a JPEG, told apart by content. No display is needed, so `trace` sees what the window sees. */
export function decodeBitmap(bytes: Uint8Array, alpha: Alpha = 'over white'): Bitmap {
  const read =
    bytes[0] === 0x89 && bytes[1] === 0x50
      ? readPng
      : bytes[0] === 0xff && bytes[1] === 0xd8
        ? readJpeg
        : null;
  if (!read) throw new InputError(tr`this is neither a PNG nor a JPEG picture`);
  try {
    return read(bytes, alpha);
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(tr`the picture is damaged or too large (${messageOf(error)})`);
  }
}

/** The place in `pixels` of the texel at a uv. The picture repeats. */
export function texelAt({ width, height }: Bitmap, [u, v]: readonly [number, number]): number {
  const texel = (place: number, size: number): number =>
    Math.min(size - 1, Math.floor((place - Math.floor(place)) * size));
  return 4 * (texel(1 - v, height) * width + texel(u, width));
}
