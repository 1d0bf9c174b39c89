import { computed } from '@preact/signals';
import { basename, extname } from 'pathe';
import { addModel } from '../../shared/editing/objects';
import { isLessonInput } from '../../shared/lessons/catalogue';
import { withPlace } from '../../shared/input/input-error';
import {
  isModelPath,
  loadModel,
  loadPicture,
  MODEL_EXTENSIONS,
  openInput,
  PICTURE_EXTENSIONS,
  SCENE_EXTENSION,
  type ReadFile,
} from '../../shared/scene/open';
import { preferring, writeEmbedding } from '../../shared/scene/embedding';
import { Outputs } from '../host/outputs';
import { defaultScene } from '../../shared/scene/starters';
import { writeScene } from '../../shared/scene/write';
import { host } from '../host/host';
import { ask } from './dialogs';
import {
  content,
  edit,
  embedded,
  embedsFiles,
  filePath,
  isEdited,
  markSaved,
  assets,
  replaceDocument,
  scene,
} from './document';
import { notices, notify } from './notices';
import { pause } from './player';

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

export const readFile: ReadFile = (path, limit) => preferring(embedded.value, host.readFile)(path, limit);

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
    await Outputs.collect(async (outputs) =>
      outputs.add(path, embed ? await writeEmbedding(written, readFile) : writeScene(written, path)),
    );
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
  const opened = await openInput(path, host.readFile);
  if (!(await settleEdits())) return;
  pause();
  replaceDocument(opened, isModelPath(path) || isLessonInput(path) || IS_STANDALONE ? null : path);
  notices.value = [];
  for (const warning of opened.warnings) notify('warning', warning);
}

export async function chooseAndOpen(): Promise<void> {
  const path = await host.chooseFile([SCENE_EXTENSION, ...MODEL_EXTENSIONS]);
  if (path) await openPath(path);
}

async function insertModel(path: string): Promise<void> {
  const mesh = await loadModel(path, host.readFile).catch((error: unknown) =>
    Promise.reject(withPlace(basename(path), error)),
  );
  assets.value = new Map([...assets.value, [path, mesh]]);
  edit((current) => addModel(current, stem(path), path, mesh));
}

export async function chooseAndAddModel(): Promise<void> {
  const path = await host.chooseFile(MODEL_EXTENSIONS);
  if (path) await insertModel(path);
}

export async function choosePicture(id: string): Promise<void> {
  const path = await host.chooseFile(PICTURE_EXTENSIONS);
  if (!path) return;
  const bitmap = await loadPicture(path, host.readFile).catch((error: unknown) =>
    Promise.reject(withPlace(basename(path), error)),
  );
  assets.value = new Map([...assets.value, [path, bitmap]]);
  edit((current) => ({
    ...current,
    objects: current.objects.map((object) => (object.id === id ? { ...object, picture: path } : object)),
  }));
}

/** A scene opens. A model joins the user's own scene, or opens by itself in place of the untouched first one. */
export async function openDropped(files: readonly File[]): Promise<void> {
  const paths = await host.adopt(files);
  const dropped = paths.filter(isModelPath);
  const sceneFile = paths.find((path) => path.toLowerCase().endsWith(`.${SCENE_EXTENSION}`));
  if (sceneFile || dropped.length === 0) return paths.length ? openPath(sceneFile ?? paths[0]) : undefined;
  const joins = isEdited.value || filePath.value !== null;
  for (const [index, path] of dropped.entries()) await (joins || index > 0 ? insertModel : openPath)(path);
}
