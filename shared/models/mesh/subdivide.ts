import type { Mesh } from './mesh';

/** A mesh is subdivided only as far as keeps it under this. */
const MOST_PIECES = 150_000;

/** Cuts every triangle in four and every line in two. The shape is unchanged. */
function halve(mesh: Mesh): Mesh {
  const count = mesh.positions.length / 3;
  const edges: number[] = [];
  const known = new Map<number, number>();
  const middle = (a: number, b: number): number => {
    const key = Math.min(a, b) * count + Math.max(a, b);
    if (!known.has(key)) known.set(key, count + edges.push(a, b) / 2 - 1);
    return known.get(key) ?? a;
  };
  const triangles: number[] = [];
  for (let i = 0; i < mesh.triangles.length; i += 3) {
    const [a, b, c] = mesh.triangles.subarray(i, i + 3);
    const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)];
    triangles.push(a, ab, ca, ab, b, bc, ca, bc, c, ab, bc, ca);
  }
  const lines: number[] = [];
  for (let i = 0; i < mesh.lines.length; i += 2) {
    const [a, b] = mesh.lines.subarray(i, i + 2);
    lines.push(a, middle(a, b), middle(a, b), b);
  }
  const extend = <A extends Float32Array | Float64Array>(values: A, size: number): A => {
    const result = new (values.constructor as new (length: number) => A)(
      values.length + (size * edges.length) / 2,
    );
    result.set(values);
    for (let i = 0; i < edges.length; i += 2) {
      for (let k = 0; k < size; k++)
        result[size * (count + i / 2) + k] =
          (values[size * edges[i] + k] + values[size * edges[i + 1] + k]) / 2;
    }
    return result;
  };
  return {
    ...mesh,
    positions: extend(mesh.positions, 3),
    normals: extend(mesh.normals, 3),
    colors: mesh.colors && extend(mesh.colors, 3),
    uvs: mesh.uvs && extend(mesh.uvs, 2),
    textures: mesh.textures?.map(({ first, count: length, bitmap }) => ({
      first: 4 * first,
      count: 4 * length,
      bitmap,
    })),
    triangles: Uint32Array.from(triangles),
    lines: Uint32Array.from(lines),
  };
}

const halved = new WeakMap<Mesh, Mesh>();

export function subdivided(mesh: Mesh, times: number): Mesh {
  if (times === 0 || (4 * mesh.triangles.length) / 3 + mesh.lines.length > MOST_PIECES) return mesh;
  const finer = halved.get(mesh) ?? halve(mesh);
  halved.set(mesh, finer);
  return subdivided(finer, times - 1);
}
