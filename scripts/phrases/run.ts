// The lessons are imported as text, which only the bundler can do, so the script is bundled first.
import { build } from 'esbuild';
import { join } from 'node:path';
import { ROOT, run, runScript } from '../project';

runScript(async () => {
  const outfile = join(ROOT, 'node_modules/.cache/phrases.cjs');
  await build({
    entryPoints: [join(__dirname, 'update.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    external: ['esbuild', 'typescript'],
    loader: { '.frustum': 'text' },
    define: { __dirname: JSON.stringify(join(ROOT, 'scripts')) },
  });
  run('node', [outfile, ...process.argv.slice(2)]);
});
