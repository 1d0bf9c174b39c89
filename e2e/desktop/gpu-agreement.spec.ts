import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { makeScene } from '../../shared/lab/read';
import { setupOf } from '../../shared/lab/stage';
import { CONVENTION_NAMES } from '../../shared/pipeline/03-conventions';
import { finish } from '../../shared/stage/raster/fragments';
import { rasterise } from '../../shared/stage/raster/rasterise';
import { anyLensScene, anyPoint, between } from '../../shared/testing/arbitraries';
import { casesIn, expectClose } from '../../shared/testing/expectations';
import { cli, scratch, writeScene } from '../support/command-line';
import { expect, test } from '../support/fixtures';
import { colorAt, decode } from '../support/pixels';

function bare(scene) {
  const output = join(scratch(), 'bare.png');
  expect(cli(['export', writeScene(scene), '-o', output, '--view', 'image', '--bare']).status).toBe(0);
  return decode(readFileSync(output));
}

test('the GPU’s bare image has Mesa’s pixels', () => {
  for (const { scene, expect: expected, tolerance } of casesIn('pixels')) {
    const image = bare(scene);
    expect([image.width, image.height]).toEqual([scene.image.width, scene.image.height]);
    for (const { x, y, color } of expected.pixels)
      expectClose(
        colorAt(image, x, image.height - 1 - y).map((level) => level / 255),
        color,
        tolerance,
      );
  }
});

const color = fc.tuple(between(0, 1), between(0, 1), between(0, 1));
const three = (item) => fc.tuple(item, item, item);
const triangles = fc.array(
  fc.record({ type: fc.constant('triangle'), vertices: three(anyPoint(5)), colors: three(color) }),
  { minLength: 8, maxLength: 8 },
);
const LOOKS = [
  {},
  { interpolation: 'split', cull: 'back' },
  { attribute: 'normal', normalsBy: 'model' },
  { attribute: 'position', cull: 'front' },
  { attribute: 'depth', cull: 'back' },
  { attribute: 'uv' },
];

/** Returns the colours that were compared. */
function expectAgreement(scene, leastEdge = 6) {
  const { width, height, pixels } = finish(rasterise(scene, setupOf(scene, new Map()))).bitmap;
  const [reference, gpu] = [{ width, data: pixels }, bare(scene)];
  const gap = (a, b) => Math.max(...a.map((level, i) => Math.abs(level - b[i])));
  const [compared, faults] = [[], []];
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1; x < width - 1; x++) {
      const own = colorAt(reference, x, y);
      // A sliver or a checker line thinner than a pixel may be an edge in only one of the two.
      const isEdgeIn = (image) =>
        [
          [1, 0],
          [-1, 0],
          [0, 1],
          [0, -1],
        ].some(([dx, dy]) => gap(colorAt(image, x, y), colorAt(image, x + dx, y + dy)) > leastEdge);
      if (isEdgeIn(reference) || isEdgeIn(gpu)) continue;
      compared.push(String(own));
      if (gap(own, colorAt(gpu, x, y)) > 3) faults.push([x, y, own, colorAt(gpu, x, y)]);
    }
  }
  expect(compared.length / (width * height)).toBeGreaterThan(0.6);
  expect(faults.slice(0, 5)).toEqual([]);
  return new Set(compared);
}

const SPOT = {
  id: 'spot',
  role: 'light',
  eye: [-3, 4, 2],
  projection: { fovY: 70, near: 2, far: 12 },
  image: { width: 64, height: 48 },
};
const BOX = { type: 'orthographic', left: -4, right: 4, bottom: -4, top: 4, near: 1, far: 12 };
const PROJECTOR = {
  id: 'projector',
  role: 'projector',
  eye: [0.5, 1.2, 1.5],
  target: [0, 0, -1],
  projection: { fovY: 60 },
};

for (const [name, convention, cameras] of [
  ['acne', 'opengl', [{ ...SPOT, image: { width: 20, height: 20 } }]],
  [
    'a filtered sun beside a spot',
    'vulkan',
    [
      { ...SPOT, bias: 0.01 },
      {
        ...SPOT,
        id: 'sun',
        eye: [3, 5, 1],
        projection: { ...BOX, reversedZ: true },
        slopeBias: 2,
        filter: 3,
      },
    ],
  ],
  [
    'a faulty projector and a light',
    'shirley',
    [
      { ...SPOT, slopeBias: 1 },
      { ...PROJECTOR, throwsBackwards: 1, up: [0, 1, 0.2] },
    ],
  ],
])
  test(`the GPU and the reference agree on ${name}, in ${convention}`, () => {
    const objects = [
      { type: 'floor', texture: 'none', scale: 1.5 },
      { type: 'cube', translate: [0, 0.9, 0], rotate: [0, 28, 0] },
    ];
    const scene = makeScene({
      convention,
      camera: { eye: [1, 4, 5], projection: { fovY: 40, near: 1, far: 14 } },
      image: { width: 400, height: 300 },
      objects,
      cameras,
    });
    // One of a filter's tests is only a few levels.
    expect(expectAgreement(scene, 2).size).toBeGreaterThan(6);
  });

CONVENTION_NAMES.forEach((convention, index) => {
  test(`the GPU and the reference agree away from edges in ${convention}`, () => {
    const [[{ camera }, objects]] = fc.sample(fc.tuple(anyLensScene, triangles), {
      seed: 7 + index,
      numRuns: 1,
      unbiased: true,
    });
    const projection = { ...camera.projection, near: 1, far: 14 };
    const scene = makeScene({
      convention,
      camera: { ...camera, projection },
      image: { width: 200, height: 150 },
      objects: [...objects, { type: 'sphere', scale: 2 }],
      show: LOOKS[index],
    });
    expect(expectAgreement(scene).size).toBeGreaterThan(30);
  });
});
