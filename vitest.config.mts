import { readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { catalogueModule } from './scripts/languages';

/** The same imports that the build allows. */
function load(id: string): string | null {
  if (id.startsWith('\0catalogues')) return catalogueModule(id.slice(1));
  if (id.endsWith('.frustum')) return `export default ${JSON.stringify(readFileSync(id, 'utf8'))}`;
  return id.endsWith('.wasm')
    ? `export default Buffer.from('${readFileSync(id, 'base64')}', 'base64')`
    : null;
}

export default defineConfig({
  plugins: [
    {
      name: 'files',
      enforce: 'pre',
      resolveId: (id) => (/^catalogues(\/|$)/.test(id) ? `\0${id}` : null),
      load,
    },
  ],
  test: {
    include: ['{shared,main,renderer,scripts,bench}/**/*.test.ts'],
    setupFiles: ['shared/testing/seed.ts'],
    server: { deps: { inline: [/\.wasm$/] } },
    isolate: false,
    // By default one core is kept free, and CI has only two.
    maxWorkers: '100%',
    testTimeout: 60_000,
  },
});
