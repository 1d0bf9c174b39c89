import { InputError } from '../input/input-error';
import { tr } from '../language/phrases';
import { vec3At } from './mesh/mesh';
import { triangulate } from './mesh/triangulate';
import { checkTriangleCount } from './source';

export function checkedVertex(vertex: number, positions: readonly number[]): number {
  if (Number.isInteger(vertex) && vertex >= 0 && 3 * vertex < positions.length) return vertex;
  throw new InputError(tr`there is no vertex ${vertex}; the file has ${positions.length / 3}`);
}

const ONE_TRIANGLE = [0, 1, 2];

/** Adds a polygon's triangles, and gives the polygon's corner for each index that it added. */
export function addPolygon(
  triangles: number[],
  vertices: readonly number[],
  positions: readonly number[],
): readonly number[] {
  if (vertices.length < 3) return [];
  checkTriangleCount(triangles.length / 3 + vertices.length - 2);
  for (const vertex of vertices) checkedVertex(vertex, positions);
  const order =
    vertices.length === 3 ? ONE_TRIANGLE : triangulate(vertices.map((vertex) => vec3At(positions, vertex)));
  for (const corner of order) triangles.push(vertices[corner]);
  return order;
}

/** Strips parted by −1. A repeated vertex only turns a corner, and makes no triangle. */
export function stripTriangles(strips: readonly number[]): number[] {
  const triangles: number[] = [];
  for (let i = 0, first = 0; i < strips.length; i++) {
    if (strips[i] === -1) first = i + 1;
    if (i < first + 2) continue;
    const odd = (i - first) % 2;
    const [a, b, c] = [strips[i - 2 + odd], strips[i - 1 - odd], strips[i]];
    if (a !== b && b !== c && a !== c) triangles.push(a, b, c);
  }
  return triangles;
}
