import { mkdir, readdir } from 'node:fs/promises';
import { extensionOf } from '../../shared/input/file-kinds';
import { InputError } from '../../shared/input/input-error';
import { tr } from '../../shared/language/phrases';
import { explainingFileErrors } from './errors';
import type { Grants } from './grants';

/** A course brings an index.html, so it goes only where that can overwrite nothing of the user's. */
export async function checkCourseFolder(path: string): Promise<void> {
  const names = await explainingFileErrors(tr`its parent folder does not exist`, () =>
    readdir(path).catch((error: NodeJS.ErrnoException): string[] => {
      if (error.code === 'ENOTDIR') throw new InputError(tr`this is a file, and a course needs a folder`);
      if (error.code !== 'ENOENT') throw error;
      return [];
    }),
  );
  const isOurs = ['reader.js', 'index.js', 'index.css'].every((name) => names.includes(name));
  if (!isOurs && names.some((name) => !name.startsWith('.')))
    throw new InputError(
      tr`this folder holds other files; name a new one, an empty one, or an earlier course`,
    );
}

/** Lets the window write a course at `path`: a .zip, or a folder, which is made now. */
export async function grantCourse(grants: Grants, path: string): Promise<string> {
  if (extensionOf(path) === 'zip') return grants.targeted(path);
  await checkCourseFolder(path);
  await explainingFileErrors(tr`its parent folder does not exist`, () => mkdir(path, { recursive: true }));
  return grants.targetedFolder(path);
}
