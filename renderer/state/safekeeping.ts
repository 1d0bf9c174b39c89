import { batch, effect, signal } from '@preact/signals';
import { filesIn } from '../../shared/document/objects';
import type { RecoveryOffer, UnsavedWork } from '../../shared/host/channels';
import { messageOf, unlessFaulty } from '../../shared/input/input-error';
import { LIMITS } from '../../shared/input/limits';
import { toBase64 } from '../../shared/input/text';
import { preferring, type Embedded } from '../../shared/lab/embedding';
import { openScene } from '../../shared/lab/open';
import { sceneText, sceneValue } from '../../shared/lab/write';
import { tr } from '../../shared/language/phrases';
import { rememberFor } from '../../shared/maths/remembering';
import { host } from '../host/host';
import { expectedOnDisk, packedOnDisk } from './disk';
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

const base64Of = rememberFor(toBase64);

/** What the copy has to carry: the files that are on no disk. */
function filesToCopy(): Record<string, string> {
  const { entries = {} } = packedOnDisk.value ?? {};
  const used = new Set(filesIn(documentScene.value).map(({ path }) => path));
  let room = LIMITS.pageBytes / 2;
  // Those in use come first, should there not be room for all.
  const held = [...embedded.value]
    .filter(([path]) => !Object.hasOwn(entries, path))
    .sort(([a], [b]) => Number(used.has(b)) - Number(used.has(a)))
    .filter(([, { length }]) => length <= room && (room -= length) >= 0);
  return Object.fromEntries(held.map(([path, bytes]) => [path, base64Of(bytes)]));
}

/** The files that the copy left in their archive. If that has gone, they are missing like any other. */
async function filesLeftIn(packed: UnsavedWork['packed']): Promise<Embedded> {
  const bytes = packed && (await host.readFile(packed.archive, LIMITS.lectureBytes).catch(() => undefined));
  if (!packed || !bytes) return new Map();
  const { unpack } = await import('../../shared/lab/archive');
  const files = new Map(unlessFaulty(() => [...unpack(bytes)]));
  return new Map(
    Object.entries(packed.entries).flatMap(([path, entry]) => {
      const content = files.get(entry);
      return content ? [[path, content] as const] : [];
    }),
  );
}

/** Returns whether there is now a copy. Its paths stay absolute, since it lies nowhere near its models. */
async function keepCopy(): Promise<boolean> {
  const files = filesToCopy();
  hasCopy = true;
  try {
    await host.keepRecovery({
      text: sceneText({ ...sceneValue(documentScene.value), files }),
      path: filePath.value,
      name: documentName.value,
      disk: expectedOnDisk.value,
      packed: packedOnDisk.value,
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
  const { text, path, disk, packed } = await host.takeRecovery(offer.id);
  const left = await filesLeftIn(packed);
  const opened = await openScene(new TextEncoder().encode(text), '/recovered', {
    ...access,
    read: preferring(left, access.read),
  });
  batch(() => {
    takeUp({ ...opened, embedded: new Map([...left, ...opened.embedded]), digest: disk }, path);
    packedOnDisk.value = packed;
    markSaved(null, path);
  });
  notify('done', tr`Your unsaved work is back.`);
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
  const when = dateOf(offer) + (twins.length > 0 ? tr` (copy ${twins.length + 1})` : '');
  const Discard = (): Promise<void> => discard(offer);
  if (offer.name === null)
    return {
      text: tr`A copy of unsaved work from ${when} is damaged, and cannot be restored.`,
      actions: { Discard },
    };
  const text = tr`“${offer.name}” was left with unsaved work on ${when}.`;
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
      ? [{ text: tr`No copy of your unsaved work can be kept, so save often: ${failure.value}` }]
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
