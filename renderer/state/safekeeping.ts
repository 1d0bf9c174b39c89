import { batch, effect, signal } from '@preact/signals';
import { sceneText, sceneValue } from '../../shared/lab/write';
import type { RecoveryOffer } from '../../shared/host/channels';
import { messageOf } from '../../shared/input/input-error';
import { toBase64 } from '../../shared/input/text';
import { openScene } from '../../shared/lab/open';
import { host } from '../host/host';
import { expectedOnDisk } from './disk';
import { content, documentScene, embedded, filePath, markSaved } from './document';
import { access } from './models';
import { attempt, notify, warnWhile, type Warning } from './notices';
import { takeUp } from './opening';
import { documentName, isUnsaved, settleEdits } from './saving';
import { lookAtDisk } from './watching';

// Unsaved work is copied to the host, and offered back after a crash.

const AUTOSAVE_MILLISECONDS = 800;
/** Older copies wait until these have been dealt with. */
const MOST_OFFERED = 3;

const offers = signal<readonly RecoveryOffer[]>([]);
/** Why the last copy could not be written. */
const failure = signal<string | null>(null);
let hasCopy = false;

/** Returns whether there is now a copy. Its paths stay absolute, since it lies nowhere near its models. */
async function keepCopy(): Promise<boolean> {
  const files = Object.fromEntries([...embedded.value].map(([path, bytes]) => [path, toBase64(bytes)]));
  hasCopy = true;
  try {
    await host.keepRecovery({
      text: sceneText({ ...sceneValue(documentScene.value), files }),
      path: filePath.value,
      name: documentName.value,
      disk: expectedOnDisk.value,
    });
    failure.value = null;
  } catch (error) {
    failure.value = messageOf(error);
  }
  return failure.value === null;
}

async function discard({ id }: RecoveryOffer): Promise<void> {
  await host.dropRecovery(id);
  offers.value = offers.value.filter((other) => other.id !== id);
}

/** Returns whether it was restored. */
export async function restoreWork(offer: RecoveryOffer): Promise<boolean> {
  if (!(await settleEdits())) return false;
  const { text, path, disk } = await host.takeRecovery(offer.id);
  const opened = await openScene(new TextEncoder().encode(text), '/recovered', access);
  batch(() => {
    takeUp({ ...opened, digest: disk }, path);
    markSaved(null, path);
  });
  notify('done', 'Your unsaved work is back.');
  // The old copy goes only once this run has a copy of its own.
  if ((await keepCopy()) && !offer.isOwn) await discard(offer);
  await lookAtDisk();
  return true;
}

const dateOf = ({ time }: RecoveryOffer): string =>
  new Date(time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'medium' });

function warningOf(offer: RecoveryOffer, index: number, all: readonly RecoveryOffer[]): Warning {
  const twins = all
    .slice(0, index)
    .filter((other) => other.name === offer.name && dateOf(other) === dateOf(offer));
  const when = dateOf(offer) + (twins.length > 0 ? ` (copy ${twins.length + 1})` : '');
  const Discard = (): Promise<void> => discard(offer);
  if (offer.name === null)
    return {
      text: `A copy of unsaved work from ${when} is damaged, and cannot be restored.`,
      actions: { Discard },
    };
  const text = `“${offer.name}” was left with unsaved work on ${when}.`;
  const Restore = async (): Promise<void> => {
    let isRestored = false;
    await attempt(async () => (isRestored = await restoreWork(offer)));
    if (!isRestored) notify('warning', text, { Restore, Discard }, 'recovery');
  };
  return { text, actions: { Restore, Discard } };
}

/** Those that can be restored come first, and of those the newest. */
export function offerRecoveries(found: readonly RecoveryOffer[]): void {
  offers.value = found.toSorted((a, b) => Number(a.name === null) - Number(b.name === null));
}

export function startSafekeeping(): void {
  effect(() => void attempt(() => host.setDocument({ path: filePath.value, isEdited: isUnsaved.value })));
  warnWhile('recovery', () => offers.value.slice(0, MOST_OFFERED).map(warningOf));
  warnWhile('autosave', () =>
    failure.value && isUnsaved.value
      ? [{ text: `No copy of your unsaved work can be kept, so save often: ${failure.value}` }]
      : [],
  );
  // A steady stream of edits must not put the autosave off for ever, so a running timer is left alone.
  let timer: ReturnType<typeof setTimeout> | undefined;
  const flush = (): void => {
    clearTimeout(timer);
    timer = undefined;
    if (isUnsaved.value) void keepCopy();
  };
  effect(() => {
    void [content.value, filePath.value, expectedOnDisk.value];
    if (isUnsaved.value) timer ??= setTimeout(flush, AUTOSAVE_MILLISECONDS);
    else if (hasCopy) {
      hasCopy = false;
      void attempt(() => host.keepRecovery(null));
    }
  });
  // A tab is asked before it closes, which is time enough to write what is waiting.
  if (!host.hasDisk) addEventListener('beforeunload', flush);
}

export async function closeWindow(): Promise<void> {
  if (await settleEdits()) await host.close();
}
