import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { marked } from 'marked';
import { madeModule, ROOT } from './project';

/** The docs that are for users, in reading order. */
const PAGES = [
  'guide.md',
  'cameras.md',
  'between-vertices.md',
  'two-ends.md',
  'lessons.md',
  'course.md',
  'figures.md',
  'exercises.md',
  'export.md',
  'pages.md',
  'files.md',
  'command-line.md',
  'installing.md',
];

async function pageOf(name: string): Promise<object> {
  const text = await readFile(join(ROOT, 'docs', name), 'utf8');
  return {
    name,
    title: /^# (.*)/.exec(text)?.[1],
    html: await marked(text.replace(/!\[[^\]]*\]\([^)]*\)/g, '')),
  };
}

interface Manifest {
  version: string;
  license?: string;
  repository?: string | { url?: string };
  dependencies?: Record<string, string>;
}

/** Packages that the source imports and so ships, with all that they depend on. */
async function shippedPackages(): Promise<Map<string, Manifest>> {
  const files = (
    await Promise.all(
      ['shared', 'renderer', 'main'].map(async (layer) =>
        (await readdir(join(ROOT, layer), { recursive: true })).map((file) => join(ROOT, layer, file)),
      ),
    )
  ).flat();
  const sources = await Promise.all(
    files
      .filter((file) => /\.(tsx?|css)$/.test(file) && !/\.test\.|testing/.test(file))
      .map((file) => readFile(file, 'utf8')),
  );
  const wanted = sources.flatMap((source) =>
    [...source.matchAll(/(?:from|import) '((?:@[\w-]+\/)?\w[\w.-]*)['/]/g)].map((match) => match[1]),
  );
  const found = new Map<string, Manifest>();
  for (const name of wanted) {
    const text =
      found.has(name) || name === 'electron' || name.startsWith('@types/')
        ? null
        : await readFile(join(ROOT, 'node_modules', name, 'package.json'), 'utf8').catch(() => null);
    if (!text) continue;
    const manifest = JSON.parse(text) as Manifest;
    found.set(name, manifest);
    wanted.push(...Object.keys(manifest.dependencies ?? {}));
  }
  return found;
}

async function licenceOf([name, { version, license, repository }]: [string, Manifest]): Promise<{
  name: string;
  text: string;
}> {
  const folder = join(ROOT, 'node_modules', name);
  const files = (await readdir(folder)).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  const texts = await Promise.all(files.map((file) => readFile(join(folder, file), 'utf8')));
  // The MPL asks that users be told where the source is.
  const address = (typeof repository === 'string' ? repository : repository?.url)?.replace(
    /^git\+|\.git$/g,
    '',
  );
  const source =
    license?.includes('MPL') && address ? `Its source code, unmodified, is at ${address}\n\n` : '';
  return {
    name: `${name} ${version} (${license ?? 'see inside'})`,
    text: source + (texts.join('\n\n') || `Licensed under ${license}.`),
  };
}

/** Gives the renderer the module `manual`: the docs and the third-party licences, so that both work offline. */
export const manual = (): Plugin =>
  madeModule('manual', async () => {
    const [pages, licences] = await Promise.all([
      Promise.all(PAGES.map(pageOf)),
      Promise.all([...(await shippedPackages())].sort().map(licenceOf)),
    ]);
    return `export const pages = ${JSON.stringify(pages)}; export const licences = ${JSON.stringify(licences)};`;
  });
