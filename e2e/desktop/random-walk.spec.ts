import fc from 'fast-check';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { atStep } from '../../shared/document/editing/steps';
import { mapFilePaths } from '../../shared/document/objects';
import { readScene } from '../../shared/lab/read';
import { scratch, TETRAHEDRON } from '../support/command-line';
import { expect, launchDesktop, test } from '../support/fixtures';
import { findColor } from '../support/pixels';

// WALK_LENGTH and WALK_SEED give a longer walk, or another one.
const LENGTH = Number(process.env.WALK_LENGTH ?? 100);
const SEED = Number(process.env.WALK_SEED ?? 1);

/** These replace the document, which could not then be undone, or need a window or a clipboard of their own. */
const LEFT_OUT =
  /^(file\.(new|open|recent|copyPicture)|camera\.match|code\.check|language\.|present\.notes|copy\.)/;
const SAVES = /^file\.save/;

/** Reopens the file as the app does, and compares it with the stage. Embedded models have other paths. */
async function expectSaved(lab, path, history) {
  const showing = await lab.scene();
  const { scene } = readScene(readFileSync(path));
  const plain = (state) =>
    JSON.parse(JSON.stringify(mapFilePaths({ ...state, steps: [] }, (file) => basename(file))));
  // What a talk does to the stage is not saved.
  if (await lab.page.locator('[data-presenting=true]').count()) return;
  expect(plain(atStep(scene, scene.stage.step ?? 0, scene.stage.beat)), `after ${history.slice(-8)}`).toEqual(
    plain(showing),
  );

  expect(
    scene.steps.map((step) => plain({ ...step.scene, title: 0 })),
    `after ${history.slice(-8)}`,
  ).toEqual(showing.steps.map((step) => plain({ ...step.scene, title: 0 })));
}

async function save(lab, id, path, luck, history) {
  // "Saved" is shown only at rest.
  await lab.settle();
  await lab.page.evaluate(() =>
    document.querySelectorAll('.notice [aria-label=Dismiss]').forEach((button) => button.click()),
  );
  await lab.run(id);
  const saved = lab.page.getByText('Saved walk.frustum');
  await expect(saved.or(lab.page.getByRole('dialog'))).toBeVisible();
  if (await lab.page.getByRole('dialog').count())
    await lab.page
      .locator('dialog .actions button')
      .nth(luck % 2)
      .click();
  await expect(saved).toBeVisible();
  await expectSaved(lab, path, history);
}

/** What is wrong with the next frame, and the places in it that can be taken hold of. */
const inspect = (page) =>
  page.evaluate(async () => {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const { panels, views } = window.frustumLab.shown.stage;
    const faults = [...document.querySelectorAll('.notice.error')].map((notice) => notice.textContent);
    JSON.stringify([panels, window.frustumLab.scene()], (key, value) => {
      if (typeof value === 'number' ? !Number.isFinite(value) : key === 'text' && /NaN|undefined/.test(value))
        faults.push(`${key} is ${value}`);
      return key === 'outlines' || ArrayBuffer.isView(value) ? null : value;
    });
    const shown = /.*(NaN|undefined).*/.exec(document.body.innerText);
    return {
      faults: [...faults, ...(shown ? [shown[0]] : [])],
      handles: views.flatMap((view) => view.handles),
    };
  });

async function expectNoBlankView(lab, history) {
  await lab.run('play.end');
  const picture = await lab.picture();
  const { views, background } = await lab.page.evaluate(() => {
    const { views, background } = window.frustumLab.shown.stage;
    return { views: views.map(({ id, rect }) => ({ id, rect })), background };
  });
  const paper = background.slice(0, 3).map((channel) => 255 * channel);
  for (const { id, rect } of views) {
    const belowTitle = { ...rect, y: rect.y + 40, height: rect.height - 40 };
    const ink = belowTitle.width * belowTitle.height - findColor(picture, paper, belowTitle).count;
    expect(ink, `${id} after ${history.slice(-8)}`).toBeGreaterThan(100);
  }
}

for (const [name, args] of [
  ['a scene', []],
  ['a lesson', ['lesson:clipping']],
]) {
  test(`a random walk over ${name} breaks nothing, and all of it can be undone @slow`, async () => {
    test.setTimeout(60_000 + 1000 * LENGTH);
    const lab = await launchDesktop(args);
    const { app, page } = lab;
    await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setContentSize(960, 560));
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.stack));
    const start = await lab.scene();
    const [path, model] = [join(scratch(), 'walk.frustum'), join(scratch(), 'shape.obj')];
    writeFileSync(model, TETRAHEDRON);
    await app.evaluate(
      ({ dialog }, [filePath, model]) =>
        void Object.assign(dialog, {
          showSaveDialog: async () => ({ canceled: false, filePath }),
          showOpenDialog: async () => ({ canceled: false, filePaths: [model] }),
        }),
      [path, model],
    );
    const often = ['file.save', 'add.model', 'lesson.next', 'present.start', 'present.stop'];
    const ids = [...(await lab.menuIds()).filter((id) => !LEFT_OUT.test(id)), ...often, ...often, ...often];
    const pull = fc.integer({ min: -300, max: 300 });
    const moves = fc.sample(fc.noBias(fc.tuple(fc.constantFrom(...ids), fc.nat(999), pull, pull)), {
      seed: SEED + args.length,
      numRuns: LENGTH,
    });

    const history = [];
    for (const [index, [id, luck, ...by]] of moves.entries()) {
      history.push(id);
      if (SAVES.test(id)) await save(lab, id, path, luck, history);
      else await lab.run(id);
      await page.evaluate(() => new Promise(requestAnimationFrame));
      await expect(page.locator('.notice.loading')).toHaveCount(0);
      if (
        /^(help\.|file\.export|camera\.explain|lesson\.gallery)/.test(id) ||
        (await page.getByRole('dialog').count())
      )
        await page.getByRole('dialog').getByLabel('Close').click();
      if (id === 'present.blank' && (await page.locator('.blank').count())) await lab.run(id);
      const { faults, handles } = await inspect(page);
      expect([...errors, ...faults], `after ${history.slice(-8)}`).toEqual([]);
      if (luck < 60 && handles.length > 0) {
        history.push('a drag');
        const [x, y] = await lab.toPage(handles[luck % handles.length].screen[0]);
        await page.mouse.move(x, y);
        await page.mouse.down();
        await page.mouse.move(x + by[0], y + by[1]);
        await page.mouse.up();
      }
      if (index % 25 === 24) await expectNoBlankView(lab, history);
    }

    await lab.run('present.stop');
    await save(lab, 'file.save', path, 0, history);
    expect(await lab.scene()).not.toEqual(start);
    await page.evaluate(async (most) => {
      const undo = { key: 'z', code: 'KeyZ', ctrlKey: true, bubbles: true };
      for (let i = 0; i < most; i++) document.body.dispatchEvent(new KeyboardEvent('keydown', undo));
    }, 3 * history.length);
    // Choosing a convention is no edit, in a lesson that has not been edited yet.
    if (args.length > 0 && (await lab.scene()).convention !== start.convention)
      await lab.run('convention.opengl');
    const end = await lab.scene();
    // Going to another step is no edit, so the stage may hold another.
    if (args.length > 0) expect(end.steps).toEqual(start.steps);
    else expect({ ...end, stage: null }).toEqual({ ...start, stage: null });
    await expect(page).toHaveTitle(/^•/);
  });
}
