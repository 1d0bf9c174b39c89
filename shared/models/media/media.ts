import { extensionOf, SLIDE_PICTURE_EXTENSIONS, SOUND_EXTENSIONS } from '../../input/file-kinds';
import { InputError } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import { basename } from '../../input/paths';
import { tr } from '../../language/phrases';
import type { Bitmap } from '../mesh/bitmap';
import type { ReadFile } from '../source';
import type { PictureFacts } from './picture-facts';

/** A lecture's picture, PDF or sound. It stays as its file had it, and is decoded only while it is needed. */
export interface Media {
  name: string;
  bytes: Uint8Array;
  /** Of a sound. */
  seconds?: number;
  /** Of a picture. One that was made for an exported page has none, and is upright. */
  facts?: PictureFacts;
  /** Of a backdrop, where there is a display: upright, and no larger than a screen needs. */
  bitmap?: Bitmap;
}

/** A `photo` is a slide's picture, and a `backdrop` one whose camera is sought. */
export const MEDIA_KINDS = ['photo', 'backdrop', 'pdf', 'sound'] as const;
export type MediaKind = (typeof MEDIA_KINDS)[number];

export const isMediaKind = (kind: string): kind is MediaKind => MEDIA_KINDS.some((one) => one === kind);

const startOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 1024));

const listed = (extensions: readonly string[]): string => extensions.map((one) => `.${one}`).join(', ');

async function pictureFacts(kind: MediaKind, bytes: Uint8Array, path: string): Promise<PictureFacts> {
  if (/^[^]{4}ftyp/.test(startOf(bytes)))
    throw new InputError(tr`this is an HEIC or AVIF picture, which is not read; export it as a JPEG`);
  if (!SLIDE_PICTURE_EXTENSIONS.includes(extensionOf(path)))
    throw new InputError(tr`a picture must be one of ${listed(SLIDE_PICTURE_EXTENSIONS)}`);
  if (!/^(\x89PNG|\xff\xd8\xff|RIFF[^]{4}WEBP)/.test(startOf(bytes)))
    throw new InputError(tr`this is neither a PNG, a JPEG nor a WebP picture`);
  const facts = (await import('./picture-facts')).factsOf(bytes);
  const [width, height] = facts.size;
  if (kind === 'photo' && Math.max(width, height) > LIMITS.pictureSide)
    throw new InputError(
      tr`the picture is ${width} × ${height}, and the limit is ${LIMITS.pictureSide} pixels a side`,
    );
  if (width * height > LIMITS.photoPixels || Math.max(width, height) > LIMITS.photoSide)
    throw new InputError(
      tr`the picture is ${width} × ${height}, and the limit is ${LIMITS.photoPixels / 1e6} million pixels, or ${LIMITS.photoSide} a side`,
    );
  return facts;
}

/** Checks what can be told without decoding it, and measures a sound. */
export async function loadMedia(kind: MediaKind, path: string, read: ReadFile): Promise<Media> {
  if (kind === 'sound' && !SOUND_EXTENSIONS.includes(extensionOf(path)))
    throw new InputError(tr`a sound must be one of ${listed(SOUND_EXTENSIONS)}`);
  const bytes = await read(path, LIMITS.lectureBytes);
  const media = { name: basename(path), bytes };
  if (bytes.length === 0) throw new InputError(tr`the file is empty`);
  if (kind === 'photo' || kind === 'backdrop')
    return { ...media, facts: await pictureFacts(kind, bytes, path) };
  if (kind === 'pdf' && !startOf(bytes).includes('%PDF-')) throw new InputError(tr`this is not a PDF`);
  return kind === 'sound' ? { ...media, seconds: await (await import('./sound')).secondsOf(bytes) } : media;
}
