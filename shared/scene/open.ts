import { basename, dirname, extname, resolve } from 'pathe';
import { vertexCountOf, type Models } from '../geometry/object-mesh';
import type { Mesh } from '../geometry/mesh';
import { readObj } from '../geometry/obj';
import { InputError, inPlace, quoted, withPlace } from '../input/input-error';
import { LIMITS } from '../input/limits';
import { findObject, mapModelPaths } from './objects';
import { readScene } from './read';
import type { Scene, Target } from './schema';
import { sceneAroundModel } from './starters';

/** Gives a file's bytes, or throws an InputError that says why not. It refuses more than `limit` unread. */
export type ReadFile = (path: string, limit: number) => Promise<Uint8Array>;

/** A scene with everything it refers to. Its model paths are absolute. */
export interface Opened {
  scene: Scene;
  models: Models;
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

function checkVertex(scene: Scene, models: Models, target: Target | undefined): void {
  const object = findObject(scene, target?.object);
  if (!object || target?.vertex === undefined) return;
  const count = vertexCountOf(object, models);
  if (target.vertex < count) return;
  throw new InputError(`${quoted(object.id)} has vertices 0 to ${count - 1}, and no vertex ${target.vertex}`);
}

async function openScene(path: string, read: ReadFile): Promise<Opened> {
  const { scene: written, warnings } = readScene(await read(path, LIMITS.sceneBytes));
  const locate = (model: string): string => resolve(dirname(path), model);
  const models = new Map<string, Mesh>();
  for (const [index, object] of written.objects.entries()) {
    if (object.type !== 'model' || models.has(locate(object.path))) continue;
    try {
      models.set(locate(object.path), await loadModel(locate(object.path), read));
    } catch (error) {
      throw withPlace(`objects[${index}].path ${JSON.stringify(object.path)}`, error);
    }
  }
  const scene = mapModelPaths(written, locate);
  scene.tracked.forEach((target, i) =>
    inPlace(`tracked[${i}].vertex`, () => checkVertex(scene, models, target)),
  );
  inPlace('stage.selected.vertex', () => checkVertex(scene, models, scene.stage.selected));
  return { scene, models, warnings };
}

async function openModel(path: string, read: ReadFile): Promise<Opened> {
  const mesh = await loadModel(path, read);
  return { scene: sceneAroundModel(path, mesh), models: new Map([[path, mesh]]), warnings: [] };
}

/** Opens a scene file, or a model in a default scene. `path` is absolute; messages call the file `shownAs`. */
export async function openInput(
  path: string,
  read: ReadFile,
  shownAs: string = basename(path),
): Promise<Opened> {
  try {
    const opened = await (isModelPath(path) ? openModel : openScene)(resolve(path), read);
    return { ...opened, warnings: opened.warnings.map((warning) => `${shownAs}: ${warning}`) };
  } catch (error) {
    throw withPlace(shownAs, error);
  }
}
