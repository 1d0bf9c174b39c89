import { isPicturePath, projectFolderOf } from '../../input/file-kinds';
import { dirname, isInside, resolve } from '../../input/paths';
import type { Bitmap } from '../mesh/bitmap';
import type { FileCamera } from './file-camera';

/** What has been loaded so far of the photographs beside a file of cameras. */
export interface Photographs {
  /** The one of the set's `photoPlaces` that has them; null if none does. */
  place: string | null;
  /** A small copy of each, with holes where there is none. */
  atlas?: Bitmap;
  /** How many cameras have been tried for it. */
  tried: number;
  /** By camera. Null for one that could not be read. */
  large: ReadonlyMap<number, Bitmap | null>;
}

export const photographsKey = (path: string): string => `photographs:${path}`;

/** Undefined for a name that leads out of the reconstruction's own folder. */
export function photoPath(file: string, place: string, { photo }: FileCamera): string | undefined {
  const path =
    photo &&
    resolve(
      dirname(file),
      place.replace('*', () => photo),
    );
  return path && isPicturePath(path) && isInside(projectFolderOf(file), path) ? path : undefined;
}
