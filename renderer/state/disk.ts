import { signal } from '@preact/signals';
import type { UnsavedWork } from '../../shared/host/channels';
import { LIMITS } from '../../shared/input/limits';
import { toBase64 } from '../../shared/input/text';
import { host } from '../host/host';

// The one record of what the document's file holds. Every read and every write of that file sets it.

/** A digest of the bytes that the document was read from or last written as; undefined if they are not known. */
export const expectedOnDisk = signal<string | undefined>(undefined);
/** A digest of what was there at the last look; null if nothing was. */
export const foundOnDisk = signal<string | null | undefined>(undefined);

/** If that file is an archive: its entries, by the paths that they have in the document. */
export const packedOnDisk = signal<UnsavedWork['packed']>(undefined);

export const digestOf = async (bytes: Uint8Array): Promise<string | undefined> =>
  host.hasDisk
    ? toBase64(new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>)))
    : undefined;

export const digestAt = async (path: string): Promise<string | null | undefined> =>
  host.hasDisk ? host.readFile(path, LIMITS.lectureBytes).then(digestOf, () => null) : undefined;

export function noteOnDisk(digest: string | undefined): void {
  expectedOnDisk.value = foundOnDisk.value = digest;
}

let last: Promise<unknown> = Promise.resolve();

/** Reads and writes of the file take turns, so that a look at it never falls in the middle of a save. */
export function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const done = last.then(work, work);
  last = done;
  return done;
}
