import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findElectron, sandboxFlags } from '../../main/command-line/electron-binary';
import { cli, ROOT, scratch, TETRAHEDRON, writeScene } from '../support/command-line';
import { expect, launchDesktop, quit, test } from '../support/fixtures';
import { differingShare } from '../support/pixels';
import { IS_THOROUGH } from '../../shared/testing/thoroughness';

const autosaves = (profile) =>
  existsSync(join(profile, 'recovery'))
    ? readdirSync(join(profile, 'recovery')).filter((name) => name.endsWith('.json'))
    : [];
const closeWindow = (lab) =>
  lab.app.evaluate(({ BrowserWindow }) => void setTimeout(() => BrowserWindow.getAllWindows()[0].close()));
const nearOf = async (lab) => (await lab.scene()).camera.projection.near;

function sceneWithModel(folder = scratch()) {
  writeFileSync(join(folder, 'shape.obj'), TETRAHEDRON);
  return writeScene({ objects: [{ type: 'model', path: 'Shape.OBJ', scale: 0.1 }] }, folder);
}

test('work comes back after the process is killed, and after the renderer crashes', async () => {
  const [profile, path] = [scratch(), sceneWithModel()];
  const first = await launchDesktop([path], profile);
  await first.type('near', '1.25');
  await expect.poll(() => autosaves(profile)).toHaveLength(1);
  const killed = first.app.waitForEvent('close');
  first.app.process().kill('SIGKILL');
  await killed;

  const second = await launchDesktop([], profile);
  const [old] = autosaves(profile);
  await second.page.getByRole('button', { name: 'Restore' }).click();
  await expect(second.page).toHaveTitle('• scene.frustum – Frustum Lab');
  expect(await nearOf(second)).toBe(1.25);
  await expect.poll(() => autosaves(profile).map((name) => name === old)).toEqual([false]);

  const afterCrash = await second.app.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const reloaded = new Promise((resolve) => webContents.once('did-finish-load', resolve));
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await reloaded;
    return webContents.executeJavaScript(
      'new Promise((resolve) => setInterval(() => document.title.startsWith("•") && frustumLab.shown.framesDrawn && resolve(frustumLab.scene().camera.projection.near), 50))',
    );
  });
  expect(afterCrash).toBe(1.25);
  await quit(second);
});

test('closing with edits asks first, and the window and recent files are remembered', async () => {
  const [profile, path] = [scratch(), writeScene({})];
  writeFileSync(join(profile, 'settings.json'), '{"bounds": {"width": "wide"');
  const lab = await launchDesktop([path], profile);
  await lab.type('near', '1.5');
  await closeWindow(lab);
  await lab.page.getByRole('button', { name: 'Cancel' }).click();
  await closeWindow(lab);
  const closed = lab.app.waitForEvent('close');
  await lab.page.locator('dialog').getByRole('button', { name: 'Save', exact: true }).click();
  await closed;
  expect([JSON.parse(readFileSync(path, 'utf8')).camera.projection.near, autosaves(profile)]).toEqual([
    1.5,
    [],
  ]);

  const again = await launchDesktop([], profile, { keepSize: true });
  expect(
    await again.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds().width),
  ).toBe(1360);
  await again.app.evaluate(({ Menu }) =>
    Menu.getApplicationMenu().getMenuItemById('file.recent').submenu.items[0].click(),
  );
  await expect.poll(() => nearOf(again)).toBe(1.5);
  await quit(again);
});

test('a file that changes on disk reloads, unless there are edits; a newer version is refused untouched', async ({
  lab,
}) => {
  const path = writeScene({});
  const rewrite = (near) => writeScene({ camera: { projection: { near } } }, dirname(path));
  await lab.open(path);
  rewrite(1.1);
  await expect.poll(() => nearOf(lab)).toBe(1.1);
  await lab.type('near', '3');
  rewrite(1.2);
  await expect(lab.page.locator('.notice.warning')).toContainText('you have edits of your own');
  expect(await nearOf(lab)).toBe(3);
  await lab.page.getByRole('button', { name: 'Reload, and drop my edits' }).click();
  await expect.poll(() => nearOf(lab)).toBe(1.2);

  const newer = writeScene({ version: 2 });
  const bytes = readFileSync(newer);
  await lab.open(newer);
  await expect(lab.page.locator('.notice.error')).toContainText('newer Frustum Lab');
  await lab.page.keyboard.press('Control+S');
  await expect(lab.page.getByText('Saved scene.frustum')).toBeVisible();
  expect(readFileSync(newer)).toEqual(bytes);
});

test('a scene moves with its folder, or alone once its models are embedded', async ({ lab }) => {
  const moved = join(scratch(), 'moved');
  renameSync(dirname(sceneWithModel()), moved);
  await lab.open(join(moved, 'scene.frustum'));
  const alone = join(scratch(), 'alone.frustum');
  await lab.saveTo(alone, () =>
    lab.app.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('file.saveEmbedded').click()),
  );
  expect(JSON.parse(cli(['trace', alone, '--json']).stdout).objects).toMatchObject([{ triangles: 4 }]);
});

test('a model outside the scene’s folder is read only with consent', async ({ lab }) => {
  const folder = scratch();
  writeFileSync(join(folder, 'private.obj'), TETRAHEDRON);
  mkdirSync(join(folder, 'lesson'));
  const path = writeScene({ objects: [{ type: 'model', path: '../private.obj' }] }, join(folder, 'lesson'));
  expect(cli(['trace', path])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--allow-outside'),
  });
  expect(cli(['trace', path, '--allow-outside']).stdout).toContain('4 triangles');

  const answer = (response) =>
    lab.app.evaluate(
      ({ dialog }, response) => void (dialog.showMessageBox = async () => ({ response })),
      response,
    );
  await answer(1);
  await lab.open(path);
  await expect(lab.page.locator('.notice.error')).toContainText('reading it was declined');
  await answer(0);
  await lab.open(path);
  await expect(lab.page).toHaveTitle('scene.frustum – Frustum Lab');
});

test('a lost WebGL context gives way to a new one, with the same picture', async ({ lab }) => {
  const before = await lab.picture();
  await lab.page.evaluate(() =>
    (window.lost = document.querySelector('.stage canvas'))
      .getContext('webgl2')
      .getExtension('WEBGL_lose_context')
      .loseContext(),
  );
  await lab.page.waitForFunction(() => !window.lost.isConnected);
  expect(differingShare(before, await lab.picture())).toBe(0);
});

test('a driver that refuses a new context at first is asked again', async ({ lab }) => {
  const before = await lab.picture();
  await lab.page.evaluate(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    const gl = (window.lost = document.querySelector('.stage canvas')).getContext('webgl2');
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      if (kind.includes('webgl')) window.refusals = (window.refusals ?? 0) + 1;
      return kind.includes('webgl') && !window.isBack ? null : getContext.call(this, kind, ...rest);
    };
    gl.getExtension('WEBGL_lose_context').loseContext();
  });
  await lab.page.waitForFunction(() => window.refusals > 0 && (window.isBack = true));
  await lab.page.waitForFunction(() => !window.lost.isConnected);
  expect(differingShare(before, await lab.picture())).toBe(0);
});

test('a second launch hands its file to the first, and an export runs beside it', async () => {
  const profile = scratch();
  const lab = await launchDesktop([], profile);
  const run = (...args) =>
    spawnSync(findElectron(ROOT), [...sandboxFlags(), `--user-data-dir=${profile}`, ROOT, ...args], {
      timeout: 60_000,
    }).status;
  expect(run(writeScene({}, scratch(), 'handed.frustum'))).toBe(0);
  await expect(lab.page).toHaveTitle('handed.frustum – Frustum Lab');
  const output = join(scratch(), 'beside.png');
  expect([run('export', 'lesson:lines', '-o', output, '--size', '320x180'), existsSync(output)]).toEqual([
    0,
    true,
  ]);
  await quit(lab);
});

test('no feature makes a network request, and the page can neither navigate nor open a window', async () => {
  test.setTimeout(400_000);
  const log = join(scratch(), 'net.json');
  const lab = await launchDesktop([], scratch(), { switches: [`--log-net-log=${log}`] });
  await lab.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setContentSize(860, 540));
  const urls = [];
  lab.page.on('request', (request) => urls.push(request.url()));
  await lab.page.emulateMedia({ reducedMotion: 'reduce' });
  await lab.app.evaluate(
    ({ dialog }) =>
      Object.assign(dialog, {
        showOpenDialog: async () => ({ canceled: true }),
        showSaveDialog: async () => ({ canceled: true }),
      }) && undefined,
  );
  const ids = await lab.menuIds();
  expect(ids.length).toBeGreaterThan(100);
  const gltf = join(scratch(), 'a.gltf');
  writeFileSync(
    gltf,
    JSON.stringify({
      asset: { version: '2.0' },
      extensionsUsed: ['KHR_draco_mesh_compression'],
      buffers: [],
    }),
  );
  await lab.open(gltf);
  await expect(lab.page.locator('.notice.error')).toContainText('there are no vertices');
  // Each command is given time to finish, or on a busy machine they would pile up behind the dialogs.
  const OPENS_DIALOG = /^(help\.|file\.export|camera\.explain|lesson\.gallery)/;
  const sample = ids.filter(
    (id, index) => IS_THOROUGH || index % 12 === 0 || /^(help|file|add)\./.test(id) || OPENS_DIALOG.test(id),
  );
  for (const id of sample.filter((id) => !/^(present|file\.new|lesson\.jump)/.test(id))) {
    await lab.run(id);
    await lab.page.evaluate(() => new Promise(requestAnimationFrame));
    if (OPENS_DIALOG.test(id)) await lab.page.getByRole('dialog').getByLabel('Close').click();
  }
  await lab.command('file.export').click();
  await lab.field('to').selectOption('0');
  for (const format of ['svg', 'html', 'pptx', 'gif']) {
    await lab.field('format').selectOption(format);
    if (format !== 'html') await lab.type('size width', '64');
    if (format === 'svg') await lab.type('size height', '36');
    if (format === 'pptx' || format === 'gif') await lab.type('fps', '1');
    await lab.saveTo(join(scratch(), `a.${format}`), () =>
      lab.page.getByRole('button', { name: 'Export…' }).click(),
    );
    await lab.command('file.export').click();
  }

  expect(
    await lab.page.evaluate(
      () => [window.open('frustum://app/index.html'), (location.href = 'frustum://app/other.html')][0],
    ),
  ).toBeNull();
  expect(
    await lab.app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows().map(({ webContents }) => webContents.getURL()),
    ),
  ).toEqual(['frustum://app/index.html']);
  await quit(lab);
  expect(urls.length).toBeGreaterThan(3);
  expect(urls.filter((url) => !/^(frustum|data|blob):/.test(url))).toEqual([]);
  const events = readFileSync(log, 'utf8').split('"events"')[1];
  expect(events.match(/"(url|host)":"[^"]*"/g) ?? []).toEqual([]);
});
