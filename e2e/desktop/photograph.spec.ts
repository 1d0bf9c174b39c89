import { mat4, vec3 } from 'gl-matrix';
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { cli, ROOT, scratch, writeScene } from '../support/command-line';
import { expect, test } from '../support/fixtures';
import { colorAt, decode, findColor } from '../support/pixels';

const PICTURES = join(ROOT, 'shared/testing/pictures');
const [WIDTH, HEIGHT, FOV, EYE, TARGET] = [1200, 900, 52, [3.4, 1.7, 4.6], [0, 0.7, 0]];
const clipFromWorld = mat4.multiply(
  [],
  mat4.perspective([], (FOV * Math.PI) / 180, WIDTH / HEIGHT, 0.5, 50),
  mat4.lookAt([], EYE, TARGET, [0, 1, 0]),
);

function seen(point) {
  const [x, y] = vec3.transformMat4([], point, clipFromWorld);
  return [((1 + x) * WIDTH) / 2, ((1 - y) * HEIGHT) / 2];
}

/** Where a pixel of the picture is on the stage, to the nearest that a mouse can come. */
async function onStage(lab, [x, y]) {
  await lab.settle();
  return lab.page.evaluate(
    ([u, v]) => {
      const { rect, panelFromPicture: m } = window.frustumLab.shown.stage.views.find(
        ({ id }) => id === 'image',
      );
      const [width, height] = window.frustumLab.scene().photo.size;
      const [across, upward] = [
        m[0][0] * ((2 * u) / width - 1) + m[0][3],
        m[1][1] * (1 - (2 * v) / height) + m[1][3],
      ];
      return [rect.x + ((1 + across) * rect.width) / 2, rect.y + ((1 - upward) * rect.height) / 2].map(
        Math.round,
      );
    },
    [x, y],
  );
}

async function drop(lab, path, [x, y] = [300, 300]) {
  const session = await lab.page.context().newCDPSession(lab.page);
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', {
      type,
      x,
      y,
      data: { items: [], files: [path], dragOperationsMask: 1 },
    });
}

test('a rendered room is matched by dragging, and a cube that is added sits on its floor in every export', async ({
  lab,
}) => {
  const folder = scratch();
  const wall = (translate, scale) => ({ type: 'cube', translate, scale, color: [0.9, 0.9, 0.85] });
  const room = writeScene(
    {
      camera: { eye: EYE, target: TARGET, projection: { fovY: FOV, near: 0.5, far: 50 } },
      image: { width: WIDTH, height: HEIGHT },
      objects: [
        { type: 'floor' },
        wall([0, 1.25, -2.05], [4, 2.5, 0.1]),
        wall([-2.05, 1.25, 0], [0.1, 2.5, 4]),
      ],
    },
    folder,
  );
  const picture = join(folder, 'room.png');
  expect(cli(['export', room, '--view', 'image', '--bare', '-o', picture]).status).toBe(0);
  await drop(lab, picture);
  const tool = (name) => lab.page.locator('.photo-tools').getByRole('button', { name, exact: true });
  await expect(tool('x')).toHaveAttribute('aria-pressed', 'true');
  await lab.page.getByLabel('Dismiss').click();
  const draw = async (from, to) => {
    const [a, b] = [await onStage(lab, seen(from)), await onStage(lab, seen(to))];
    await lab.drag(a, [b[0] - a[0], b[1] - a[1]]);
  };
  await draw([-2, 2.5, -2], [2, 2.5, -2]);
  await draw([-2, 0, 2], [1, 0, 2]);
  expect(await lab.stripText()).toContain('x lines alone do not fix the lens');
  await tool('z').click();
  await draw([-2, 2.5, -2], [-2, 2.5, 2]);
  await draw([2, 0, -2], [2, 0, 1]);
  expect(Math.abs((await lab.scene()).camera.projection.fovY - FOV)).toBeLessThan(1);
  await tool('origin').click();
  await lab.click(await onStage(lab, seen([0, 0, 0])));
  await tool('known length').click();
  await draw([2, 0, -2], [2, 2.5, -2]);
  await lab.type('known length', '2.5');
  expect(vec3.distance((await lab.scene()).camera.eye, EYE)).toBeLessThan(0.1);

  // By keys, under the magnifier.
  await lab.page.getByLabel(/^End of x 1/).focus();
  const before = (await lab.scene()).photo.lines.x[0];
  await lab.page.keyboard.press('ArrowDown');
  expect((await lab.scene()).photo.lines.x[0][3]).toBeCloseTo(before[3] + 1, 6);
  await lab.settle();
  expect(
    await lab.page.evaluate(() => window.frustumLab.shown.stage.views.at(-1).solid.pictures.length),
  ).toBe(2);
  await lab.page.keyboard.press('Control+z');

  await lab.menu('Add', 'Cube');
  const saved = join(folder, 'matched.frustum');
  await lab.saveTo(saved, () => lab.run('file.save'));
  expect(Math.abs(JSON.parse(cli(['match', saved, '--json']).stdout).fovY - FOV)).toBeLessThan(1);
  const file = JSON.parse(readFileSync(saved, 'utf8'));
  const cube = { ...file.objects.at(-1), color: [1, 0, 0] };
  writeFileSync(saved, JSON.stringify({ ...file, objects: [cube] }));
  expect(cli(['export', saved, '--view', 'image', '--bare', '-o', join(folder, 'out.png')]).status).toBe(0);
  const [out, original] = ['out.png', 'room.png'].map((name) => decode(readFileSync(join(folder, name))));
  const nearestFoot = seen([cube.translate[0] + cube.scale[0] / 2, 0, cube.translate[2] + cube.scale[2] / 2]);
  expect(Math.abs(findColor(out, [170, 0, 0], undefined, 86).max[1] - nearestFoot[1])).toBeLessThan(5);
  expect(colorAt(out, 600, 200)).toEqual(colorAt(original, 600, 200));
});

test('pictures are turned as their EXIF data says, bad ones leave the scene, and each use offers the other @slow', async ({
  lab,
}) => {
  const folder = scratch();
  const quarters = [
    [220, 30, 30],
    [30, 200, 30],
    [30, 30, 220],
    [230, 220, 30],
  ];
  for (const name of ['2.jpg', '3.jpg', '4.jpg', '5.jpg', '7.jpg', '6.png', '8.webp', '6.jpg']) {
    copyFileSync(join(PICTURES, `turned-${name}`), join(folder, name));
    await drop(lab, join(folder, name));
    await expect.poll(async () => (await lab.scene()).photo?.path).toContain(name);
    const picture = await lab.picture();
    for (const [i, color] of quarters.entries()) {
      const shown = colorAt(picture, ...(await onStage(lab, [24 + 48 * (i % 2), 24 + 24 * (i >> 1)])));
      expect(Math.max(...shown.map((level, k) => Math.abs(level - color[k]))), name).toBeLessThan(45);
    }
  }
  await expect(lab.page.locator('.inspector')).toContainText('Its EXIF data says 69 pixels, like 26 mm');

  const before = await lab.scene();
  writeFileSync(join(folder, 'phone.heic'), '\0\0\0\x18ftypheic');
  await drop(lab, join(folder, 'phone.heic'));
  await expect(lab.page.getByRole('alert')).toContainText('phone.heic: this is an HEIC');
  expect(await lab.scene()).toEqual(before);

  await lab.page.locator('.notice').getByRole('button', { name: 'Make it a slide' }).click();
  await expect.poll(async () => (await lab.scene()).steps.at(-1)?.slide?.picture).toContain('6.jpg');
  await lab.run('lesson.sorter');
  await drop(lab, join(folder, '3.jpg'));
  await lab.page.getByRole('button', { name: 'Find its camera' }).click();
  await expect.poll(async () => (await lab.scene()).photo?.path).toContain('3.jpg');
  expect((await lab.scene()).steps.filter(({ slide }) => slide)).toHaveLength(1);

  const saved = join(folder, 'lesson.frustum');
  await lab.saveTo(saved, () => lab.run('file.save'));
  const page = join(folder, 'page.html');
  expect(cli(['export', saved, '-o', page]).status).toBe(0);
  const { files } = JSON.parse(
    gunzipSync(Buffer.from(/id="document">([^<]*)/.exec(readFileSync(page, 'utf8'))[1], 'base64')),
  );
  const telling = Object.values(files).map((data) => Buffer.from(data, 'base64').includes('SECRET'));
  expect(new Set(telling)).toEqual(new Set([false]));
  expect(cli(['export', saved, '-o', join(folder, 'figure.svg')]).status).toBe(0);
  const figure = decode(execFileSync('rsvg-convert', [join(folder, 'figure.svg')], { maxBuffer: 2 ** 26 }));
  expect(findColor(figure, quarters[1], undefined, 12).count).toBeGreaterThan(50_000);
});
