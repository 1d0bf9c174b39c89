import jsep from 'jsep';
import { tr } from '../../../language/phrases';
import { degrees, radians } from '../../../maths/scalar';
import type { Vec3 } from '../../../maths/vector';

// The values of a call's arguments, where they are arithmetic on literals. Nothing is run.

export interface Literal {
  value: number;
  /** What it would be if no division were one of integers. */
  exact: number;
  isInteger: boolean;
  /** It was worked out from π, or converted from degrees. */
  isRadians: boolean;
}

const PI_SHARES: Record<string, number | undefined> = {
  PI: 1,
  pi: 1,
  M_PI: 1,
  XM_PI: 1,
  TAU: 2,
  XM_2PI: 2,
  two_pi: 2,
  M_PI_2: 1 / 2,
  XM_PIDIV2: 1 / 2,
  FRAC_PI_2: 1 / 2,
  half_pi: 1 / 2,
  FRAC_PI_3: 1 / 3,
  M_PI_4: 1 / 4,
  XM_PIDIV4: 1 / 4,
  FRAC_PI_4: 1 / 4,
  quarter_pi: 1 / 4,
  FRAC_PI_6: 1 / 6,
  Deg2Rad: 1 / 180,
  DEG2RAD: 1 / 180,
};

const VECTORS: Record<string, Vec3 | undefined> = {
  ZERO: [0, 0, 0],
  zero: [0, 0, 0],
  X: [1, 0, 0],
  Y: [0, 1, 0],
  Z: [0, 0, 1],
  NEG_Y: [0, -1, 0],
  NEG_Z: [0, 0, -1],
};

const TO_RADIANS = /^(radians|to_?radians?|deg_?(2|to)_?rad|XMConvertToRadians)$/i;
const TO_FLOAT = /^(float|double|f32|f64|GLfloat|static_cast)$/;
const MOST_LOOKUPS = 8;

/** C++, C# and Rust, spelt as the JavaScript that the parser reads. */
const respelt = (source: string): string =>
  source
    .replace(/<\s*(float|double|f32|f64)\s*>/g, '')
    .replace(/\(\s*(float|double|GLfloat|GLdouble)\s*\)\s*([\w.]+)/g, 'float($2)')
    .replace(/([\w.]+)\s+as\s+f(32|64)/g, 'float($1)')
    .replace(/(?<![\w.])(\d+\.?\d*(?:e[-+]?\d+)?|\.\d+(?:e[-+]?\d+)?)_?(?:f32|f64|f)\b/gi, 'float($1)')
    .replace(/(?<![\w.])(\d+\.\d+)(?=\.to_)/g, '($1)')
    .replace(/\{/g, '(')
    .replace(/\}/g, ')')
    .replace(/\bnew\s+|&/g, '')
    .replaceAll('::', '.');

type Node = jsep.Expression;
type Value = Literal | Vec3;

const real = (value: number, isRadians = false): Literal => ({
  value,
  exact: value,
  isInteger: false,
  isRadians,
});
const lastName = (node: Node): string =>
  String(node.type === 'MemberExpression' ? (node.property as Node).name : node.name);

/** `code` is where names are looked up, and `dividesIntegers` is true of the languages in which 4 / 3 is 1. */
export function literalOf(source: string, code: string, dividesIntegers: boolean): Value | null {
  let lookups = 0;
  const number = (node: unknown): Literal => {
    const value = evaluate(node as Node);
    if (!('value' in value)) throw new RangeError(tr`a vector`);
    return value;
  };
  const vector = (nodes: readonly unknown[]): Vec3 => {
    const [x, y = x, z = x] = nodes.map((node) => number(node).value);
    return [x, y, z];
  };
  const named = (name: string): Value => {
    const share = Object.hasOwn(PI_SHARES, name) ? PI_SHARES[name] : undefined;
    const given = [
      ...code.matchAll(
        new RegExp(
          String.raw`(?:(\w+)\s+)?(?<![\w.$])${name}\s*(?::\s*(\w+)\s*)?=(?!=)((?:[^;,\n()]|\([^;()\n]*\))+)|#define\s+${name}\s+(.+)`,
          'g',
        ),
      ),
    ];
    // A name that is set twice has no one value.
    if (given.length === 1 && ++lookups <= MOST_LOOKUPS) {
      const [, before, after, assigned, defined] = given[0];
      const value = evaluate(jsep(respelt(assigned ?? defined)));
      return 'value' in value && TO_FLOAT.test(after ?? before ?? '')
        ? { ...value, isInteger: false }
        : value;
    }
    if (share) return real(share * Math.PI, true);
    if (/^inf(inity)?$/i.test(name)) return real(Infinity);
    const constant = Object.hasOwn(VECTORS, name) ? VECTORS[name] : undefined;
    if (!constant) throw new RangeError(tr`no value`);
    return constant;
  };
  const called = (callee: Node, given: readonly Node[]): Value => {
    const name = lastName(callee);
    const [first = callee.object] = given;
    if (TO_RADIANS.test(name)) return real(radians(number(first).value), true);
    if (/^(to_)?degrees$/.test(name)) return real(degrees(number(first).value));
    if (TO_FLOAT.test(name)) return { ...number(first), isInteger: false };
    return /^(d?vec3|Vec3|Vector3|new|fromValues|XMVectorSet)$/.test(name)
      ? vector(given)
      : given.length === 0
        ? named(name)
        : named('\0');
  };
  const combined = (sign: string, a: Literal, b: Literal): Literal => {
    const apply = (x: number, y: number): number =>
      ({ '+': x + y, '-': x - y, '*': x * y, '/': x / y })[sign] ?? NaN;
    const isInteger = a.isInteger && b.isInteger && dividesIntegers;
    const value = apply(a.value, b.value);
    return {
      value: isInteger ? Math.trunc(value) : value,
      exact: apply(a.exact, b.exact),
      isInteger,
      isRadians: a.isRadians || b.isRadians,
    };
  };
  function evaluate(node: Node): Value {
    switch (node.type) {
      case 'Literal':
        return { ...real(Number(node.value)), isInteger: /^\d+$/.test(String(node.raw)) };
      case 'UnaryExpression':
        return combined(String(node.operator), { ...real(0), isInteger: true }, number(node.argument));
      case 'BinaryExpression':
        return combined(String(node.operator), number(node.left), number(node.right));
      case 'CallExpression':
        return called(node.callee as Node, node.arguments as Node[]);
      case 'ArrayExpression':
      case 'SequenceExpression':
        return vector((node.elements ?? node.expressions) as unknown[]);
      default:
        return named(lastName(node).replace(/\W/g, '\0'));
    }
  }
  try {
    const value = evaluate(jsep(respelt(source)));
    return ('value' in value ? [value.value] : value).some(
      (part) => typeof part !== 'number' || Number.isNaN(part),
    )
      ? null
      : value;
  } catch {
    return null;
  }
}
