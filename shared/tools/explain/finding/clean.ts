import { withPlainMinus } from '../../../input/numbers';

/** What consoles, logs and code put around the entries, and that holds digits of its own. */
const NOISE: RegExp[] = [
  /\/\*[\s\S]*?(\*\/|$)/g,
  /(\/\/|#|%).*/g,
  /\\(begin|end)\{\w+\*?\}(\{[lcr| ]+\})?|\\(left|right|quad|hline|cr)\b/g,
  // Dates, times, versions, addresses and places in files.
  /\b\d{4}[-./]\d\d[-./]\d\d(?![.\d])([-T ]\d\d[.:]\d\d[.:]\d\d([.:,]\d+)?)?/g,
  /(\b\d\d-\d\d )?\b\d\d?:\d\d:\d\d([.:,]\d+)?/g,
  /(\b\w{1,20}=)?\b0x[\da-f]+/gi,
  /\b[A-Za-z][\w-]{0,60}\.[a-z]{1,4}:\d+(:\d+)?/g,
  /\b(dtype|device|grad_fn|byteLength|byteOffset|length|buffer)\s?[=:]\s?[^,)}\]\n]*/g,
  // Sizes and subscripts.
  /\b(Float(32|64)Array|Array|ArrayBuffer)\s?\(\d+\)|\(\d+\)(?=\s?\[)/g,
  /(?<=[A-Za-z_]\w{0,60}\s?)(\[\d+\])+/g,
  /\[\d+,\]|\[,\d+\]|\[ *\d+\](\[\d\])?(?=[ \t]*[^\s,\]])|<(?=[^<>\n]{0,80}\d)[^<>\n.]{1,80}>/g,
  /\b\d+\s?[x×]\s?\d+\b/g,
  /\b(columns?|rows?)[ \t]+\d+([ \t]+(through|and)[ \t]+\d+)?[ \t]*:?/gi,
  // The names of entries and their types, which part no matrix.
  /"?(?<![\w.])(\d\d?|_?[me]?_?\d_?\d|m\d|[xyzwo]|[a-d][1-4])"?[ \t]*[:=]/gi,
  /(?<![\w.])(_|[me])\d\d\b|\b(float|double|f32|f64|GLfloat|System\.Single)\b/gi,
];

/** A debugger shows each entry of a GLM vector three times: as x, as r and as s. */
const ALIASES = /\b[rgbastpq] ?= ?[-+\d.e]+/g;

const blank = (found: string): string => found.replace(/[^\n]/g, ' ');
const countOf = (pattern: RegExp, text: string): number => text.match(pattern)?.length ?? 0;

/** Commas are decimal if they outnumber points, and no run of digits holds two. */
const usesDecimalCommas = (text: string): boolean =>
  countOf(/\d,\d/g, text) > countOf(/\d\.\d/g, text) && !/\d,\d+,[-\d]|\d\.\d+,-?\d/.test(text);

/** One spelling for signs, fractions and exponents. */
export const respelt = (pasted: string): string =>
  withPlainMinus(pasted.normalize('NFKC'))
    .replace(/\r\n?/g, '\n')
    .replace(/\\[dt]?frac\{([-\d.]+)\}\{([\d.]+)\}/g, '$1/$2')
    .replace(/(?<=^|[\s,;&[({])-[ ](?=[\d.])/g, '-')
    // A spreadsheet's accounting formats.
    .replace(/(?<=^|[\t;,])(?:\(([\d.]+)\)|([\d.]+)-)(?=[\t;,]|$)/gm, '-$1$2')
    .replace(/(?<=\d[.,]\d{3}E) (?=\d)/g, '+')
    .replace(/(?<=\d)_?f(32|64)\b/g, '')
    .replace(/(-?[\d.]{1,20}) <repeats (\d\d?) times>/g, (_, entry: string, count: string) =>
      Array<string>(Number(count)).fill(entry).join(', '),
    );

/** The text with its noise blanked. Nothing moves, so a matrix's label can be looked up in the original. */
export function withoutNoise(text: string): string {
  const unaliased = [...'xrs'].every((name) => new RegExp(`\\b${name} ?=`).test(text))
    ? text.replace(ALIASES, blank)
    : text;
  const clean = NOISE.reduce((left, pattern) => left.replace(pattern, blank), unaliased);
  return usesDecimalCommas(clean) ? clean.replace(/(?<=\d),(?=\d)/g, '.') : clean;
}
