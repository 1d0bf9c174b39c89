import { computed, effect } from '@preact/signals';
import { filesOf, statesOf } from '../../shared/document/objects';
import type { Scene } from '../../shared/document/schema';
import { relativeTo, writeScene } from '../../shared/document/write';
import {
  isAssetPath,
  isLessonInput,
  isModelPath,
  isPicturePath,
  MODEL_EXTENSIONS,
  SCENE_EXTENSION,
} from '../../shared/input/file-kinds';
import { withPlace } from '../../shared/input/input-error';
import { basename, dirname, isInside } from '../../shared/input/paths';
import type { Access } from '../../shared/lab/access';
import { preferring, writeEmbedding } from '../../shared/lab/embedding';
import { isMissing } from '../../shared/lab/missing';
import { openInput } from '../../shared/lab/open';
import { sameData } from '../../shared/maths/same-data';
import { host } from '../host/host';
import { Outputs } from '../host/outputs';
import { ask } from './dialogs';
import {
  assets,
  content,
  embedded,
  embedsFiles,
  filePath,
  isEdited,
  keepStage,
  markSaved,
  replaceDocument,
  scene,
  selection,
} from './document';
import { access, insertModel, reportOpening, setPicture } from './models';
import { dismiss, notices, notify } from './notices';
import { pause } from './player';

/** The open document's own embedded files come first. */
export const documentAccess = (): Access => ({ ...access, read: preferring(embedded.value, host.readFile) });

/** What the app last wrote, so that its own saves are not taken for changes on disk. */
export const diskCopy = { text: '' };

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

/** A field takes what was typed in it when it is left. Returns false if it refused that. */
async function finishTyping(): Promise<boolean> {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement)) return true;
  field.blur();
  field.focus();
  await new Promise((resolve) => setTimeout(resolve));
  return !field.closest('.row')?.querySelector('[role=alert]');
}

/** Whether to embed; null if the user thought better of saving. */
async function settleEmbedding(path: string): Promise<boolean | undefined | null> {
  const [outside, ...others] = new Set(
    statesOf(scene.value)
      .flatMap(({ state }) => state.objects.flatMap(filesOf).map((file) => file.path))
      .filter((file) => !isMissing(assets.value, file) && !isInside(dirname(path), file)),
  );
  if (embedsFiles.value !== undefined || !outside) return embedsFiles.value;
  const choice = await ask(
    `${basename(outside)}${others.length ? ` and ${others.length} more are` : ' is'} outside this folder, and would be left behind if the folder moves.`,
    ['Embed in the file', 'Keep the link'],
  );
  return choice === null ? null : choice === 'Embed in the file';
}

/** "Saved" stands only while the file holds all that is showing. */
function announceSave(written: Scene, path: string): void {
  if (!sameData(scene.value, written)) return;
  const notice = notify('done', `Saved ${basename(path)}`);
  const stop = effect(() => {
    if (!sameData(scene.value, written) && notices.peek().includes(notice)) dismiss(notice);
    if (!notices.value.includes(notice)) queueMicrotask(() => stop());
  });
}

/** Returns whether the scene was saved. */
export async function save({
  choosePlace,
  embed,
}: {
  choosePlace: boolean;
  embed?: boolean;
}): Promise<boolean> {
  if (!(await finishTyping())) return false;
  const known = filePath.value;
  const path =
    known && !choosePlace ? known : await host.chooseTarget(known ?? suggestedName(SCENE_EXTENSION));
  const embeds = path ? (embed ?? (await settleEmbedding(path))) : null;
  if (!path || embeds === null) return false;
  pause();
  keepStage();
  const written = scene.value;
  const linked = (file: string): string | undefined =>
    isMissing(assets.value, file) ? relativeTo(path)(file) : undefined;
  try {
    diskCopy.text = embeds
      ? await writeEmbedding(written, documentAccess(), linked)
      : writeScene(written, path);
    await Outputs.collect((outputs) => outputs.add(path, diskCopy.text));
  } catch (error) {
    throw withPlace(`${basename(path)} was not written`, error);
  }
  embedsFiles.value = embeds;
  markSaved(written, path);
  announceSave(written, path);
  return true;
}

/** Returns whether the scene may be replaced. */
export async function settleEdits(): Promise<boolean> {
  if (!isEdited.value) return true;
  const choice = await ask(`Save your changes to “${documentName.value}”?`, ['Save', 'Don’t save']);
  return choice === 'Save' ? save({ choosePlace: false }) : choice !== null;
}

export async function newScene(fresh: Scene): Promise<void> {
  if (!(await settleEdits())) return;
  pause();
  replaceDocument({ scene: fresh, assets: new Map(), embedded: new Map() }, null);
}

/** The file is read first, so that a bad one leaves the scene as it was. */
export async function openPath(path: string): Promise<void> {
  const opened = await openInput(path, access);
  if (!(await settleEdits())) return;
  pause();
  const isExplored = isLessonInput(path) || IS_STANDALONE;
  replaceDocument(opened, isExplored || isModelPath(path) ? null : path, isExplored);
  notices.value = notices.value.filter((notice) => !notice.isAboutDocument);
  reportOpening(opened);
  const hasCameras = [...opened.assets.values()].some((asset) => 'cameras' in asset && asset.cameras?.length);
  if (isModelPath(path) && hasCameras)
    notify('done', 'This model has cameras of its own. They are under Objects, in the inspector.');
}

export async function chooseAndOpen(): Promise<void> {
  const path = await host.chooseFile([SCENE_EXTENSION, ...MODEL_EXTENSIONS]);
  if (path) await openPath(path);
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
