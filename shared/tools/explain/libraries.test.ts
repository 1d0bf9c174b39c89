import { Matrix, Vector3 } from '@babylonjs/core/Maths/math.vector';
import fc from 'fast-check';
import { mat4 } from 'gl-matrix';
import * as THREE from 'three';
import { expect, test } from 'vitest';
import { between } from '../../testing/arbitraries';
import { explainMatrix } from './explain';

const radians = (angle) => (angle * Math.PI) / 180;

function three(system) {
  return ({ fovY, aspect, near, far }) => {
    const camera = new THREE.PerspectiveCamera(fovY, aspect, near, far);
    camera.coordinateSystem = system;
    camera.updateProjectionMatrix();
    return camera.projectionMatrix.elements;
  };
}
const babylon =
  (hand, isHalf) =>
  ({ fovY, aspect, near, far }) =>
    Matrix[`PerspectiveFov${hand}`](radians(fovY), aspect, near, far, isHalf).m;
const glMatrix =
  (name) =>
  ({ fovY, aspect, near, far }) =>
    mat4[name](mat4.create(), radians(fovY), aspect, near, far);

/** Each gives its matrix column by column. */
const LIBRARIES = [
  ['opengl', three(THREE.WebGLCoordinateSystem)],
  ['webgpu', three(THREE.WebGPUCoordinateSystem)],
  ['opengl', babylon('RH', false)],
  ['webgpu', babylon('RH', true)],
  ['opengl-lh', babylon('LH', false)],
  ['direct3d', babylon('LH', true)],
  ['opengl', glMatrix('perspectiveNO')],
  ['webgpu', glMatrix('perspectiveZO')],
];

const typed = (low, high) =>
  fc
    .tuple(between(low, high), fc.integer({ min: 1, max: 2 }))
    .map(([power, digits]) => Number((10 ** power).toPrecision(digits)));

const anyCamera = fc
  .record({
    fovY: fc.oneof(fc.integer({ min: 5, max: 170 }), between(5, 170)),
    aspect: between(0.3, 4),
    near: fc.oneof(
      typed(-3, 2),
      between(-3, 2).map((power) => 10 ** power),
    ),
    depth: typed(0.5, 5),
  })
  .map(({ depth, ...camera }) => ({ ...camera, far: Number((camera.near * depth).toPrecision(2)) }));

const anyPrinter = fc.record({
  digits: fc.integer({ min: 4, max: 17 }),
  byRows: fc.boolean(),
  nested: fc.boolean(),
});

function printed(columns, { digits, byRows, nested }) {
  const entry = (i) => Number(columns[byRows ? 4 * (i % 4) + (i >> 2) : i].toPrecision(digits));
  const lines = [0, 4, 8, 12].map((i) => [i, i + 1, i + 2, i + 3].map(entry));
  return nested ? JSON.stringify(lines).replaceAll('],', '],\n') : lines.flat().join(', ');
}

const expectWithin = (found, wanted, share) => expect(Math.abs(found / wanted - 1)).toBeLessThan(share);

test('a library’s projection, printed at 4 to 17 digits in either layout, comes back with no alarm', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...LIBRARIES),
      anyCamera,
      anyPrinter,
      ([convention, build], camera, printer) => {
        const { kind, readings, warnings, notes } = explainMatrix(
          printed(build(camera), printer),
          convention,
        );
        expect([kind, readings[0].convention, warnings]).toEqual(['projection', convention, []]);
        for (const name of ['fovY', 'aspect', 'near']) expectWithin(readings[0][name], camera[name], 0.003);
        const [least, most] = readings[0].farRange;
        expect(least).toBeLessThanOrEqual(camera.far);
        expect(most === 'infinity' ? Infinity : most).toBeGreaterThanOrEqual(camera.far);
        if (!notes.some((note) => note.includes('barely determine far')))
          expectWithin(readings[0].far, camera.far, 0.1);
      },
    ),
    { numRuns: 1000 },
  );
});

test('so does its product with a view, and the eye with it', () => {
  const anyEye = fc.tuple(between(-8, 8), between(-5, 5), between(2, 8));
  const precise = anyPrinter.filter(({ digits }) => digits >= 7);
  fc.assert(
    fc.property(
      fc.constantFrom(...LIBRARIES),
      anyCamera.filter(({ near }) => near > 0.01),
      anyEye,
      precise,
      ([convention, build], camera, eye, printer) => {
        const lookAt = /lh|direct3d/.test(convention) ? Matrix.LookAtLH : Matrix.LookAtRH;
        const view = lookAt(new Vector3(...eye), new Vector3(0.3, 0.2, 0), Vector3.Up()).m;
        const product = mat4.multiply(mat4.create(), build(camera), view);
        const { kind, readings, warnings } = explainMatrix(printed(product, printer), convention);
        expect([kind, readings[0].convention, warnings]).toEqual(['view-projection', convention, []]);
        for (const name of ['fovY', 'aspect', 'near']) expectWithin(readings[0][name], camera[name], 0.003);
        eye.forEach((value, axis) => expect(readings[0].eye[axis]).toBeCloseTo(value, 2));
      },
    ),
    { numRuns: 400 },
  );
});

test('no sixteen random numbers are called a sound camera', () => {
  const random = fc.array(fc.noBias(between(-3, 3)), { minLength: 16, maxLength: 16 });
  fc.assert(
    fc.property(fc.noBias(random), (numbers) => {
      expect(explainMatrix(numbers.map((value) => value.toFixed(4)).join(' ')).verdict).not.toContain(
        'sound',
      );
    }),
    { numRuns: 300 },
  );
});
