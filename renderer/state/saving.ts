import { batch, computed, effect } from '@preact/signals';
import { filesIn } from '../../shared/document/objects';
import type { Scene } from '../../shared/document/schema';
import { relativeTo, writeScene } from '../../shared/lab/write';
import { SCENE_EXTENSION } from '../../shared/input/file-kinds';
import { InputError, messageOf, withPlace } from '../../shared/input/input-error';
import { basename, dirname, isInside } from '../../shared/input/paths';
import type { Access } from '../../shared/lab/access';
import { preferring, writeEmbedding } from '../../shared/lab/embedding';
import { isMissing } from '../../shared/lab/missing';
import { sameData } from '../../shared/maths/same-data';
import { fileNameFor } from '../../shared/tools/export/file-names';
import { host } from '../host/host';
import { Outputs } from '../host/outputs';
import { ask } from './dialogs';
import { digestAt, digestOf, expectedOnDisk, foundOnDisk, inTurn, noteOnDisk } from './disk';
import {
  assets,
  content,
  documentScene,
  embedded,
  embedsFiles,
  filePath,
  isEdited,
  keepStage,
  markSaved,
} from './document';
import { access } from './models';
import { dismiss, notices, notify, withdraw } from './notices';
import { pause } from './player';

/** The open document's own embedded files come first. */
export const documentAccess = (): Access => ({ ...access, read: preferring(embedded.value, host.readFile) });

export const documentName = computed(() =>
  filePath.value ? basename(filePath.value) : (content.value.title ?? 'Untitled'),
);

/** Whether the window holds anything that no file does. */
export const isUnsaved = computed(() => isEdited.value || foundOnDisk.value === null);

/** A file name for what is made from this scene. */
export const suggestedName = (extension: string): string => fileNameFor(documentName.value, extension);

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
    filesIn(documentScene.value)
      .map((file) => file.path)
      .filter((file) => !isMissing(assets.value, file) && !(host.hasDisk && isInside(dirname(path), file))),
  );
  if (embedsFiles.value !== undefined || !outside) return embedsFiles.value;
  // A download lands in a folder where its models are not.
  if (!host.hasDisk) return true;
  const choice = await ask(
    `${basename(outside)}${others.length ? ` and ${others.length} more are` : ' is'} outside this folder, and would be left behind if the folder moves.`,
    { embed: 'Embed in the file', link: 'Keep the link' },
  );
  return choice === null ? null : choice === 'embed';
}

/** Where to write. A file that somebody else has changed is replaced only with leave. */
async function settleTarget(choosePlace: boolean): Promise<string | null> {
  const known = filePath.value;
  const path =
    known && !choosePlace ? known : await host.chooseTarget(known ?? suggestedName(SCENE_EXTENSION));
  if (!path || path !== known) return path;
  const found = await inTurn(() => digestAt(path));
  if (!found || found === expectedOnDisk.value) return path;
  const choice = await ask(
    `${basename(path)} ${expectedOnDisk.value ? 'has' : 'may have'} changed on disk since this work began. Saving here would replace what it holds now.`,
    { elsewhere: 'Save as…', replace: 'Replace it' },
  );
  return choice === 'elsewhere' ? settleTarget(true) : choice && path;
}

/** Models that cannot go inside must not stop the work from being saved. Null if the user would rather not. */
async function textWithModels(written: Scene, path: string): Promise<string | null> {
  const linked = (file: string): string | undefined =>
    isMissing(assets.value, file) ? relativeTo(path)(file) : undefined;
  try {
    return await writeEmbedding(written, documentAccess(), linked);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const choice = await ask(`The models cannot be embedded: ${error.message}.`, {
      save: 'Save without them',
    });
    return choice && writeScene(written, path);
  }
}

/** "Saved" stands only while the file holds all that is showing. */
function announceSave(written: Scene, path: string): void {
  const holds = (): boolean =>
    sameData(documentScene.value, written) && foundOnDisk.value === expectedOnDisk.value && !isUnsaved.value;
  if (!holds()) return;
  const notice = notify('done', `Saved ${basename(path)}`);
  const stop = effect(() => {
    if (!holds()) dismiss(notice);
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
  const path = await settleTarget(choosePlace);
  const embeds = path ? (embed ?? (await settleEmbedding(path))) : null;
  if (!path || embeds === null) return false;
  pause();
  keepStage();
  const written = documentScene.value;
  const text = embeds ? await textWithModels(written, path) : writeScene(written, path);
  if (text === null) return false;
  const bytes = new TextEncoder().encode(text);
  withdraw(({ topic }) => topic === 'saving');
  try {
    await inTurn(async () => {
      const digest = await digestOf(bytes);
      await Outputs.collect((outputs) => outputs.add(path, bytes));
      batch(() => {
        embedsFiles.value = embeds;
        noteOnDisk(digest);
        markSaved(written, path);
      });
    });
  } catch (error) {
    notify('error', messageOf(withPlace(`${basename(path)} was not written`, error)), undefined, 'saving');
    return false;
  }
  announceSave(written, path);
  return true;
}

/** Returns whether the scene may be replaced. */
export async function settleEdits(): Promise<boolean> {
  if (!isUnsaved.value) return true;
  const choice = await ask(`Save your changes to “${documentName.value}”?`, {
    save: 'Save',
    drop: 'Don’t save',
  });
  return choice === 'save' ? save({ choosePlace: false }) : choice !== null;
}
