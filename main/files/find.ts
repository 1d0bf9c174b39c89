import { existsSync, statSync } from 'node:fs';
import { access, readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { CAMERA_FILES } from '../../shared/input/file-kinds';
import { isOnShare } from '../../shared/input/paths';

const folded = (name: string): string => name.normalize('NFC').toLowerCase();

/** The path itself if it exists; else the same in another letter case, as files made on Windows or a Mac often need. */
export async function findFile(path: string): Promise<string> {
  const exists = await access(path).then(
    () => true,
    () => false,
  );
  if (exists || dirname(path) === path) return path;
  const folder = await findFile(dirname(path));
  const names = await readdir(folder).catch(() => []);
  return join(folder, names.find((name) => folded(name) === folded(basename(path))) ?? basename(path));
}

/** A folder stands for the file of cameras in it. Anything else stands for itself. */
export function inputAt(path: string): string {
  const isFolder = !isOnShare(path) && statSync(path, { throwIfNoEntry: false })?.isDirectory();
  return (isFolder && CAMERA_FILES.map((name) => join(path, name)).find((file) => existsSync(file))) || path;
}
