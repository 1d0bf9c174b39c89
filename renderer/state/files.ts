import { computed } from '@preact/signals';
import { basename, extname } from 'pathe';
import { addModel } from '../../shared/editing/objects';
import type { Bitmap } from '../../shared/geometry/bitmap';
import { withPlace } from '../../shared/input/input-error';
import type { Model } from '../../shared/models/source';
import { preferring, writeEmbedding } from '../../shared/scene/embedding';
import {
  isAssetPath,
  isLessonInput,
  isModelPath,
  isPicturePath,
  MODEL_EXTENSIONS,
  PICTURE_EXTENSIONS,
  SCENE_EXTENSION,
} from '../../shared/scene/file-kinds';
import { openInput, type Access } from '../../shared/scene/open';
import { defaultScene } from '../../shared/scene/starters';
import { writeScene } from '../../shared/scene/write';
import { host } from '../host/host';
import { Outputs } from '../host/outputs';
import { loadInWorker } from '../loading/load-in-worker';
import { ask } from './dialogs';
import {
  assets,
  content,
  edit,
  embedded,
  embedsFiles,
  filePath,
  isEdited,
  markSaved,
  replaceDocument,
  scene,
  selection,
} from './document';
import { notices, notify } from './notices';
import { pause } from './player';

export const access: Access = { read: host.readFile, load: loadInWorker };

/** The same, for the open document, whose own embedded files come first. */
export const documentAccess = (): Access => ({ ...access, read: preferring(embedded.value, host.readFile) });

/** What the app last wrote, so that its own saves are not taken for changes on disk. */
export const diskCopy = { text: '' };

const stem = (path: string): string => basename(path, extname(path));

export const documentName = computed(() =>
  filePath.value ? basename(filePath.value) : (content.value.title ?? 'Untitled'),
);

/** A file name for what is made from this scene. */
export const suggestedName = (extension: string): string =>
  `${
    documentName.value
      .replace(/\.\w{2,8}$/, '')
      .replace(/[\\/:*?"<>|\p{Cc}]/gu, ' ')
      .trim() || 'scene'
  }.${extension}`;

/** Returns whether the scene was saved. */
export async function save({
  choosePlace,
  embed = embedsFiles.value,
}: {
  choosePlace: boolean;
  embed?: boolean;
}): Promise<boolean> {
  const known = filePath.value;
  const path =
    known && !choosePlace ? known : await host.chooseTarget(known ?? suggestedName(SCENE_EXTENSION));
  if (!path) return false;
  const written = scene.value;
  try {
    diskCopy.text = embed ? await writeEmbedding(written, documentAccess()) : writeScene(written, path);
    await Outputs.collect((outputs) => outputs.add(path, diskCopy.text));
  } catch (error) {
    throw withPlace(`${basename(path)} was not written`, error);
  }
  embedsFiles.value = embed;
  markSaved(written, path);
  notify('done', `Saved ${basename(path)}`);
  return true;
}

/** Returns whether the scene may be replaced. */
export async function settleEdits(): Promise<boolean> {
  if (!isEdited.value) return true;
  const choice = await ask(`Save your changes to “${documentName.value}”?`, ['Save', 'Don’t save']);
  return choice === 'Save' ? save({ choosePlace: false }) : choice !== null;
}

export async function newScene(): Promise<void> {
  if (!(await settleEdits())) return;
  pause();
  replaceDocument({ scene: defaultScene(), assets: new Map(), embedded: new Map() }, null);
}

/** The file is read first, so that a bad one leaves the scene as it was. */
export async function openPath(path: string): Promise<void> {
  const opened = await openInput(path, access);
  if (!(await settleEdits())) return;
  pause();
  replaceDocument(opened, isModelPath(path) || isLessonInput(path) || IS_STANDALONE ? null : path);
  notices.value = notices.value.filter((notice) => notice.actions);
  for (const warning of opened.warnings) notify('warning', warning);
  const hasCameras = [...opened.assets.values()].some((asset) => 'cameras' in asset && asset.cameras?.length);
  if (isModelPath(path) && hasCameras)
    notify('done', 'This model has cameras of its own. They are under Objects, in the inspector.');
}

export async function chooseAndOpen(): Promise<void> {
  const path = await host.chooseFile([SCENE_EXTENSION, ...MODEL_EXTENSIONS]);
  if (path) await openPath(path);
}

async function addAsset(field: 'path' | 'picture', path: string): Promise<Model | Bitmap> {
  const asset = await access
    .load(field, path, access.read)
    .catch((error: unknown) => Promise.reject(withPlace(basename(path), error)));
  assets.value = new Map([...assets.value, [path, asset]]);
  return asset;
}

async function insertModel(path: string): Promise<void> {
  const model = (await addAsset('path', path)) as Model;
  edit((current) => addModel(current, stem(path), path, model));
  for (const warning of model.warnings ?? []) notify('warning', `${basename(path)}: ${warning}`);
}

export async function chooseAndAddModel(): Promise<void> {
  const path = await host.chooseFile(MODEL_EXTENSIONS);
  if (path) await insertModel(path);
}

async function setPicture(id: string | undefined, path: string): Promise<void> {
  const object = scene.value.objects.find((candidate) => candidate.id === id);
  if (!object || object.type === 'point' || object.type === 'line')
    throw new Error('Select a triangle, a shape or a model to put this picture on.');
  await addAsset('picture', path);
  edit((current) => ({
    ...current,
    objects: current.objects.map((other) => (other.id === id ? { ...other, picture: path } : other)),
  }));
}

export async function choosePicture(id: string): Promise<void> {
  const path = await host.chooseFile(PICTURE_EXTENSIONS);
  if (path) await setPicture(id, path);
}

/** A scene opens, and a picture goes on the selection. A model joins the user's own scene, or replaces the untouched first one. */
export async function openDropped(files: readonly File[]): Promise<void> {
  const paths = await host.adopt(files);
  const [sceneFile, picture] = [paths.find((path) => !isAssetPath(path)), paths.find(isPicturePath)];
  const dropped = paths.filter(isModelPath);
  if (sceneFile) return openPath(sceneFile);
  if (picture && dropped.length === 0) return setPicture(selection.value?.object, picture);
  const joins = isEdited.value || filePath.value !== null;
  for (const [index, path] of dropped.entries()) await (joins || index > 0 ? insertModel : openPath)(path);
}
