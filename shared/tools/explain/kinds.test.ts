import fc from 'fast-check';
import * as THREE from 'three';
import { expect, test } from 'vitest';
import { departures } from '../../testing/expectations';
import { explainMatrix } from './explain';

// Twenty matrices of each kind, made by three.js and printed in turn as five programs would.

const rowsOf = ({ elements }, count = 4) =>
  [0, 1, 2, 3].slice(0, count).map((i) => [0, 4, 8, 12].map((j) => elements[i + j]));
const PRINTS = [
  (rows) =>
    `array([${rows.map((row) => `[${row.map((value) => value.toExponential(8)).join(', ')}]`).join(',\n       ')}])`,
  (rows) =>
    rows
      .map((row) => row.map((value) => String(Number(value.toPrecision(6))).padStart(12)).join(' '))
      .join('\n'),
  (rows) => JSON.stringify(rows),
  (rows) =>
    rows.map((row) => `[12:04:31] INFO  ${row.map((value) => value.toFixed(6)).join('\t')}`).join('\n'),
  (rows) => `[${rows.map((row) => row.map(Math.fround).join(', ')).join(';\n ')}]`,
];

const tenths = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((value) => value / 10);
const DRAWS = fc
  .sample(
    fc.noBias(
      fc.record({
        fov: fc.integer({ min: 20, max: 100 }),
        size: fc.constantFrom([1920, 1080], [640, 480], [1280, 800], [752, 480], [1080, 1920]),
        near: fc.constantFrom(0.01, 0.1, 0.3, 1, 5),
        far: fc.constantFrom(20, 100, 500, 1000),
        eye: fc.tuple(tenths(1, 9), tenths(-5, 5), tenths(-9, 9)),
        stretch: fc.tuple(tenths(2, 4), tenths(0.2, 0.9), tenths(2, 4)),
      }),
    ),
    { seed: 7, numRuns: 20 },
  )
  .map((draw) => {
    const { fov, size, near, far, eye } = draw;
    const camera = new THREE.PerspectiveCamera(fov, size[0] / size[1], near, far);
    camera.position.set(...eye);
    camera.lookAt(0, 0, 0);
    camera.updateMatrixWorld();
    const focal = size[1] / 2 / Math.tan((fov * Math.PI) / 360);
    const K = new THREE.Matrix4(
      focal,
      0,
      size[0] / 2 + eye[0],
      0,
      0,
      focal + 0.3,
      size[1] / 2 + eye[1],
      0,
      0,
      0,
      1,
      0,
      0,
      0,
      0,
      1,
    );
    return { ...draw, camera, focal, K };
  });

const product = (...factors) => factors.reduce((all, factor) => all.multiply(factor), new THREE.Matrix4());
const small = (rows) => rows.slice(0, 3).map((row) => row.slice(0, 3));

test.each(
  Object.entries({
    projection: ({ camera, fov, near }) => [rowsOf(camera.projectionMatrix), { fovY: fov, near }],
    'view-projection': ({ camera, fov, eye }) => [
      rowsOf(product(camera.projectionMatrix, camera.matrixWorldInverse)),
      { fovY: fov, eye },
    ],
    inverse: ({ camera, fov, near }) => [rowsOf(camera.projectionMatrixInverse), { fovY: fov, near }],
    view: ({ camera, eye }) => [rowsOf(camera.matrixWorldInverse), { eye }],
    intrinsics: ({ K, focal }) => [small(rowsOf(K)), { intrinsics: { fx: focal } }],
    'camera-matrix': ({ K, camera, focal, eye }) => [
      rowsOf(product(K, new THREE.Matrix4().makeScale(1, -1, -1), camera.matrixWorldInverse), 3),
      { eye, intrinsics: { fx: focal } },
    ],
    viewport: ({ size: [w, h], fov }) => [
      [
        [w / 2, 0, 0, w / 2],
        [0, (fov % 2 ? -h : h) / 2, 0, h / 2],
        [0, 0, 0.5, 0.5],
        [0, 0, 0, 1],
      ],
    ],
    model: ({ camera, stretch }) => [
      rowsOf(product(camera.matrixWorld, new THREE.Matrix4().makeScale(...stretch))),
    ],
    rotation: ({ camera }) => [small(rowsOf(camera.matrixWorld))],
    identity: ({ camera }) => [rowsOf(product(camera.matrixWorld, camera.matrixWorldInverse))],
    unknown: ({ eye, stretch, fov }) => [
      [0, 1, 2, 3].map((i) =>
        [0, 1, 2, 3].map((j) => 3 * Math.sin(fov * (i + 1) + eye[i % 3] * j * j + stretch[j % 3] * i * j)),
      ),
    ],
  }),
)('%s', (kind, make) => {
  const misread = DRAWS.flatMap((draw, i) => {
    const [rows, wanted] = make(draw);
    const text = PRINTS[i % PRINTS.length](rows);
    const found = explainMatrix(text);
    const isRead =
      !wanted || found.readings.slice(0, 2).some((reading) => departures(reading, wanted, 5e-3).length === 0);
    return found.kind === kind && isRead && (kind === 'unknown' || found.warnings.length === 0)
      ? []
      : `${found.kind}: ${found.verdict}\n${text}`;
  });
  expect(misread).toEqual([]);
});
