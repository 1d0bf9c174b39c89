import jsep from 'jsep';
import type { Scene } from '../../document/schema';
import { vectorsOf } from '../../document/switches';
import { remembering } from '../../drawing/type/fonts';
import { InputError, messageOf, quoted, unlessFaulty } from '../../input/input-error';
import { didYouMean } from '../../input/suggestion';
import { tr } from '../../language/phrases';
import {
  expression,
  minus,
  over,
  plus,
  times,
  variable,
  type Expression,
  type Operand,
} from '../../maths/symbolic/expression';
import { expressionTex } from '../../maths/symbolic/expression-tex';
import { CONVENTION_NAMES, CONVENTIONS, lowestDepth, type Convention } from '../../pipeline/03-conventions';

// Text that follows the convention: `{{if leftHanded}}…{{else}}…{{end}}` chooses, and `{{= near / distance}}` derives.

type Setting = Pick<Scene, 'convention' | 'show'>;

const CLAUSE = /\{\{(?:(if|else if) ([^{}\\]{1,200})|(else|end))\}\}/;
const DERIVED = /\{\{=([^{}\\]{1,400})\}\}/g;

export const followsConvention = (text: string): boolean => text.includes('{{if ') || text.includes('{{=');

/** The convention's record, as numbers that can stand in formulas. */
export const conventionNumbers = ({
  forwardZ,
  perspectiveWSign,
  topY,
  depths,
  windowOrigin,
}: Convention): Record<string, number> => ({
  forwardZ,
  wSign: perspectiveWSign,
  topY,
  windowY: windowOrigin === 'bottom left' ? 1 : -1,
  zNear: depths[0],
  zFar: depths[1],
});

function traitsOf(setting: Setting): Record<string, boolean> {
  const convention = CONVENTIONS[setting.convention];
  return {
    leftHanded: convention.forwardZ > 0,
    signedPlanes: convention.signedPlanes,
    zeroToOne: lowestDepth(convention) === 0,
    nearIsGreater: convention.depths[0] > convention.depths[1],
    negativeW: convention.perspectiveWSign < 0,
    yDown: convention.topY < 0,
    originAtTop: convention.windowOrigin === 'top left',
    clockwise: convention.frontFace === 'clockwise',
    rowVectors: vectorsOf(setting) === 'row',
    ...Object.fromEntries(CONVENTION_NAMES.map((name) => [name, name === convention.name])),
  };
}

/** A condition is traits, each perhaps after `not`, joined by `and` and `or`. */
function holds(condition: string, traits: Record<string, boolean>): boolean {
  const trait = (words: string): boolean => {
    const name = words.replace(/^not\s+/, '');
    if (!Object.hasOwn(traits, name))
      throw new InputError(
        tr`a convention has no trait ${quoted(name)}${didYouMean(name, Object.keys(traits))}`,
      );
    return traits[name] === (name === words);
  };
  return condition
    .trim()
    .split(/\s+or\s+/)
    .map((part) =>
      part
        .split(/\s+and\s+/)
        .map(trait)
        .every(Boolean),
    )
    .some(Boolean);
}

function chosen(text: string, traits: Record<string, boolean>): string {
  const [first, ...rest] = text.split(CLAUSE);
  const open: { isOn: boolean; wasOn: boolean }[] = [];
  let kept = first;
  for (let i = 0; i < rest.length; i += 4) {
    const word = rest[i] ?? rest[i + 2];
    const before = word === 'if' ? { wasOn: false } : open.pop();
    if (!before) throw new InputError(tr`{{${word}}} has no {{if …}} before it`);
    const isOn = (rest[i] ? holds(rest[i + 1], traits) : true) && !before.wasOn;
    if (word !== 'end') open.push({ isOn, wasOn: isOn || before.wasOn });
    if (open.every((clause) => clause.isOn)) kept += rest[i + 3];
  }
  if (open.length > 0) throw new InputError(tr`an {{if …}} has no {{end}}`);
  return kept;
}

/** `z_a` is z with a subscript, and `M_ortho` has a word there. */
function letterTex(name: string): string {
  const [letter, below] = name.replaceAll('′', "'").split('_');
  return below ? `${letter}_{${below.length > 1 ? `\\text{${below}}` : below}}` : letter;
}

const OPERATIONS: Record<string, ((a: Operand, b: Operand) => Expression) | undefined> = {
  '+': plus,
  '-': minus,
  '*': times,
  '/': over,
};
/** Beyond this, multiplying out takes too long to be done while a frame waits. */
const MOST_TERMS = 24;

function algebraOf(node: jsep.Expression, convention: Convention): Expression {
  const part = (inner: unknown): Expression => algebraOf(inner as jsep.Expression, convention);
  const [name, operation] = [String(node.name), OPERATIONS[String(node.operator)]];
  const numbers = conventionNumbers(convention);
  if (node.type === 'Literal' && Number.isInteger(node.value)) return expression(Number(node.value));
  if (node.type === 'UnaryExpression' && node.operator === '-') return times(-1, part(node.argument));
  if (node.type === 'BinaryExpression' && operation) {
    const [left, right] = [part(node.left), part(node.right)];
    if (node.operator === '/' && right.numerator.length === 0) throw new InputError(tr`it divides by 0`);
    const result = operation(left, right);
    if (result.numerator.length + result.denominators.flat().length > MOST_TERMS)
      throw new InputError(tr`it has too many terms`);
    return result;
  }
  if (node.type !== 'Identifier')
    throw new InputError(tr`only letters, whole numbers and + − * / can stand in {{= …}}`);
  if (name === 'near' || name === 'far') return times(convention.signedPlanes ? -1 : 1, variable(name[0]));
  if (name === 'distance') return times(convention.forwardZ, variable('z'));
  return Object.hasOwn(numbers, name) ? expression(numbers[name]) : variable(letterTex(name));
}

/** Matrices, vectors and products are written for column vectors, and are turned round for rows. */
function derivedTex(node: jsep.Expression, setting: Setting): string {
  const usesRows = vectorsOf(setting) === 'row';
  const texOf = (inner: jsep.Expression): string => derivedTex(inner, setting);
  const partsOf = (inner: jsep.Expression): jsep.Expression[] =>
    inner.type === 'ArrayExpression' ? (inner.elements as jsep.Expression[]) : [inner];
  if (node.type === 'CallExpression' && (node.callee as jsep.Expression).name === 'product') {
    const factors = (node.arguments as jsep.Expression[]).map(texOf);
    return (usesRows ? factors.reverse() : factors).join('\\,');
  }
  if (node.type !== 'ArrayExpression')
    return expressionTex(algebraOf(node, CONVENTIONS[setting.convention])).replace(
      /(?<!\\frac|[_}])\{([A-Za-z]'?)\}/g,
      '$1',
    );
  const rows = partsOf(node).map((row) => partsOf(row).map(texOf));
  if (rows.length === 0 || rows.some((row) => row.length !== rows[0].length))
    throw new InputError(tr`a matrix’s rows must be of one length`);
  const written = usesRows ? rows[0].map((_, j) => rows.map((row) => row[j])) : rows;
  return `\\begin{bmatrix} ${written.map((row) => row.join(' & ')).join(' \\\\ ')} \\end{bmatrix}`;
}

function parsed(source: string): jsep.Expression {
  try {
    return jsep(source);
  } catch (error) {
    throw new InputError(tr`${quoted(source.trim())} cannot be read: ${messageOf(error)}`);
  }
}

const known = remembering<string>(400);

/** The text as it reads in the scene's convention. A fault in it is thrown. */
export const inOwnTerms = (text: string, setting: Setting): string =>
  followsConvention(text)
    ? known(`${setting.convention} ${vectorsOf(setting)} ${text}`, () =>
        chosen(text, traitsOf(setting)).replace(DERIVED, (_, source: string) =>
          derivedTex(parsed(source), setting),
        ),
      )
    : text;

/** The same, but a faulty text is left as it is, for whatever reads it next to report. */
export const leniently = (text: string, setting: Setting): string =>
  unlessFaulty(() => [inOwnTerms(text, setting)])[0] ?? text;
