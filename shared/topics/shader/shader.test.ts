import { expect, test } from 'vitest';
import { makeScene } from '../../lab/read';
import { CONVENTIONS } from '../../pipeline/03-conventions';
import { stageAt } from '../../testing/stage';
import { listingFor } from './listing';

const marksAt = (at) => {
  const scene = makeScene({
    camera: { eye: [0, 0, 5] },
    objects: [{ type: 'point', id: 'P', position: [1, 0, 0], translate: [0, 2, 0] }],
    board: { items: [{ type: 'block', name: 'shader' }] },
  });
  return stageAt(scene, at).panels.find(({ id }) => id === 'board').marks;
};

test('each line’s result shows once the point has passed it, and the lit line moves down', () => {
  const results = (at) => marksAt(at).flatMap(({ text, color }) => (text && color[3] > 0.9 ? text : []));
  expect(results(2)).toEqual(['(1, 0, 0, 1)', '(1, 2, 0, 1)', '(1, 2, −5, 1)']);
  const lit = (at) => marksAt(at).findLast(({ kind, radius }) => kind === 'box' && radius > 0).rect.y;
  expect(lit(3)).toBeGreaterThan(lit(2));
});

test.each([
  ['opengl', 'gl_Position = projection * eye;'],
  ['direct3d', 'output.position = mul(eye, projection);'],
])('%s writes %s', (name, line) => expect(listingFor(CONVENTIONS[name])).toContainEqual([line, 'clip']));
