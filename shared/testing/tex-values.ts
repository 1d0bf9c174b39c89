import { invert } from '../maths/matrix';
import { radians } from '../maths/scalar';
import { cross } from '../maths/vector';

// Works out the TeX of the built-in boards, so that a test can see whether each line is true.
// A value is a number, a vector or a matrix. Angles are in degrees.

const TOKEN =
  /\\(?:text|overline|mathsf|begin|end)\{[^{}]*\}|(?:\\mathbf\{[^{}]*\}|\\[A-Za-z]+|[A-Za-z])'*(?:_(?:\{(?:[^{}]|\{[^{}]*\})*\}|\\[A-Za-z]+|\w))?|\d+\.?\d*(?:e[-+]?\d+)?|\\\\|\S/g;
const RELATIONS = ['=', '<', '>', '\\approx', '\\le', '\\ge'];
const ENDS = [
  ...RELATIONS,
  '+',
  '-',
  ')',
  '}',
  ',',
  '&',
  '\\\\',
  '\\end{bmatrix}',
  '\\rVert',
  '\\rvert',
  '\\rfloor',
  '\\qquad',
  undefined,
];

const depthOf = (value) => (Array.isArray(value) ? 1 + depthOf(value[0]) : 0);
const each = (a, b, combine) =>
  depthOf(a) ? a.map((part, i) => each(part, depthOf(b) ? b[i] : b, combine)) : combine(a, b);

function product(a, b) {
  if (depthOf(a) === 2 && depthOf(b) > 0) return a.map((line) => product(line, b));
  if (depthOf(a) === 1 && depthOf(b) === 2)
    return b[0].map((_, j) => a.reduce((total, value, i) => total + value * b[i][j], 0));
  if (depthOf(a) === 1 && depthOf(b) === 1) return a.reduce((total, value, i) => total + value * b[i], 0);
  return depthOf(a) ? each(a, b, (x, y) => x * y) : each(b, a, (x, y) => x * y);
}

const FUNCTIONS = {
  '\\tan': (angle) => Math.tan(radians(angle)),
  '\\cot': (angle) => 1 / Math.tan(radians(angle)),
  '\\cos': (angle) => Math.cos(radians(angle)),
  '\\sin': (angle) => Math.sin(radians(angle)),
  '\\log_2': Math.log2,
  '\\sqrt': Math.sqrt,
};

/** Each statement of a line, as its sides and the relations between them. */
export function statementsOf(tex, valueOf) {
  const tokens = tex.replace(/\\left|\\right|(?<!\\)\\[, ]|\^\\circ|\\color\{\w+\}/g, ' ').match(TOKEN);
  const accept = (token) => tokens[0] === token && tokens.shift();
  const until = (token, value) => {
    if (!accept(token)) throw new Error(`${token} is wanted before ${tokens.join(' ')} in ${tex}`);
    return value;
  };
  const list = (read, separator) => {
    const items = [read()];
    while (accept(separator)) items.push(read());
    return items;
  };
  function atom() {
    const token = tokens.shift();
    if (/^\d/.test(token)) return Number(token);
    if (token === '{') return until('}', sum());
    if (token === '(') {
      const items = until(')', list(sum, ','));
      return items.length > 1 ? items.flat() : items[0];
    }
    if (token === '\\frac') return each(atom(), atom(), (x, y) => x / y);
    if (token === '\\lVert') return Math.hypot(...until('\\rVert', sum()));
    if (token === '\\lvert') return Math.abs(until('\\rvert', sum()));
    if (token === '\\lfloor') return Math.floor(until('\\rfloor', sum()));
    if (token === '\\begin{bmatrix}') {
      const rows = until(
        '\\end{bmatrix}',
        list(() => list(sum, '&'), '\\\\'),
      );
      return rows[0].length === 1 || rows.length === 1 ? rows.flat() : rows;
    }
    if (token === '\\mathsf{T}') return 'transposed';
    return FUNCTIONS[token] ? FUNCTIONS[token](power()) : valueOf(token);
  }
  function power() {
    const base = atom();
    if (!accept('^')) return base;
    const exponent = atom();
    return exponent === 'transposed'
      ? base[0].map((_, j) => base.map((line) => line[j]))
      : depthOf(base)
        ? invert(base)
        : base ** exponent;
  }
  const signed = () => (accept('-') ? product(-1, signed()) : power());
  function term() {
    let value = signed();
    while (!ENDS.includes(tokens[0])) {
      if (accept('/') || accept('\\div')) value = each(value, signed(), (x, y) => x / y);
      else if (accept('\\times')) value = cross(value, signed());
      else value = product(value, accept('\\cdot') ? signed() : power());
    }
    return value;
  }
  function sum() {
    let value = term();
    for (let sign; (sign = accept('+') || accept('-'));)
      value = each(value, term(), (x, y) => (sign === '+' ? x + y : x - y));
    return value;
  }
  function statement() {
    const [sides, relations] = [[sum()], []];
    while (RELATIONS.includes(tokens[0])) {
      relations.push(tokens.shift());
      sides.push(sum());
    }
    return { sides, relations };
  }
  const statements = list(statement, '\\qquad');
  if (tokens.length > 0) throw new Error(`${tokens.join(' ')} is left over in ${tex}`);
  return statements;
}

/** `\approx` holds within one percent. */
export function holds(a, relation, b) {
  const [left, right] = [a, b].map((value) => [value].flat(2));
  const size = Math.max(...[...left, ...right].map(Math.abs));
  // A sum of squared pixels that comes to zero is left with a billionth or so.
  const tolerance = relation === '=' ? 1e-6 * size + 1e-8 : 0.01 * size;
  if (relation === '<' || relation === '\\le') return a < b;
  if (relation === '>' || relation === '\\ge') return a > b;
  return left.length === right.length && left.every((value, i) => Math.abs(value - right[i]) <= tolerance);
}
