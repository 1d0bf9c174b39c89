import { cached, remembering } from './fonts';

/** A letter or a command with its primes and subscript, an argument that is not mathematics, or any other sign. */
const TOKEN =
  /\\(?:text[a-z]*|mathrm|operatorname|color|begin|end)\s*\{[^{}]*\}(?:(?<=array\})\{[^{}]*\})?|(?:\\math[a-z]+\s*\{[^{}]*\}|\\[A-Za-z]+|[A-Za-z])'*(?:_(?:\{(?:[^{}]|\{[^{}]*\})*\}|\\[A-Za-z]+|[A-Za-z\d]))?'*|\\\\(?:\[[^\]]*\])?|\\.|\s+|./gsu;

const tokensOf = cached((tex): readonly string[] => tex.match(TOKEN) ?? []);

const RELATION = /^(=|<|>|\\(approx|le|leq|ge|geq|ne|neq|equiv|sim|to|mapsto|longrightarrow))$/;

/** A line in two, cut at its `&`, or else before its first relation that is inside nothing. Null if it has neither. */
export const atRelation = cached((tex): readonly [left: string, right: string] | null => {
  const tokens = tokensOf(tex);
  let depth = 0;
  const outer = tokens.map((token) => {
    depth += Number(/^(\{$|\\left$|\\begin)/.test(token)) - Number(/^(\}$|\\right$|\\end)/.test(token));
    return depth === 0 ? token : '';
  });
  const mark = outer.indexOf('&');
  const cut = mark >= 0 ? mark : outer.findIndex((token) => RELATION.test(token));
  return cut < 0 ? null : [tokens.slice(0, cut).join(''), tokens.slice(cut + Number(mark >= 0)).join('')];
});

/** Something of the figure, as TeX names it. `ink` is its name in the palette. */
export interface TexSymbol {
  tex: string;
  ink: string;
}

const isSpace = (token: string): boolean => token.trim() === '';
const spelling = (token: string): string => token.replace(/[\s{}]/g, '') || token;

/** After these, a minus is a sign and not a subtraction. */
const STARTS_TERM = /^([{([=,&/]|\\\\.*|\\(approx|to|le|ge|quad|qquad|cdot|displaystyle))$/;
/** What follows these is no symbol of its own. */
const TAKES_NEXT = /^(\\color.*|\\(hat|bar|vec|tilde|left|right)|[_^])$/;

function colored(tex: string, symbols: readonly TexSymbol[]): string {
  const sought = symbols
    .map(({ tex: own, ink }) => ({
      ink,
      parts: tokensOf(own)
        .filter((token) => !isSpace(token))
        .map(spelling),
    }))
    .filter(({ parts }) => parts.length > 0)
    .sort((a, b) => b.parts.length - a.parts.length);
  const tokens = [...tokensOf(tex)];
  const solid = tokens.flatMap((token, index) => (isSpace(token) ? [] : [index]));
  const endOfArgument = (start: number): number => {
    let [end, depth] = [start - 1, 0];
    while (end + 1 < solid.length && (end < start || depth > 0)) {
      const token = tokens[solid[++end]];
      depth += Number(token === '{') - Number(token === '}');
    }
    return end;
  };
  for (let i = 0; i < solid.length; i++) {
    const previous = tokens[solid[i - 1]] ?? '=';
    if (TAKES_NEXT.test(previous)) continue;
    const found = sought.find(
      ({ parts }) =>
        (parts[0] !== '-' || STARTS_TERM.test(previous)) &&
        parts.every((part, k) => part === spelling(tokens[solid[i + k]] ?? '')),
    );
    if (!found) continue;
    tokens[solid[i]] = `{\\color{${found.ink}}${tokens[solid[i]]}`;
    i += found.parts.length - 1;
    // An exponent stands over a subscript only within the same group.
    if (tokens[solid[i]].includes('_') && tokens[solid[i + 1]] === '^') i = endOfArgument(i + 2);
    tokens[solid[i]] += '}';
  }
  return tokens.join('');
}

const knownColorings = remembering<string>();

/** Gives each symbol its colour, wherever it stands whole: y in y/d, but not in y′ or y₀. */
export const colorSymbols = (tex: string, symbols: readonly TexSymbol[]): string =>
  knownColorings(
    symbols.reduce((key, symbol) => `${key}\0${symbol.tex}\0${symbol.ink}`, tex),
    () => colored(tex, symbols),
  );
