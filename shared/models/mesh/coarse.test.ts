import { expect, test } from 'vitest';
import { range } from '../../maths/scalar';
import { centroid, distance, normalize, subtract } from '../../maths/vector';
import { coarsened } from './coarse';
import { flatMesh, triangleCount, vec3At, vertexAt } from './mesh';

const SIDE = 120;

/** Squares of two triangles, over the unit square. */
function sheet(placeOf, colorOf) {
  const grid = range(SIDE + 1).flatMap((j) => range(SIDE + 1).map((i) => [i / SIDE, j / SIDE]));
  const triangles = range(SIDE * SIDE).flatMap((square) => {
    const corner = square + Math.floor(square / SIDE);
    return [0, 1, SIDE + 1, SIDE + 1, 1, SIDE + 2].map((step) => corner + step);
  });
  return flatMesh({ positions: grid.flatMap(placeOf), colors: colorOf && grid.flatMap(colorOf), triangles });
}

test('a coarse piece of a unit sphere, far from the origin, stays on that sphere and keeps its normals', async () => {
  const centre = [4e6, 0, -2e6];
  const outward = ([u, v]) => normalize([u - 0.5, v - 0.5, 0.5]);
  const fine = sheet((uv) => outward(uv).map((value, axis) => value + centre[axis]));
  fine.normals.set(range(fine.vertexCount).flatMap((i) => subtract(vertexAt(fine, i), centre)));
  const coarse = await coarsened(fine, 0.002);
  expect(triangleCount(coarse)).toBeLessThan(triangleCount(fine) / 5);
  for (const first of range(triangleCount(coarse))) {
    const corners = [...coarse.triangles.subarray(3 * first, 3 * first + 3)].map((i) => vertexAt(coarse, i));
    // The piece is √2 wide, and the error is a mean.
    expect(1 - distance(centroid(corners), centre)).toBeLessThan(3 * 0.002 * Math.SQRT2);
  }
  for (const i of range(coarse.vertexCount))
    expect(distance(vec3At(coarse.normals, i), subtract(vertexAt(coarse, i), centre))).toBeLessThan(1e-6);
});

test('a flat mesh whose detail is all in its colours is left as it is', async () => {
  const stripes = ([u, v]) => [Math.round(SIDE * u) % 2, Math.round(SIDE * v) % 2, 0];
  const flat = ([u, v]) => [u, v, 0];
  expect(await coarsened(sheet(flat, stripes), 0.002)).toBeNull();
  expect(triangleCount(await coarsened(sheet(flat), 0.002))).toBeLessThan(50);
});
