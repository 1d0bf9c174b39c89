/** Most matrices were worked out in float32, a few roundings deep, whatever their printed digits. */
export const FLOAT_ERROR = 2.5e-7;

/** Numbers as they were printed: each true value lies within its slack. */
export interface Printed {
  numbers: number[];
  slack: number[];
}

function digitsOf(entry: string): { decimals: number; significant: number } {
  const [, whole = '', fraction = '', exponent = '0'] = /(\d*)\.?(\d*)(?:e([-+]?\d+))?$/i.exec(entry) ?? [];
  const significant = (whole + fraction).replace(/^0+/, '');
  return {
    decimals: fraction.length - Number(exponent),
    significant: (fraction ? significant : significant.replace(/0+$/, '')).length,
  };
}

function valueOf(entry: string): number {
  const [above, below = '1'] = entry.split('/');
  return Number(above) / Number(below) + 0;
}

/**
 * Printers drop trailing zeros, so an entry's own digits say little. The matrix was printed either to
 * some count of decimals or to some count of figures, and its longest entries show both counts.
 */
export function asPrinted(entries: readonly string[], factor = 1): Printed {
  const digits = entries.filter((entry) => !entry.includes('/')).map(digitsOf);
  const decimals = Math.max(0, ...digits.map((count) => count.decimals));
  const figures = Math.max(0, ...digits.map((count) => count.significant));
  const isTypedExactly = figures <= 2 && (decimals === 0 || digits.some((count) => count.decimals === 0));
  const values = entries.map(valueOf);
  // Among so many, a zero is no small number that was rounded.
  const isSparse = values.filter((value) => value === 0).length > values.length / 2;
  const rounding = (value: number): number =>
    isTypedExactly || (value === 0 && isSparse)
      ? 0
      : 0.5 * Math.max(10 ** -decimals, 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - figures));
  return {
    numbers: values.map((value) => factor * value),
    slack: values.map((value) => factor * rounding(value)),
  };
}
