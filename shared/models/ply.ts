import { InputError } from '../input/input-error';
import { tr } from '../language/phrases';
import { range } from '../maths/scalar';
import { assembleMesh, type CornerValues } from './mesh/assemble';
import type { Mesh } from './mesh/mesh';
import { readPlyRecords, type Columns } from './ply-records';
import { addPolygon, checkedVertex, stripTriangles } from './polygons';
import { checkCoordinates, checkTriangleCount, type Model, type ModelSource } from './source';

/** The values of these properties, row by row; undefined unless the element has them all. */
function woven(columns: Columns, element: string, ...names: string[]): number[] | undefined {
  const found = names.flatMap((name) => columns.get(`${element}.${name}`) ?? []);
  if (found.length < names.length || found.some(({ lengthType }) => lengthType)) return undefined;
  return found[0].values.flatMap((_, row) => found.map(({ values }) => values[row]));
}

function* listsOf(columns: Columns, ...keys: string[]): Generator<number[], undefined> {
  const { values = [], lengthType } = keys.map((key) => columns.get(key)).find(Boolean) ?? {};
  for (let i = 0; lengthType && i < values.length; i += 1 + values[i])
    yield values.slice(i + 1, i + 1 + values[i]);
}

function colorsOf(columns: Columns, element: string): number[] | undefined {
  for (const names of [
    ['red', 'green', 'blue'],
    ['diffuse_red', 'diffuse_green', 'diffuse_blue'],
    ['r', 'g', 'b'],
  ]) {
    const levels = woven(columns, element, ...names);
    const type = columns.get(`${element}.${names[0]}`)?.type;
    if (!levels || !type) continue;
    const full =
      type.startsWith('Float') && !levels.some((level) => level > 2) ? 1 : type === 'Uint16' ? 65535 : 255;
    return levels.map((level) => Math.min(1, Math.max(0, level / full)) || 0);
  }
  return undefined;
}

const FACE_LISTS = ['face.vertex_indices', 'face.vertex_index'];

interface Faces {
  triangles: number[];
  /** For each corner, the face that it came of; −1 for a strip's. */
  faces: number[];
  uvs: { values: number[]; indices: number[] };
}

function readFaces(columns: Columns, positions: readonly number[]): Faces {
  const found: Faces = { triangles: [], faces: [], uvs: { values: [], indices: [] } };
  const texcoords = listsOf(columns, 'face.texcoord');
  let face = 0;
  for (const vertices of listsOf(columns, ...FACE_LISTS)) {
    const uvs = texcoords.next().value ?? [];
    const firstUv = uvs.length === 2 * vertices.length ? found.uvs.values.length / 2 : -Infinity;
    if (firstUv >= 0) for (const value of uvs) found.uvs.values.push(value);
    for (const corner of addPolygon(found.triangles, vertices, positions)) {
      found.faces.push(face);
      found.uvs.indices.push(Math.max(-1, firstUv + corner));
    }
    face++;
  }
  for (const strips of listsOf(columns, 'tristrips.vertex_indices', 'tristrips.vertex_index')) {
    for (const vertex of stripTriangles(strips)) {
      checkTriangleCount(found.triangles.push(checkedVertex(vertex, positions)) / 3);
      found.faces.push(-1);
      found.uvs.indices.push(-1);
    }
  }
  return found;
}

/** MeshLab names its pictures in comments, and may give each face the number of its own. */
async function texturesOf(
  source: ModelSource,
  header: string,
  faces: readonly number[],
  numbers?: readonly number[],
): Promise<Mesh['textures']> {
  const bitmaps = [];
  for (const [, name] of header.matchAll(/^comment\s+TextureFile\s+(.*\S)/gim))
    bitmaps.push(await source.picture(name));
  const runs: NonNullable<Mesh['textures']>[number][] = [];
  for (let first = 0; first < faces.length; first += 3) {
    const [bitmap, last] = [bitmaps[numbers?.[faces[first]] ?? 0], runs.at(-1)];
    if (last && last.bitmap === bitmap && last.first + last.count === first) last.count += 3;
    else if (bitmap) runs.push({ first, count: 3, bitmap });
  }
  return runs;
}

export async function readPly(source: ModelSource): Promise<Model> {
  const { header, columns } = readPlyRecords(source);
  const ofVertices = (...names: string[]): number[] | undefined => woven(columns, 'vertex', ...names);
  const given = ofVertices('x', 'y', 'z');
  if (!given)
    throw new InputError(tr`there are no vertices: the header needs a vertex element with x, y and z`);
  const ws = columns.has('vertex.u') ? undefined : ofVertices('w');
  const positions = ws ? source.dividedByW(given, ws) : given;
  checkCoordinates(positions);
  if (
    [...columns.keys()].some((key) => key.startsWith('face.')) &&
    !FACE_LISTS.some((key) => columns.has(key))
  )
    source.warn(tr`its faces have no vertex_indices, and are left out`);
  const { triangles, faces, uvs: faceUvs } = readFaces(columns, positions);
  const lines =
    woven(columns, 'edge', 'vertex1', 'vertex2')?.map((vertex) => checkedVertex(vertex, positions)) ?? [];
  const atCorners = (values: number[] | undefined): CornerValues | undefined =>
    values && { values: values.map((value) => value || 0), indices: triangles };
  const uvs =
    faceUvs.values.length > 0
      ? faceUvs
      : atCorners(
          ofVertices('s', 't') ??
            ofVertices('u', 'v') ??
            ofVertices('texture_u', 'texture_v') ??
            ofVertices('texture_s', 'texture_t'),
        );
  const faceLevels = triangles.length > 0 ? colorsOf(columns, 'face') : undefined;
  return assembleMesh({
    positions,
    triangles,
    lines,
    points: triangles.length + lines.length === 0 ? range(positions.length / 3) : [],
    colors: colorsOf(columns, 'vertex'),
    faceColors: faceLevels && { values: faceLevels, indices: faces.map((face) => Math.max(0, face)) },
    uvs,
    textures: uvs && (await texturesOf(source, header, faces, woven(columns, 'face', 'texnumber'))),
    normals: atCorners(ofVertices('nx', 'ny', 'nz')),
  });
}
