import { describe, expect, test } from 'vitest';
import { makeScene, readSceneValue } from '../../lab/read';
import { casesIn, departures, expectClose } from '../../testing/expectations';
import { traceTable } from './table';
import { traceScene } from './trace';

describe.each(['opengl-points', 'clipping', 'conventions', 'chains'])('the reference cases in %s', (name) => {
  test.each(casesIn(name).map((entry, index) => [index, entry]))(
    'case %i',
    (_, { scene, expect: expected, tolerance }) => {
      expect(departures(traceScene(readSceneValue(scene).scene, new Map()), expected, tolerance)).toEqual([]);
    },
  );
});

const camera = { eye: [0, 0, 0], target: [0, 0, -1], projection: { fovY: 90, aspect: 1, near: 1, far: 3 } };
const traceOf = (...objects) => traceScene(makeScene({ camera, objects }), new Map());
const vertexAt = (position) => traceOf({ type: 'point', position }).objects[0].vertices[0];

test('an object is scaled, turned about x, y and z, and then moved', () => {
  const object = {
    type: 'point',
    position: [1, 1, 1],
    scale: [1, 2, 3],
    rotate: [90, 90, 90],
    translate: [10, 20, 30],
  };
  // (1, 2, 3) → (1, −3, 2) → (2, −3, −1) → (3, 2, −1)
  expect(traceOf(object).objects[0].vertices[0].world).toEqual([13, 22, 29, 1]);
});

test.each([
  [[0, 0, 1], 'behind the eye'],
  [[9, 0, 1], 'behind the eye'],
  [[1, 0, 0], 'in the plane of the eye, where w = 0'],
  [[0, 0, -0.5], 'nearer than the near plane'],
  [[0, 0, -4], 'beyond the far plane'],
  [[3, 0, -2], 'past the right plane'],
  [[-3, 3, -2], 'past the left plane and above the top plane'],
  [[0, -3, -2], 'below the bottom plane'],
])('%j is %s', (position, reason) => {
  expect(vertexAt(position)).toMatchObject({ inside: false, reason });
});

test('a point on the frustum is inside, and one at w = 0 has no NDC', () => {
  expect(vertexAt([3, 3, -3]).inside).toBe(true);
  expect(vertexAt([1, 0, 0])).toMatchObject({ ndc: null, window: null });
});

test('a line through the eye’s plane keeps the part in front, with its colours', () => {
  const line = {
    type: 'line',
    vertices: [
      [0, 0, 2],
      [0, 0, -2],
    ],
    colors: [
      [0, 0, 0],
      [1, 1, 1],
    ],
  };
  const { clipped } = traceOf(line).objects[0];
  expect(clipped).toHaveLength(2);
  expectClose(clipped, [
    { clip: [0, 0, -1, 1], color: [0.75, 0.75, 0.75] },
    { clip: [0, 0, 1, 2], color: [1, 1, 1] },
  ]);
});

test('the table has no negative zero and no control characters', () => {
  const table = traceTable(traceOf({ type: 'point', id: 'a\u001b[31m', position: [-1e-9, 0, -2] }));
  expect(table).toMatch(/ndc +0\.000000 +0\.000000 +0\.500000/);
  expect(table).not.toContain('-0.000000');
  expect(table).not.toContain('\u001b');
});
