import { writeScene } from '../support/command-line';
import { expect, test } from '../support/fixtures';
import { findColor } from '../support/pixels';

const sheet = (id, size, color) => ({
  type: 'triangle',
  id,
  color,
  vertices: [
    [-3, -2, -4],
    [4, -3, -7],
    [0, 3, -6],
  ].map((corner) => corner.map((value) => value * size)),
});
const camera = { eye: [0, 0, 0], target: [0, 0, -5], projection: { fovY: 70, near: 0.3, far: 10 } };

test('two surfaces fight until near moves out, and a clicked pixel says why', async ({ lab }) => {
  await lab.open(
    writeScene({
      camera,
      objects: [sheet('back', 1.02, [1, 0, 0]), sheet('front', 1, [0, 0, 1])],
      tracked: [],
      show: { depthFormat: 'fixed8' },
    }),
  );
  const { rect } = await lab.view('image');
  const red = async () => findColor(await lab.picture(), [255, 0, 0], rect, 40);
  await expect.poll(async () => (await red()).count).toBeGreaterThan(500);
  await lab.type('near', '3.5');
  await expect.poll(async () => (await red()).count).toBe(0);
  await lab.click(findColor(await lab.picture(), [0, 0, 255], rect).centre);
  await expect(lab.page.locator('.fragment b')).toHaveText(['front', 'back']);
  expect(await lab.stripText()).toContain('front wins: its depth is smaller');
});

test('a probe dragged in one view moves in the others', async ({ lab }) => {
  await lab.menu('Show', 'A probe on a line or triangle');
  const places = () =>
    Promise.all(
      ['world', 'ndc', 'image'].map(
        async (id) => (await lab.view(id)).handles.find((handle) => handle.id === 'probe').screen[0],
      ),
    );
  const before = await places();
  await lab.drag(before[0], [-35, 14]);
  const after = await places();
  expect(after.map((at, i) => Math.hypot(at[0] - before[i][0], at[1] - before[i][1]) > 8)).toEqual([
    true,
    true,
    true,
  ]);
  expect((await lab.scene()).show.probe.weights[1]).toBeLessThan(0.4);
});
