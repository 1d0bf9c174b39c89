import { spawnSync } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../..');
export const CLI = join(ROOT, 'dist/main/cli.cjs');

export const scratch = () => mkdtempSync(join(tmpdir(), 'frustum é '));

export const cli = (args, options = {}) =>
  spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });

export function writeScene(fields, folder = scratch(), name = 'scene.frustum') {
  const path = join(folder, name);
  writeFileSync(path, JSON.stringify({ format: 'frustum-lab', version: 1, ...fields }));
  return path;
}

export const traceOf = (path, ...flags) => JSON.parse(cli(['trace', path, '--json', ...flags]).stdout);

export const TETRAHEDRON = 'v 0 0 0\nv 10 0 0\nv 0 10 0\nv 0 0 10\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n';
