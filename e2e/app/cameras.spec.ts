import { expect, test } from '../support/fixtures';
import { differingShare } from '../support/pixels';

const crop = ({ width, data }, { x, y, width: w, height: h }) => ({
  width: w,
  height: h,
  data: Buffer.concat(
    Array.from({ length: h }, (_, row) =>
      data.subarray(4 * ((y + row) * width + x), 4 * ((y + row) * width + x + w)),
    ),
  ),
});

test('conventions switch live, and only Direct3D changes the picture', async ({ lab }) => {
  const { rect } = await lab.view('image');
  const inner = { x: rect.x + 50, y: Math.round(rect.height / 2) - 50, width: rect.width - 70, height: 130 };
  const first = crop(await lab.picture(), inner);
  let current = 'OpenGL';
  for (const [name, w, isSame] of [
    ['Vulkan', '4.463', true],
    ['Shirley', '−4.463', true],
    ['Direct3D', '4.463', false],
  ]) {
    await lab.menu(current, name);
    current = name;
    await expect(lab.page.locator('[data-space=clip] td').last()).toHaveText(w);
    expect(differingShare(first, crop(await lab.picture(), inner)) < 0.002).toBe(isSame);
  }
});

test('a preset moves the camera gradually, and a derivation is stepped factor by factor', async ({ lab }) => {
  const frames = () => lab.page.evaluate(() => window.frustumLab.shown.framesDrawn);
  const before = await frames();
  await lab.menu('Camera', 'Isometric');
  await lab.settle();
  expect((await frames()) - before).toBeGreaterThan(2);
  await expect(lab.field('kind')).toHaveValue('orthographic');

  await lab.field('Speed').selectOption('4');
  await lab.menu('Derive', 'Orthographic in three');
  expect(await lab.stripText()).toContain('1. Translate');
  for (const title of ['2. Flip z', '3. Scale']) {
    await lab.command('play.next').click();
    await expect(lab.command('play.toggle')).toHaveText('Play');
    expect(await lab.stripText()).toContain(title);
  }
  expect((await lab.scene()).stage.at).toBe(3);
});

test(
  'a pasted matrix is explained, loaded with one click, and copied back',
  { tag: '@host' },
  async ({ lab }) => {
    await lab.page.keyboard.press('Control+M');
    await lab.field('Your matrix').fill('1 0 0');
    await expect(lab.page.getByRole('alert')).toContainText('3 numbers');
    await lab.field('Your matrix').fill('[[0.5, 0, 0, 0], [0, 1, 0, 0], [0, 0, -1.5, -5], [0, 0, -1, 0]]');
    await lab.page.getByRole('button', { name: 'Load' }).first().click();
    expect(await lab.scene()).toMatchObject({
      convention: 'opengl',
      camera: { projection: { fovY: 90, aspect: 2, near: 2, far: 10 } },
    });

    await lab.menu('Camera', 'Copy as NumPy');
    await expect(lab.page.locator('.notice.done')).toBeVisible();
    await lab.page.keyboard.press('Control+V');
    await expect(lab.field('Your matrix')).toHaveValue(/np\.array[\s\S]*\[0, 0, -1\.5, -5\]/);
    expect((await lab.field('Your matrix').inputValue()).match(/np\.array/g)).toHaveLength(1);
  },
);
