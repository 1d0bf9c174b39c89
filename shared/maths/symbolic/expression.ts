import equal from 'fast-deep-equal';
import {
  collect,
  constantTerm,
  divideExactly,
  factorOut,
  invertTerm,
  multiplyPolynomials,
  powerOf,
  type Polynomial,
} from './polynomial';

/** A ratio of polynomials in lowest terms: just enough algebra to multiply projection matrices. */
export interface Expression {
  numerator: Polynomial;
  denominators: readonly Polynomial[];
}

export type Operand = Expression | number;
export type Values = Readonly<Record<string, number>>;

export const expression = (value: Operand): Expression =>
  typeof value === 'number' ? { numerator: collect([constantTerm(value)]), denominators: [] } : value;

/** `name` is the variable's TeX. */
export const variable = (name: string): Expression => ({
  numerator: [{ coefficient: 1, powers: { [name]: 1 } }],
  denominators: [],
});

function cancel(numerator: Polynomial, factors: readonly Polynomial[]): Expression {
  const denominators: Polynomial[] = [];
  for (const factor of factors) {
    const quotient = divideExactly(numerator, factor);
    if (quotient) numerator = quotient;
    else denominators.push(factor);
  }
  return { numerator, denominators };
}

export function times(...operands: readonly Operand[]): Expression {
  const factors = operands.map(expression);
  return cancel(
    multiplyPolynomials(...factors.map((factor) => factor.numerator)),
    factors.flatMap((factor) => factor.denominators),
  );
}

export function plus(...operands: readonly Operand[]): Expression {
  return operands.map(expression).reduce((a, b) => {
    if (a.numerator.length === 0 || b.numerator.length === 0) return a.numerator.length ? a : b;
    if (equal(a.denominators, b.denominators))
      return cancel(collect([...a.numerator, ...b.numerator]), a.denominators);
    const crossed = [
      ...multiplyPolynomials(a.numerator, ...b.denominators),
      ...multiplyPolynomials(b.numerator, ...a.denominators),
    ];
    return cancel(collect(crossed), [...a.denominators, ...b.denominators]);
  });
}

export const minus = (a: Operand, b: Operand): Expression => plus(a, times(-1, b));

export function over(a: Operand, b: Operand): Expression {
  const { numerator, denominators } = expression(b);
  const { common, rest } = factorOut(numerator);
  return times(a, {
    numerator: multiplyPolynomials([invertTerm(common)], ...denominators),
    denominators: rest.length > 1 ? [rest] : [],
  });
}

/** What the expression tends to as a variable grows without bound. The limit must be finite. */
export function limitAtInfinity({ numerator, denominators }: Expression, name: string): Expression {
  const leading = (polynomial: Polynomial): Expression => {
    const degree = Math.max(...polynomial.map((term) => powerOf(term, name)));
    return { numerator: polynomial.filter((term) => powerOf(term, name) === degree), denominators: [] };
  };
  const limit = denominators
    .map(leading)
    .reduce((result, factor) => over(result, factor), leading(numerator));
  return limit.numerator.some((term) => powerOf(term, name) < 0) ? expression(0) : limit;
}

export function evaluate({ numerator, denominators }: Expression, values: Values): number {
  const value = (polynomial: Polynomial): number =>
    polynomial.reduce(
      (sum, { coefficient, powers }) =>
        sum +
        Object.entries(powers).reduce(
          (product, [name, power]) => product * values[name] ** power,
          coefficient,
        ),
      0,
    );
  return denominators.reduce((result, factor) => result / value(factor), value(numerator));
}
