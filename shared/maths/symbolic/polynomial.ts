/** A coefficient times powers of variables. Powers may be negative, so that dividing by a variable is free. */
export interface Term {
  coefficient: number;
  powers: Readonly<Record<string, number>>;
}

/** Terms with like ones collected, in a fixed order. No terms is zero. */
export type Polynomial = readonly Term[];

/** The order in which books write these letters: r + l, t + b, f + n. */
const LETTER_ORDER = 'rltbfn';

export function sortVariables(names: Iterable<string>): string[] {
  const rank = (name: string): number => LETTER_ORDER.indexOf(name);
  return [...new Set(names)].sort((a, b) => rank(a) - rank(b) || a.localeCompare(b));
}

export const powerOf = (term: Term, name: string): number => term.powers[name] ?? 0;

function compareTerms(a: Term, b: Term): number {
  const names = sortVariables([...Object.keys(a.powers), ...Object.keys(b.powers)]);
  const first = names.find((name) => powerOf(a, name) !== powerOf(b, name));
  return first === undefined ? 0 : powerOf(b, first) - powerOf(a, first);
}

export function collect(terms: readonly Term[]): Polynomial {
  const collected: Term[] = [];
  for (const term of [...terms].sort(compareTerms)) {
    const last = collected.at(-1);
    if (!last || compareTerms(last, term) !== 0) collected.push(term);
    else collected[collected.length - 1] = { ...last, coefficient: last.coefficient + term.coefficient };
  }
  return collected.filter((term) => term.coefficient !== 0);
}

export function multiplyTerms(a: Term, b: Term): Term {
  const powers = Object.keys({ ...a.powers, ...b.powers }).map(
    (name) => [name, powerOf(a, name) + powerOf(b, name)] as const,
  );
  return {
    coefficient: a.coefficient * b.coefficient,
    powers: Object.fromEntries(powers.filter(([, power]) => power)),
  };
}

export const invertTerm = ({ coefficient, powers }: Term): Term => ({
  coefficient: 1 / coefficient,
  powers: Object.fromEntries(Object.entries(powers).map(([name, power]) => [name, -power])),
});

export const constantTerm = (coefficient: number): Term => ({ coefficient, powers: {} });

export const multiplyPolynomials = (...factors: readonly Polynomial[]): Polynomial =>
  factors.reduce((a, b) => collect(a.flatMap((x) => b.map((y) => multiplyTerms(x, y)))), [constantTerm(1)]);

/** The quotient, if the division leaves nothing over. */
export function divideExactly(dividend: Polynomial, divisor: Polynomial): Polynomial | null {
  const quotient: Term[] = [];
  let rest = dividend;
  // With negative powers allowed, an inexact division would never end.
  for (let steps = 0; rest.length > 0; steps++) {
    if (steps > dividend.length + 2) return null;
    const term = multiplyTerms(rest[0], invertTerm(divisor[0]));
    quotient.push(term);
    rest = collect([...rest, ...multiplyPolynomials([term], [constantTerm(-1)], divisor)]);
  }
  return collect(quotient);
}

/** Takes out the common factor, leaving a polynomial that starts with a positive term and has no fractions. */
export function factorOut(polynomial: Polynomial): { common: Term; rest: Polynomial } {
  const names = sortVariables(polynomial.flatMap((term) => Object.keys(term.powers)));
  const lowest = names.map(
    (name) => [name, Math.min(...polynomial.map((term) => powerOf(term, name)))] as const,
  );
  const size = Math.min(...polynomial.map((term) => Math.abs(term.coefficient)));
  const common: Term = {
    coefficient: Math.sign(polynomial[0].coefficient) * size,
    powers: Object.fromEntries(lowest.filter(([, power]) => power)),
  };
  return { common, rest: multiplyPolynomials(polynomial, [invertTerm(common)]) };
}
