import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Plugin } from 'esbuild';
import { madeModule, ROOT } from './project';

export const GRAMMAR_PACKAGES = ['cpp', 'python', 'typescript'].map((name) => `tree-sitter-${name}`);

/** Gives `check` the module `grammars`. Packed, they are a tenth of their size. */
export const grammars = (): Plugin =>
  madeModule('grammars', async () => {
    const entries = ['web-tree-sitter', ...GRAMMAR_PACKAGES].map(async (name, i) => [
      i === 0 ? 'runtime' : name.split('-').at(-1),
      gzipSync(await readFile(join(ROOT, 'node_modules', name, `${name}.wasm`))).toString('base64'),
    ]);
    return `export default ${JSON.stringify(Object.fromEntries(await Promise.all(entries)))};`;
  });
