const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Typographic minus signs and dashes, as pasted from slides and PDFs. */
export const withPlainMinus = (text: string): string =>
  text.replace(/[\u2010-\u2015\u2212\uFE63\uFF0D]/g, '-');

/** A number as a person types it: `0.5`, `0,5`, `−2`, `1e-3` or `16/9`. Null for anything else. */
export function parseTypedNumber(text: string): number | null {
  const parts = withPlainMinus(text)
    .split('/')
    .map((part) => part.trim().replace(',', '.'));
  if (parts.length > 2 || !parts.every((part) => DECIMAL.test(part))) return null;
  const value = Number(parts[0]) / Number(parts[1] ?? 1);
  return Number.isFinite(value) ? value : null;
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

export const tuple = (values: readonly number[], format: (value: number) => string = short): string =>
  `(${values.map((value) => format(value)).join(', ')})`;
