import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blendCameras } from '../../document/blend-camera';
import { convertProjection, withProjection } from '../../document/editing/camera';
import { applyPreset } from '../../document/editing/presets';
import { withShow } from '../../document/switches';
import { checkScene, makeScene } from '../../lab/read';
import { setupOf } from '../../lab/stage';
import { defaultScene } from '../../lab/starters';
import { IDENTITY, transform } from '../../maths/matrix';
import { AXES, distance, divideByW } from '../../maths/vector';
import { anyLensScene, between } from '../../testing/arbitraries';
import { expectClose } from '../../testing/expectations';
import { brokenNumbers, labelFaults, stageAt } from '../../testing/stage';
import { followVertex, pipelineOf, pipelinesOf } from '../07-vertex';

const AT_ORIGIN = { eye: [0, 0, 0], target: [0, 0, -4] };
const matrixOf = (projection, image) => pipelineOf(makeScene({ image, camera: { projection } })).clipFromEye;
const ndcOf = (pipeline, point) => followVertex(pipeline, IDENTITY, point).ndc;
const pixelOf = (scene, point) => followVertex(pipelineOf(scene), IDENTITY, point).window.slice(0, 2);

test('each kind of camera has its textbook entries', () => {
  const diagonal = (m) => [m[0][0], m[1][1]];
  expectClose(diagonal(matrixOf({ type: 'minimum-fov', fov: 90 }, { width: 200, height: 100 })), [0.5, 1]);
  expectClose(diagonal(matrixOf({ type: 'minimum-fov', fov: 90 }, { width: 100, height: 200 })), [1, 0.5]);
  expectClose(diagonal(matrixOf({ type: 'focal', focalLength: 50, sensorWidth: 36, sensorHeight: 24 })), [
    100 / 36,
    100 / 24,
  ]);
  expectClose(matrixOf({ type: 'scale-shift', sx: 2, sy: 3, cx: 0.25, cy: -0.5 }), [
    [2, 0, -0.25, 0],
    [0, 3, 0.5, 0],
  ]);
  expectClose(matrixOf({ near: 0.5, far: 'infinity' })[2], [0, 0, -1, -1]);
  expectClose(matrixOf({ near: 0 })[2], [0, 0, -1, 0]);
});

test('presets foreshorten the axes as their names say', () => {
  const lengths = (name) => {
    const scene = applyPreset(defaultScene(), name);
    const sizes = AXES.map((axis) => distance(pixelOf(scene, axis), pixelOf(scene, [0, 0, 0])));
    return sizes.map((size) => size / Math.max(...sizes));
  };
  const expected = {
    top: [1, 0, 1],
    front: [1, 1, 0],
    side: [0, 1, 1],
    isometric: [1, 1, 1],
    dimetric: [1, 1, 0.5],
    cavalier: [1, 1, 1],
    cabinet: [1, 1, 0.5],
  };
  for (const [name, ratios] of Object.entries(expected)) expectClose(lengths(name), ratios, 1e-3);
  expect(new Set(lengths('trimetric').map((ratio) => ratio.toFixed(1))).size).toBe(3);
});

test.each([
  ['one-point', 1],
  ['two-point', 2],
  ['three-point', 3],
])('%s perspective has %i vanishing points, and keeps the subject', (name, count) => {
  const scene = applyPreset(defaultScene(), name);
  expect(
    AXES.filter((axis) => Math.abs(transform(pipelineOf(scene).clipFromWorld, [...axis, 0])[3]) > 1e-9),
  ).toHaveLength(count);
  expectClose(pixelOf(scene, defaultScene().camera.target), [320, 240], 0.005);
});

test('the dolly keeps the subject’s size and the planes, and tends to the parallel camera', () => {
  const dollied = (dolly) =>
    pipelineOf(
      makeScene({ camera: { ...AT_ORIGIN, dolly, projection: { fovY: 90, aspect: 1, near: 2, far: 8 } } }),
    );
  for (const dolly of [0, 0.5, 0.99, 1]) {
    expectClose(ndcOf(dollied(dolly), [2, 1, -4]), [0.5, 0.25]);
    expectClose([ndcOf(dollied(dolly), [0, 0, -2])[2], ndcOf(dollied(dolly), [0, 0, -8])[2]], [-1, 1]);
  }
  expectClose(ndcOf(dollied(0.998), [2, 1, -7]), ndcOf(dollied(1), [2, 1, -7]), 0.002);
  expectClose(ndcOf(dollied(1), [2, 1, -7]), [0.5, 0.25, 2 / 3]);
});

test.each(['opengl', 'direct3d'])(
  'in %s a stereo pair agrees on the screen, and tiles meet edge to edge',
  (convention) => {
    const rigged = (rig) => pipelinesOf(makeScene({ convention, camera: { ...AT_ORIGIN, rig } }));
    const [left, right] = rigged({ type: 'stereo', separation: 0.5 });
    expectClose(ndcOf(left, [1, 0.5, -4]), ndcOf(right, [1, 0.5, -4]));
    expect(ndcOf(left, [0, 0, -3])[0]).toBeGreaterThan(ndcOf(right, [0, 0, -3])[0] + 0.01);
    const corners = rigged({ type: 'wall' }).map((tile) => ndcOf(tile, [0, 0, -3]).slice(0, 2));
    expectClose(corners, [
      [1, -1],
      [-1, -1],
      [1, 1],
      [-1, 1],
    ]);
  },
);

test('a camera converted to another kind of its family is the same camera', () => {
  const scene = defaultScene();
  for (const type of ['minimum-fov', 'focal', 'frustum', 'scale-shift', 'intrinsics', 'matrix']) {
    const converted = withProjection(scene, convertProjection(scene, type));
    expectClose(pipelineOf(converted).clipFromEye, pipelineOf(scene).clipFromEye, 1e-3);
    expectClose(convertProjection(converted, 'perspective'), scene.camera.projection, 1e-3);
  }
});

test('a change of camera starts and ends without a jump, and is valid on the way', () => {
  fc.assert(
    fc.property(anyLensScene, anyLensScene, between(0.01, 0.99), (scene, other, t) => {
      const to = {
        ...other.camera,
        projection: { ...other.camera.projection, reversedZ: scene.camera.projection.reversedZ },
      };
      const at = (progress) => ({ ...scene, camera: blendCameras(scene, scene.camera, to, progress) });
      checkScene(at(t));
      const drawn = (progress) => setupOf(at(progress), new Map()).uprightFromWorld;
      expectClose([drawn(1e-9), drawn(1 - 1e-9)], [drawn(0), drawn(1)], 1e-4);
    }),
  );
});

test('any matrix draws', () => {
  const entry = fc.oneof(fc.constantFrom(0, 0, 1, -1), between(-3, 3));
  const four = (item) => fc.tuple(item, item, item, item);
  fc.assert(
    fc.property(
      four(four(entry)),
      between(0, 7),
      fc.constantFrom({}, { symbols: true }, { flatland: 1 }, { film: -1 }),
      (rows, at, show) => {
        const stage = stageAt(
          withShow(withProjection(defaultScene(), { type: 'matrix', rows, reversedZ: false }), show),
          at,
        );
        expect([...brokenNumbers(stage), ...labelFaults(stage)]).toEqual([]);
      },
    ),
    { numRuns: 120 },
  );
});

test('a singular matrix is explained', () => {
  const remark = (projection) =>
    stageAt(makeScene({ camera: { projection } }))
      .views[0].labels.map(({ text }) => text)
      .join();
  expect(remark({ near: 0 })).toMatch(/near = 0 every point gets the far plane’s depth, and fails/);
  expect(remark({ type: 'matrix', rows: [[0, 0, 0, 0], ...IDENTITY.slice(1)] })).toMatch(
    /singular\. It flattens space/,
  );
  expect(remark({})).not.toMatch(/singular/);
  expect(divideByW(transform(matrixOf({ near: 0 }), [0, 0, -5, 1]))[2]).toBe(1);
});
