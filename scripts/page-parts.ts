import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import { convert } from 'fontverter';
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { toBase85 } from '../shared/input/base85';
import type { LessonPage, Part } from '../shared/tools/export/pages';
import { poOf, shippedTags } from './languages';
import { licencesOf } from './licences';
import { manual } from './manual';
import { madeModule } from './project';

const leavingOut = (filter: RegExp): Plugin => ({
  name: 'leaving-out',
  setup: (plugin) => plugin.onResolve({ filter }, ({ path }) => ({ path, external: true })),
});

/** An exported page would otherwise have to hold itself. */
const EXPORTERS = /\/export\/(export-dialog|job|course-dialog|assignment-dialog)$/;
/** A page has pictures in place of a PDF. */
const PDF = /\/pdf-pages$/;
/** A reader's pictures have been made upright, and it plays sounds without measuring them. */
const MEASURING = /^\.\/(sound|picture-facts)$/;
/** With its decoders, it is a third of a reader's size. */
const GLTF = /^\.\/gltf$/;

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

interface Compiled {
  code: string;
  style: string;
  metafile: Metafile;
}

async function compiled(renderer: BuildOptions, entry: string, ...plugins: Plugin[]): Promise<Compiled> {
  const { outputFiles = [], metafile } = await build({
    ...renderer,
    metafile: true,
    write: false,
    format: 'iife',
    splitting: false,
    // Students bring browsers of their own.
    target: ['chrome114', 'firefox121', 'safari16.4'],
    loader: { ...renderer.loader, '.woff2': 'dataurl' },
    define: { IS_STANDALONE: 'true' },
    entryPoints: [entry],
    plugins: [...(renderer.plugins ?? []), leavingOut(PDF), ...plugins],
  });
  const [code, style] = ['.js', '.css'].map(
    (extension) => outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? '',
  );
  return { code, style, metafile };
}

/** One script that also brings its styles, in place of those of the part before it. */
function packed({ code, style, metafile }: Compiled): Part {
  const styling = `document.getElementById("style")?.remove();document.head.append(Object.assign(document.createElement("style"),{id:"style",textContent:${JSON.stringify(style)}}));`;
  const script = styling + code;
  return {
    packed: toBase85(gzipSync(script, { level: 9 })),
    scriptHash: hashOf(script),
    styleHash: hashOf(style),
    licences: licencesOf([metafile]),
  };
}

/** A page brings only the glyphs that it uses. */
const WITHOUT_CHINESE_FONT: Plugin = {
  name: 'without-chinese-font',
  setup: (plugin) => plugin.onLoad({ filter: /chinese\.css$/ }, () => ({ contents: '', loader: 'css' })),
};

/** What a page carries has been read once already, so these refusals are never seen there. */
const REFUSING = /^shared\/(models|input\/(json|foreign|text)|lab|document\/(?!photo\/verdicts|view-ids))/;

/** The phrases that a bundle can show, going by where the PO files say that each is used. */
function phrasesOf({ metafile: { outputs } }: Compiled): string[] {
  const files = Object.values(outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
  );
  const shown = new Set(files.filter((file) => !REFUSING.test(file)));
  const entries = shippedTags().flatMap((tag) => poOf(tag, 'app.po').entries);
  return [
    ...new Set(
      entries.filter(({ places }) => places.some((place) => shown.has(place))).map(({ source }) => source),
    ),
  ];
}

async function makeChineseFont(): Promise<string> {
  const woff2 = await readFile(
    require.resolve('@fontsource/noto-sans-sc/files/noto-sans-sc-chinese-simplified-400-normal.woff2'),
  );
  return `export default ${JSON.stringify(toBase85(gzipSync(await convert(woff2, 'sfnt'))))};`;
}

async function makeParts(renderer: BuildOptions): Promise<string> {
  const inline = ({ code }: Compiled): LessonPage['boot'] => ({ text: code, hash: hashOf(code) });
  const [boot, scormBoot, { code: index }, reader, gltfReader, app] = await Promise.all([
    compiled(renderer, 'renderer/reader/boot.ts').then(inline),
    compiled(renderer, 'renderer/reader/scorm-boot.ts').then(inline),
    compiled(renderer, 'renderer/reader/course-index.ts'),
    compiled(renderer, 'renderer/reader/start.tsx', leavingOut(GLTF), leavingOut(MEASURING)),
    compiled(renderer, 'renderer/reader/start.tsx', leavingOut(MEASURING)).then(packed),
    compiled(renderer, 'renderer/start.tsx', leavingOut(EXPORTERS), WITHOUT_CHINESE_FONT, manual()).then(
      packed,
    ),
  ]);
  const indexStyle = await readFile(require.resolve('../renderer/styles/course-index.css'), 'utf8');
  const parts = {
    boot,
    scormBoot,
    index,
    indexStyle,
    reader: packed(reader),
    readerPhrases: phrasesOf(reader),
    gltfReader,
    app,
  };
  return `export default ${JSON.stringify(parts)};`;
}

async function makeFont(): Promise<string> {
  const latin = await readFile(
    require.resolve('@fontsource-variable/inter/files/inter-latin-wght-normal.woff2'),
    'base64',
  );
  const css = `@font-face{font-family:"Inter Variable";font-weight:100 900;src:url(data:font/woff2;base64,${latin})}`;
  return `export default ${JSON.stringify(css)};`;
}

/** Gives the renderer the programs that exported pages run, and the font that exported figures carry. */
export const pageParts = (renderer: BuildOptions): Plugin[] => [
  madeModule('page-parts', () => makeParts(renderer)),
  madeModule('figure-font', makeFont),
  madeModule('cjk-font', makeChineseFont),
];
