import { batch, signal } from '@preact/signals';
import { atStep } from '../../shared/document/editing/steps';
import { messageOf } from '../../shared/input/input-error';
import { basename } from '../../shared/input/paths';
import { tr } from '../../shared/language/phrases';
import { digestAt, expectedOnDisk, foundOnDisk, inTurn } from './disk';
import { filePath, isEdited, look, scene } from './document';
import { notify, warnWhile, type Warning } from './notices';
import { readDocument, takeUp, type Read } from './opening';

// What happens when the document's file is changed by another program.

/** Why the bytes with this digest could not be opened. */
const unreadable = signal<{ digest: string; reason: string } | null>(null);

/** The time and the observers stay as they are, so that a file can be edited elsewhere while it is watched. */
function reload(read: Read, path: string): void {
  const { at, observers, step = 0 } = scene.value.stage;
  batch(() => {
    takeUp(read, path);
    look((fresh) =>
      fresh.steps.length > 0 ? atStep(fresh, step) : { ...fresh, stage: { ...fresh.stage, at, observers } },
    );
  });
  notify('done', tr`${basename(path)} changed on disk, and was reloaded.`);
}

/** A file that differs from the record is reloaded, unless that would drop edits that the user has not given up. */
export function lookAtDisk(dropsEdits = false): Promise<void> {
  return inTurn(async () => {
    const path = filePath.value;
    const digest = path ? await digestAt(path) : undefined;
    if (!path || path !== filePath.value) return;
    const mayReload = (): boolean => path === filePath.value && (dropsEdits || !isEdited.value);
    if (digest && digest !== expectedOnDisk.value && mayReload()) {
      try {
        const read = await readDocument(path);
        if (mayReload()) return reload(read, path);
      } catch (error) {
        unreadable.value = { digest, reason: messageOf(error) };
      }
    }
    if (path === filePath.value) foundOnDisk.value = digest;
  });
}

export const warnOfDisk = (): void =>
  warnWhile('disk', (): Warning[] => {
    const [name, found] = [basename(filePath.value ?? ''), foundOnDisk.value];
    if (found === null) return [{ text: tr`${name} is no longer on disk. Save to write it again.` }];
    if (found === undefined || found === expectedOnDisk.value) return [];
    if (unreadable.value?.digest === found)
      return [{ text: tr`${name} changed on disk, and cannot be reloaded. ${unreadable.value.reason}` }];
    const changed = expectedOnDisk.value ? tr`${name} changed on disk` : tr`${name} may have changed on disk`;
    const reloading = (): Promise<void> => lookAtDisk(true);
    return [
      isEdited.value
        ? {
            text: tr`${changed}, and you have edits of your own.`,
            actions: { [tr`Reload, and drop my edits`]: reloading },
          }
        : { text: tr`${changed}.`, actions: { [tr`Reload`]: reloading } },
    ];
  });
