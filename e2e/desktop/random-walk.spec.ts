import fc from 'fast-check';
import { expect, launchDesktop, test } from '../support/fixtures';
import { findColor } from '../support/pixels';

// WALK_LENGTH and WALK_SEED give a longer walk, or another one.
const LENGTH = Number(process.env.WALK_LENGTH ?? 100);
const SEED = Number(process.env.WALK_SEED ?? 1);

/** These wait for an answer, or leave the window. */
const LEFT_OUT = /^(file\.|help\.|present\.|copy\.|add\.model|camera\.explain|lesson\.(gallery|jump))/;

const commandIds = (app) =>
  app.evaluate(({ Menu }) =>
    Menu.getApplicationMenu().items.flatMap(({ submenu }) => submenu.items.flatMap(({ id }) => id ?? [])),
  );

const choose = (app, id) =>
  app.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id);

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
  await choose(lab.app, 'play.end');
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
  test(`a random walk over ${name} breaks nothing, and all of it can be undone`, async () => {
    test.setTimeout(60_000 + 1000 * LENGTH);
    const lab = await launchDesktop(args);
    const { app, page } = lab;
    await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setContentSize(960, 560));
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.stack));
    const start = await lab.scene();
    const ids = (await commandIds(app)).filter((id) => !LEFT_OUT.test(id));
    const pull = fc.integer({ min: -300, max: 300 });
    const moves = fc.sample(fc.noBias(fc.tuple(fc.constantFrom(...ids), fc.nat(999), pull, pull)), {
      seed: SEED + args.length,
      numRuns: LENGTH,
    });

    const history = [];
    for (const [index, [id, luck, ...by]] of moves.entries()) {
      history.push(id);
      await choose(app, id);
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
      if (index % 50 === 49) await expectNoBlankView(lab, history);
    }

    await expect(page).toHaveTitle(/^•/);
    await page.evaluate(async (most) => {
      const undo = { key: 'z', code: 'KeyZ', ctrlKey: true, bubbles: true };
      for (let i = 0; i < most; i++) document.body.dispatchEvent(new KeyboardEvent('keydown', undo));
    }, history.length);
    const end = await lab.scene();
    // In a lesson, what is on the stage is only a copy of a step.
    if (args.length > 0) expect(end.steps).toEqual(start.steps);
    else expect({ ...end, stage: null }).toEqual({ ...start, stage: null });
    await expect(page).not.toHaveTitle(/^•/);
  });
}
