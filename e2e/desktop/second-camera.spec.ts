import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, scratch, traceOf } from '../support/command-line';
import { expect, launchDesktop, quit, test } from '../support/fixtures';
import { decode, findColor } from '../support/pixels';
import { PHOTO_COLORS, reconstruction } from '../support/reconstruction';

test('a light is added, dragged, and followed from a pixel to its texel', async ({ lab }) => {
  await lab.menu('Add', 'Spot light');
  const [{ eye }] = (await lab.scene()).cameras;
  const { handles } = await lab.view('world');
  await lab.drag(handles.find(({ id }) => id === 'eye@spot').screen[0], [25, 10]);
  const moved = await lab.scene();
  expect(moved.cameras[0].eye).not.toEqual(eye);
  expect(moved.camera.eye).toEqual([0.8, 1.9, 5]);

  await lab.field('filter width').fill('3');
  await lab.field('Speed').selectOption('4');
  await lab.run('show.shadowJourney');
  await expect.poll(() => lab.stripText(), { timeout: 60_000 }).toMatch(/of 9 pass/);
  expect((await lab.view('ndc2')).labels.map(({ text }) => text).join()).toMatch(/its depth 0\.\d+/);

  await lab.page.getByLabel('Delete spot').click();
  await lab.settle();
  expect(
    await lab.page.evaluate(() => window.frustumLab.shown.stage.views.map(({ id }) => id)),
  ).not.toContain('ndc2');
});

test('a COLMAP folder opens with its photographs, is stepped through, and is saved', async () => {
  const folder = reconstruction();
  const lab = await launchDesktop([folder]);
  const showing = async (index) => findColor(await lab.picture(), PHOTO_COLORS[index]).count;
  await expect.poll(() => showing(0)).toBeGreaterThan(40_000);
  await lab.page.keyboard.press('f');
  await expect.poll(() => showing(1)).toBeGreaterThan(40_000);
  expect(await lab.stripText()).toContain('001.jpg, camera 2 of 4');
  await lab.page.getByRole('button', { name: 'K', exact: true }).click();
  await expect
    .poll(() => lab.app.evaluate(({ clipboard }) => clipboard.readText()))
    .toBe('[[1939.2, 0, 960],\n [0, 1939.2, 540],\n [0, 0, 1]]');
  const saved = join(folder, 'set.frustum');
  await lab.saveTo(saved, () => lab.run('file.save'));
  await quit(lab);

  expect(traceOf(saved).cameras.map(({ id }) => id)).toEqual(['000.jpg', '001.jpg', '002.jpg', '003.jpg']);
  const [through] = traceOf(folder, '--camera', '001.jpg', '--pixel', '0,0').pixels;
  expect(through.ray.origin.map((value) => value.toFixed(2))).toEqual(['2.12', '2.12', '-4.11']);
  expect(cli(['trace', folder, '--camera', '001.png'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"001.png" is not a camera'),
  });
  const output = join(scratch(), 'set.png');
  expect(cli(['export', saved, '-o', output, '--size', '960x540']).status).toBe(0);
  expect(findColor(decode(readFileSync(output)), PHOTO_COLORS[1]).count).toBeGreaterThan(20_000);
});
