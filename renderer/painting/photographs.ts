// The photographs beside a file of cameras. There may be thousands, so they are read after the file has opened.
import type { Assets } from '../../shared/document/object-mesh';
import type { Scene } from '../../shared/document/schema';
import { LIMITS } from '../../shared/input/limits';
import { photographsWanted } from '../../shared/lab/commands';
import type { FileCamera } from '../../shared/models/cameras/file-camera';
import { photographsKey, photoPath, type Photographs } from '../../shared/models/cameras/photographs';
import { cellsAcross } from '../../shared/models/cameras/pyramids';
import { someOf } from '../../shared/models/cameras/surroundings';
import type { Model, ReadFile } from '../../shared/models/source';
import type { ImageSize } from '../../shared/pipeline/cameras/camera';
import { context2d, newCanvas } from './canvas';
import { bitmapIn } from './decoding';

const ATLAS_SIDE = 2048;
const LARGEST_CELL = 256;
export const LARGE_SIDE = 1600;

/** Null if it is missing or damaged, or is not of the camera's shape, as when its EXIF data turns it. */
export async function photographOf(
  read: ReadFile,
  path: string | undefined,
  { image }: FileCamera,
  size: ImageSize,
): Promise<CanvasRenderingContext2D | null> {
  const whole = await (path &&
    read(path, LIMITS.modelBytes)
      .then((bytes) => createImageBitmap(new Blob([bytes as Uint8Array<ArrayBuffer>])))
      .catch(() => null));
  if (!whole) return null;
  const sheet = context2d(newCanvas(size.width, size.height), { willReadFrequently: true });
  const fits =
    !image || Math.abs(Math.log((whole.width * image.height) / (whole.height * image.width))) < 0.05;
  Object.assign(sheet, { imageSmoothingQuality: 'medium', fillStyle: 'white' });
  sheet.fillRect(0, 0, size.width, size.height);
  sheet.drawImage(whole, 0, 0, size.width, size.height);
  whole.close();
  return fits ? sheet : null;
}

/** The camera's own shape, with its longer side no more than this. */
export function sizeWithin(side: number, { image = { width: side, height: side } }: FileCamera): ImageSize {
  const factor = Math.min(1, side / Math.max(image.width, image.height));
  return { width: Math.ceil(factor * image.width), height: Math.ceil(factor * image.height) };
}

/** The first place that has one of a few cameras' photographs. */
async function placeOf(
  file: string,
  { cameras = [], set }: Model,
  wanted: readonly number[],
  read: ReadFile,
): Promise<string | null> {
  for (const camera of [
    ...wanted.slice(0, 1).map((index) => cameras[index]),
    ...someOf(cameras.length, 3, (index) => cameras[index]),
  ])
    for (const place of camera ? (set?.photoPlaces ?? []) : []) {
      const path = photoPath(file, place, camera);
      if (path && (await read(path, LIMITS.modelBytes).catch(() => null))) return place;
    }
  return null;
}

async function withMoreInAtlas(
  file: string,
  cameras: readonly FileCamera[],
  known: Photographs,
  place: string,
  read: ReadFile,
): Promise<Photographs> {
  const across = cellsAcross(cameras.length);
  const cell = Math.min(LARGEST_CELL, Math.floor(ATLAS_SIDE / across));
  const side = across * cell;
  const pixels = known.atlas?.pixels.slice() ?? new Uint8Array(4 * side * side);
  let { tried } = known;
  // The atlas is sent to the GPU whole, so each batch is given a while.
  for (const start = performance.now(); tried < cameras.length && performance.now() - start < 600; tried++) {
    const sheet = await photographOf(read, photoPath(file, place, cameras[tried]), cameras[tried], {
      width: cell,
      height: cell,
    });
    const own = sheet && bitmapIn(sheet).pixels;
    const first = Math.floor(tried / across) * cell * side + (tried % across) * cell;
    for (let row = 0; own && row < cell; row++)
      pixels.set(own.subarray(4 * row * cell, 4 * (row + 1) * cell), 4 * (first + row * side));
  }
  return { ...known, tried, atlas: { width: side, height: side, pixels, hasHoles: true } };
}

/** The next piece of the work: the chosen cameras' own, and then a batch of the rest. Undefined when there is none. */
export async function morePhotographs(
  scene: Scene,
  assets: Assets,
  read: ReadFile,
): Promise<[key: string, Photographs] | undefined> {
  for (const [file, chosen] of photographsWanted(scene)) {
    const [key, model] = [photographsKey(file), assets.get(file) as Model | undefined];
    const { cameras = [] } = model ?? {};
    const known = assets.get(key) as Photographs | undefined;
    if (!model?.set) continue;
    if (!known)
      return [key, { place: await placeOf(file, model, [...chosen], read), tried: 0, large: new Map() }];
    const { place } = known;
    if (place === null) continue;
    const index = [...chosen].find((one) => cameras[one] && !known.large.has(one));
    if (index !== undefined) {
      const sheet = await photographOf(
        read,
        photoPath(file, place, cameras[index]),
        cameras[index],
        sizeWithin(LARGE_SIDE, cameras[index]),
      );
      const kept = [...known.large].filter(([one]) => chosen.has(one));
      return [key, { ...known, large: new Map([...kept, [index, sheet && bitmapIn(sheet)]]) }];
    }
    if (known.tried < cameras.length) return [key, await withMoreInAtlas(file, cameras, known, place, read)];
  }
  return undefined;
}

/** The assets with all of that done. */
export async function withPhotographs(scene: Scene, assets: Assets, read: ReadFile): Promise<Assets> {
  for (let all = assets; ;) {
    const more = await morePhotographs(scene, all, read);
    if (!more) return all;
    all = new Map([...all, more]);
  }
}
