import { InputError, quoted } from '../input/input-error';
import { withPlainMinus } from '../input/numbers';

export const MOST_MATRIX_BYTES = 1024 * 1024;

export interface PastedMatrix {
  /** 16 or 9, in the order written. */
  numbers: number[];
  /** Laid out as a plain table, which people read as rows. Code and flat lists often hold columns. */
  isTable: boolean;
}

/** What code and consoles put around the numbers, and that may itself hold digits. */
const DECORATION: RegExp[] = [
  /\/\*[\s\S]*?\*\//g,
  /(\/\/|#|%).*/g,
  /\\(begin|end)\{\w+\*?\}(\{[lcr| ]+\})?/g,
  /\b(dtype|device|grad_fn|byteLength|byteOffset|length|buffer)\s*[=:]\s*[^,)}\]\n]*/g,
  /\b(Float(32|64)Array|Array|ArrayBuffer)\s*\(\d+\)|^\s*\(\d+\)(?=\s*\[)/gm,
  /(?<=[A-Za-z_]\w{0,60}\s?)(\[\d+\])+/g,
  /\[\d+,\]|\[,\d+\]|<[^<>\n]*\d[^<>\n,.]*>/g,
  /\b\d+\s*[x×]\s*\d+\b/g,
  /\b(columns?|rows?)\s+\d+(\s+(through|and)\s+\d+)?\s*:?/gi,
  /^[ \t]*[A-Za-z][\w \t-]{0,80}[:=]/gm,
  /"?\b\w{1,60}"?[ \t]*:/g,
  /(?<![\w.])[A-Za-z_]\w*/g,
];

const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?:\s?\/\s?\d+\.?\d*)?/gi;

/** A line of prose, such as a title, may hold a number that is no entry. */
function isProse(line: string): boolean {
  return (
    /^[^[({]*\p{L}{3}[^[({]*$/u.test(line) &&
    (line.match(NUMBER) ?? []).length < 3 &&
    !/\\|^\s*"?\w+"?\s*[:=]\s*[-+.\d]/.test(line)
  );
}

/** Commas are decimal if no point is, and no run of digits holds two. */
const usesDecimalCommas = (text: string): boolean =>
  /\d,\d/.test(text) && !/\d\.\d|\d,\d+,\d|\d,\d+,-/.test(text);

function valueOf(token: string): number {
  const [above, below = '1'] = token.split('/');
  return Number(above) / Number(below);
}

/** Finds the entries of a matrix, however it was printed. */
export function parseMatrix(pasted: string): PastedMatrix {
  if (pasted.trim() === '')
    throw new InputError('there is nothing here; give the 16 numbers of a projection matrix');
  if (pasted.length > 100_000) throw new InputError('this is far too long to be one matrix');
  // A dash in a legacy code page arrives as this, and dropping it would silently change a sign.
  if (/\uFFFD\s?[\d.]/.test(pasted))
    throw new InputError('a sign is in an unknown encoding; save the text as UTF-8');
  const plain = withPlainMinus(pasted.normalize('NFKC'))
    .replace(/\\[dt]?frac\{([-\d.]+)\}\{([\d.]+)\}/g, '$1/$2')
    .replace(/(?<=^|[\s,;&[({])-[ ](?=[\d.])/g, '-');
  const notFinite = /(?<![\w.])-?(nan|inf|infinity)(?=\s*([,;\])}&]|[-\d]|nan|inf|$))/im.exec(
    plain
      .split('\n')
      .filter((line) => !isProse(line))
      .join('\n'),
  );
  if (notFinite) {
    throw new InputError(
      `one entry is ${quoted(notFinite[0])}; that usually comes of a zero aspect ratio or field of view, or of near = far`,
    );
  }
  const lines = plain
    .replace(DECORATION[0], ' ')
    .replace(DECORATION[1], '')
    .split('\n')
    .filter((line) => !isProse(line));
  let text = DECORATION.reduce((left, pattern) => left.replace(pattern, ' '), lines.join('\n'));
  if (usesDecimalCommas(text)) text = text.replace(/(?<=\d),(?=\d)/g, '.');
  // MATLAB prints a common factor above the entries.
  const [, factor = '1', rest = text] = /^\s*([\d.]+e[-+]\d+)\s*\*([\s\S]*)/i.exec(text) ?? [];
  const rows = rest
    .split('\n')
    .map((line) => line.match(NUMBER) ?? [])
    .filter((row) => row.length > 0);
  const numbers = rows.flat().map((token) => Number(factor) * valueOf(token) + 0);
  if (numbers.length !== 16 && numbers.length !== 9) {
    const found =
      numbers.length === 0
        ? 'there are no numbers here'
        : `there ${numbers.length === 1 ? 'is 1 number' : `are ${numbers.length} numbers`} here`;
    throw new InputError(`${found}; a projection matrix has 16, and a camera’s intrinsics 9`);
  }
  if (!numbers.every((value) => Math.abs(value) <= 1e12))
    throw new InputError('an entry is beyond ±1e12, or is divided by zero');
  return {
    numbers,
    isTable: rows.length === 4 && rows.every((row) => row.length === 4) && !/[{]\s*[-\d]|mat4/.test(plain),
  };
}
