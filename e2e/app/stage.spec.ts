import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ringObj } from '../../bench/page/ring';
import { scratch, traceOf, writeScene } from '../support/command-line';
import { expect, test } from '../support/fixtures';
import { differingShare, findColor } from '../support/pixels';

const TRACKED_PINK = [0xc2, 0x18, 0x6b];
const YELLOW = [255, 255, 0];

const scene = {
  image: { width: 640, height: 400, background: [1, 1, 0] },
  objects: [
    { type: 'point', id: 'P', position: [0.9, 0.7, 0.5] },
    {
      type: 'triangle',
      id: 'T',
      vertices: [
        [-2, -1, 1],
        [-0.5, -1, 1],
        [-1, 0.5, -2],
      ],
      color: [0, 1, 1],
    },
  ],
  tracked: [{ object: 'P' }],
};

/** Where the pink dot is in the picture, in window coordinates, judged from pixels alone. */
async function drawnWindowPoint(lab, expected) {
  const [picture, { rect }] = [await lab.picture(), await lab.view('image')];
  const { min, max } = findColor(picture, YELLOW, rect);
  const middle = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2];
  // The border covers a pixel of the picture on each side.
  const scale = (max[0] - min[0] + 3) / 640;
  const guess = [middle[0] + scale * (expected[0] - 320), middle[1] - scale * (expected[1] - 200)];
  const dot = findColor(picture, TRACKED_PINK, { x: guess[0] - 7, y: guess[1] - 7, width: 14, height: 14 });
  expect(dot.count).toBeGreaterThan(40);
  return { miss: Math.hypot(dot.centre[0] - guess[0], dot.centre[1] - guess[1]), at: dot.centre };
}

test('a stage that is repainted only where it changes has the pixels of one painted afresh', async ({
  lab,
}) => {
  const repainted = async () => {
    const size = await lab.page.locator('.stage').boundingBox();
    for (const height of [`${size.height - 40}px`, '']) {
      await lab.page.locator('.stage').evaluate((stage, height) => (stage.style.height = height), height);
      await lab.settle();
    }
    return lab.picture();
  };
  const scrub = async (...positions) => {
    for (const at of positions) {
      await lab.field('Timeline').fill(String(at));
      await lab.settle();
    }
  };
  for (const positions of [
    [1.1, 1.2, 1.3],
    [2.4, 2.5, 3.05, 3.6],
    [5.2, 5.3, 6.3, 6.6],
  ]) {
    await scrub(...positions);
    const kept = await lab.picture();
    expect(differingShare(kept, await repainted(), 8)).toBeLessThan(2e-5);
  }
});

test(
  'the tracked point is drawn where trace puts it, before and after a drag',
  { tag: '@host' },
  async ({ lab }) => {
    const path = writeScene(scene);
    await lab.open(path);
    const before = traceOf(path).objects[0].vertices[0];
    const drawn = await drawnWindowPoint(lab, before.window);
    expect(drawn.miss).toBeLessThan(1);

    await lab.drag(drawn.at, [-25, 30]);
    const saved = join(scratch(), 'dragged.frustum');
    await lab.saveTo(saved, () => lab.page.keyboard.press('Control+Shift+S'));
    const after = traceOf(saved).objects[0].vertices[0];
    const moved = await drawnWindowPoint(lab, after.window);
    expect(moved.miss).toBeLessThan(1);
    expect(Math.hypot(moved.at[0] - drawn.at[0] + 25, moved.at[1] - drawn.at[1] - 30)).toBeLessThan(1.5);
    await expect(lab.page.locator('[data-space=clip] td')).toHaveText(
      after.clip.map((value) => value.toFixed(3).replace('-', '−')),
    );
  },
);

test('the GPU’s warped triangle stays on its vertices throughout a scrub', async ({ lab }) => {
  const vertices = [
    [-1.6, -1.2, 1],
    [2.6, -1.4, -1.5],
    [0.3, 1.9, -0.5],
  ];
  await lab.open(writeScene({ objects: [{ type: 'triangle', vertices, color: [0, 1, 1] }] }));
  const bar = await lab.page.locator('.scrubber').boundingBox();
  const centres = [];
  for (const at of [1.5, 2.4, 3, 4.2, 6]) {
    await lab.page.mouse.click(bar.x + 9 + ((bar.width - 18) * at) / 7, bar.y + 14);
    expect((await lab.scene()).stage.at).toBeCloseTo(at, 1);
    const [picture, { dots, rect }] = [await lab.picture(), await lab.view('ndc')];
    const corners = dots
      .filter(({ fill, radius }) => fill[2] > 0.75 && fill[1] < 0.3 && radius > 0)
      .map(({ at }) => at);
    const lead = dots.at(-1).at;
    expect(corners).toHaveLength(2);
    const centre = [0, 1].map((axis) => (corners[0][axis] + corners[1][axis] + lead[axis]) / 3);
    const [[ax, ay], [bx, by]] = corners.map(([x, y]) => [x - lead[0], y - lead[1]]);
    // The frustum's faces tint it, and lines and labels cover a little of it.
    const cyan = findColor(picture, [15, 235, 235], rect, 30);
    expect(cyan.count / (Math.abs(ax * by - ay * bx) / 2)).toBeGreaterThan(0.6);
    expect(cyan.count / (Math.abs(ax * by - ay * bx) / 2)).toBeLessThan(1);
    expect(Math.hypot(cyan.centre[0] - centre[0], cyan.centre[1] - centre[1])).toBeLessThan(5);
    centres.push(String(centre));
  }
  expect(new Set(centres).size).toBe(5);
});

test('a large mesh is drawn coarsely in slow frames, and whole again at rest', async ({ lab }) => {
  const [path, triangles] = [join(scratch(), 'ring.obj'), 4 * 160 ** 2];
  writeFileSync(path, ringObj(triangles));
  await lab.open(path);
  await expect(lab.page).toHaveTitle(/ring/);
  await lab.settle();
  await lab.page.evaluate(() => {
    const original = WebGL2RenderingContext.prototype.drawElements;
    window.drawn = [];
    WebGL2RenderingContext.prototype.drawElements = function (mode, count, ...rest) {
      if (count > 3000) window.drawn.push(count / 3);
      // So that frames are slow on any machine.
      for (const end = performance.now() + (count > 3000 ? 50 : 0); performance.now() < end;);
      return original.call(this, mode, count, ...rest);
    };
  });
  const last = () => lab.page.evaluate(() => window.drawn.at(-1));
  await lab.page.keyboard.press('Space');
  await expect.poll(last, { timeout: 15_000 }).toBeLessThan(triangles / 2);
  await lab.page.keyboard.press('Space');
  await expect.poll(last).toBe(triangles);
});

test('scrubbing writes no vertex buffer, and an idle window draws nothing', async ({ lab }) => {
  await lab.goTo('world');
  await lab.settle();
  await lab.page.evaluate(() => {
    window.calls = { bufferData: 0, bufferSubData: 0, drawElements: 0 };
    for (const name of Object.keys(window.calls)) {
      const original = WebGL2RenderingContext.prototype[name];
      WebGL2RenderingContext.prototype[name] = function (...args) {
        window.calls[name]++;
        return original.apply(this, args);
      };
    }
  });
  for (const stop of ['eye', 'clip', 'clipped', 'NDC', 'window', 'object']) {
    await lab.goTo(stop);
    await lab.settle();
  }
  const calls = await lab.page.evaluate(() => window.calls);
  expect(calls).toMatchObject({ bufferData: 0, bufferSubData: 0 });
  expect(calls.drawElements).toBeGreaterThan(50);
  await lab.page.waitForTimeout(700);
  expect(await lab.page.evaluate(() => window.calls)).toEqual(calls);
});

test('the timeline plays, pauses, steps, reverses and loops', async ({ lab }) => {
  const at = async () => (await lab.scene()).stage.at;
  await lab.field('Speed').selectOption('4');
  await lab.command('play.toggle').click();
  await expect.poll(at).toBeLessThan(6);
  await lab.page.keyboard.press('Space');
  await expect(lab.command('play.toggle')).toHaveText('Play');
  await lab.goTo('eye');
  await lab.page.keyboard.press('ArrowRight');
  await expect.poll(at).toBe(3);
  await lab.page.keyboard.press('Shift+Space');
  await expect.poll(at).toBe(0);
  await lab.page.keyboard.press('l');
  await lab.goTo('window');
  await lab.page.keyboard.press('Space');
  await expect.poll(at, { intervals: [100] }).toBeLessThan(5);
});

test('views orbit, pan and zoom by pointer and by key, and none of it is an edit', async ({ lab }) => {
  const observer = async () => (await lab.settle(), (await lab.scene()).stage.observers.world);
  await lab.page.mouse.move(...(await lab.toPage([60, 80])));
  await lab.page.keyboard.press('2');
  await expect.poll(observer).toMatchObject({ yaw: 90, pitch: 0, zoom: 1 });
  await lab.drag([60, 80], [40, 20]);
  const orbited = await observer();
  expect([orbited.yaw < 80, orbited.pitch > 5]).toEqual([true, true]);
  await lab.page.keyboard.press('d');
  expect((await observer()).yaw).toBeCloseTo(orbited.yaw + 5);
  await lab.drag([60, 80], [30, 0], { button: 'right' });
  expect(Math.hypot(...(await observer()).pan)).toBeGreaterThan(0.05);
  await lab.page.mouse.wheel(0, -200);
  await expect.poll(async () => (await observer()).zoom).toBeGreaterThan(1.2);
  await lab.page.keyboard.press('0');
  await expect.poll(observer).toBeUndefined();
  await expect(lab.command('edit.undo')).toBeDisabled();
});
