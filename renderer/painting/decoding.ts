import { InputError } from '../../shared/input/input-error';
import { tr } from '../../shared/language/phrases';
import type { Rect } from '../../shared/maths/rect';
import { fittedIn } from '../../shared/maths/rect';
import type { Media } from '../../shared/models/media/media';
import { withoutRemarks } from '../../shared/models/media/remarks';
import type { Bitmap } from '../../shared/models/mesh/bitmap';
import { context2d, newCanvas } from './canvas';

/** For each of EXIF's orientations, where the stored picture's right and down go. */
const TURNS = [
  [1, 0, 0, 1],
  [-1, 0, 0, 1],
  [-1, 0, 0, -1],
  [1, 0, 0, -1],
  [0, 1, 1, 0],
  [0, 1, -1, 0],
  [0, -1, -1, 0],
  [0, -1, 1, 0],
];

/** Upright, and as large as fits in `room`. Browsers differ in which formats they turn, so they are not told to. */
export async function drawPicture(
  { bytes, facts }: Media,
  room: Pick<Rect, 'width' | 'height'>,
): Promise<HTMLCanvasElement> {
  const { orientation = 1, remarks = [] } = facts ?? {};
  const plain = orientation === 1 ? bytes : withoutRemarks(bytes, remarks);
  const whole = await createImageBitmap(new Blob([plain as Uint8Array<ArrayBuffer>])).catch(() =>
    Promise.reject(new InputError(tr`the picture is damaged or cut off`)),
  );
  const aspect = orientation > 4 ? whole.height / whole.width : whole.width / whole.height;
  const fitted = fittedIn({ x: 0, y: 0, ...room }, aspect);
  const [width, height] = [fitted.width, fitted.height].map((side) => Math.max(1, Math.round(side)));
  const sheet = context2d(newCanvas(width, height));
  const [a, b, c, d] = TURNS[orientation - 1];
  const [across, down] = orientation > 4 ? [height, width] : [width, height];
  sheet.imageSmoothingQuality = 'high';
  sheet.setTransform(a, b, c, d, width / 2, height / 2);
  sheet.drawImage(whole, -across / 2, -down / 2, across, down);
  sheet.resetTransform();
  whole.close();
  return sheet.canvas;
}

export function bitmapIn(sheet: CanvasRenderingContext2D): Bitmap {
  const { width, height, data } = sheet.getImageData(0, 0, sheet.canvas.width, sheet.canvas.height);
  return { width, height, pixels: new Uint8Array(data.buffer) };
}

/** Enough for a 4K screen, and a texture that any GPU takes. */
const SHOWN_SIDE = 4096;
/** Of a picture in an exported page. It is sharp on a laptop's whole screen. */
export const STUDENTS_SIDE = 2400;

/** A backdrop with the pixels that are shown of it. What is transparent is laid over white. */
export async function withBitmap(
  media: Media,
  longest = Math.max(...(media.facts?.size ?? [SHOWN_SIDE])),
): Promise<Media> {
  const side = Math.min(SHOWN_SIDE, longest);
  const sheet = context2d(await drawPicture(media, { width: side, height: side }));
  Object.assign(sheet, { globalCompositeOperation: 'destination-over', fillStyle: 'white' });
  sheet.fillRect(0, 0, side, side);
  return { ...media, bitmap: bitmapIn(sheet) };
}
