// A picture, or a project of fSpy's, as a scene in which it is matched.
import { startMatching } from '../document/editing/photo';
import { assetKey } from '../document/object-mesh';
import type { Photo } from '../document/photo/schema';
import type { Scene } from '../document/schema';
import { InputError } from '../input/input-error';
import { LIMITS } from '../input/limits';
import { basename, join } from '../input/paths';
import { tr } from '../language/phrases';
import type { Media } from '../models/media/media';
import type { Access } from './access';
import { preferring } from './embedding';
import type { Opened } from './open-scene';
import { checkScene, makeScene } from './read';

export const NO_LINES = { lines: {}, centre: 'middle' } as const;

/** Until there are lines, the camera is only a guess: a person's, looking a little down. */
export const emptyStage = (title?: string): Scene =>
  makeScene({
    title: title?.slice(0, 200),
    camera: { eye: [2, 1.6, 4], target: [0, 0.9, 0], projection: { fovY: 45, near: 2, far: 20 } },
    image: { background: [1, 1, 1] },
  });

function opened(title: string, photo: Photo, media?: Media): Opened {
  return {
    scene: startMatching(emptyStage(title), photo),
    assets: new Map(photo.path && media ? [[assetKey('backdrop', photo.path), media]] : []),
    embedded: new Map(),
    isImported: true,
    warnings: [],
  };
}

export async function openPicture(path: string, { load, read }: Access): Promise<Opened> {
  const media = (await load('backdrop', path, read)) as Media;
  return opened(basename(path), { ...NO_LINES, path, size: media.facts?.size }, media);
}

export async function openFspy(file: string, { load, read }: Access): Promise<Opened> {
  const [{ readFspy }, { photoOfFspy }] = await Promise.all([
    import('../models/media/fspy'),
    import('./fspy-photo'),
  ]);
  const { state, picture } = readFspy(await read(file, LIMITS.modelBytes));
  const path = join(file, `picture.${{ 0x89: 'png', 0x52: 'webp' }[picture[0]] ?? 'jpg'}`);
  const embedded = new Map([[path, picture]]);
  const { imageWidth, imageHeight } = state.cameraParameters ?? {};
  const written = imageWidth && imageHeight ? ([imageWidth, imageHeight] as const) : undefined;
  const warnings: string[] = [];
  // Its camera is still worth having when its picture is of a kind that is not read.
  const media = (await load('backdrop', path, preferring(embedded, read)).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    if (!written)
      throw new InputError(picture.length > 0 ? tr`its picture: ${error.message}` : tr`it holds no picture`);
    warnings.push(
      picture.length > 0 ? tr`its picture is left out: ${error.message}` : tr`it holds no picture`,
    );
  })) as Media | undefined;
  const { photo, station } = photoOfFspy(state, media?.facts?.size ?? written ?? [1, 1]);
  const own = opened(basename(file), { ...photo, path: media && path }, media);
  checkScene(own.scene);
  return { ...own, embedded: media ? embedded : new Map(), warnings, fileStation: station };
}
