import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch, TETRAHEDRON, writeScene } from '../support/command-line';
import { expect, test } from '../support/fixtures';
import { differingShare } from '../support/pixels';

const middle = ({ screen: [a, b = a] }) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

test('the camera and its planes can be dragged, all views follow, and each drag undoes', async ({ lab }) => {
  const [first, before] = [(await lab.scene()).camera, await lab.picture()];
  const drag = async (id, by) => {
    const handles = (await lab.view('world')).handles.filter((handle) => handle.id === id).map(middle);
    await lab.drag(handles.sort((a, b) => a[1] - b[1])[0], by);
    return (await lab.scene()).camera;
  };
  expect((await drag('far', [-40, 15])).projection.far).toBeLessThan(first.projection.far - 0.3);
  expect((await drag('edge', [0, -25])).projection.fovY).toBeGreaterThan(first.projection.fovY + 2);
  expect((await drag('near', [-20, 8])).projection.near).toBeLessThan(first.projection.near - 0.1);
  expect((await drag('eye', [0, -30])).eye[1]).toBeGreaterThan(first.eye[1] + 0.2);
  expect(differingShare(before, await lab.picture())).toBeGreaterThan(0.08);

  for (let i = 0; i < 4; i++) await lab.page.keyboard.press('Control+Z');
  expect((await lab.scene()).camera).toEqual(first);
  expect(differingShare(before, await lab.picture())).toBe(0);
  await lab.page.keyboard.press('Control+Shift+Z');
  expect((await lab.scene()).camera.projection.far).toBeLessThan(first.projection.far);
});

test('objects are added, typed, duplicated and deleted, and a hidden point says why', async ({ lab }) => {
  await lab.menu('Add', 'Point');
  await lab.type('position z', '19/2');
  await expect(lab.page.locator('.journey caption')).toHaveText('Q is behind the eye');
  expect(await lab.stripText()).toContain('behind the eye');
  await lab.type('position z', '0');
  await lab.type('position x', '4,5');
  await expect(lab.page.locator('.journey caption')).toHaveText('Q is past the right plane');
  await lab.page.keyboard.press('Control+D');
  expect((await lab.scene()).objects.slice(-2).map(({ id, position }) => [id, position[0]])).toEqual([
    ['Q', 4.5],
    ['Q 2', 4.5],
  ]);
  await lab.page.keyboard.press('Delete');
  expect((await lab.scene()).objects.at(-1).id).toBe('Q');

  await lab.menu('Add', 'Triangle');
  await lab.type('vertex 1 z', '20');
  await expect(lab.page.locator('.journey caption')).toHaveText('triangle₁ is behind the eye');
  await lab.type('vertex 1 y', '3');
  await expect(lab.page.locator('.journey [data-space=world]')).toContainText('3.00020.000');
  await expect(lab.page.locator('.inspector')).toContainText('Part of it is in the frustum');
});

test('clicking a vertex tracks it in all three views', async ({ lab }) => {
  await lab.open(writeScene({ objects: [{ type: 'triangle', id: 'ABC' }] }));
  const corner = (await lab.view('ndc')).dots.filter(({ fill }) => fill[2] > 0.75 && fill[1] < 0.3).at(-1);
  await lab.click(corner.at);
  expect((await lab.scene()).tracked.at(-1)).toEqual({ object: 'ABC', vertex: 2 });
  for (const id of ['world', 'ndc', 'image'])
    expect((await lab.view(id)).labels.map(({ text }) => text)).toContain('$C$');
});

test('bad input is explained, and the last good scene stays', async ({ lab }) => {
  const good = await lab.scene();
  await lab.type('near', '9');
  await expect(lab.page.getByRole('alert')).toContainText('near (9) must be less than far (8)');
  await expect(lab.field('near')).toHaveValue('2.4');

  const broken = join(scratch(), 'broken.frustum');
  writeFileSync(broken, '{ "format": "frustum-lab",\n "version": <b>1</b> }');
  await lab.open(broken);
  await expect(lab.page.locator('.notice')).toContainText(
    'broken.frustum: line 2, column 13: not valid JSON: "<b>1<"',
  );
  expect(await lab.scene()).toEqual(good);
});

test(
  'a model dropped on the window opens framed, and unsaved edits are not lost to it',
  { tag: '@host' },
  async ({ lab }) => {
    const model = join(scratch(), 'Pyramid.OBJ');
    writeFileSync(model, TETRAHEDRON);
    const session = await lab.page.context().newCDPSession(lab.page);
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await session.send('Input.dispatchDragEvent', {
        type,
        x: 300,
        y: 300,
        data: { items: [], files: [model], dragOperationsMask: 1 },
      });
    }
    await expect(lab.page).toHaveTitle('Pyramid.OBJ – Frustum Lab');
    await expect(lab.page.locator('.journey caption')).toHaveText('P is inside the frustum');

    await lab.type('near', '1');
    await lab.open(writeScene({}));
    await lab.page.getByRole('button', { name: 'Cancel' }).click();
    expect((await lab.scene()).camera.projection.near).toBe(1);
  },
);
