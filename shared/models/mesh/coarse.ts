import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { flatMesh, type Mesh } from './mesh';

/** Against an error in place, as a share of the mesh's size. */
const WEIGHTS = { normal: 0.05, color: 1, uv: 1 };

/** A mesh of fewer triangles that strays from this one by about `error` of its size. Null if it would not have half as many. */
export async function coarsened(mesh: Mesh, error: number): Promise<Mesh | null> {
  await MeshoptSimplifier.ready;
  const { positions, normals, colors, uvs, triangles, bounds } = mesh;
  const count = positions.length / 3;
  const channels = [
    { values: normals, size: 3, weight: WEIGHTS.normal },
    ...(colors ? [{ values: colors, size: 3, weight: WEIGHTS.color }] : []),
    ...(uvs ? [{ values: uvs, size: 2, weight: WEIGHTS.uv }] : []),
  ];
  const weights = channels.flatMap(({ size, weight }) => Array<number>(size).fill(weight));
  const attributes = new Float32Array(count * weights.length);
  for (let vertex = 0, at = 0; vertex < count; vertex++)
    for (const { values, size } of channels)
      for (let i = 0; i < size; i++) attributes[at++] = values[size * vertex + i];
  // From its own corner, so that a model far from its origin keeps its digits in float32.
  const places = new Float32Array(positions.length).map((_, i) => positions[i] - bounds.min[i % 3]);
  const [fewer] = MeshoptSimplifier.simplifyWithAttributes(
    triangles,
    places,
    3,
    attributes,
    weights.length,
    weights,
    null,
    0,
    error,
  );
  if (fewer.length === 0 || fewer.length > triangles.length / 2) return null;
  const [newIndex, kept] = MeshoptSimplifier.compactMesh(fewer);
  const compact = (values: ArrayLike<number>, size: number): Float64Array => {
    const made = new Float64Array(size * kept);
    newIndex.forEach((to, from) => {
      if (to < kept) for (let i = 0; i < size; i++) made[size * to + i] = values[size * from + i];
    });
    return made;
  };
  return {
    ...flatMesh({
      positions: compact(positions, 3),
      colors: colors && compact(colors, 3),
      uvs: uvs && compact(uvs, 2),
      triangles: fewer,
    }),
    normals: Float32Array.from(compact(normals, 3)),
  };
}
