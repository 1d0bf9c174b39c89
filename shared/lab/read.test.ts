import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeScene } from './write';
import { InputError } from '../input/input-error';
import { loadAsset } from '../models/load';
import { bytesOf, memoryDisk } from '../testing/expectations';
import { brokenNumbers } from '../testing/stage';
import { movieOf } from './movie';
import { openInput } from './open';
import { readScene } from './read';
import { defaultScene } from './starters';

const file = (fields) => JSON.stringify({ format: 'frustum-lab', version: 1, ...fields });
const lens = (projection) => file({ camera: { projection } });
const read = (text) => readScene(bytesOf(text));

describe('bad input names its place and its cause', () => {
  test.each([
    ['', /empty/],
    [
      '{\n  "format": "frustum-lab"\n  "version": 1\n}',
      /line 3, column 3: not valid JSON: a comma is missing/,
    ],
    ['{"format": "frustum-lab", "version": 1, "title": "C:\\models"}', /backslash/],
    ['['.repeat(100_000), /nested more than 64 levels/],
    ['null', /not a Frustum Lab scene/],
    [file({ version: 2 }), /version 2 was written by a newer/],
    [
      lens({ near: 9, far: 8 }),
      /camera\.projection\.near \(9\) must be less than camera\.projection\.far \(8\)/,
    ],
    [lens({ near: 8, far: 8 }), /near \(8\) must be less/],
    [lens({ near: -1 }), /near .* cannot be negative/],
    [lens({ fovY: 180 }), /camera\.projection\.fovY must be less than 180, but is 180/],
    [lens({ far: 'big' }), /camera\.projection\.far must be a number or "infinity", but is "big"/],
    [lens({ type: 'fisheye' }), /camera\.projection\.type must be one of perspective, .*"fisheye"/],
    [lens({ type: 'frustum', left: 1, right: 1 }), /left must differ from camera\.projection\.right/],
    [lens({ type: 'orthographic', far: 'infinity' }), /far cannot be "infinity"/],
    [lens({ fovY: 1e-300 }), /overflows/],
    [file({ camera: { eye: [1, 2, 3], target: [1, 2, 3] } }), /camera\.eye is at camera\.target/],
    [file({ camera: { eye: [0, 5, 0] } }), /camera\.up points along the view/],
    [file({ camera: { eye: [0, 1] } }), /camera\.eye.* (needs 3 entries|missing)/],
    [file({ image: { width: 9000 } }), /image\.width must be at most 8192/],
    [
      file({ objects: [{ type: 'point', position: [0, '1', 0] }] }),
      /objects\[0\]\.position\[1\] must be a number, but is "1"/,
    ],
    [
      file({
        objects: [
          {
            type: 'line',
            colors: [
              [255, 0, 0],
              [0, 0, 0],
            ],
          },
        ],
      }),
      /objects\[0\]\.colors\[0\]\[0\] must be at most 1/,
    ],
    [
      file({
        objects: [
          { type: 'cube', id: 'a' },
          { type: 'cube', id: 'a' },
        ],
      }),
      /objects\[1\]\.id "a" is already the id of objects\[0\]/,
    ],
    [file({ tracked: [{ object: 'nobody' }] }), /tracked\[0\]\.object "nobody"/],
  ])('%#', (text, message) => {
    expect(() => read(text)).toThrow(InputError);
    expect(() => read(text)).toThrow(message);
  });
});

test('everything but format and version has a default', () => {
  const { scene } = read(file({ objects: [{ type: 'point' }, { type: 'point' }] }));
  expect(scene).toMatchObject({
    convention: 'opengl',
    image: { width: 640, height: 480 },
    camera: { projection: { type: 'perspective' } },
  });
  expect(scene.objects.map(({ id }) => id)).toEqual(['point', 'point 2']);
});

test('a file reads the same however it was saved', () => {
  const clean = JSON.stringify(
    { format: 'frustum-lab', version: 1, title: 'Été 投影', convention: 'opengl' },
    null,
    1,
  );
  const little = Buffer.from(clean, 'utf16le');
  const forms = [
    bytesOf(`\uFEFF${clean.replaceAll('\n', '\r\n')}`),
    bytesOf(`// notes\n${clean.replace('"opengl"', '"OpenGL", /* why */')}`),
    Buffer.concat([Buffer.from([0xff, 0xfe]), little]),
    Buffer.from(little).swap16(),
    little,
  ];
  for (const form of forms) expect(readScene(form)).toEqual(read(clean));
  expect(read(clean).scene.title).toBe('Été 投影');
  expect(() => readScene(Buffer.from(file({ title: 'é' }), 'latin1'))).toThrow(
    /line 1, column 46: .* not UTF-8/,
  );
});

test('an unknown key is a warning', () => {
  const { scene, warnings } = read(file({ camera: { projection: { fov: 20, near: 1 } } }));
  expect(scene.camera.projection.near).toBe(1);
  expect(warnings).toEqual([
    expect.stringMatching(/camera\.projection: the key "fov" is not known.*did you mean "fovY"/),
  ]);
});

test('what is saved opens the same', () => {
  expect(read(writeScene(defaultScene(), '/a.frustum'))).toEqual({ scene: defaultScene(), warnings: [] });
});

describe('models', () => {
  const disk = (files) => ({ read: memoryDisk(files), load: loadAsset });
  const scene = file({ objects: [{ type: 'model', id: 'm', path: 'parts\\One.OBJ' }] });
  const model = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3';

  test('are found beside the scene, and saved relative to where it goes', async () => {
    const opened = await openInput(
      '/talk/a.frustum',
      disk({ '/talk/a.frustum': scene, '/talk/parts/One.OBJ': model }),
    );
    expect(JSON.parse(writeScene(opened.scene, '/talk/week 2/b.frustum')).objects[0].path).toBe(
      '../parts/One.OBJ',
    );
  });

  test('are named when missing', async () => {
    await expect(openInput('/talk/a.frustum', disk({ '/talk/a.frustum': scene }))).rejects.toThrow(
      /^a\.frustum: objects\[0\]\.path "parts.*One\.OBJ": there is no such file$/,
    );
  });
});

test('a version 1 file opens whole', () => {
  const text = readFileSync(join(__dirname, '../testing/formats/version-1.frustum'), 'utf8');
  const { scene, warnings } = read(text);
  expect(warnings).toEqual([]);
  expect(scene).toMatchObject(JSON.parse(text));
});

test('a version 1 lesson opens whole, with its embedded model', async () => {
  const text = readFileSync(join(__dirname, '../testing/formats/version-1-lesson.frustum'), 'utf8');
  const { scene, assets, warnings } = await openInput('/a.frustum', {
    read: memoryDisk({ '/a.frustum': text }),
    load: loadAsset,
  });
  const { title, summary, steps } = JSON.parse(text);
  expect(warnings).toEqual([]);
  expect(scene).toMatchObject({ title, summary, steps: { length: steps.length } });
  const read = scene.steps.map((step) => ({ ...step.scene, ...step }));
  expect(read.slice(0, -1)).toMatchObject(steps.slice(0, -1));
  expect(read.at(-1).show.flatland).toBeUndefined();
  expect(read.at(-1).objects).toMatchObject([{ position: [1, 1, -2] }, { id: 'AB' }, { id: 'model' }]);
  expect([...assets.values()][0].bounds).toEqual({ min: [0, 0, 0], max: [2, 1, 0.5] });
});

test.each(['pipeline', 'homogeneous', 'depth-precision'])(
  'a copy of the first release’s %s lesson opens, with its numbers',
  (id) => {
    const text = readFileSync(join(__dirname, `../testing/formats/version-1-${id}.frustum`), 'utf8');
    const { scene, warnings } = read(text);
    const { chapters } = movieOf(scene, new Map());
    expect([warnings, brokenNumbers(chapters)]).toEqual([[], []]);
    expect(chapters.map(({ title }) => title)).toEqual(JSON.parse(text).steps.map(({ title }) => title));
  },
);
