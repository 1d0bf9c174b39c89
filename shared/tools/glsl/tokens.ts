export interface Token {
  text: string;
  start: number;
}

/** Comments become spaces, so that every place keeps its line and its offset. */
export const withoutComments = (source: string): string => source.replace(/\/\/.*|\/\*[^]*?\*\//g, blank);

export const blank = (text: string): string => text.replace(/[^\n]/g, ' ');

export const tokensOf = (source: string): Token[] =>
  [...source.matchAll(/(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?\w*|\w+|&&|\|\||\+\+|--|[-+*/%<>=!]=|\S/g)].map(
    (match) => ({ text: match[0], start: match.index }),
  );

/** The places of these signs, where they stand in no brackets. */
export function outermost(tokens: readonly Token[], ...signs: string[]): number[] {
  let depth = 0;
  return tokens.flatMap(({ text }, i) => {
    if (text === ')' || text === ']') depth--;
    const isFound = depth === 0 && signs.includes(text);
    if (text === '(' || text === '[') depth++;
    return isFound ? i : [];
  });
}

export function splitAt(tokens: readonly Token[], ...signs: string[]): Token[][] {
  const cuts = [-1, ...outermost(tokens, ...signs), tokens.length];
  return cuts.slice(1).map((end, i) => tokens.slice(cuts[i] + 1, end));
}

export type Insertion = readonly [offset: number, text: string];

export const inserted = (source: string, insertions: readonly Insertion[]): string =>
  [...insertions]
    .sort((a, b) => b[0] - a[0])
    .reduce((text, [offset, piece]) => text.slice(0, offset) + piece + text.slice(offset), source);

export const endOf = ({ start, text }: Token): number => start + text.length;
