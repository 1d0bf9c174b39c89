import type { Plugin } from 'esbuild';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { catalogueOf, readPo, type Po } from '../main/languages/po';
import { inPlace } from '../shared/input/input-error';
import { ROOT } from './project';

/** It has a folder for each language, named by its tag. */
export const LANGUAGES_FOLDER = join(ROOT, 'assets/languages');
export const PO_FILES = ['app.po', 'course.po'] as const;

export const shippedTags = (): string[] => readdirSync(LANGUAGES_FOLDER).sort();

export const poOf = (tag: string, name: string): Po =>
  inPlace(`${tag}/${name}`, () => readPo(readFileSync(join(LANGUAGES_FOLDER, tag, name))));

const compiled = new Map<string, string>();

/** The source of the module `catalogues`, or of one language's, which is `catalogues/TAG`. */
export function catalogueModule(path: string): string {
  const [, tag] = path.split('/');
  if (!tag)
    return `export default {${shippedTags()
      .map((own) => `"${own}": () => import("catalogues/${own}")`)
      .join()}};`;
  if (!compiled.has(tag))
    compiled.set(
      tag,
      JSON.stringify(
        catalogueOf(
          tag,
          PO_FILES.map((name) => poOf(tag, name)),
        ),
      ),
    );
  return `export default JSON.parse(${JSON.stringify(compiled.get(tag))});`;
}

/** With `isEmpty`, there is only English: an exported page brings its own phrases. */
export const catalogues = (isEmpty = false): Plugin => ({
  name: 'catalogues',
  setup(plugin) {
    plugin.onResolve({ filter: /^catalogues(\/|$)/ }, ({ path }) => ({ path, namespace: 'catalogues' }));
    plugin.onLoad({ filter: /./, namespace: 'catalogues' }, ({ path }) => ({
      contents: isEmpty ? 'export default {};' : catalogueModule(path),
    }));
  },
});
