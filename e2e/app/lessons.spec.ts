import axe from 'axe-core';
import { build } from 'esbuild';
import { join } from 'node:path';
import { RENDERER } from '../../scripts/bundle';
import { IS_THOROUGH } from '../../shared/testing/thoroughness';
import { cli, scratch } from '../support/command-line';
import { expect, test } from '../support/fixtures';
import { colorAt, decode, findColor } from '../support/pixels';

const stepOf = async (lab) => (await lab.scene()).stage.step;

for (const tag of ['en', 'zh-CN'])
  test(`with real fonts, every label of every lesson is drawn in ${tag}, in its view and over no other`, async ({
    lab,
  }) => {
    test.skip(!!lab.app, 'once is enough, since the layout is the same on the desktop');
    const { outputFiles } = await build({
      ...RENDERER,
      entryPoints: ['e2e/support/lettering.ts'],
      format: 'iife',
      splitting: false,
      write: false,
    });
    await lab.page.evaluate(outputFiles[0].text);
    const { frames, faults } = await lab.page.evaluate(
      (own) =>
        window.courseLettering(
          [
            [1920, 1080],
            [1024, 768],
          ],
          own,
        ),
      tag,
    );
    expect([frames > 500, faults]).toEqual([true, []]);
  });

test('a lesson plays from click to click in the window', async ({ lab }) => {
  if (IS_THOROUGH) test.setTimeout(1_200_000);
  await lab.page.emulateMedia({ reducedMotion: 'reduce' });
  for (const { title, steps } of JSON.parse(cli(['lessons', '--json']).stdout).slice(
    0,
    IS_THOROUGH ? Infinity : 1,
  )) {
    await lab.openLesson(title);
    while (await lab.command('lesson.next').isEnabled()) {
      await lab.page.keyboard.press('PageDown');
      expect(await lab.stripText()).not.toContain('⚠');
    }
    expect(await stepOf(lab)).toBe(steps - 1);
  }
  await expect(lab.page.locator('.notice')).toHaveCount(0);
});

test(
  'a talk is given by clicker, with notes, a pen and a blank screen',
  { tag: '@host' },
  async ({ lab }) => {
    const { page } = lab;
    await lab.openLesson('The whole pipeline');
    await lab.field('Speed').selectOption('0.25');
    await lab.command('present.start').click();
    await expect(page.locator('.toolbar')).toBeHidden();
    // A second press finishes a move, and this step has two beats.
    for (let press = 0; press < 4; press++) await page.keyboard.press('PageDown');
    await lab.settle();
    expect(await stepOf(lab)).toBe(1);
    await expect(page.locator('[data-narration]')).toContainText(
      /Object space.*P, in object space: \(0, 1\.25, 0\.7/,
    );

    const [notes] = await Promise.all([page.waitForEvent('popup'), page.keyboard.press('n')]);
    await expect(notes.locator('.spoken')).toContainText('A modeller never knows');
    await expect(notes.locator('h2')).toHaveText('Next: The model matrix');
    expect(await notes.evaluate(async () => (await document.fonts.load('1em "Inter Variable"')).length)).toBe(
      1,
    );
    await notes.getByRole('button', { name: '6', exact: true }).click();
    await notes.close();
    expect(await stepOf(lab)).toBe(5);

    await page.keyboard.press('p');
    await lab.drag([100, 100], [200, 0]);
    expect(findColor(decode(await page.screenshot()), [0xe5, 0x20, 0x2e]).count).toBeGreaterThan(300);
    await page.keyboard.press('.');
    expect(colorAt(decode(await page.screenshot()), 300, 300)).toEqual([0, 0, 0]);
    await page.keyboard.press('PageDown');
    await expect(page.locator('.blank')).toHaveCount(0);
    await page.keyboard.press('Escape');
    await expect(page.locator('.toolbar')).toBeVisible();
    expect(await stepOf(lab)).toBe(5);
  },
);

test('a lesson is written without JSON, left, returned to and saved', async ({ lab }) => {
  await lab.page.emulateMedia({ reducedMotion: 'reduce' });
  await lab.page.getByText('Make a lesson').click();
  await lab.command('lesson.capture').click();
  await lab.field('caption').fill('Near is {{near}}, and $\\frac{1$ is broken.');
  expect(await lab.stripText()).toMatch(/Near is 2\.4, and ⚠ Missing close brace/);
  await lab.command('lesson.capture').click();
  await lab.type('near', '3');
  await lab.command('lesson.earlier').click();
  await lab.goTo('eye');
  await lab.page.keyboard.press('r');
  expect((await lab.scene()).stage.at).toBe(7);
  await lab.command('lesson.delete').click();
  await lab.page.keyboard.press('Control+Z');

  const path = join(scratch(), 'mine.frustum');
  await lab.saveTo(path, () => lab.page.keyboard.press('Control+S'));
  await lab.openLesson('Clipping');
  await lab.open(path);
  await expect
    .poll(async () => (await lab.scene()).steps.map(({ scene }) => scene.camera.projection.near))
    .toEqual([3, 2.4]);
});

test('axe finds nothing serious, in either theme', async ({ lab }) => {
  await lab.page.evaluate(axe.source);
  const serious = () =>
    lab.page.evaluate(async () =>
      (await window.axe.run({ preload: false })).violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    );
  await lab.openLesson('Rasterising');
  await lab.page.evaluate(() =>
    document.querySelectorAll('details').forEach((section) => (section.open = true)),
  );
  for (const keys of ['Control+L', 'Control+K', 'Control+M', 'F1', 'Control+Shift+L']) {
    await lab.page.keyboard.press(keys);
    await expect(lab.page.locator('dialog[open]')).toHaveCount(Number(keys !== 'Control+Shift+L'));
    expect(await serious()).toEqual([]);
    await lab.page.keyboard.press('Escape');
    await expect(lab.page.locator('dialog')).toHaveCount(0);
  }
  expect(await serious()).toEqual([]);
});

test('Escape cancels a dialog that is still loading', async ({ lab }) => {
  await lab.settle();
  await lab.page.evaluate(async () => {
    const press = (init) =>
      document.body.dispatchEvent(new KeyboardEvent('keydown', { ...init, bubbles: true }));
    press({ key: 'm', ctrlKey: true });
    await Promise.resolve();
    press({ key: 'Escape' });
  });
  await lab.page.waitForTimeout(1000);
  await expect(lab.page.locator('dialog')).toHaveCount(0);
  await lab.page.keyboard.press('Control+M');
  await expect(lab.page.getByRole('dialog')).toHaveAccessibleName(/Explain/);
});

test('the palette runs a command by keyboard', async ({ lab }) => {
  await lab.page.keyboard.press('Control+K');
  await lab.page.keyboard.type('add sph');
  await lab.page.keyboard.press('Enter');
  expect((await lab.scene()).objects.at(-1).type).toBe('sphere');
});
