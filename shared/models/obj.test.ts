import { expect, test } from 'vitest';
import { standOn } from '../document/editing/placing';
import { transform } from '../maths/matrix';
import { cross, dot, subtract } from '../maths/vector';
import { placementMatrix } from '../pipeline/01-model';
import { bytesOf, expectClose } from '../testing/expectations';
import { loadAsset } from './load';
import { boundsAround, triangleCount, vertexAt } from './mesh/mesh';
import { SHAPE_TYPES, shapeMesh } from './mesh/shapes';

const read = (text) => loadAsset('path', '/a.obj', async () => bytesOf(text));
const TRIANGLE = 'v 0 0 0\nv 2 0 0\nv 0 1 0.5\n';

function trianglesOf(mesh) {
  return Array.from({ length: triangleCount(mesh) }, (_, i) =>
    [0, 1, 2].map((k) => vertexAt(mesh, mesh.triangles[3 * i + k])),
  );
}

test.each([
  `${TRIANGLE}f 1 2 3`,
  `${TRIANGLE}f -3 -2 -1 # last three`,
  `${TRIANGLE}f 1/1/1 2/2/1 3/3/1`,
  `${TRIANGLE}f 1 \\\n 2 3\n`,
  `\uFEFF${TRIANGLE}f 1 2 3`.replaceAll('\n', '\r').replaceAll(' ', '\t'),
  `${TRIANGLE}f 1 2 3`.replace('0.5', '0,5').toUpperCase(),
])('%j is one triangle, in the file’s own coordinates', async (text) => {
  expect(trianglesOf(await read(text))).toEqual([
    [
      [0, 0, 0],
      [2, 0, 0],
      [0, 1, 0.5],
    ],
  ]);
});

test.each([
  [`${TRIANGLE}f 1 2 4`, /line 4: there is no vertex "4"; 3 come before/],
  [`${TRIANGLE}f 1 2`, /line 4: a face needs 3 corners/],
  ['v 0 nan 0', /line 1: "nan" is not a number/],
  ['v 0 1', /line 1: "v" needs 3 numbers/],
  ['<html>', /no vertices/],
])('%j is refused', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('a concave polygon is covered once, with its winding kept', async () => {
  const arrow = await read('v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 3 0\nf 1 2 3 4');
  expect(trianglesOf(arrow).map(([a, b, c]) => cross(subtract(b, a), subtract(c, a))[2] / 2)).toEqual([2, 2]);
});

test.each(SHAPE_TYPES.filter((type) => type !== 'floor' && type !== 'house'))(
  'the %s’s faces point outwards',
  (type) => {
    const volume = trianglesOf(shapeMesh(type)).reduce((sum, [a, b, c]) => sum + dot(a, cross(b, c)) / 6, 0);
    const expected = { cube: 1, sphere: Math.PI / 6, track: 2 * 0.04 * 0.04 * 4 + 13 * 0.68 * 0.028 * 0.11 }[
      type
    ];
    expect(Math.abs(volume / expected - 1)).toBeLessThan(0.01);
  },
);

test('a cube with no normals keeps its edges sharp, however its faces are cut', async () => {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => `v ${i & 1} ${(i >> 1) & 1} ${i >> 2}\n`).join('');
  const faces = ['1 3 4 2', '5 6 8 7', '2 6 5 1', '3 7 8 4', '1 5 7 3', '4 8 6 2'];
  const { normals, triangles } = await read(corners + faces.map((face) => `f ${face}\n`).join(''));
  for (const vertex of triangles)
    expect([...normals.subarray(3 * vertex, 3 * vertex + 3)].map(Math.abs).sort()).toEqual([0, 0, 1]);
});

test.each([
  ['x', 'v 5 0 0\nv 5 2 0\nv 5 0 2\nf 1 2 3'],
  ['y', 'v 0 5 0\nv 2 5 0\nv 0 5 2\nf 1 2 3'],
  ['z', 'v 0 0 5\nv 2 0 5\nv 0 2 5\nf 1 2 3'],
])('a model that is flat in %s is stood on the floor, facing the camera', async (_, text) => {
  const mesh = await read(text);
  const matrix = placementMatrix(standOn(mesh, [0, 0, 0], 2));
  const { min, max } = boundsAround(
    trianglesOf(mesh)[0].map((corner) => transform(matrix, [...corner, 1]).slice(0, 3)),
  );
  expectClose(
    [min, max],
    [
      [-1, 0, 0],
      [1, 2, 0],
    ],
  );
});
