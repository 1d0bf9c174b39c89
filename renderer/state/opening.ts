import { batch } from '@preact/signals';
import type { Scene } from '../../shared/document/schema';
import {
  ARCHIVE_EXTENSION,
  CAMERA_EXTENSIONS,
  DECK_EXTENSIONS,
  isAssetPath,
  isCameraPath,
  isDeckPath,
  isLessonInput,
  isModelPath,
  isPhotoPath,
  MEDIA_EXTENSIONS,
  MODEL_FILE_EXTENSIONS,
  PHOTO_EXTENSIONS,
  SCENE_EXTENSION,
} from '../../shared/input/file-kinds';
import { basename } from '../../shared/input/paths';
import { lessonOf } from '../../shared/lab/importing';
import { openInput, type Opened } from '../../shared/lab/open';
import { tr } from '../../shared/language/phrases';
import type { ReadFile } from '../../shared/models/source';
import { host } from '../host/host';
import { chosenConvention } from './convention';
import { digestAt, digestOf, noteOnDisk, packedOnDisk } from './disk';
import { filePath, isEdited, replaceDocument } from './document';
import { checkLessonSoon, forgetLessonFaults } from './lesson-faults';
import { checkPages, readDeck } from './media';
import { access, insertModel } from './models';
import { notify, withdraw } from './notices';
import { takeUpPhotoTool } from './photo';
import { pause } from './player';
import { settleEdits } from './saving';

/** What was opened, with a digest of the file that it came from. */
export type Read = Opened & { digest?: string };

export async function readDocument(path: string): Promise<Read> {
  let first: Promise<string | undefined> | undefined;
  const read: ReadFile = async (wanted, limit) => {
    const bytes = await access.read(wanted, limit);
    first ??= isModelPath(path) || isPhotoPath(path) ? undefined : digestOf(bytes);
    return bytes;
  };
  return {
    ...(await openInput(path, {
      ...access,
      read,
      convention: isLessonInput(path) ? chosenConvention.value : undefined,
    })),
    digest: await first,
  };
}

/** Makes this the document. What was said of the last one goes with it. */
export function takeUp(read: Read, path: string | null, isExplored = false): void {
  pause();
  withdraw(({ topic, kind }) => topic === undefined || kind === 'error');
  batch(() => {
    noteOnDisk(path ? read.digest : undefined);
    packedOnDisk.value =
      path && read.entries && host.hasDisk
        ? { archive: path, entries: Object.fromEntries(read.entries) }
        : undefined;
    replaceDocument(read, path, isExplored);
  });
  for (const warning of read.warnings) notify('warning', warning);
  forgetLessonFaults();
  void checkPages(read.scene, read.assets);
  if (path) checkLessonSoon();
}

export async function newScene(fresh: Scene): Promise<void> {
  if (await settleEdits())
    takeUp({ scene: fresh, assets: new Map(), embedded: new Map(), warnings: [] }, null);
}

/** A PDF or a Markdown file becomes a new lesson, which no file holds yet. */
async function openDeck(path: string): Promise<boolean> {
  const { deck, loaded } = await readDeck(path);
  if (!(await settleEdits())) return false;
  const lesson = lessonOf(deck);
  takeUp({ scene: lesson, assets: loaded, embedded: new Map(), warnings: [] }, null);
  return true;
}

/** The file is read first, so that a bad one leaves the scene as it was. Returns whether it was opened. */
export async function openPath(path: string): Promise<boolean> {
  if (isDeckPath(path)) return openDeck(path);
  let read = await readDocument(path);
  if (!(await settleEdits())) return false;
  // Settling may have saved this very file.
  if (read.digest && read.digest !== (await digestAt(path))) read = await readDocument(path);
  const isExplored = isLessonInput(path) || IS_STANDALONE;
  takeUp(read, isExplored || read.isImported ? null : path, isExplored);
  if (isPhotoPath(path)) takeUpPhotoTool();

  return true;
}

/** A scene opens, and the rest are its files. Without one, the first model opens, or `joins` the scene, and the others join it. */
async function openTogether(paths: readonly string[], joins: boolean): Promise<void> {
  const others = paths.filter((path) => !isAssetPath(path) && !isCameraPath(path));
  // A file of cameras is a world of its own, and the files that come with it are its parts.
  const scenes = others.length > 0 ? others : paths.filter(isCameraPath).slice(0, 1);
  const models = scenes.length > 0 ? [] : paths.filter(isModelPath);
  const first = scenes[0] ?? (models.length === 0 ? paths[0] : joins ? undefined : models.shift());
  if (first && !(await openPath(first))) return;
  for (const path of models) await insertModel(path);
  if (scenes.length > 1)
    notify(
      'warning',
      tr`One scene is open at a time. Not opened: ${scenes
        .slice(1)
        .map((path) => basename(path))
        .join(', ')}.`,
    );
}

export const chooseAndOpen = async (): Promise<void> =>
  openTogether(
    await host.chooseFiles([
      ...new Set([
        SCENE_EXTENSION,
        ARCHIVE_EXTENSION,
        ...DECK_EXTENSIONS,
        ...MODEL_FILE_EXTENSIONS,
        ...CAMERA_EXTENSIONS,
        ...MEDIA_EXTENSIONS,
        ...PHOTO_EXTENSIONS,
      ]),
    ]),
    false,
  );

/** A model joins the user's own scene, or replaces the untouched first one. */
export async function openDropped(files: readonly File[]): Promise<void> {
  return openTogether(await host.adopt(files), isEdited.value || filePath.value !== null);
}
