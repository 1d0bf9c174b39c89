import { basename, dirname, extname, resolve } from 'pathe';
import { vertexCountOf, type Assets } from '../geometry/object-mesh';
import { decodeBitmap, type Bitmap } from '../geometry/bitmap';
import type { Mesh } from '../geometry/mesh';
import { readObj } from '../geometry/obj';
import { InputError, inPlace, quoted, withPlace } from '../input/input-error';
import { LIMITS } from '../input/limits';
import { filesOf, findObject, mapFilePaths, statesOf } from './objects';
import { builtInLesson, isLessonInput } from '../lessons/catalogue';
import { preferring, readEmbedded, type Embedded } from './embedding';
import { readScene } from './read';
import type { Scene, Target } from './schema';
import { sceneAroundModel } from './starters';

/** Gives a file's bytes, or throws an InputError that says why not. It refuses more than `limit` unread. */
export type ReadFile = (path: string, limit: number) => Promise<Uint8Array>;

/** A scene with everything it refers to. Its model paths are absolute. */
export interface Opened {
  scene: Scene;
  assets: Assets;
  embedded: Embedded;
  warnings: string[];
}

export const SCENE_EXTENSION = 'frustum';
export const MODEL_EXTENSIONS = ['obj'];

export const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase();
export const isModelPath = (path: string): boolean => MODEL_EXTENSIONS.includes(extensionOf(path));

export async function loadModel(path: string, read: ReadFile): Promise<Mesh> {
  if (!isModelPath(path)) {
    throw new InputError(
      `models must be ${MODEL_EXTENSIONS.map((extension) => `.${extension}`).join(', ')} files`,
    );
  }
  return readObj(await read(path, LIMITS.modelBytes));
}

export const PICTURE_EXTENSIONS = ['png', 'jpg', 'jpeg'];

export const isAssetPath = (path: string): boolean =>
  isModelPath(path) || PICTURE_EXTENSIONS.includes(extensionOf(path));

export async function loadPicture(path: string, read: ReadFile): Promise<Bitmap> {
  if (!PICTURE_EXTENSIONS.includes(extensionOf(path)))
    throw new InputError('pictures must be .png or .jpg files');
  return decodeBitmap(await read(path, LIMITS.modelBytes));
}

export const loadAsset = (field: 'path' | 'picture', path: string, read: ReadFile): Promise<Mesh | Bitmap> =>
  field === 'path' ? loadModel(path, read) : loadPicture(path, read);

function checkVertex(scene: Scene, assets: Assets, target: Target | undefined): void {
  const object = findObject(scene, target?.object);
  if (!object || target?.vertex === undefined) return;
  const count = vertexCountOf(object, assets);
  if (target.vertex < count) return;
  throw new InputError(`${quoted(object.id)} has vertices 0 to ${count - 1}, and no vertex ${target.vertex}`);
}

async function openScene(path: string, read: ReadFile): Promise<Opened> {
  const { scene: written, warnings, files = {} } = readScene(await read(path, LIMITS.sceneBytes));
  const locate = (file: string): string => resolve(dirname(path), file);
  const assets = new Map<string, Mesh | Bitmap>();
  const embedded = readEmbedded(files, dirname(path));
  const tried = new Set<string>();
  const needed = statesOf(written).flatMap(({ place, state }) =>
    state.objects.flatMap((object, index) =>
      filesOf(object).map((file) => ({ ...file, place: `${place}objects[${index}].${file.field}` })),
    ),
  );
  for (const { field, path: file, place } of needed) {
    if (tried.has(field + locate(file))) continue;
    tried.add(field + locate(file));
    try {
      assets.set(locate(file), await loadAsset(field, locate(file), preferring(embedded, read)));
    } catch (error) {
      const problem = withPlace(`${place} ${JSON.stringify(file)}`, error);
      if (field === 'path' || !(problem instanceof InputError)) throw problem;
      warnings.push(problem.message);
    }
  }
  const scene = mapFilePaths(written, locate);
  for (const { place, state } of statesOf(scene)) {
    state.tracked.forEach((target, i) =>
      inPlace(`${place}tracked[${i}].vertex`, () => checkVertex(state, assets, target)),
    );
    inPlace(`${place}stage.selected.vertex`, () => checkVertex(state, assets, state.stage.selected));
  }
  return { scene, assets, embedded, warnings };
}

async function openModel(path: string, read: ReadFile): Promise<Opened> {
  const mesh = await loadModel(path, read);
  return {
    scene: sceneAroundModel(path, mesh),
    assets: new Map([[path, mesh]]),
    embedded: new Map(),
    warnings: [],
  };
}

/** Opens a scene file, a model in a default scene, or `lesson:ID`. A path is absolute; messages call the file `shownAs`. */
export async function openInput(
  path: string,
  read: ReadFile,
  shownAs: string = basename(path),
): Promise<Opened> {
  try {
    if (isLessonInput(path))
      return { scene: builtInLesson(path), assets: new Map(), embedded: new Map(), warnings: [] };
    const opened = await (isModelPath(path) ? openModel : openScene)(resolve(path), read);
    return { ...opened, warnings: opened.warnings.map((warning) => `${shownAs}: ${warning}`) };
  } catch (error) {
    throw withPlace(shownAs, error);
  }
}
