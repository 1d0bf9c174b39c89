import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './bundle';
import { run, runScript } from './project';

/** Whatever is not built on the official Electron must say so in its name. */
function unofficialFlags(runtime: string): string[] {
  const version = readFileSync(join(runtime, 'version'), 'utf8').trim().replace(/^v/, '');
  return [
    '--linux',
    'tar.gz',
    `-c.electronDist=${runtime}`,
    `-c.electronVersion=${version}`,
    '-c.linux.artifactName=frustum-lab-${version}-NOT-FOR-RELEASE.${ext}',
    '-c.compression=store',
  ];
}

runScript(async () => {
  const runtime = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  const args = process.argv.slice(2);
  if (!args.includes('--built')) await bundle();
  // electron-builder would download its own 7-Zip.
  const sevenZip = runtime && spawnSync('which', ['7za'], { encoding: 'utf8' }).stdout.trim();
  const flags = [
    ...(runtime ? unofficialFlags(runtime) : []),
    ...args.filter((argument) => argument !== '--built'),
  ];
  run(
    'npx',
    ['electron-builder', '--publish', 'never', ...flags],
    sevenZip ? { ELECTRON_BUILDER_7ZIP_PATH: sevenZip } : {},
  );
});
