const GUESS = /(?<![.\p{L}\p{N}_])guess(?![\p{L}\p{N}_])/u;

export const namesGuess = (texts: readonly string[]): boolean => texts.some((text) => GUESS.test(text));
export const liveNumbersIn = (part: unknown): string[] => JSON.stringify(part).match(/\{\{[^{}]+\}\}/g) ?? [];

/** A sentence ends at a stop that is in no formula and no live number. */
const SENTENCE = /(?:\$(?:\\.|[^$\\])+\$|\{\{[^{}]+\}\}|[^])+?(?:[.!?](?:\s+|$)|[。！？]|$)/g;

export const withoutSentencesOnGuess = (text: string): string =>
  (text.match(SENTENCE) ?? [])
    .filter((sentence) => !namesGuess(liveNumbersIn(sentence)))
    .join('')
    .trim();
