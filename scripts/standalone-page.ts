import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { manual } from './manual';
import { madeModule } from './project';

/** Exporting is left out of an exported page, which would otherwise have to hold itself. */
const withoutExporters: Plugin = {
  name: 'without-exporters',
  setup(plugin) {
    plugin.onResolve({ filter: /\/export\/(export-dialog|job)$/ }, ({ path }) => ({ path, external: true }));
  },
};

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

async function makeModule(renderer: BuildOptions): Promise<string> {
  const { outputFiles = [] } = await build({
    ...renderer,
    write: false,
    format: 'iife',
    splitting: false,
    loader: { ...renderer.loader, '.woff2': 'dataurl' },
    define: { IS_STANDALONE: 'true' },
    entryPoints: ['renderer/start.tsx'],
    plugins: [...(renderer.plugins ?? []), withoutExporters, manual()],
  });
  const [script, style] = ['.js', '.css'].map(
    (extension) => outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? '',
  );
  const safeScript = script.replaceAll('<!--', '\\x3C!--');
  const policy = `default-src 'none'; script-src ${hashOf(safeScript)} 'wasm-unsafe-eval'; style-src ${hashOf(style)}; font-src data:; base-uri 'none'; form-action 'none'`;
  const page = [
    `<!doctype html><html lang="en"><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${policy}"><meta name="viewport" content="width=device-width, initial-scale=1"><title>`,
    `</title><style>${style}</style><script type="text/plain" id="document">`,
    `</script></head><body><script>${safeScript}</script></body></html>\n`,
  ];
  const latin = await readFile(
    require.resolve('@fontsource-variable/inter/files/inter-latin-wght-normal.woff2'),
    'base64',
  );
  const fontCss = `@font-face{font-family:"Inter Variable";font-weight:100 900;src:url(data:font/woff2;base64,${latin})}`;
  return `export const page = ${JSON.stringify(page)}; export const fontCss = ${JSON.stringify(fontCss)};`;
}

/** Gives the renderer the module `standalone-page`: itself, as the one HTML file that a lesson is exported in. */
export const standalonePage = (renderer: BuildOptions): Plugin =>
  madeModule('standalone-page', () => makeModule(renderer));
