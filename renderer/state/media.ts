import { batch } from '@preact/signals';
import { assetKey, mediaAt, type Assets } from '../../shared/document/object-mesh';
import { MOST_STEPS, type Scene } from '../../shared/document/schema';
import { extensionOf } from '../../shared/input/file-kinds';
import { InputError, messageOf, withPlace } from '../../shared/input/input-error';
import { LIMITS } from '../../shared/input/limits';
import { basename } from '../../shared/input/paths';
import { preferring, type Embedded } from '../../shared/lab/embedding';
import { markdownDeck, pdfDeck, type Deck } from '../../shared/lab/importing';
import { tr } from '../../shared/language/phrases';
import { loadMedia, MEDIA_KINDS, type Media, type MediaKind } from '../../shared/models/media/media';
import type { ReadFile } from '../../shared/models/source';
import { randomName } from '../host/chosen-files';
import { host } from '../host/host';
import { drawImage, pdfPages } from '../painting/slide-images';
import { assets, embedded } from './document';
import { notify } from './notices';

// A lecture's pictures, PDFs and sounds, on their way in. Each is tried before anything is changed.

export const SAMPLE_RATE = 48_000;

export async function decodeSound({ name, bytes }: Media): Promise<AudioBuffer> {
  try {
    return await new OfflineAudioContext(2, 1, SAMPLE_RATE).decodeAudioData(new Uint8Array(bytes).buffer);
  } catch {
    throw new InputError(tr`${name}: the sound is damaged, or its codec cannot be played here`);
  }
}

/** What has no file of its own, such as a pasted picture, gets a path that no disk has. */
export const pathFor = (name: string): string => `/pasted/${randomName()}/${name}`;

export async function readMedia(
  kind: MediaKind,
  path: string,
  read: ReadFile = host.readFile,
): Promise<Media> {
  const media = await loadMedia(kind, path, read).catch((error: unknown) =>
    Promise.reject(withPlace(basename(path), error)),
  );
  if (kind === 'photo') await drawImage({ source: media, rect: { x: 0, y: 0, width: 16, height: 16 } });
  if (kind === 'sound') await decodeSound(media);
  return media;
}

/** The document can now use these. */
export function takeFiles(loaded: Assets, held: Embedded = new Map()): void {
  batch(() => {
    assets.value = new Map([...assets.value, ...loaded]);
    if (held.size > 0) embedded.value = new Map([...embedded.value, ...held]);
  });
}

/** What is saved and exported is what is on the stage, though its file may have changed since. */
export function readerOf(loaded: Assets, held: Embedded): ReadFile {
  const read = preferring(held, host.readFile);
  return async (path, limit) =>
    MEDIA_KINDS.map((kind) => mediaAt(loaded, kind, path)).find(Boolean)?.bytes ?? read(path, limit);
}

export async function readDeck(path: string): Promise<{ deck: Deck; loaded: Assets }> {
  const named = (error: unknown): Promise<never> => Promise.reject(withPlace(basename(path), error));
  if (extensionOf(path) === 'pdf') {
    const pdf = await readMedia('pdf', path);
    const pages = await pdfPages()
      .then(({ pagesOf }) => pagesOf(pdf, MOST_STEPS))
      .catch(named);
    return { deck: pdfDeck(path, pages), loaded: new Map([[assetKey('pdf', path), pdf]]) };
  }
  const deck = await host
    .readFile(path, LIMITS.sceneBytes)
    .then((bytes) => markdownDeck(path, bytes))
    .catch(named);
  const loaded = new Map<string, Media>();
  for (const picture of deck.slides.flatMap(({ slide }) => slide.picture ?? []))
    loaded.set(assetKey('photo', picture), await readMedia('photo', picture).catch(named));
  return { deck, loaded };
}

/** A lecturer should hear of a bad PDF on opening the lecture, and not on reaching its page. */
export async function checkPages({ steps }: Scene, loaded: Assets): Promise<void> {
  for (const path of new Set(steps.flatMap(({ slide }) => slide?.pdf ?? []))) {
    const pdf = mediaAt(loaded, 'pdf', path);
    const last = Math.max(...steps.map(({ slide }) => (slide?.pdf === path ? (slide.page ?? 1) : 0)));
    try {
      const count = pdf ? await (await pdfPages()).pageCountOf(pdf) : last;
      if (count < last) throw new InputError(tr`it has ${count} pages, and no page ${last}`);
    } catch (error) {
      notify('error', `${basename(path)}: ${messageOf(error)}`);
    }
  }
}
