import { InputError, quoted } from '../input/input-error';
import { parseTypedNumber } from '../input/numbers';
import { tr } from '../language/phrases';

export interface Line {
  /** Counted from 1. */
  number: number;
  words: string[];
}

/** The lines of a text that hold more than a comment. */
export function* linesOf(text: string): Generator<Line, undefined> {
  for (const [index, line] of text.split('\n').entries()) {
    const content = line.replace(/(#|\/\/).*/, '').trim();
    if (content) yield { number: index + 1, words: content.split(/\s+/) };
  }
}

export function numbersIn({ number, words }: Line, least: number): number[] {
  if (words.length < least)
    throw new InputError(tr`line ${number} needs ${least} numbers, and has ${words.length}`);
  return words.map((word) => {
    const value = parseTypedNumber(word);
    if (value === null) throw new InputError(tr`line ${number}: ${quoted(word)} is not a number`);
    return value;
  });
}
