import { InputError, quoted } from '../input/input-error';
import { parseTypedNumber } from '../input/numbers';
import { decodeText } from '../input/text';
import { tr } from '../language/phrases';
import { checkTriangleCount, type ModelSource } from './source';

export type Scalar = 'Int8' | 'Uint8' | 'Int16' | 'Uint16' | 'Int32' | 'Uint32' | 'Float32' | 'Float64';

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

interface Property {
  name: string;
  type: Scalar;
  lengthType?: Scalar;
}

interface Element {
  name: string;
  count: number;
  properties: Property[];
}

/** Every property's values, by `element.property`. A list's values each follow their count. */
export type Columns = Map<string, Property & { values: number[] }>;

function scalarOf(word = ''): Scalar {
  const scalar = SCALARS.get(word);
  if (!scalar) throw new InputError(tr`the header has the unknown type ${quoted(word)}`);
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
        throw new InputError(tr`the header gives no count for ${quoted(words[0] ?? '')}`);
      if (words[0] === 'face') checkTriangleCount(Number(words[1]));
      elements.push({ name: words[0], count: Number(words[1]), properties: [] });
    }
    if (keyword !== 'property') continue;
    elements
      .at(-1)
      ?.properties.push(
        words[0] === 'list'
          ? { lengthType: scalarOf(words[1]), type: scalarOf(words[2]), name: words[3] }
          : { type: scalarOf(words[0]), name: words[1] },
      );
  }
  return elements.filter(({ properties }) => properties.length > 0);
}

function cutShort(): never {
  throw new InputError(tr`the file is cut short: it holds less than its header says`);
}

interface Values {
  next(type: Scalar): number;
  endRecord?(element: Element): void;
}

function readColumns(elements: readonly Element[], source: Values): Columns {
  const columns: Columns = new Map();
  for (const element of elements) {
    const own = element.properties.map((property) => ({ ...property, values: [] as number[] }));
    own.forEach((column) => columns.set(`${element.name}.${column.name}`, column));
    for (let row = 0; row < element.count; row++) {
      for (const { type, lengthType, values } of own) {
        const length = lengthType ? source.next(lengthType) : 1;
        if (!Number.isInteger(length) || length < 0)
          throw new InputError(tr`a list has the length ${length}`);
        if (lengthType) values.push(length);
        for (let k = 0; k < length; k++) values.push(source.next(type));
      }
      source.endRecord?.(element);
    }
  }
  return columns;
}

function numberOf(word: string, line: number): number {
  const value = /^[-+]?nan$/i.test(word)
    ? NaN
    : Number.isNaN(Number(word))
      ? parseTypedNumber(word)
      : Number(word);
  if (value === null) throw new InputError(tr`line ${line}: ${quoted(word)} is not a number`);
  return value;
}

/** A record is a line. Where the lines are not as many as the records, they may be broken anywhere, if the values fit exactly. */
function readText(
  elements: readonly Element[],
  body: string,
  firstLine: number,
  warnings: string[],
): Columns {
  const lines = body.split('\n');
  const filled = lines.flatMap((line, index) => (/^\s*(comment|#|$)/.test(line) ? [] : [index]));
  const read = (isByLine: boolean): { columns: Columns; linesLeft: number; longLine?: string } => {
    let [at, words, used]: [number, string[], number] = [-1, [], 0];
    let longLine: string | undefined;
    const columns = readColumns(elements, {
      next() {
        if (used === words.length) {
          if (isByLine && used > 0)
            throw new InputError(
              tr`line ${firstLine + filled[at]} has ${used} values, fewer than the header says`,
            );
          [words, used] = [(lines[filled[++at]] ?? cutShort()).trim().split(/\s+/), 0];
        }
        return numberOf(words[used++], firstLine + filled[at]);
      },
      endRecord({ name }) {
        if (!isByLine) return;
        if (used < words.length)
          longLine ??= tr`line ${firstLine + filled[at]} has ${words.length} values, and the header gives a ${name} ${used}; the rest of such lines is left out`;
        [words, used] = [[], 0];
      },
    });
    return { columns, linesLeft: filled.length - 1 - at + Number(used < words.length), longLine };
  };
  if (filled.length !== elements.reduce((sum, { count }) => sum + count, 0)) {
    try {
      const flowing = read(false);
      if (flowing.linesLeft === 0) return flowing.columns;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  const { columns, linesLeft, longLine } = read(true);
  if (longLine) warnings.push(longLine);
  if (linesLeft > 0)
    warnings.push(tr`the last ${linesLeft} lines are more than the header counts, and are left out`);
  return columns;
}

function readBinary(
  elements: readonly Element[],
  bytes: Uint8Array,
  isLittleEndian: boolean,
): { columns: Columns; left: number } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let offset = 0;
  const columns = readColumns(elements, {
    next(type) {
      const start = offset;
      offset += type.endsWith('32') ? 4 : type.endsWith('8') ? 1 : type.endsWith('64') ? 8 : 2;
      return offset > bytes.length ? cutShort() : view[`get${type}`](start, isLittleEndian);
    },
  });
  return { columns, left: bytes.length - offset };
}

/**
 * A binary body may itself begin with a byte that looks like a line end. The header's last line end
 * is taken as it appears, unless another length of it makes the body fit the file exactly.
 */
function readBinaryBody(
  elements: readonly Element[],
  rest: Uint8Array,
  usual: number,
  isLittleEndian: boolean,
  warnings: string[],
): Columns {
  const isLineEnd = (byte: number): boolean => byte === 10 || byte === 13;
  const attempt = (skipped: number): ReturnType<typeof readBinary> | InputError => {
    try {
      return readBinary(elements, rest.subarray(skipped), isLittleEndian);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  };
  const fits = (result: ReturnType<typeof attempt>): boolean =>
    !(result instanceof InputError) && rest.subarray(rest.length - result.left).every(isLineEnd);
  let result = attempt(usual);
  for (const skipped of [1, 2, 3, 4].filter(
    (count) => count !== usual && rest.subarray(0, count).every(isLineEnd),
  )) {
    const other = fits(result) ? result : attempt(skipped);
    if (fits(other)) result = other;
  }
  if (result instanceof InputError) throw result;
  if (!fits(result))
    warnings.push(tr`the last ${result.left} bytes are more than the header counts, and are left out`);
  return result.columns;
}

export function readPlyRecords({ bytes, warnings }: ModelSource): { header: string; columns: Columns } {
  const start = new TextDecoder('latin1').decode(bytes.subarray(0, 65536));
  const binary = /^format\s+binary_(little|big)/im.exec(start);
  const text = binary ? start : decodeText(bytes, { exact: false });
  const end = /^[ \t]*end_header[ \t]*/im.exec(text);
  if (!/^\s*ply/i.test(text) || !end)
    throw new InputError(tr`this is not a PLY file: it must start with "ply", and have an "end_header"`);
  const [header, endAt] = [text.slice(0, end.index), end.index + end[0].length];
  const elements = readElements(header);
  if (!binary)
    return { header, columns: readText(elements, text.slice(endAt), header.split('\n').length, warnings) };
  const lineEnd = text.startsWith('\r\n', endAt) && header.includes('\n') ? 2 : 1;
  const isLittleEndian = binary[1].toLowerCase() === 'little';
  return {
    header: new TextDecoder().decode(bytes.subarray(0, end.index)),
    columns: readBinaryBody(elements, bytes.subarray(endAt), lineEnd, isLittleEndian, warnings),
  };
}
