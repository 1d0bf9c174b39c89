import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch, TETRAHEDRON } from '../support/command-line';
import { expect, test } from '../support/fixtures';
import { Lab } from '../support/lab';

test('whatever a control of the inspector changes in a built-in lesson, its step keeps @slow', async ({
  lab,
}) => {
  await lab.page.setViewportSize({ width: 900, height: 500 });
  await lab.page.emulateMedia({ reducedMotion: 'reduce' });
  await lab.openLesson('The pinhole camera');
  for (let i = 0; i < 4; i++) await lab.page.keyboard.press('PageDown');
  const { changed, lost } = await lab.page.evaluate(async () => {
    // Nothing need be drawn, and drawing would take most of the time.
    window.requestAnimationFrame = () => 0;
    const rendered = () => new Promise((resolve) => setTimeout(resolve));
    const held = ({ stage, camera, objects, tracked, show, image, annotations, board, focus, convention }) =>
      JSON.stringify([
        camera,
        objects,
        tracked,
        show,
        image,
        annotations,
        board,
        focus,
        convention,
        Object.values(stage.sizes).map(Boolean),
      ]);
    const stepNow = () => ((now) => now.steps[now.stage.step])(window.frustumLab.scene());
    const fire = (control, ...types) =>
      types.forEach((type) => control.dispatchEvent(new Event(type, { bubbles: true })));
    const controls = () => {
      for (const section of document.querySelectorAll('.inspector details')) section.open = true;
      return [...document.querySelectorAll('.inspector :is(input, select, textarea, button):enabled')].filter(
        (control) => !control.closest('.steps'),
      );
    };
    controls();
    await rendered();
    await rendered();
    const result = { changed: 0, lost: [] };
    for (let i = 0; i < controls().length; i++) {
      const [control, before] = [controls()[i], window.frustumLab.scene()];
      if (control.matches('button, [type=checkbox]')) control.click();
      else {
        control.focus();
        if (control.matches('select')) control.selectedIndex = (control.selectedIndex + 1) % control.length;
        else if (control.type === 'color') control.value = '#336699';
        else
          control.value =
            control.value === '' || isNaN(control.value) ? `${control.value}1` : Number(control.value) + 1;
        fire(control, 'input', 'change');
        control.blur();
      }
      await rendered();
      const after = window.frustumLab.scene();
      if (held(after) === held(before) && after.steps === before.steps) continue;
      result.changed++;
      if (held(after) !== held(stepNow().scene)) result.lost.push(control.ariaLabel ?? control.outerHTML);
      document.body.dispatchEvent(
        new KeyboardEvent('keydown', { key: 'z', code: 'KeyZ', ctrlKey: true, bubbles: true }),
      );
      await rendered();
    }
    return result;
  });
  expect(lost).toEqual([]);
  expect(changed).toBeGreaterThan(100);
});

test('a field refuses in its own words until it is mended, and a switch gives back what it took', async ({
  lab,
}) => {
  const { page } = lab;
  const farOf = async () => (await lab.scene()).camera.projection.far;
  await lab.type('far', '2,000');
  await expect(page.getByRole('alert')).toContainText('could be 2000 or 2');
  await lab.type('far', '2000');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await lab.field('infinite far').check();
  await lab.field('infinite far').uncheck();
  expect(await farOf()).toBe(2000);

  await page.locator('.inspector select').first().focus();
  await page.keyboard.press('Control+Z');
  expect(await farOf()).toBe('infinity');
  await lab.click((await lab.view('ndc')).dots[0].at);
  await page.keyboard.press('Control+Shift+Z');
  expect(await farOf()).toBe(2000);
});

test('a drag that is overtaken by Delete does not bring the object back', async ({ lab }) => {
  const { page } = lab;
  await lab.menu('Add', 'Point');
  const { objects } = await lab.scene();
  await page.mouse.move(...(await lab.toPage([40, 120])));
  const { handles } = await lab.view('world');
  const [x, y] = await lab.toPage(handles.find(({ id }) => id === 'move-x').screen.at(-1));
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 20, y);
  await page.keyboard.press('Delete');
  await page.mouse.move(x + 40, y);
  await page.mouse.up();
  expect((await lab.scene()).objects).toHaveLength(objects.length - 1);
});

test('in a browser, models of one name stay apart, Save takes them along, and a closed tab’s work comes back', async ({
  web,
}, { project }) => {
  test.skip(project.name !== 'chromium', 'it is about the web build');
  const [browser, server] = await web();
  const context = await browser.newContext({ viewport: { width: 1000, height: 600 } });
  const visit = async () => {
    const lab = new Lab(await context.newPage());
    await lab.page.goto(server.url);
    await lab.ready();
    return lab;
  };
  const [one, other] = [TETRAHEDRON, 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n'].map((text, i) => {
    const folder = join(scratch(), String(i));
    mkdirSync(folder);
    writeFileSync(join(folder, 'shape.obj'), text);
    return join(folder, 'shape.obj');
  });
  const first = await visit();
  await first.open(one);
  await first.choose([other], () => first.menu('Add', 'Model from a file…'));
  await expect.poll(async () => (await first.scene()).objects.at(-1).id).toBe('shape');
  const { objects } = await first.scene();
  await first.page.waitForTimeout(1200);
  await first.page.close();

  const second = await visit();
  await second.page.getByRole('button', { name: 'Restore' }).click();
  await expect.poll(async () => (await second.scene()).objects).toEqual(objects);
  const path = join(scratch(), 'a.frustum');
  await second.saveTo(path, () => second.page.keyboard.press('Control+S'));
  const { files } = JSON.parse(readFileSync(path, 'utf8'));
  expect(Object.values(files).map((text) => atob(text))).toEqual(
    [one, other].map((file) => readFileSync(file, 'utf8')),
  );
  await context.close();
});
