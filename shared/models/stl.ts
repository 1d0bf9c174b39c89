import { assembleMesh } from '../geometry/assemble';
import { InputError, quoted } from '../input/input-error';
import { parseTypedNumber } from '../input/numbers';
import { decodeText, lineAndColumn } from '../input/text';
import { range } from '../maths/scalar';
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

function readText(text: string): number[] {
  const positions: number[] = [];
  for (const { 1: rest, index } of text.matchAll(/^[ \t]*vertex[ \t](.*)/gim)) {
    const numbers = rest.trim().split(/\s+/).map(parseTypedNumber);
    if (numbers.length !== 3 || numbers.includes(null))
      throw new InputError(`${lineAndColumn(text, index)}: ${quoted(rest)} is not three numbers`);
    checkTriangleCount(positions.push(...(numbers as number[])) / 9);
  }
  if (positions.length % 9 !== 0 || !/endsolid/i.test(text.slice(-2000)))
    throw new InputError('the file is cut short');
  return positions;
}

/** Many binary files start with "solid" too, so the size is what tells. */
export function readStl({ bytes }: ModelSource): Model {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = bytes.length >= HEADER ? view.getUint32(HEADER - 4, true) : Infinity;
  const isWholeBinary = count > 0 && HEADER + FACET * count <= bytes.length;
  const isText =
    !isWholeBinary && /facet/i.test(new TextDecoder().decode(bytes.subarray(0, 2000)).replaceAll('\0', ''));
  if (!isWholeBinary && !isText) throw new InputError('this is not an STL file, or it is cut short');
  const positions = isText ? readText(decodeText(bytes, { exact: false })) : readBinary(view, count);
  checkCoordinates(positions);
  return assembleMesh({ positions, triangles: range(positions.length / 3) });
}
