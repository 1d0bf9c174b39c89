// Desktop GLSL turns an integer into a float where one is needed, and WebGL's does not. This writes the conversions
// out. An expression of integers is converted only as a whole, so 1 / 2 is still 0.
import { blank, endOf, inserted, outermost, splitAt, tokensOf, type Insertion, type Token } from './tokens';

/** `whole` is unsigned, or a vector of integers: it is left alone, and so is whatever it meets. */
type Type = 'int' | 'whole' | 'other';

const WHOLE = /^(uint|[iu]vec\d)$/;
const CONSTRUCTOR = /^([biu]?vec\d|mat[\dx]+|float|bool|uint)$/;
const TAKES_INTEGERS = /^(abs|sign|min|max|clamp)$/;
const TAKES_FLOATS =
  /^(a?(sin|cos|tan)h?|radians|degrees|pow|exp2?|log2?|(inverse)?sqrt|floor|ceil|round|trunc|fract|mod|mix|step|smoothstep)$/;

/** The names that are declared with a type that matches, and with no other. */
function declared(source: string, type: RegExp): Set<string> {
  const [own, others] = [new Set<string>(), new Set<string>()];
  for (const [, word, first, rest] of source.matchAll(
    /\b(u?int|float|[biu]?vec\d|mat\d)\s+(\w+)(?=([^;(){}]*))/g,
  ))
    for (const name of [first, ...[...rest.matchAll(/,\s*(\w+)\s*(?=[=,]|$)/g)].map((match) => match[1])])
      (type.test(word) ? own : others).add(name);
  return new Set([...own].filter((name) => !others.has(name)));
}

export function withFloats(source: string): string {
  const ints = new Set([
    ...declared(source, /^int$/),
    'gl_VertexID',
    'gl_InstanceID',
    ...[...source.matchAll(/#\s*define\s+(\w+)\s+-?\d+\s*$/gm)].map((match) => match[1]),
  ]);
  const wholes = declared(source, WHOLE);
  const parameters = new Map(
    [...source.matchAll(/\b\w+\s+(\w+)\s*\(([^()]*)\)\s*\{/g)].map(([, name, list]) => [
      name,
      list.split(','),
    ]),
  );
  const insertions: Insertion[] = [];
  const convert = (tokens: readonly Token[]): void =>
    void insertions.push([tokens[0].start, 'float('], [endOf(tokens[tokens.length - 1]), ')']);

  function alike(parts: readonly Token[][], mayBeInt = true): Type {
    const types = parts.map(typeOf);
    if (types.includes('whole')) return 'whole';
    if (mayBeInt && types.every((type) => type === 'int')) return 'int';
    parts.forEach((part, i) => types[i] === 'int' && convert(part));
    return 'other';
  }

  function callOf(name: string, values: readonly Token[][]): Type {
    if (TAKES_INTEGERS.test(name) || TAKES_FLOATS.test(name)) return alike(values, TAKES_INTEGERS.test(name));
    values.forEach(
      (value, i) =>
        typeOf(value) === 'int' && /\bfloat\b/.test(parameters.get(name)?.[i] ?? '') && convert(value),
    );
    return name === 'int' || ints.has(name)
      ? 'int'
      : WHOLE.test(name) || (!CONSTRUCTOR.test(name) && wholes.has(name))
        ? 'whole'
        : 'other';
  }

  function typeOf(tokens: readonly Token[]): Type {
    if (tokens.length === 0) return 'other';
    const around = (at: number): Token[][] => [tokens.slice(0, at), tokens.slice(at + 1)];
    const lastOf = (...signs: string[]): number | undefined =>
      outermost(tokens, ...signs).findLast((i) => i > 0 && /[\w)\].]$/.test(tokens[i - 1].text));
    if (outermost(tokens, ',').length > 0) return splitAt(tokens, ',').map(typeOf).at(-1) ?? 'other';
    const [assignment] = outermost(tokens, '=', '+=', '-=', '*=', '/=');
    if (assignment !== undefined) {
      const [left, right] = around(assignment);
      const own = left.some(({ text }) => text === 'int')
        ? 'int'
        : left.some(({ text }) => WHOLE.test(text))
          ? 'whole'
          : typeOf(left);
      if (typeOf(right) === 'int' && own === 'other') convert(right);
      return own;
    }
    const [[question], [colon]] = [outermost(tokens, '?'), outermost(tokens, ':')];
    if (question !== undefined && colon > question)
      return (
        typeOf(tokens.slice(0, question)),
        alike([tokens.slice(question + 1, colon), tokens.slice(colon + 1)])
      );
    const test = lastOf('&&', '||') ?? lastOf('<', '>', '<=', '>=', '==', '!=');
    if (test !== undefined) return (alike(around(test)), 'other');
    const sum = lastOf('+', '-') ?? lastOf('*', '/', '%');
    if (sum !== undefined) return alike(around(sum));

    const [first, last] = [tokens[0].text, tokens[tokens.length - 1].text];
    if (/^[-+!]+$/.test(first)) return typeOf(tokens.slice(1));
    if (last === ')' || last === ']') {
      const open = outermost(tokens, '(', '[').at(-1) ?? 0;
      const inside = tokens.slice(open + 1, -1);
      if (last === ']') return (typeOf(inside), typeOf(tokens.slice(0, open)));
      return open === 0 ? typeOf(inside) : callOf(tokens[open - 1].text, splitAt(inside, ','));
    }
    if (tokens.at(-2)?.text === '.')
      return typeOf(tokens.slice(0, -2)) === 'whole' ? 'whole' : ints.has(last) ? 'int' : 'other';
    if (tokens.length > 1) return 'other';
    return /^\d+$/.test(first) || ints.has(first)
      ? 'int'
      : /^\d+u$/i.test(first) || wholes.has(first)
        ? 'whole'
        : 'other';
  }

  let returnsFloat = false;
  function statement(tokens: readonly Token[]): void {
    const [first, second, third] = tokens.map(({ text }) => text);
    if (first === 'else' || first === 'do') return statement(tokens.slice(1));
    if (first === 'return')
      return void (typeOf(tokens.slice(1)) === 'int' && returnsFloat && convert(tokens.slice(1)));
    if (third === '(' && parameters.has(second) && /^\w+$/.test(first))
      return void (returnsFloat = first === 'float');
    if (!['if', 'while', 'for'].includes(first)) return void typeOf(tokens);
    const [close = tokens.length] = outermost(tokens, ')');
    splitAt(tokens.slice(2, close), ';').forEach(typeOf);
    statement(tokens.slice(close + 1));
  }
  splitAt(tokensOf(source.replace(/^\s*#.*/gm, blank)), ';', '{', '}').forEach(statement);
  return inserted(source, insertions);
}
