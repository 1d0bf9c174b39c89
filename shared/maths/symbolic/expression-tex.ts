import type { Expression } from './expression';
import { factorOut, sortVariables, type Polynomial, type Term } from './polynomial';

/** The planes' letters wear the planes' colours. */
const LETTERS: Record<string, string> = { n: '{\\color{near}n}', f: '{\\color{far}f}' };

/** The part of a term above the fraction bar (side 1) or below it (side −1). */
function factorsTex({ coefficient, powers }: Term, side: 1 | -1): string {
  const size = Math.abs(coefficient) ** side;
  const letters = sortVariables(Object.keys(powers)).map((name) => {
    const power = side * powers[name];
    return power > 0 ? `${LETTERS[name] ?? `{${name}}`}${power > 1 ? `^${power}` : ''}` : '';
  });
  return `${size > 1 ? size : ''}${letters.join('')}`;
}

const sumTex = (polynomial: Polynomial): string =>
  polynomial
    .map((term, i) => `${term.coefficient < 0 ? '-' : i ? '+' : ''}${factorsTex(term, 1) || '1'}`)
    .join('');

function productTex(monomial: string, sums: readonly Polynomial[], bare: boolean): string {
  if (!monomial && sums.length === 1 && bare) return sumTex(sums[0]);
  return monomial + sums.map((sum) => `(${sumTex(sum)})`).join('');
}

export function expressionTex({ numerator, denominators }: Expression): string {
  if (numerator.length === 0) return '0';
  const { common, rest } = factorOut(numerator);
  const sign = common.coefficient < 0 ? '-' : '';
  const below = productTex(factorsTex(common, -1), denominators, true);
  const above = productTex(factorsTex(common, 1), rest.length > 1 ? [rest] : [], !!below || !sign) || '1';
  return below ? `${sign}\\frac{${above}}{${below}}` : sign + above;
}
