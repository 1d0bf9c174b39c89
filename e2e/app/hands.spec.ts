import { expect, test } from '../support/fixtures';

async function touching(lab, from, to) {
  const session = await lab.page.context().newCDPSession(lab.page);
  const send = async (type, points) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: await Promise.all(
        points.map(async (point, id) => lab.toPage(point).then(([x, y]) => ({ x, y, id }))),
      ),
    });
  await send('touchStart', from);
  for (const t of [0.25, 0.5, 0.75, 1])
    await send(
      'touchMove',
      from.map(([x, y], i) => [x + t * (to[i][0] - x), y + t * (to[i][1] - y)]),
    );
  await send('touchEnd', []);
  await lab.settle();
}

test('one finger orbits or drags, and two pan and zoom', async ({ lab }) => {
  const observer = async () => (await lab.scene()).stage.observers.world;
  await touching(lab, [[40, 80]], [[140, 80]]);
  const turned = await observer();
  expect(turned).toMatchObject({ zoom: 1, pan: [0, 0, 0] });

  const before = (await lab.scene()).camera.eye;
  const [eye] = (await lab.view('world')).handles.find(({ id }) => id === 'eye').screen;
  await touching(lab, [eye], [[eye[0], eye[1] - 50]]);
  expect((await lab.scene()).camera.eye[1]).toBeGreaterThan(before[1] + 0.3);

  await touching(
    lab,
    [
      [100, 80],
      [180, 80],
    ],
    [
      [80, 140],
      [240, 140],
    ],
  );
  expect((await observer()).zoom).toBeCloseTo(2, 2);
  expect((await observer()).yaw).toBe(turned.yaw);
  expect((await observer()).pan).not.toEqual([0, 0, 0]);
});

test('the first screen names the views, and New starts the course’s assignment in two clicks', async ({
  lab,
}) => {
  expect(await lab.stripText()).toContain('Press Play');
  await lab.command('file.new').click();
  await lab.page.getByText('GAMES101, first assignment').click();
  await expect(lab.field('near')).toHaveValue(/0\.1/);
  expect(await lab.scene()).toMatchObject({
    convention: 'shirley',
    image: { width: 700 },
    objects: [
      {
        vertices: [
          [2, 0, -2],
          [0, 2, -2],
          [-2, 0, -2],
        ],
      },
    ],
  });
  await lab.page.locator('.inspector').getByText('Fit near and far to the scene').click();
  expect((await lab.scene()).camera.projection.near).toBeGreaterThan(6);
  await lab.command('edit.undo').click();
  expect((await lab.scene()).camera.projection.near).toBe(0.1);

  await lab.menu('Add', 'Triangle');
  for (const field of ['name', 'translate z']) await expect(lab.field(field)).toBeInViewport();
});
