import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, scratch, TETRAHEDRON, writeScene } from '../support/command-line';
import { expect, test } from '../support/fixtures';

const nearOf = async (lab) => (await lab.scene()).camera.projection.near;
const written = (path) => JSON.parse(readFileSync(path, 'utf8'));
const TWO_STEPS = { steps: [{ title: 'One' }, { title: 'Two', stage: { at: 'eye' } }] };

test.beforeEach(({ lab }) => lab.page.emulateMedia({ reducedMotion: 'reduce' }));

test('in your own lesson an edit belongs to its step, and Save keeps even what is still being typed', async ({
  lab,
}) => {
  const { page } = lab;
  const path = writeScene(TWO_STEPS);
  await lab.open(path);
  await lab.type('near', '1.5');
  await page.keyboard.press('PageDown');
  await page.keyboard.press('PageUp');
  expect(await nearOf(lab)).toBe(1.5);
  await page.keyboard.press('PageDown');
  await lab.goTo('NDC');
  await lab.field('far').fill('9');
  await page.keyboard.press('Control+S');
  await expect(page.getByText('Saved scene.frustum')).toBeVisible();
  const showing = await lab.scene();
  expect(written(path)).toMatchObject({
    camera: { projection: { near: 1.5 } },
    steps: [{}, { camera: { projection: { near: 2, far: 9 } }, stage: { at: 5 } }],
  });
  await lab.type('near', '1');
  expect(await page.getByText('Saved scene.frustum').count()).toBe(0);
  await page.keyboard.press('Control+Z');
  await lab.openLesson('Clipping');
  await lab.open(path);
  await expect.poll(async () => (await lab.scene()).stage).toEqual(showing.stage);

  await lab.field('near').fill('99');
  await page.keyboard.press('Control+S');
  await expect(page.getByRole('alert')).toContainText('must be less than');
  expect(await page.getByText('Saved scene.frustum').count()).toBe(0);
});

test('a drag in a built-in lesson is a scratch copy, says so, and lets Undo return to it', async ({
  lab,
}) => {
  const { page } = lab;
  await lab.openLesson('The whole pipeline');
  const eyeOf = async () => (await lab.scene()).camera.eye;
  const before = await eyeOf();
  const { handles } = await lab.view('world');
  await lab.drag(handles.find(({ id }) => id === 'eye').screen[0], [0, -40]);
  const dragged = await eyeOf();
  expect(dragged).not.toEqual(before);
  await expect(page.locator('.scratch-note')).toBeVisible();
  await page.keyboard.press('PageDown');
  await expect(page.locator('.scratch-note')).toBeHidden();
  await expect(page).not.toHaveTitle(/^•/);
  await page.keyboard.press('Control+Z');
  expect([await eyeOf(), (await lab.scene()).stage.step]).toEqual([dragged, 0]);
  const path = join(scratch(), 'mine.frustum');
  await lab.saveTo(path, () => page.keyboard.press('Control+S'));
  expect(written(path).camera.eye).toEqual(dragged);
});

test('a talk changes nothing, unless what it did is kept afterwards', async ({ lab }) => {
  const { page } = lab;
  await lab.open(writeScene(TWO_STEPS));
  await lab.type('near', '0.75');
  const before = await lab.scene();
  await page.keyboard.press('F5');
  for (const key of ['a', 'Control+Z', 'Control+Enter']) await page.keyboard.press(key);
  await lab.run('add.sphere');
  await expect(page.locator('.scratch-note')).toBeVisible();
  expect([await nearOf(lab), (await lab.scene()).steps]).toEqual([0.75, before.steps]);
  await page.keyboard.press('Escape');
  await expect.poll(() => lab.scene()).toEqual(before);
  await page.getByRole('button', { name: 'Keep it' }).click();
  expect((await lab.scene()).steps[0].scene.objects).toHaveLength(before.objects.length + 1);
});

test('a lesson that has left its model behind opens, keeps the reference, and can be mended', async ({
  lab,
}) => {
  const { page } = lab;
  const home = scratch();
  for (const name of ['models', 'lesson']) mkdirSync(join(home, name));
  const model = join(home, 'models/shape.obj');
  writeFileSync(model, TETRAHEDRON);
  await lab.open(writeScene(TWO_STEPS, join(home, 'lesson')));
  await lab.choose([model], () => lab.run('add.model'));
  await expect(page).toHaveTitle(/^•/);
  for (const key of ['k', 'k', 't', 'Control+S']) await page.keyboard.press(key);
  await page.getByRole('button', { name: 'Keep the link' }).click();
  await expect(page.getByText('Saved scene.frustum')).toBeVisible();

  await lab.openLesson('Clipping');
  const stick = join(scratch(), 'lesson');
  renameSync(join(home, 'lesson'), stick);
  const moved = join(stick, 'scene.frustum');
  expect(cli(['trace', moved, '--allow-outside'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no such file'),
  });
  await lab.open(moved);
  await expect(page.locator('.notice.warning')).toContainText('shape.obj is not at');
  await page.keyboard.press('Control+S');
  await expect(page.getByText('Saved scene.frustum')).toBeVisible();
  expect(written(moved)).toMatchObject({
    objects: [{ path: '../models/shape.obj' }],
    tracked: [{ vertex: 1 }],
  });

  await lab.choose([model], () => page.locator('.notice').getByRole('button', { name: 'Locate…' }).click());
  await expect(page).toHaveTitle(/^•/);
  await page.keyboard.press('Control+S');
  await page.getByRole('button', { name: 'Embed in the file' }).click();
  await expect(page.getByText('Saved scene.frustum')).toBeVisible();
  expect(JSON.parse(cli(['trace', moved, '--json']).stdout).objects).toMatchObject([{ triangles: 4 }]);
});
