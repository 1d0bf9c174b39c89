import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasPublicModels, PUBLIC_MODELS } from '../../shared/testing/expectations';
import { scratch } from '../support/command-line';
import { expect, test } from '../support/fixtures';

test(
  'a large model loads with progress, off the main thread, and can be cancelled',
  { tag: '@host' },
  async ({ lab }) => {
    const path = join(scratch(), 'large.obj');
    writeFileSync(path, `v 0 0 0\nv 1 0 0\nv 0 1 0\n${'f 1 2 3\n'.repeat(3_000_000)}`);
    await lab.choose([path], () => lab.command('file.open').click());
    await lab.page.waitForFunction(() => document.querySelector('.loading progress')?.value > 0);
    await lab.page.getByRole('button', { name: 'Cancel' }).click();
    await expect(lab.page.locator('.notice')).toHaveCount(0);
    expect((await lab.scene()).title).toBe('House and railway');
  },
);

test('pasted rows of numbers become points', async ({ lab }) => {
  await lab.page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'name\tx\ty\tz\r\nU\t0,5\t1\t−2\r\nV\t1\t1\t1\r\n');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await expect
    .poll(async () => (await lab.scene()).objects.slice(-2))
    .toMatchObject([{ id: 'U', position: [0.5, 1, -2] }, { id: 'V' }]);
});

test('a Draco model opens, and a file’s own camera can be looked through', async ({ lab }) => {
  test.skip(!hasPublicModels, 'the public models are not here');
  await lab.open(
    ...['gltf', 'bin'].map((extension) => join(PUBLIC_MODELS, `khronos/2CylinderEngine.${extension}`)),
  );
  await expect(lab.page).toHaveTitle(/2CylinderEngine/);
  await lab.open(join(PUBLIC_MODELS, 'khronos/Cameras.gltf'));
  await expect(lab.page).toHaveTitle(/Cameras/);
  await lab.page.getByRole('button', { name: /Look through perspective/ }).click();
  expect((await lab.scene()).camera.projection.fovY).toBeCloseTo(40.107, 2);
});

test('the manual and the licences are there offline', async ({ lab }) => {
  await lab.menu('Help', 'Manual');
  await expect(lab.page.locator('.manual h1')).toBeVisible();
  await lab.page.keyboard.press('Escape');
  await lab.menu('Help', 'About Frustum Lab');
  await expect(lab.page.locator('dialog pre').first()).toContainText(
    /Frustum Lab \d[^]*Chrome \d+[^]*Graphics: \w/,
  );
  await lab.page.getByText('Licences', { exact: true }).click();
  await expect(lab.page.locator('dialog details[open]')).toContainText('Apache License');
});
