import { access, readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';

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
