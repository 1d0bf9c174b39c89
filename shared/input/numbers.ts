import { tr } from '../language/phrases';
import { InputError, quoted } from './input-error';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Typographic minus signs and dashes, as pasted from slides and PDFs. */
export const withPlainMinus = (text: string): string =>
  text.replace(/[\u2010-\u2015\u2212\uFE63\uFF0D]/g, '-');

/** What a Chinese or Japanese keyboard types. Unicode's own folding would also make 10³ into 103. */
export const withPlainDigits = (text: string): string =>
  text.replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize('NFKC')).replaceAll('\u3002', '.');

export type DecimalMark = '.' | ',';

const GROUPED: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d*)?$/,
};

function parseDecimal(text: string, mark: DecimalMark): number | null {
  const digits = GROUPED[mark].test(text) ? text.replace(mark === '.' ? /[,'’\s]/g : /[.'’\s]/g, '') : text;
  const plain = digits.replace(mark, '.');
  return DECIMAL.test(plain) && !(mark === ',' && digits.includes('.')) ? Number(plain) : null;
}

/** A number or a fraction with this decimal mark, and perhaps with its thousands apart. Null for anything else. */
export function parseMarkedNumber(text: string, mark: DecimalMark): number | null {
  const [above, below = 1, ...more] = withPlainMinus(withPlainDigits(text))
    .split('/')
    .map((part) => parseDecimal(part.trim(), mark));
  const value = above === null || below === null || more.length > 0 ? NaN : above / below;
  return Number.isFinite(value) ? value : null;
}

/** For files whose numbers have no thousands, where a comma can only be decimal: `0.5`, `0,5`, `−2`, `1e-3` or `16/9`. */
export const parseTypedNumber = (text: string): number | null =>
  /[,，]/.test(text) ? parseMarkedNumber(text, ',') : parseMarkedNumber(text, '.');

/** A number that a person typed. `2,000` is refused, since it is two thousand to some and two to others. */
export function readTypedNumber(text: string): number {
  const [byPoint, byComma] = [
    parseMarkedNumber(text, '.'),
    /[,，]/.test(text) ? parseMarkedNumber(text, ',') : null,
  ];
  if (byPoint !== null && byComma !== null && byPoint !== byComma)
    throw new InputError(
      tr`${quoted(text.trim())} could be ${byPoint} or ${byComma}; write it as one of those`,
    );
  const value = byPoint ?? byComma;
  if (value === null) throw new InputError(tr`${quoted(text)} is not a number`);
  return value;
}

const MINUS = '\u2212';

/** A fixed count of decimals, a true minus sign, and never a negative zero. */
export function fixed(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return value < 0 ? `${MINUS}∞` : '∞';
  const digits =
    Math.abs(value) >= 1e7
      ? Math.abs(value).toExponential(2).replace('+', '')
      : Math.abs(value).toFixed(decimals);
  return value < 0 && /[1-9]/.test(digits) ? MINUS + digits : digits;
}

/** As few digits as show the value to `significant` figures. */
export function short(value: number, significant = 4): string {
  if (!Number.isFinite(value)) return fixed(value, 0);
  return String(Number(value.toPrecision(significant)))
    .replace('e+', 'e')
    .replaceAll('-', MINUS);
}

/** As many figures as fit in so many characters, and never none. */
export function fitting(value: number, characters: number): string {
  const forms = [7, 6, 5, 4, 3, 2, 1].flatMap((figures) => [
    short(value, figures),
    scientific(value, figures),
  ]);
  return forms.find(({ length }) => length <= characters) ?? scientific(value, 1);
}

const scientific = (value: number, figures: number): string =>
  Number(value.toPrecision(figures)).toExponential().replace('e+', 'e').replaceAll('-', MINUS);

/** Below this, a number is what rounding has left of a zero. */
const NOISE = 1e-9;

/** As `fixed`, but a number too small for the decimals is not called zero. */
export const fixedOrSmall = (value: number, decimals: number): string =>
  Math.abs(value) >= NOISE && Math.abs(value) < 10 ** -decimals / 2
    ? scientific(value, 1)
    : fixed(value, decimals);

export const tuple = (values: readonly number[], format: (value: number) => string = short): string =>
  `(${values.map((value) => format(value)).join(', ')})`;
