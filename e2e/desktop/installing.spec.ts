import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { chromium } from '@playwright/test';
import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { findElectron, sandboxFlags } from '../../main/command-line/electron-binary';
import { IS_THOROUGH } from '../../shared/testing/thoroughness';
import { ROOT, TETRAHEDRON } from '../support/command-line';
import { expect, test } from '../support/fixtures';
import { Lab } from '../support/lab';

test.setTimeout(400_000);
test.skip(process.platform !== 'linux', 'the other platforms’ packages are started by the build workflow');

let folder;
const run = (program, args, options = {}) =>
  execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe', ...options });

test.beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'frustum-install-'));
  writeFileSync(join(folder, 'shape.obj'), TETRAHEDRON);
});
test.afterEach(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));

function doesTheMainJob(command, flags = [], env = process.env) {
  expect(
    JSON.parse(run(command, [...flags, 'trace', 'shape.obj', '--json'], { env })).objects[1],
  ).toMatchObject({ id: 'model', triangles: 4 });
  run(
    command,
    [...flags, 'export', 'lesson:lines', '-o', 'out.mp4', '--size', '320x180', '--fps', '4', '--to', '1'],
    { env },
  );
  expect(
    run('ffprobe', [
      '-v',
      'error',
      '-count_frames',
      '-show_entries',
      'stream=codec_name,nb_read_frames',
      '-of',
      'csv=p=0',
      'out.mp4',
    ]).trim(),
  ).toBe('h264,4');
}

test('the Linux package runs outside the checkout, started by itself', async () => {
  run(
    'npm',
    ['run', 'package', '--', '--built', '--linux', 'tar.gz', `-c.directories.output=${folder}/release`],
    { cwd: ROOT },
  );
  const [archive] = readdirSync(join(folder, 'release')).filter((name) => name.endsWith('.tar.gz'));
  expect(archive.includes('NOT-FOR-RELEASE')).toBe(!!process.env.ELECTRON_OVERRIDE_DIST_PATH);
  run('tar', ['-xzf', join('release', archive), '--one-top-level=app', '--strip-components=1']);
  const executable = join(folder, 'app/frustum-lab');
  expect(statSync(join(folder, 'app/resources/app.asar')).size).toBeLessThan(42e6);
  const fuses = await getCurrentFuseWire(executable);
  expect(
    [
      FuseV1Options.RunAsNode,
      FuseV1Options.EnableNodeCliInspectArguments,
      FuseV1Options.OnlyLoadAppFromAsar,
    ].map((fuse) => String.fromCharCode(fuses[fuse])),
  ).toEqual(['0', '0', '1']);
  doesTheMainJob(executable, [...sandboxFlags(), '--']);
  expect(readFileSync(join(folder, 'app/resources/licences.txt'), 'utf8')).toMatch(/^commander \d/m);
  const noDisplay = { env: { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '' } };
  expect(
    run(executable, ['trace', pathToFileURL(join(folder, 'shape.obj')).href, ...sandboxFlags()], noDisplay),
  ).toContain('4 triangles');
  const turn =
    'const rotateZ = (a) => [Math.cos(a), Math.sin(a), 0, 0, -Math.sin(a), Math.cos(a), 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];';
  writeFileSync(join(folder, 'own.js'), turn);
  expect(run(executable, ['check', 'own.js', ...sandboxFlags()], noDisplay)).toMatch(/right +rotation/);
  expect(() => run(executable, ['export', 'shape.obj', '-o', 'a.png', ...sandboxFlags()], noDisplay)).toThrow(
    /under xvfb-run/,
  );

  // None of Playwright's switches: without a GPU, the app must ask for software rendering itself.
  const child = spawn(
    executable,
    [...sandboxFlags(), `--user-data-dir=${folder}/profile`, '--remote-debugging-port=0', 'shape.obj'],
    { cwd: folder, detached: true },
  );
  try {
    const address = await new Promise((resolve) =>
      createInterface({ input: child.stderr }).on(
        'line',
        (line) => /ws:\S+/.test(line) && resolve(/ws:\S+/.exec(line)[0]),
      ),
    );
    const [context] = (await chromium.connectOverCDP(address, { noDefaults: true })).contexts();
    const lab = new Lab(context.pages()[0] ?? (await context.waitForEvent('page')));
    await lab.ready();
    await expect(lab.page).toHaveTitle('shape.obj – Frustum Lab');
    await lab.openLesson('Lines stay lines');
    await lab.page.keyboard.press('PageDown');
    expect(await lab.stripText()).toContain('A point of the line');
  } finally {
    process.kill(-child.pid, 'SIGKILL');
  }
});

/** The installed command uses the Electron that is already here, so that the test downloads none. */
const withElectron = () => ({ ...process.env, ELECTRON_OVERRIDE_DIST_PATH: dirname(findElectron(ROOT)) });
const INSTALL = ['install', '--global', '--prefer-offline', '--prefix'];

test('npm pack and a global install give a working command', () => {
  const [{ filename }] = JSON.parse(
    run('npm', ['pack', '--json', '--ignore-scripts', '--pack-destination', folder], { cwd: ROOT }),
  );
  run('npm', [...INSTALL, folder, filename]);
  doesTheMainJob(join(folder, 'bin/frustum-lab'), [], withElectron());
});

test('an install from a git URL gives a working command', () => {
  test.skip(!IS_THOROUGH, 'it installs and builds everything again');
  run('npm', [...INSTALL, folder, '--install-links', `git+file://${ROOT}`]);
  doesTheMainJob(join(folder, 'bin/frustum-lab'), [], withElectron());
  expect(
    JSON.parse(readFileSync(join(folder, 'lib/node_modules/frustum-lab/package.json'), 'utf8')).license,
  ).toBe('MIT');
});
