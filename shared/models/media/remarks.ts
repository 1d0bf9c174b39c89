import type { PictureFacts } from './picture-facts';

/** A picture's file with its EXIF data and other remarks cut out. */
export function withoutRemarks(bytes: Uint8Array, remarks: PictureFacts['remarks']): Uint8Array {
  const kept = new Uint8Array(bytes.length - remarks.reduce((sum, { start, end }) => sum + end - start, 0));
  let [from, filled] = [0, 0];
  for (const { start, end } of [...remarks, { start: bytes.length, end: bytes.length }]) {
    kept.set(bytes.subarray(from, start), filled);
    [from, filled] = [end, filled + start - from];
  }
  // A WebP says how long it is.
  if (bytes[0] === 0x52) new DataView(kept.buffer).setUint32(4, kept.length - 8, true);
  return kept;
}
