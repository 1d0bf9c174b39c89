import { expect, test } from 'vitest';
import { scaling } from '../maths/matrix';
import { crossFaded } from './cross-fade';
import { emptySolid } from './frame';

const picture = { width: 8, height: 8, smooth: true, background: [1, 0.5, 0, 1], meshes: [] };
const view = (width, zoom) => ({
  id: 'image',
  rect: { x: 0, y: 0, width, height: 100 },
  marks: [],
  solid: { ...emptySolid(), pictures: [{ picture, opacity: 1, panelFromPicture: scaling([zoom, zoom, 1]) }] },
});
const board = { id: 'board', rect: { x: 100, y: 0, width: 100, height: 100 }, marks: [] };

test.each([
  [0.9, 1],
  [3, 0],
])('in a cut, a picture at zoom %s lies over the next step’s board %s times', (zoom, count) => {
  const [, over] = crossFaded([view(120, zoom)], [view(100, 0.9), board], 0.3);
  expect(over.solid.pictures).toHaveLength(count);
});
