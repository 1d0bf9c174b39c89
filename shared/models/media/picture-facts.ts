// What a picture's file says of itself, with no pixel decoded. Its libraries are large, so it is loaded when needed.
import { load, type ExpandedTags } from 'exifreader';
import { imageMeta } from 'image-meta';
import { InputError } from '../../input/input-error';
import { msg } from '../../language/phrases';
import type { Vec2 } from '../../maths/vector';

export interface PictureFacts {
  /** Once it is upright. */
  size: Vec2;
  /** EXIF's, from 1 to 8. */
  orientation: number;
  /** What the camera recorded, over the length of the picture's diagonal. */
  focal?: number;
  /** Where its EXIF data and other remarks lie in the file. */
  remarks: readonly { start: number; end: number }[];
}

const DAMAGED = msg`the picture is damaged or cut off`;

/** Nothing, where they cannot be read: the picture itself may still be sound. */
function tagsOf(bytes: Uint8Array): Partial<ExpandedTags> {
  try {
    return load(bytes, { expanded: true, includeOffsets: true, includeTags: { exif: true } });
  } catch {
    return {};
  }
}

function numberIn(tag: { value: unknown } | undefined): number | undefined {
  const [above, below = 1] = [tag?.value].flat() as number[];
  return above / below > 0 && Number.isFinite(above / below) ? above / below : undefined;
}

/** By EXIF's numbers for them. */
const MILLIMETRES_IN: Record<number, number | undefined> = { 2: 25.4, 3: 10, 4: 1 };

function focalIn({ exif }: Partial<ExpandedTags>, stored: Vec2): number | undefined {
  const equivalent = numberIn(exif?.FocalLengthIn35mmFilm);
  if (equivalent) return equivalent / Math.hypot(36, 24);
  const [focal, density] = [numberIn(exif?.FocalLength), numberIn(exif?.FocalPlaneXResolution)];
  const unit = MILLIMETRES_IN[numberIn(exif?.FocalPlaneResolutionUnit) ?? 2];
  // The density is of the pixels that the camera wrote, and the picture may have been made smaller since.
  const written = Math.hypot(
    numberIn(exif?.PixelXDimension) ?? stored[0],
    numberIn(exif?.PixelYDimension) ?? stored[1],
  );
  return focal && density && unit && (focal * density) / unit / written;
}

function hasEnd(bytes: Uint8Array, type: string | undefined, from: number): boolean {
  if (type === 'webp')
    return new DataView(bytes.buffer, bytes.byteOffset).getUint32(4, true) + 8 <= bytes.length;
  const mark = type === 'png' ? [0x49, 0x45, 0x4e, 0x44] : [0xff, 0xd9];
  for (let at = bytes.length - mark.length; at >= from; at--)
    if (mark.every((byte, i) => bytes[at + i] === byte)) return true;
  return false;
}

export function factsOf(bytes: Uint8Array): PictureFacts {
  let meta: ReturnType<typeof imageMeta>;
  try {
    meta = imageMeta(bytes);
  } catch {
    throw new InputError(DAMAGED);
  }
  const tags = tagsOf(bytes);
  const remarks = (tags.metadataRange?.blocks ?? []).filter(({ type }) =>
    ['exif', 'xmp', 'iptc'].includes(type),
  );
  // A JPEG's thumbnail has an end of its own.
  const from = meta.type === 'jpg' ? (remarks.find(({ type }) => type === 'exif')?.end ?? 0) : 0;
  if (!(meta.width > 0 && meta.height > 0) || !hasEnd(bytes, meta.type, from)) throw new InputError(DAMAGED);
  const given = numberIn(tags.exif?.Orientation) ?? 1;
  const orientation = Number.isInteger(given) && given <= 8 ? given : 1;
  const stored: Vec2 = [meta.width, meta.height];
  return {
    size: orientation > 4 ? [stored[1], stored[0]] : stored,
    orientation,
    focal: focalIn(tags, stored),
    remarks: remarks.map(({ start, end }) => ({ start, end })),
  };
}
