import { readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

/** The same imports that the build allows. */
function load(id: string): string | null {
  if (id.endsWith('.frustum')) return `export default ${JSON.stringify(readFileSync(id, 'utf8'))}`;
  return id.endsWith('.wasm')
    ? `export default Buffer.from('${readFileSync(id, 'base64')}', 'base64')`
    : null;
}

export default defineConfig({
  plugins: [{ name: 'files', enforce: 'pre', load }],
  test: {
    include: ['{shared,main,renderer,scripts}/**/*.test.ts'],
    setupFiles: ['shared/testing/seed.ts'],
    server: { deps: { inline: [/\.wasm$/] } },
    isolate: false,
    // By default one core is kept free, and CI has only two.
    maxWorkers: '100%',
    testTimeout: 60_000,
  },
});
