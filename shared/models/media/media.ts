import { extensionOf, SLIDE_PICTURE_EXTENSIONS, SOUND_EXTENSIONS } from '../../input/file-kinds';
import { InputError } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import { basename } from '../../input/paths';
import type { ReadFile } from '../source';

/** A lecture's picture, PDF or sound. It stays as its file had it, and is decoded only while it is needed. */
export interface Media {
  name: string;
  bytes: Uint8Array;
  /** Of a sound. */
  seconds?: number;
}

export type MediaKind = 'photo' | 'pdf' | 'sound';

export const isMediaKind = (kind: string): kind is MediaKind => ['photo', 'pdf', 'sound'].includes(kind);

const startOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 1024));

const listed = (extensions: readonly string[]): string => extensions.map((one) => `.${one}`).join(', ');

function checkPicture(bytes: Uint8Array, path: string): void {
  if (/^[^]{4}ftyp/.test(startOf(bytes)))
    throw new InputError('this is an HEIC or AVIF picture, which is not read; export it as a JPEG');
  if (!SLIDE_PICTURE_EXTENSIONS.includes(extensionOf(path)))
    throw new InputError(`a slide’s picture must be one of ${listed(SLIDE_PICTURE_EXTENSIONS)}`);
  if (!/^(\x89PNG|\xff\xd8\xff|RIFF[^]{4}WEBP)/.test(startOf(bytes)))
    throw new InputError('this is neither a PNG, a JPEG nor a WebP picture');
}

/** Checks what can be told without decoding it, and measures a sound. */
export async function loadMedia(kind: MediaKind, path: string, read: ReadFile): Promise<Media> {
  if (kind === 'sound' && !SOUND_EXTENSIONS.includes(extensionOf(path)))
    throw new InputError(`a sound must be one of ${listed(SOUND_EXTENSIONS)}`);
  const bytes = await read(path, LIMITS.lectureBytes);
  const media = { name: basename(path), bytes };
  if (bytes.length === 0) throw new InputError('the file is empty');
  if (kind === 'photo') checkPicture(bytes, path);
  if (kind === 'pdf' && !startOf(bytes).includes('%PDF-')) throw new InputError('this is not a PDF');
  return kind === 'sound' ? { ...media, seconds: await (await import('./sound')).secondsOf(bytes) } : media;
}
