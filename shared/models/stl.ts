import { InputError, quoted } from '../input/input-error';
import { parseTypedNumber } from '../input/numbers';
import { decodeText, lineAndColumn } from '../input/text';
import { tr } from '../language/phrases';
import { range } from '../maths/scalar';
import { assembleMesh } from './mesh/assemble';
import { addPolygon } from './polygons';
import { checkCoordinates, checkTriangleCount, type Model, type ModelSource } from './source';

const HEADER = 84;
const FACET = 50;

function readBinary(view: DataView, count: number): number[] {
  checkTriangleCount(count);
  const positions: number[] = [];
  for (let facet = 0; facet < count; facet++) {
    for (let i = 0; i < 9; i++) positions.push(view.getFloat32(HEADER + FACET * facet + 12 + 4 * i, true));
  }
  return positions;
}

/** The words may be broken into lines in any way. A loop should be a triangle, but some exporters write polygons. */
function readText(text: string): { positions: number[]; triangles: number[] } {
  const [positions, triangles]: number[][] = [[], []];
  let loop: number[] = [];
  const statements =
    /^[ \t]*(?:end)?solid\b.*?(?=\bfacet\s+normal|$)|\b(endloop|endfacet)\b|\bvertex\b((?:[ \t]+(?!vertex|end)\S+)*)/gim;
  for (const { 1: end, 2: rest, index } of text.matchAll(statements)) {
    if (rest !== undefined) {
      const numbers = rest.trim().split(/\s+/).map(parseTypedNumber);
      if (numbers.length !== 3 || numbers.includes(null))
        throw new InputError(tr`${lineAndColumn(text, index)}: ${quoted(rest)} is not three numbers`);
      loop.push(positions.push(...(numbers as number[])) / 3 - 1);
    } else if (end && loop.length > 0) {
      if (loop.length < 3)
        throw new InputError(
          tr`${lineAndColumn(text, index)}: a facet needs 3 vertices, and this has ${loop.length}`,
        );
      addPolygon(triangles, loop, positions);
      loop = [];
    }
  }
  if (loop.length > 0 || !/end ?solid/i.test(text.slice(-2000)))
    throw new InputError(tr`the file is cut short`);
  return { positions, triangles };
}

/** Many binary files start with "solid" too, so the size is what tells. */
export function readStl(source: ModelSource): Model {
  const { bytes } = source;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const room = (bytes.length - HEADER) / FACET;
  // A program that writes as it goes may never come back to fill in the count.
  const count = room < 0 ? Infinity : view.getUint32(HEADER - 4, true) || (Number.isInteger(room) ? room : 0);
  const start = new TextDecoder().decode(bytes.subarray(0, 2000)).replaceAll('\0', '');
  if (!(count > 0 && count <= room)) {
    if (!/facet|endsolid/i.test(start)) throw new InputError(tr`this is not an STL file, or it is cut short`);
    const mesh = readText(decodeText(bytes, { exact: false }));
    checkCoordinates(mesh.positions);
    return assembleMesh(mesh);
  }
  if (room >= count + 1)
    source.warn(
      tr`the header counts ${count} triangles, and the ${Math.floor(room) - count} after them are left out`,
    );
  if (start.slice(0, HEADER).includes('COLOR='))
    source.warn(tr`its colours are left out; export PLY to keep them`);
  const positions = readBinary(view, count);
  checkCoordinates(positions);
  return assembleMesh({ positions, triangles: range(positions.length / 3) });
}
