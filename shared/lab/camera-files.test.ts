import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { InputError } from '../input/input-error';
import { invert, multiply, translation, transpose } from '../maths/matrix';
import { range } from '../maths/scalar';
import { add, dot } from '../maths/vector';
import { loadAsset } from '../models/load';
import { expectClose, memoryDisk } from '../testing/expectations';
import { brokenNumbers, stageOf } from '../testing/stage';
import { tracedThrough } from '../tools/trace/cameras';
import { traceScene } from '../tools/trace/trace';
import { calibrationOf } from '../topics/camera-sets/matrices';
import { TOPICS } from '../topics/list';
import { openInput } from './open';
import { scopeOf, setupOf } from './stage';

const FOLDER = join(__dirname, '../testing/camera-files');
const FILES = Object.fromEntries(
  readdirSync(FOLDER, { recursive: true })
    .filter((name) => name.includes('.'))
    .map((name) => [`/${name}`, new Uint8Array(readFileSync(join(FOLDER, name)))]),
);
const textIn = (name) => new TextDecoder().decode(FILES[`/${name}`]);
const EXPECTED = JSON.parse(textIn('expected.json'));
const expectedOf = (name) => EXPECTED.find(({ file }) => file === name).cameras;

const opened = (name, changed = {}) =>
  openInput(`/${name}`, { read: memoryDisk({ ...FILES, ...changed }), load: loadAsset });
const camerasIn = ({ scene, assets }) => traceScene(scene, assets).cameras;
const edited = (name, edit) => ({ [`/${name}`]: edit(textIn(name)) });
const editedJson = (name, edit) => edited(name, (text) => JSON.stringify(edit(JSON.parse(text))));

describe.each(EXPECTED)('$file', ({ file, cameras }) => {
  test('has the poses that wrote it, and raises no doubt', async () => {
    const found = await opened(file);
    expect(camerasIn(found)).toHaveLength(cameras.length);
    expectClose(camerasIn(found), cameras, 1e-5);
    expect(found.warnings.join()).not.toMatch(/look away/);
    expect(brokenNumbers(stageOf({ scene: found.scene }, { assets: found.assets }).panels)).toEqual([]);
  });

  test('cut off anywhere, it is refused with its name, or opens with a warning', async () => {
    const bytes = FILES[`/${file}`];
    const whole = (await opened(file)).warnings.length;
    for (const share of [0.13, 0.31, 0.5, 0.77, 0.9]) {
      const said = await opened(file, {
        [`/${file}`]: bytes.subarray(0, Math.floor(share * bytes.length)),
      }).then(
        ({ warnings }) => (warnings.length > whole ? warnings.join() : 'nothing'),
        (error) => (error instanceof InputError ? error.message : error.stack),
      );
      expect(said, `at ${share}`).toMatch(new RegExp(`^${file.split('/').at(-1)}: `));
    }
  });
});

test.each([
  [
    'colmap-txt/cameras.txt',
    (text) => text.replace(/^1 \w+/m, '1 PINHOL'),
    /cameras\.txt: line \d+: "PINHOL" is no lens model.*did you mean PINHOLE/,
  ],
  [
    'colmap-txt/cameras.txt',
    (text) => text.replace(/^1 /m, '7 '),
    /line \d+: .* was taken by camera 1, which the file of cameras does not have/,
  ],
  [
    'colmap-txt/images.txt',
    (text) => text.replace(/^(\d+) \S+/m, '$1 5'),
    /line \d+: the quaternion of .* has the length/,
  ],
  [
    'colmap-txt/points3D.txt',
    (text) => `${text}1 x 0 0 9 9 9 0.5\n`,
    /points3D\.txt: line \d+: "x" is not a number/,
  ],
])('an inconsistent %s says where and why', (name, edit, message) =>
  expect(opened('colmap-txt/images.txt', edited(name, edit))).rejects.toThrow(message),
);

test('binary points have their places and colours, and a cut-off file says which record, and at which byte', async () => {
  // A count, and two records of 51 bytes: an id, x, y and z, a colour, an error and an empty track.
  const bytes = Buffer.alloc(110);
  bytes.writeUInt32LE(2);
  bytes.writeDoubleLE(1.5, 75);
  bytes[91] = 255;
  const upTo = (end) =>
    opened('colmap-bin/images.bin', { '/colmap-bin/points3D.bin': bytes.subarray(0, end) });
  const { positions, colors } = (await upTo(110)).assets.get('/colmap-bin/images.bin');
  expect([...positions, ...colors]).toEqual([0, 0, 0, 0, 1.5, 0, 0, 0, 0, 1, 0, 0]);
  await expect(upTo(100)).rejects.toThrow(
    'points3D.bin: point 2 of 2, from byte 59: the file is cut off at byte 100',
  );
});

test('COLMAP’s text reads the same with CRLF, a byte-order mark and no empty lines', async () => {
  const name = 'colmap-txt/images.txt';
  expectClose(
    camerasIn(
      await opened(
        name,
        edited(name, (text) => `\uFEFF${text.replace(/\n+/g, '\r\n')}`),
      ),
    ),
    expectedOf(name),
    1e-5,
  );
});

const NERF = 'nerfstudio/transforms.json';
const withPoses = (change) =>
  editedJson(NERF, (file) => ({
    ...file,
    frames: file.frames.map((frame) => ({ ...frame, transform_matrix: change(frame.transform_matrix) })),
  }));
const flipped = (pose) => pose.map(([x, y, z, w]) => [x, -y, -z, w]);

test.each([
  ['with y and z flipped', flipped],
  ['inverted', invert],
  ['inverted, with y and z flipped', (pose) => invert(flipped(pose))],
])('poses that were written %s are found out, and the offer mends them', async (name, change) => {
  const cloud = {
    '/nerfstudio/cloud.ply': `ply\nformat ascii 1.0\nelement vertex 27\nproperty float x\nproperty float y\nproperty float z\nend_header\n${range(
      27,
    )
      .map(
        (i) => `${(i % 3) / 2 - 0.5} ${(Math.floor(i / 3) % 3) / 2 - 0.5} ${Math.floor(i / 9) / 2 - 0.5}\n`,
      )
      .join('')}`,
  };
  // A capture's subject is seldom at the origin, where inverting a pose changes too little to tell.
  const moved = (pose) => multiply(translation([9, 0, 0]), pose);
  cloud['/nerfstudio/cloud.ply'] = cloud['/nerfstudio/cloud.ply'].replace(
    /^(-?[\d.]+) /gm,
    (_, x) => `${Number(x) + 9} `,
  );
  const written = withPoses((pose) => change(moved(pose)))[`/${NERF}`].replace(
    '{',
    '{"ply_file_path": "cloud.ply",',
  );
  const { scene, assets, warnings } = await opened(NERF, { ...cloud, [`/${NERF}`]: written });
  expect(warnings.join('\n')).toMatch(new RegExp(`look away from the points; .* were read ${name}$`, 'm'));
  const controls = TOPICS.flatMap((topic) => topic.sections?.(scene, setupOf(scene, assets)) ?? []).flatMap(
    (section) => section.controls,
  );
  const offer = controls
    .flatMap(({ buttons }) => buttons ?? [])
    .find(({ label }) => label === `Read them ${name}`);
  expectClose(
    camerasIn({ scene: offer.run(scene), assets }),
    expectedOf(NERF).map((camera) => ({ ...camera, eye: add(camera.eye, [9, 0, 0]) })),
    1e-5,
  );
});

test('with no points, cameras that look away from each other are found out too', async () =>
  expect((await opened(NERF, withPoses(flipped))).warnings.join()).toMatch(
    /look away from each other.*with y and z flipped/,
  ));

test('a transposed pose, distortion and too many cameras are each named', async () => {
  await expect(opened(NERF, withPoses(transpose))).rejects.toThrow(/frames\[0\]: .*transpose it/);
  expect(
    (
      await opened(
        NERF,
        editedJson(NERF, (file) => ({ ...file, k1: 0.1 })),
      )
    ).warnings.join(),
  ).toMatch(/lens distortion \(OPENCV\) is left out/);
  await expect(
    opened(
      NERF,
      editedJson(NERF, (file) => ({ ...file, frames: Array(10_001).fill({}) })),
    ),
  ).rejects.toThrow(/10001 cameras, and the limit is 10000/);
});

test('K, R and t are the file’s own, and take a point to the pixel that the pipeline does', async () => {
  const { scene, assets } = await opened('colmap-txt/images.txt');
  const { K, R, t } = calibrationOf({ scene, setup: setupOf(scene, assets) }).matrices;
  const [lens, image] = ['cameras', 'images'].map((name) =>
    /^(1 PINHOLE|2) .*/m
      .exec(textIn(`colmap-txt/${name}.txt`))[0]
      .split(' ')
      .map(Number),
  );
  expectClose([K[0][0], K[1][1], K[0][2], K[1][2]], lens.slice(4));
  expectClose(t.flat(), image.slice(5, 8), 1e-6);
  const [u, v, w] = K.map((line) =>
    dot(
      line,
      R.map((own, i) => dot(own, [0.2, 0.3, -0.1]) + t[i][0]),
    ),
  );
  const [x, y] = scopeOf({ scene }, assets).value('inWorld(0.2, 0.3, -0.1).window');
  expectClose([x, scene.image.height - y], [u / w, v / w], 1e-6);
});

test('a glTF’s camera still looks at its model when that is stood on the floor', async () => {
  const file = JSON.parse(textIn('cameras.gltf'));
  const corners = new Float32Array([99, 50, 0, 101, 50, 0, 100, 52, 0]);
  const gltf = {
    asset: file.asset,
    scenes: [{ nodes: [0, 1] }],
    nodes: [{ mesh: 0 }, { camera: 0, translation: [100, 51, 6] }],
    cameras: [{ type: 'perspective', perspective: { yfov: 0.6, znear: 1, zfar: 20 } }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
    accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: 'VEC3' }],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [
      {
        byteLength: 36,
        uri: `data:application/octet-stream;base64,${Buffer.from(corners.buffer).toString('base64')}`,
      },
    ],
  };
  const found = await opened('a.gltf', { '/a.gltf': JSON.stringify(gltf) });
  const [{ id, eye }] = camerasIn(found);
  expectClose(eye, [100, 51, 6]);
  const scene = tracedThrough(found.scene, found.assets, id);
  const model = scene.objects.find(({ type }) => type === 'model');
  expectClose(
    scopeOf({ scene }, found.assets).value(`vertex("${model.id}", 2).ndc`),
    [0, 1 / 6 / Math.tan(0.3)],
    1e-6,
  );
});
