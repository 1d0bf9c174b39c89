import type { Vec3 } from '../../maths/vector';
import type { Bitmap } from './bitmap';

export interface Bounds {
  min: Vec3;
  max: Vec3;
}

/** Geometry in object space. It never changes once made, so painters may cache by identity. */
export interface Mesh {
  /**
   * The first `vertexCount` vertices are the source's own, in its order, and can be tracked.
   * After them come copies that carry another normal or uv.
   */
  positions: Float64Array;
  vertexCount: number;
  normals: Float32Array;
  /** In float64, so that `trace` gives back the very colours that were typed. */
  colors?: Float64Array;
  uvs?: Float32Array;
  /** Four numbers for each position: how far a user's shader has moved it in clip space. */
  shifts?: Float32Array;
  triangles: Uint32Array;
  /** Runs of `triangles`, in order and counted in indices, that have a picture of their own. */
  textures?: readonly { first: number; count: number; bitmap: Bitmap }[];
  lines: Uint32Array;
  points: Uint32Array;
  bounds: Bounds;
}

export const vec3At = (values: ArrayLike<number>, index: number): Vec3 => [
  values[3 * index],
  values[3 * index + 1],
  values[3 * index + 2],
];

export const vertexAt = (mesh: Mesh, index: number): Vec3 => vec3At(mesh.positions, index);
export const triangleCount = (mesh: Mesh): number => mesh.triangles.length / 3;

export function boundsOf(positions: ArrayLike<number>, indexLists: readonly ArrayLike<number>[]): Bounds {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const indices of indexLists) {
    for (let i = 0; i < indices.length; i++) {
      for (let axis = 0; axis < 3; axis++) {
        const value = positions[3 * indices[i] + axis];
        if (value < min[axis]) min[axis] = value;
        if (value > max[axis]) max[axis] = value;
      }
    }
  }
  return { min, max };
}

export const boxCorners = ({ min, max }: Bounds): Vec3[] =>
  [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => [
    (bits & 1 ? max : min)[0],
    (bits & 2 ? max : min)[1],
    (bits & 4 ? max : min)[2],
  ]);

/** Pairs of indices into `boxCorners`. */
export const BOX_EDGES: readonly (readonly [number, number])[] = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((from) =>
  [1, 2, 4].filter((bit) => !(from & bit)).map((bit) => [from, from | bit] as const),
);

export const boundsAround = (points: readonly Vec3[]): Bounds =>
  points.length > 0
    ? boundsOf(points.flat(), [points.map((_, index) => index)])
    : { min: [0, 0, 0], max: [0, 0, 0] };

/** A mesh that is never lit, and so needs no normals worked out. */
export function flatMesh(
  source: { positions: ArrayLike<number> } & Partial<
    Record<'colors' | 'uvs' | 'triangles' | 'lines' | 'points', ArrayLike<number>>
  >,
): Mesh {
  const positions = Float64Array.from(source.positions);
  const [triangles, lines, points] = [source.triangles, source.lines, source.points].map((indices) =>
    Uint32Array.from(indices ?? []),
  );
  return {
    positions,
    vertexCount: positions.length / 3,
    normals: new Float32Array(positions.length),
    colors: source.colors && Float64Array.from(source.colors),
    uvs: source.uvs && Float32Array.from(source.uvs),
    triangles,
    lines,
    points,
    bounds: boundsOf(positions, [triangles, lines, points]),
  };
}
