import { batch, computed, effect } from '@preact/signals';
import { assetKey } from '../../shared/document/object-mesh';
import { filesIn } from '../../shared/document/objects';
import type { Scene } from '../../shared/document/schema';
import { ARCHIVE_EXTENSION, isArchivePath, SCENE_EXTENSION } from '../../shared/input/file-kinds';
import { InputError, messageOf, withPlace } from '../../shared/input/input-error';
import { basename, dirname, isInside } from '../../shared/input/paths';
import type { Access } from '../../shared/lab/access';
import { writeEmbedding } from '../../shared/lab/embedding';
import { isMissing } from '../../shared/lab/missing';
import { relativeTo, writeScene } from '../../shared/lab/write';
import { msg, tr } from '../../shared/language/phrases';
import { sameData } from '../../shared/maths/same-data';
import { isMediaKind } from '../../shared/models/media/media';
import { fileNameFor } from '../../shared/tools/export/file-names';
import { host } from '../host/host';
import { Outputs } from '../host/outputs';
import { ask } from './dialogs';
import { digestAt, digestOf, expectedOnDisk, foundOnDisk, inTurn, noteOnDisk, packedOnDisk } from './disk';
import {
  assets,
  content,
  documentScene,
  embedded,
  embedsFiles,
  filePath,
  isEdited,
  keepStage,
  lessonText,
  markSaved,
} from './document';
import { readerOf } from './media';
import { access } from './models';
import { dismiss, notices, notify, withdraw } from './notices';
import { pause } from './player';

/** The open document's own embedded files come first. */
export const documentAccess = (): Access => ({ ...access, read: readerOf(assets.value, embedded.value) });

export const documentName = computed(() =>
  filePath.value ? basename(filePath.value) : tr(lessonText(content.value.title ?? tr`Untitled`)),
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

const PACK = msg`Save as one file (.${ARCHIVE_EXTENSION})…`;

const isLost = (path: string): boolean =>
  filesIn(documentScene.value).some(
    (file) => file.path === path && isMissing(assets.value, assetKey(file.field, path)),
  );

/** What to do with the files that the scene uses; null if the user thought better of saving. */
async function settleEmbedding(path: string): Promise<boolean | 'pack' | undefined | null> {
  const loose = filesIn(documentScene.value).filter(
    (file) =>
      !isMissing(assets.value, assetKey(file.field, file.path)) &&
      !embedded.value.has(file.path) &&
      !(host.hasDisk && isInside(dirname(path), file.path)),
  );
  const [outside, ...others] = new Set(loose.map((file) => file.path));
  if (embedsFiles.value !== undefined || !outside) return embedsFiles.value;
  const hasMedia = loose.some(({ field }) => isMediaKind(field));
  // A download lands in a folder where its models are not.
  if (!host.hasDisk && !hasMedia) return true;
  const choice = await ask<string>(
    others.length
      ? tr`${basename(outside)} and ${others.length} more are outside this folder, and would be left behind if the folder moves.`
      : tr`${basename(outside)} is outside this folder, and would be left behind if the folder moves.`,
    {
      ...(hasMedia && { pack: tr(PACK) }),
      embed: tr`Embed in the file`,
      ...(host.hasDisk && { link: tr`Keep the link` }),
    },
  );
  return choice === null || choice === 'pack' ? choice : choice === 'embed';
}

/** Where to write. A file that somebody else has changed is replaced only with leave. */
async function settleTarget(choosePlace: boolean, extension?: string): Promise<string | null> {
  const known = filePath.value;
  const suggested =
    (extension ? known?.replace(/\.\w+$/, `.${extension}`) : known) ??
    suggestedName(extension ?? SCENE_EXTENSION);
  const path = known && !choosePlace ? known : await host.chooseTarget(suggested);
  if (!path || path !== known) return path;
  const found = await inTurn(() => digestAt(path));
  if (!found || found === expectedOnDisk.value) return path;
  const choice = await ask(
    expectedOnDisk.value
      ? tr`${basename(path)} has changed on disk since this work began. Saving here would replace what it holds now.`
      : tr`${basename(path)} may have changed on disk since this work began. Saving here would replace what it holds now.`,
    { elsewhere: tr`Save as…`, replace: tr`Replace it` },
  );
  return choice === 'elsewhere' ? settleTarget(true, extension) : choice && path;
}

interface Packed {
  bytes: Uint8Array;
  entries?: Map<string, string>;
}

/** What has no file of its own always goes inside. What cannot must not stop the work from being saved. */
async function jsonOf(
  written: Scene,
  path: string,
  embeds: boolean | undefined,
): Promise<Packed | 'pack' | null> {
  const encoded = (text: string): Packed => ({ bytes: new TextEncoder().encode(text) });
  const staysOut = (file: string): boolean => isLost(file) || !(embeds || embedded.value.has(file));
  if (filesIn(written).every((file) => !embeds && !embedded.value.has(file.path)))
    return encoded(writeScene(written, path));
  try {
    return encoded(
      await writeEmbedding(written, documentAccess(), (file) =>
        staysOut(file) ? relativeTo(path)(file) : undefined,
      ),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const choice = await ask(tr`Its files cannot be embedded: ${error.message}.`, {
      pack: tr(PACK),
      save: tr`Save without them`,
    });
    return choice === 'save' ? encoded(writeScene(written, path)) : choice;
  }
}

/** "Saved" stands only while the file holds all that is showing. */
function announceSave(written: Scene, path: string): void {
  const holds = (): boolean =>
    sameData(documentScene.value, written) && foundOnDisk.value === expectedOnDisk.value && !isUnsaved.value;
  if (!holds()) return;
  const notice = notify('done', tr`Saved ${basename(path)}`);
  const stop = effect(() => {
    if (!holds()) dismiss(notice);
    if (!notices.value.includes(notice)) queueMicrotask(() => stop());
  });
}

/** Returns whether the scene was saved. */
export async function save({
  choosePlace,
  embed,
  extension,
}: {
  choosePlace: boolean;
  embed?: boolean;
  /** The one to suggest. The name that the user gives says what is written. */
  extension?: string;
}): Promise<boolean> {
  if (!(await finishTyping())) return false;
  const path = await settleTarget(choosePlace, extension);
  const embeds = !path ? null : isArchivePath(path) ? undefined : (embed ?? (await settleEmbedding(path)));
  if (!path || embeds === null) return false;
  const pack = (): Promise<boolean> => save({ choosePlace: true, extension: ARCHIVE_EXTENSION });
  if (embeds === 'pack') return pack();
  pause();
  keepStage();
  const written = documentScene.value;
  withdraw(({ topic }) => topic === 'saving');
  try {
    const made = isArchivePath(path)
      ? await (await import('../../shared/lab/archive')).writeArchive(written, documentAccess(), isLost)
      : await jsonOf(written, path, embeds);
    if (made === null || made === 'pack') return made !== null && pack();
    const { bytes, entries }: Packed = made;
    await inTurn(async () => {
      const digest = await digestOf(bytes);
      await Outputs.collect((outputs) => outputs.add(path, bytes));
      batch(() => {
        embedsFiles.value = embeds;
        noteOnDisk(digest);
        packedOnDisk.value =
          entries && host.hasDisk ? { archive: path, entries: Object.fromEntries(entries) } : undefined;
        markSaved(written, path);
      });
    });
  } catch (error) {
    notify('error', messageOf(withPlace(tr`${basename(path)} was not written`, error)), undefined, 'saving');
    return false;
  }
  announceSave(written, path);
  return true;
}

/** Returns whether the scene may be replaced. */
export async function settleEdits(): Promise<boolean> {
  if (!isUnsaved.value) return true;
  const choice = await ask(tr`Save your changes to “${documentName.value}”?`, {
    save: tr`Save`,
    drop: tr`Don’t save`,
  });
  return choice === 'save' ? save({ choosePlace: false }) : choice !== null;
}
