import { clamp } from '../../maths/scalar';
import { boundsOf, type Mesh } from './mesh';

/** Geometry as a file or a generator lists it: vertices, and attributes that may differ at each corner. */
export interface MeshSource {
  positions: readonly number[];
  /** One colour a vertex. */
  colors?: readonly number[];
  triangles: readonly number[];
  lines?: readonly number[];
  points?: readonly number[];
  /** Colours of faces, in place of their vertices' own. */
  faceColors?: CornerValues;
  normals?: CornerValues;
  uvs?: CornerValues;
  textures?: Mesh['textures'];
}

/** `indices` runs beside `triangles`, and holds −1 where a corner has no value. */
export interface CornerValues {
  values: readonly number[];
  indices: readonly number[];
}

/** A corner whose face leans further than this from the smoothed normal is on a crease, and stays sharp. */
const CREASE_COSINE = Math.cos((36 * Math.PI) / 180);

function normalizeAll(vectors: Float32Array): void {
  for (let i = 0; i < vectors.length; i += 3) {
    const size = Math.sqrt(vectors[i] ** 2 + vectors[i + 1] ** 2 + vectors[i + 2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) vectors[i + axis] /= size;
  }
}

function faceNormals({ positions: p, triangles }: MeshSource): Float32Array {
  const normals = new Float32Array(triangles.length);
  for (let i = 0; i < triangles.length; i += 3) {
    const a = 3 * triangles[i];
    const b = 3 * triangles[i + 1];
    const c = 3 * triangles[i + 2];
    const [ux, uy, uz] = [p[b] - p[a], p[b + 1] - p[a + 1], p[b + 2] - p[a + 2]];
    const [vx, vy, vz] = [p[c] - p[a], p[c + 1] - p[a + 1], p[c + 2] - p[a + 2]];
    const [x, y, z] = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
    const size = Math.sqrt(x * x + y * y + z * z) || 1;
    normals[i] = x / size;
    normals[i + 1] = y / size;
    normals[i + 2] = z / size;
  }
  return normals;
}

/** Faces count by this in a smoothed normal, which then does not depend on how they were cut into triangles. */
function angleAt({ positions: p, triangles }: MeshSource, corner: number): number {
  const face = corner - (corner % 3);
  const here = 3 * triangles[corner];
  const next = 3 * triangles[face + ((corner + 1) % 3)];
  const last = 3 * triangles[face + ((corner + 2) % 3)];
  let [uu, uv, vv] = [0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    const u = p[next + axis] - p[here + axis];
    const v = p[last + axis] - p[here + axis];
    uu += u * u;
    uv += u * v;
    vv += v * v;
  }
  return Math.acos(clamp(uv / Math.sqrt(uu * vv), -1, 1)) || 0;
}

/** A normal for every corner: the source's own, else smoothed, else the face's on a crease. */
function cornerNormals(source: MeshSource): Float32Array {
  const { triangles, normals: given } = source;
  const faces = faceNormals(source);
  const smooth = new Float32Array(source.positions.length);
  triangles.forEach((vertex, corner) => {
    const angle = angleAt(source, corner);
    for (let axis = 0; axis < 3; axis++)
      smooth[3 * vertex + axis] += angle * faces[corner - (corner % 3) + axis];
  });
  normalizeAll(smooth);

  const result = new Float32Array(3 * triangles.length);
  triangles.forEach((vertex, corner) => {
    const face = corner - (corner % 3);
    const own = given?.indices[corner] ?? -1;
    let agreement = 0;
    for (let axis = 0; axis < 3; axis++) agreement += faces[face + axis] * smooth[3 * vertex + axis];
    for (let axis = 0; axis < 3; axis++) {
      const computed = agreement > CREASE_COSINE ? smooth[3 * vertex + axis] : faces[face + axis];
      result[3 * corner + axis] = given && own >= 0 ? given.values[3 * own + axis] : computed;
    }
  });
  return result;
}

function gather<A extends Float32Array | Float64Array>(
  Target: new (length: number) => A,
  values: ArrayLike<number>,
  size: number,
  indices: readonly number[],
): A {
  const result = new Target(size * indices.length);
  indices.forEach((index, i) => {
    if (index >= 0) for (let k = 0; k < size; k++) result[size * i + k] = values[size * index + k];
  });
  return result;
}

function sameAt(values: Float32Array | undefined, size: number, a: number, b: number): boolean {
  if (values) for (let k = 0; k < size; k++) if (values[size * a + k] !== values[size * b + k]) return false;
  return true;
}

/** Comparing with only the latest few copies keeps a vertex that thousands of faces share from taking forever. */
const COPIES_COMPARED = 8;

/** Makes a mesh, copying a vertex only where its corners disagree on a normal or uv. */
export function assembleMesh(source: MeshSource): Mesh {
  const normals = cornerNormals(source);
  const uvs = source.uvs && gather(Float32Array, source.uvs.values, 2, source.uvs.indices);
  const { faceColors } = source;
  const vertexCount = source.positions.length / 3;
  const original = Array.from({ length: vertexCount }, (_, index) => index);
  const latestCopy = Int32Array.from(original);
  const earlierCopy = original.map(() => -1);
  const definingCorner = original.map(() => -1);

  const triangles = new Uint32Array(source.triangles.length);
  source.triangles.forEach((vertex, corner) => {
    if (definingCorner[vertex] < 0) definingCorner[vertex] = corner;
    let copy = latestCopy[vertex];
    for (let tries = 0; copy >= 0; copy = ++tries < COPIES_COMPARED ? earlierCopy[copy] : -1) {
      if (
        sameAt(normals, 3, corner, definingCorner[copy]) &&
        sameAt(uvs, 2, corner, definingCorner[copy]) &&
        faceColors?.indices[corner] === faceColors?.indices[definingCorner[copy]]
      )
        break;
    }
    if (copy < 0) {
      copy = original.push(vertex) - 1;
      definingCorner.push(corner);
      earlierCopy.push(latestCopy[vertex]);
      latestCopy[vertex] = copy;
    }
    triangles[corner] = copy;
  });

  const lines = Uint32Array.from(source.lines ?? []);
  const points = Uint32Array.from(source.points ?? []);
  const positions = gather(Float64Array, source.positions, 3, original);
  return {
    positions,
    vertexCount,
    textures: source.textures,
    normals: gather(Float32Array, normals, 3, definingCorner),
    uvs: uvs && gather(Float32Array, uvs, 2, definingCorner),
    colors: faceColors
      ? gather(
          Float64Array,
          faceColors.values,
          3,
          definingCorner.map((corner) => faceColors.indices[corner] ?? 0),
        )
      : source.colors && gather(Float64Array, source.colors, 3, original),
    triangles,
    lines,
    points,
    bounds: boundsOf(
      positions,
      triangles.length + lines.length + points.length > 0 ? [triangles, lines, points] : [original],
    ),
  };
}
