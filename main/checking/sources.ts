import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { languageOf } from '../../shared/input/file-kinds';
import { InputError } from '../../shared/input/input-error';
import { tr } from '../../shared/language/phrases';

const MOST_FILES = 2000;
const IGNORED_FOLDERS =
  /^(\.|node_modules$|__pycache__$|build$|CMakeFiles$|venv$|third.?party$|external$|vendor$|eigen\d?$|glm$|__MACOSX$)/i;

/** A folder stands for the source files in it and below it. */
async function filesIn(path: string): Promise<string[]> {
  if (!(await stat(path).catch(() => null))?.isDirectory()) return [path];
  const found: string[] = [];
  for (const entry of (await readdir(path, { withFileTypes: true })).sort((a, b) =>
    a.name.localeCompare(b.name, 'en'),
  )) {
    if (entry.isDirectory() ? !IGNORED_FOLDERS.test(entry.name) : entry.isFile() && languageOf(entry.name))
      found.push(...(await filesIn(join(path, entry.name))));
    if (found.length > MOST_FILES)
      throw new InputError(tr`${path}: it holds more than the limit of ${MOST_FILES} source files`);
  }
  return found;
}

export async function sourcesIn(paths: readonly string[]): Promise<string[]> {
  const files = (await Promise.all(paths.map(filesIn))).flat();
  if (files.length === 0) throw new InputError(tr`${paths[0]}: there is no source file in it`);
  return files;
}
