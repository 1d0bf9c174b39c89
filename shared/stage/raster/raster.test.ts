import fc from 'fast-check';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { withProjection } from '../../document/editing/camera';
import { withShow } from '../../document/switches';
import { makeScene, readSceneValue } from '../../lab/read';
import { setupOf } from '../../lab/stage';
import { defaultScene } from '../../lab/starters';
import { decodeBitmap } from '../../models/mesh/bitmap';
import { pipelineOf } from '../../pipeline/07-vertex';
import { coverTriangle } from '../../pipeline/08-coverage';
import { crossRatio, eyeFraction, screenFraction } from '../../pipeline/09-interpolation';
import { depthResolution } from '../../pipeline/11-depth';
import { anyLensScene, between } from '../../testing/arbitraries';
import { casesIn, departures, expectClose } from '../../testing/expectations';
import { brokenNumbers, commanded, labelFaults, NO_ASSETS, stageAt } from '../../testing/stage';
import { traceScene } from '../../tools/trace/trace';
import { finish } from './fragments';
import { rasterise } from './rasterise';

const pixelsOf = (scene, ...pixels) => traceScene(scene, NO_ASSETS, pixels).pixels;
const rasterOf = (scene, assets = NO_ASSETS) => finish(rasterise(scene, setupOf(scene, assets)));
const share = ({ bitmap: { pixels } }, isWanted) =>
  pixels.filter((_, i) => i % 4 === 0 && isWanted(pixels.subarray(i, i + 3))).length / (pixels.length / 4);
const AHEAD = { eye: [0, 0, 0], target: [0, 0, -1], projection: { fovY: 90, near: 1, far: 9 } };

test.each(casesIn('pixels').map((entry, i) => [i, entry]))(
  'Mesa’s pixels, case %i',
  (_, { scene: file, expect: expected, tolerance }) => {
    const { scene } = readSceneValue(file);
    expect(
      departures(pixelsOf(scene, ...expected.pixels.map(({ x, y }) => [x, y])), expected.pixels, tolerance),
    ).toEqual([]);
    const { width, height, pixels } = rasterOf(scene).bitmap;
    for (const { x, y, color } of expected.pixels)
      expectClose(
        [...pixels.subarray(4 * ((height - 1 - y) * width + x))].slice(0, 3).map((level) => level / 255),
        color,
        tolerance,
      );
  },
);

test('the top-left rule gives the diagonal to one triangle, as in Direct3D’s specification', () => {
  const count = (corners) => {
    let covered = 0;
    coverTriangle(corners, { x: 0, y: 0, width: 9, height: 9 }, () => covered++);
    return covered;
  };
  expect([
    count([
      [0.5, 0.5],
      [5.5, 0.5],
      [5.5, 5.5],
    ]),
    count([
      [0.5, 5.5],
      [0.5, 0.5],
      [5.5, 5.5],
    ]),
  ]).toEqual([15, 10]);
});

test('triangles that share edges cover each pixel once, even when clipped', () => {
  const half = fc.integer({ min: -12, max: 12 }).map((i) => i / 16);
  fc.assert(
    fc.property(
      half,
      half,
      fc.constantFrom('opengl', 'vulkan', 'shirley'),
      fc.array(fc.constantFrom(2, 3, 4.5, 8), { minLength: 5, maxLength: 5 }),
      (x, y, convention, depths) => {
        const [centre, ...rim] = [
          [x, y],
          [-2, -2],
          [2, -2],
          [2, 2],
          [-2, 2],
        ].map(([u, v], i) => [u * depths[i], v * depths[i], -depths[i]]);
        const objects = rim.map((corner, i) => ({
          type: 'triangle',
          vertices: i % 2 ? [centre, corner, rim[(i + 1) % 4]] : [corner, centre, rim[(i + 1) % 4]],
        }));
        const { log } = rasterOf(
          makeScene({ convention, camera: AHEAD, image: { width: 16, height: 16 }, objects }),
        );
        expect([log.length, new Set(log.map(({ pixel }) => pixel)).size]).toEqual([256, 256]);
      },
    ),
    { numRuns: 150 },
  );
});

test('halfway across the screen, from w = 1 to w = 3, is a quarter of the way in the world', () => {
  expect([eyeFraction(0.5, 1, 3), screenFraction(0.25, 1, 3)]).toEqual([0.25, 0.5]);
  expectClose(crossRatio([0, 1 / 3, 2 / 3, 1].map((g) => screenFraction(g, 1, 7))), 4 / 3);
  const triangle = {
    type: 'triangle',
    vertices: [
      [-1, -1, -2],
      [-1, 1, -2],
      [3, 0, -6],
    ],
    colors: [
      [0, 0, 0],
      [0, 0, 0],
      [1, 1, 1],
    ],
  };
  const [{ fragments }] = pixelsOf(
    makeScene({ camera: AHEAD, image: { width: 5, height: 5 }, objects: [triangle] }),
    [2, 2],
  );
  expectClose(fragments, [
    { color: [0.25, 0.25, 0.25], affineColor: [0.5, 0.5, 0.5], position: [0, 0, -3], depth: 0.75 },
  ]);
});

test('subdividing shrinks the affine error', () => {
  const floor = makeScene({
    image: { width: 80, height: 60 },
    objects: [{ type: 'floor' }],
    show: { interpolation: 'error' },
  });
  const hot = [0, 1, 3].map((subdivide) =>
    share(rasterOf(withShow(floor, { subdivide })), ([r, g]) => g < 225 && r > 100),
  );
  expect([hot[0] > 0.05, hot[1] < hot[0], hot[2]]).toEqual([true, true, 0]);
});

test('keeping z lets the wrong surface win', () => {
  // At the centre the slanted triangle is 3 away; linear across the screen it seems 4 away.
  const objects = [
    {
      type: 'triangle',
      id: 'slanted',
      vertices: [
        [-1, -1, -2],
        [-1, 1, -2],
        [3, 0, -6],
      ],
    },
    {
      type: 'triangle',
      id: 'wall',
      vertices: [
        [-3, -3, -3.5],
        [3, -3, -3.5],
        [0, 3, -3.5],
      ],
    },
  ];
  const winner = (keepZ) =>
    pixelsOf(
      makeScene({ camera: AHEAD, image: { width: 5, height: 5 }, objects, show: { keepZ } }),
      [2, 2],
    )[0].fragments[0].id;
  expect([winner(false), winner(true)]).toEqual(['slanted', 'wall']);
});

test('a step of a 24-bit buffer at distance 100 spans 0.00596, or 0.596 with a nearer near', () => {
  const gap = (near, far) =>
    depthResolution(pipelineOf(makeScene({ camera: { projection: { near, far } } })), 'fixed24', 100);
  expect([gap(0.1, 1000), gap(0.001, 1000)].map((size) => size.toPrecision(3))).toEqual(['0.00596', '0.596']);
  expectClose(gap(0.1, 1000) / gap(0.1, 'infinity'), 1 - 0.1 / 1000);
});

test('close surfaces fight, until near moves out or float depth is reversed on a 0..1 API', () => {
  const sheet = (size, color) => ({
    type: 'triangle',
    color,
    vertices: [
      [-60, -40, -70],
      [90, -60, -110],
      [0, 90, -100],
    ].map((corner) => corner.map((value) => value * size)),
  });
  const wrong = (convention, depthFormat, projection) => {
    const scene = makeScene({
      convention,
      camera: { ...AHEAD, projection: { fovY: 90, far: 1000, ...projection } },
      image: { width: 80, height: 80 },
      objects: [sheet(1.0005, [1, 0, 0]), sheet(1, [0, 0, 1])],
      show: { depthFormat },
    });
    return share(rasterOf(scene), ([r, g]) => r === 255 && g === 0);
  };
  expect(wrong('webgpu', 'fixed24', { near: 0.001 })).toBeGreaterThan(0.1);
  expect(wrong('webgpu', 'float32', { near: 0.001 })).toBeGreaterThan(0.1);
  expect(wrong('opengl', 'float32', { near: 0.001, reversedZ: true })).toBeGreaterThan(0.1);
  expect(wrong('webgpu', 'fixed24', { near: 1 })).toBe(0);
  expect(wrong('webgpu', 'float32', { near: 0.001, reversedZ: true })).toBe(0);
});

test('a zero-area triangle and a vertex at w = 0 are explained', () => {
  const objects = [
    [
      [0, 0, -2],
      [1, 1, -3],
      [2, 2, -4],
    ],
    [
      [0, -1, -2],
      [0, 1, -2],
      [0, 0, -5],
    ],
    [
      [1, 0, 0],
      [-2, -2, -3],
      [-2, 2, -3],
    ],
  ].map((vertices) => ({ type: 'triangle', vertices }));
  const trace = traceScene(makeScene({ camera: AHEAD, objects }), NO_ASSETS, [[300, 240]]);
  expect(trace.objects.map(({ note }) => note)).toEqual([
    expect.stringMatching(/no area/),
    expect.stringMatching(/edge on/),
    expect.stringMatching(/w = 0/),
  ]);
  expect(trace.pixels[0].fragments.map(({ id }) => id)).toEqual(['triangle 3']);
  expect(brokenNumbers(trace)).toEqual([]);
});

test('a user’s picture lies upright on its triangle', () => {
  const png = Object.assign(new PNG({ width: 1, height: 2 }), {
    data: Buffer.from([255, 0, 0, 255, 0, 0, 255, 255]),
  });
  const triangle = {
    type: 'triangle',
    picture: 'p',
    vertices: [
      [-2, -2, -2],
      [6, -2, -2],
      [-2, 6, -2],
    ],
    uvs: [
      [0, 0],
      [2, 0],
      [0, 2],
    ],
  };
  const { pixels } = rasterOf(
    makeScene({ camera: AHEAD, image: { width: 2, height: 2 }, objects: [triangle] }),
    new Map([['p', decodeBitmap(PNG.sync.write(png))]]),
  ).bitmap;
  expect([[...pixels.subarray(0, 3)], [...pixels.subarray(8, 11)]]).toEqual([
    [255, 0, 0],
    [0, 0, 255],
  ]);
});

test('every switch draws under every camera', () => {
  const switches = [
    ...['show.probe', 'show.pastEye', 'show.fight'].map((id) => (scene) => commanded(id, scene)),
    (scene) => withShow(commanded('show.pastEye', scene), { clipping: 'off' }),
    (scene) => withShow(scene, { vanishing: ['house', 'railway', 'T'], horizon: true, ratios: 'AB' }),
    (scene) =>
      withShow(scene, {
        pixel: [10, 10],
        depthSlices: true,
        keepZ: true,
        clipping: 'plane-by-plane',
        beads: 'both',
      }),
    (scene) =>
      withShow(withProjection(scene, { type: 'perspective', fovY: 40, near: 0, far: 9, reversedZ: false }), {
        depthPlot: true,
        depthSlices: true,
        pixel: [9, 9],
      }),
  ];
  const { objects, tracked } = defaultScene();
  fc.assert(
    fc.property(anyLensScene, fc.constantFrom(...switches), between(0, 7), (scene, change, at) => {
      const stage = stageAt(change({ ...scene, objects, tracked }), at);
      expect([...brokenNumbers(stage), ...labelFaults(stage)]).toEqual([]);
    }),
    { numRuns: 120 },
  );
});
