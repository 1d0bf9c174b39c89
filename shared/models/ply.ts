import { assembleMesh } from '../geometry/assemble';
import { vec3At } from '../geometry/mesh';
import { triangulate } from '../geometry/triangulate';
import { InputError, quoted } from '../input/input-error';
import { parseTypedNumber } from '../input/numbers';
import { decodeText } from '../input/text';
import { range } from '../maths/scalar';
import { checkCoordinates, checkTriangleCount, type Model, type ModelSource } from './source';

type Scalar = 'Int8' | 'Uint8' | 'Int16' | 'Uint16' | 'Int32' | 'Uint32' | 'Float32' | 'Float64';

const SCALARS = new Map(
  Object.entries({
    char: 'Int8',
    uchar: 'Uint8',
    short: 'Int16',
    ushort: 'Uint16',
    int: 'Int32',
    uint: 'Uint32',
    float: 'Float32',
    double: 'Float64',
  }).flatMap(([name, scalar]) => [name, scalar.toLowerCase()].map((key) => [key, scalar as Scalar] as const)),
);

interface Element {
  name: string;
  count: number;
  properties: { name: string; type: Scalar; lengthType?: Scalar }[];
}

function scalarOf(word = ''): Scalar {
  const scalar = SCALARS.get(word);
  if (!scalar) throw new InputError(`the header has the unknown type ${quoted(word)}`);
  return scalar;
}

function readElements(header: string): Element[] {
  const elements: Element[] = [];
  for (const [keyword, ...words] of header
    .toLowerCase()
    .split(/[\r\n]+/)
    .map((line) => line.trim().split(/\s+/))) {
    if (keyword === 'element') {
      if (!/^\d+$/.test(words[1] ?? ''))
        throw new InputError(`the header gives no count for ${quoted(words[0] ?? '')}`);
      elements.push({ name: words[0], count: Number(words[1]), properties: [] });
    }
    if (keyword !== 'property') continue;
    const isList = words[0] === 'list';
    elements
      .at(-1)
      ?.properties.push(
        isList
          ? { lengthType: scalarOf(words[1]), type: scalarOf(words[2]), name: words[3] }
          : { type: scalarOf(words[0]), name: words[1] },
      );
  }
  return elements;
}

function cutShort(): never {
  throw new InputError('the file is cut short: it holds less than its header says');
}

function textValues(body: string): (type: Scalar) => number {
  const words = /\S+/g;
  return () => {
    const [word] = words.exec(body) ?? cutShort();
    const value = Number.isNaN(Number(word)) ? parseTypedNumber(word) : Number(word);
    if (value === null) throw new InputError(`${quoted(word)} is not a number`);
    return value;
  };
}

function binaryValues(bytes: Uint8Array, isLittleEndian: boolean): (type: Scalar) => number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let offset = 0;
  return (type) => {
    const start = offset;
    offset += type.endsWith('32') ? 4 : type.endsWith('8') ? 1 : type.endsWith('64') ? 8 : 2;
    return offset > bytes.length ? cutShort() : view[`get${type}`](start, isLittleEndian);
  };
}

/** Every property's values, by `element.property`. A list's values each follow their count. */
function readColumns(elements: readonly Element[], next: (type: Scalar) => number): Map<string, number[]> {
  const columns = new Map<string, number[]>();
  for (const { name, count, properties } of elements.filter((element) => element.properties.length > 0)) {
    if (name === 'face') checkTriangleCount(count);
    const lists = properties.map((): number[] => []);
    properties.forEach((property, i) => columns.set(`${name}.${property.name}`, lists[i]));
    for (let row = 0; row < count; row++) {
      properties.forEach(({ type, lengthType }, i) => {
        const length = lengthType ? next(lengthType) : 1;
        if (lengthType) lists[i].push(length);
        for (let k = 0; k < length; k++) lists[i].push(next(type));
      });
    }
  }
  return columns;
}

export async function readPly(source: ModelSource): Promise<Model> {
  const { bytes } = source;
  const start = new TextDecoder('latin1').decode(bytes.subarray(0, 65536));
  const binary = /^format\s+binary_(little|big)/im.exec(start);
  const text = binary ? start : decodeText(bytes, { exact: false });
  // A binary body may itself begin with a line feed, so the header's own kind of line end is all that is taken.
  const end = (/^ply\r\n/i.test(text) ? /end_header\r?\n/i : /end_header[ \t]*\n?/i).exec(text);
  if (!/^\s*ply/i.test(text) || !end)
    throw new InputError('this is not a PLY file: it must start with "ply", and have an "end_header"');
  const bodyAt = end.index + end[0].length;
  const elements = readElements(text.slice(0, end.index));
  const columns = readColumns(
    elements,
    binary
      ? binaryValues(bytes.subarray(bodyAt), binary[1].toLowerCase() === 'little')
      : textValues(text.slice(bodyAt)),
  );
  const woven = (element: string, ...names: string[]): number[] | undefined => {
    const lists = names.flatMap((name) =>
      [columns.get(`${element}.${name}`)].filter((list) => list !== undefined),
    );
    return lists.length === names.length && lists.every((list) => list.length === lists[0].length)
      ? lists[0].flatMap((_, row) => lists.map((list) => list[row]))
      : undefined;
  };

  const positions = woven('vertex', 'x', 'y', 'z') ?? [];
  checkCoordinates(positions);
  const checked = (vertex: number): number => {
    if (Number.isInteger(vertex) && vertex >= 0 && 3 * vertex < positions.length) return vertex;
    throw new InputError(`there is no vertex ${vertex}; the file has ${positions.length / 3}`);
  };
  const faces = columns.get('face.vertex_indices') ?? columns.get('face.vertex_index') ?? [];
  const triangles: number[] = [];
  for (let i = 0; i < faces.length; i += 1 + Math.max(0, Math.ceil(faces[i]))) {
    const face = faces.slice(i + 1, i + 1 + Math.max(0, faces[i])).map(checked);
    const order =
      face.length < 3
        ? []
        : face.length === 3
          ? [0, 1, 2]
          : triangulate(face.map((vertex) => vec3At(positions, vertex)));
    for (const corner of order) checkTriangleCount(triangles.push(face[corner]) / 3);
  }
  const lines = woven('edge', 'vertex1', 'vertex2')?.map(checked) ?? [];
  const redType = elements
    .flatMap(({ properties }) => properties)
    .find(({ name }) => /^(diffuse_)?red$/.test(name))?.type;
  const full = redType?.startsWith('Float') ? 1 : redType === 'Uint16' ? 65535 : 255;
  const colors = (
    woven('vertex', 'red', 'green', 'blue') ?? woven('vertex', 'diffuse_red', 'diffuse_green', 'diffuse_blue')
  )?.map((level) => level / full || 0);
  const atCorners = (values: number[] | undefined): { values: number[]; indices: number[] } | undefined =>
    values && { values, indices: triangles };
  const uvs = atCorners(
    woven('vertex', 's', 't') ?? woven('vertex', 'u', 'v') ?? woven('vertex', 'texture_u', 'texture_v'),
  );
  const textureName = uvs && /^comment\s+TextureFile\s+(.*\S)/im.exec(text.slice(0, end.index))?.[1];
  const bitmap = textureName ? await source.picture(textureName) : undefined;
  const points = triangles.length + lines.length === 0 ? range(positions.length / 3) : [];
  const textures = bitmap && [{ first: 0, count: triangles.length, bitmap }];
  return assembleMesh({
    positions,
    triangles,
    lines,
    points,
    colors,
    uvs,
    textures,
    normals: atCorners(woven('vertex', 'nx', 'ny', 'nz')),
  });
}
