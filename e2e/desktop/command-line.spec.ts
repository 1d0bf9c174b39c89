import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasPublicModels, PUBLIC_MODELS } from '../../shared/testing/expectations';
import { cli, scratch, TETRAHEDRON, writeScene } from '../support/command-line';
import { expect, test } from '../support/fixtures';
import { decode, differingShare, findColor } from '../support/pixels';

const NO_DISPLAY = { env: { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '' } };

function exported(input, ...flags) {
  const output = join(scratch(), 'out.png');
  expect(cli(['export', input, '-o', output, ...flags])).toMatchObject({ status: 0, stdout: '' });
  return decode(readFileSync(output));
}

test('trace reads a model with no display', () => {
  const model = join(scratch(), 'a b.obj');
  writeFileSync(model, TETRAHEDRON);
  const { objects } = JSON.parse(cli(['trace', model, '--json'], NO_DISPLAY).stdout);
  expect(objects.find(({ id }) => id === 'model')).toMatchObject({
    triangles: 4,
    bounds: { min: [0, 0, 0], max: [10, 10, 10] },
  });
  expect(cli(['trace', model], NO_DISPLAY).stdout).toContain('model: 4 triangles');
});

test('bad input exits 2 with one line and no output file', () => {
  const folder = scratch();
  const [good, bad] = [writeScene({}), writeScene({ camera: { eye: [0, 0, 0] } })];
  const output = join(folder, 'out.png');
  for (const [args, message] of [
    [['trace', bad], /scene\.frustum: camera\.eye is at camera\.target/],
    [['trace', 'missing.frustum'], /missing\.frustum: there is no such file/],
    [['trace', good, '--jsno'], /unknown option '--jsno'/],
    [['export', bad, '-o', output], /camera\.eye is at camera\.target/],
    [['export', good, '-o', output, '--size', '9000x100'], /--size.*8192/],
    [['export', good, '-o', output, '--at', '99'], /--at 99 is past the end, which is at 14 s/],
    [['export', good, '-o', output, '--view', 'left'], /--view/],
    [['export', good, '-o', join(folder, 'out.bmp')], /out\.bmp: .*\.png/],
    [['export', good, '-o', join(folder, 'no', 'out.png')], /its folder does not exist/],
  ]) {
    const { status, stdout, stderr } = cli(args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(message);
    expect(stderr.trim().split('\n')).toHaveLength(1);
  }
  expect(readdirSync(folder)).toEqual([]);
});

test('an export is the same picture as the stage', async ({ lab }) => {
  const path = join(scratch(), 'default.frustum');
  await lab.saveTo(path, () => lab.command('file.save').click());
  await lab.page.getByLabel('Dismiss').click();
  await lab.goTo('clip');
  const screen = await lab.picture();
  const size = `${screen.width}x${screen.height}`;
  expect(differingShare(screen, exported(path, '--size', size, '--at', '6'))).toBeLessThan(0.0005);
  expect(differingShare(screen, exported(path, '--size', size, '--at', '5'))).toBeGreaterThan(0.02);
});

test('one view exports at any size, across tiles', () => {
  const picture = exported(
    writeScene({ image: { width: 4000, height: 200, background: [1, 1, 0] } }),
    '--view',
    'image',
    '--size',
    '4501x301',
  );
  expect([picture.width, picture.height]).toEqual([4501, 301]);
  const { min, max, count } = findColor(picture, [255, 255, 0]);
  expect((max[0] - min[0]) / (max[1] - min[1])).toBeCloseTo(20, 0);
  expect(max[0]).toBeGreaterThan(4200);
  expect(count / ((max[0] - min[0]) * (max[1] - min[1]))).toBeGreaterThan(0.99);
});

test('the teapot shows in all three views', () => {
  test.skip(!hasPublicModels, 'the public models are not here');
  const teapot = join(PUBLIC_MODELS, 'classic/teapot.obj');
  const picture = exported(teapot, '--size', '1280x720');
  for (const [x, width] of [
    [0, 490],
    [510, 410],
    [940, 340],
  ]) {
    expect(findColor(picture, [105, 175, 170], { x, y: 0, width, height: 540 }, 22).count).toBeGreaterThan(
      1500,
    );
  }
});

test('explain reads standard input in any encoding, with no display', () => {
  const text = '\uFEFF1 0 0 0\r\n0 1 0 0\r\n0 0 −2 −3\r\n0 0 −1 0';
  const { readings } = JSON.parse(
    cli(['explain', '-', '--json'], { ...NO_DISPLAY, input: Buffer.from(text, 'utf16le') }).stdout,
  );
  expect(readings[0]).toMatchObject({
    convention: 'opengl',
    fovY: 90,
    aspect: 1,
    near: 1,
    far: 3,
    reversedZ: false,
  });
  expect(cli(['explain', '-'], { input: 'words' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('standard input: there are no numbers'),
  });
});
