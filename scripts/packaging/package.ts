import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from '../bundle';
import { chooseTestElectron, run, runScript } from '../project';

/** Whatever is not built on the official Electron must say so in its name. */
function unofficialFlags(runtime: string, hasTargets: boolean): string[] {
  const version = readFileSync(join(runtime, 'version'), 'utf8').trim().replace(/^v/, '');
  return [
    ...(hasTargets ? [] : ['--linux', 'deb', 'tar.gz']),
    `-c.electronDist=${runtime}`,
    `-c.electronVersion=${version}`,
    '-c.linux.artifactName=frustum-lab-${version}-NOT-FOR-RELEASE.${ext}',
    '-c.compression=store',
  ];
}

/** Where Electron cannot be downloaded, neither can electron-builder's 7-Zip and fpm. */
function localTools(): NodeJS.ProcessEnv {
  const sevenZip = spawnSync('which', ['7za'], { encoding: 'utf8' }).stdout.trim();
  return {
    ...(sevenZip && { ELECTRON_BUILDER_7ZIP_PATH: sevenZip }),
    CUSTOM_FPM_PATH: process.env.CUSTOM_FPM_PATH ?? join(__dirname, 'fpm-stand-in.mjs'),
  };
}

runScript(async () => {
  const args = process.argv.slice(2);

  if (!args.includes('--built')) await bundle();
  const platform = args.find((argument) => /^(--(linux|mac|win)|-[lmw]$)/.test(argument));
  const isLinux = platform ? /^-+l/.test(platform) : process.platform === 'linux';
  if (isLinux && process.platform === 'linux') chooseTestElectron();
  const runtime = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  const flags = [
    ...(runtime ? unofficialFlags(runtime, !!platform) : []),
    // This names the folder in /opt, and Chromium's sandbox cannot start from a path with a space.
    // The profile's folder is named by package.json, and stays "Frustum Lab".
    ...(isLinux ? ['-c.productName=frustum-lab'] : []),
    ...args.filter((argument) => argument !== '--built'),
  ];
  run('npx', ['electron-builder', '--publish', 'never', ...flags], runtime ? localTools() : {});
});
