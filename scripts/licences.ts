import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';
import { ROOT } from './project';

interface Manifest {
  name: string;
  version: string;
  license?: string;
  repository?: string | { url?: string };
  dependencies?: Record<string, string>;
}

const read = (...path: string[]): string => readFileSync(join(ROOT, ...path), 'utf8');
const manifestIn = (folder: string): Manifest => JSON.parse(read(folder, 'package.json')) as Manifest;

function withDependencies(folder: string): string[] {
  const names = Object.keys(manifestIn(folder).dependencies ?? {});
  const folders = names.map((name) =>
    existsSync(join(ROOT, folder, 'node_modules', name))
      ? `${folder}/node_modules/${name}`
      : `node_modules/${name}`,
  );
  return [folder, ...folders.flatMap(withDependencies)];
}

/** The folders of the packages that left any bytes in these bundles. */
function packagesIn(bundles: readonly Metafile[]): string[] {
  const files = bundles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap(({ inputs }) => Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0));
  // A font that a style sheet holds is counted among the sheet's own bytes.
  const fonts = bundles.flatMap(({ inputs }) =>
    Object.keys(inputs).filter((file) => file.endsWith('.woff2')),
  );
  const folders = [...files, ...fonts].flatMap((file) => {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];
    // A library's own minified build has its dependencies inside it.
    return !folder ? [] : file.endsWith('.min.js') ? withDependencies(folder) : folder;
  });
  return [...new Set(folders)].sort();
}

/** Packages that state a licence and leave its text out, each with a package that has the same. */
const TEXT_FROM: Record<string, string | undefined> = {
  '@mathjax/mathjax-tex-font': 'node_modules/@mathjax/src',
  draco3dgltf: 'node_modules/@mathjax/src',
};

/** What is compiled into a package, under another licence than its own. */
const CONTAINS: Record<string, string | undefined> = {
  '@mediabunny/aac-encoder':
    'It contains the AAC encoder of FFmpeg (https://ffmpeg.org), under the GNU Lesser General Public License, version 2.1 or later (https://www.gnu.org/licenses/old-licenses/lgpl-2.1.html). The package says how to build it again from that source.\n',
};

function licenceText(folder: string): string {
  const { name, license, repository } = manifestIn(folder);
  const holder = TEXT_FROM[name] ?? folder;
  const files = readdirSync(join(ROOT, holder)).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  const text = files.length
    ? files.map((file) => read(holder, file).trim()).join('\n\n')
    : /^#+ licen[cs]e\s+([^]*permission is hereby[^]*)/im.exec(read(holder, 'README.md'))?.[1].trim();
  if (!text) throw new Error(`${name} is bundled, and has no licence text to go with it`);
  // The MPL asks that users be told where the source is.
  const address = (typeof repository === 'string' ? repository : repository?.url)?.replace(
    /^git\+|\.git$/g,
    '',
  );
  const source = license?.includes('MPL') ? `Its source code, unmodified, is at ${address}\n\n` : '';
  return (CONTAINS[name] ?? '') + source + text;
}

const RULE = '='.repeat(72);

export const notice = (names: readonly string[], text: string): string =>
  [RULE, ...names, RULE, '', text, ''].join('\n');

/** Our licence, and the name and licence of each library in these bundles. Libraries with the same text share it. */
export function licencesOf(bundles: readonly Metafile[], others: readonly string[] = []): string {
  const namesByText = new Map([[read('LICENSE').trim(), ['Frustum Lab (MIT)']]]);
  for (const folder of [...packagesIn(bundles), ...others.map((name) => `node_modules/${name}`)]) {
    const { name, version, license } = manifestIn(folder);
    const text = licenceText(folder).replaceAll('\r', '');
    namesByText.set(text, [...(namesByText.get(text) ?? []), `${name} ${version} (${license})`]);
  }
  return [...namesByText].map(([text, names]) => notice(names, text)).join('\n');
}
