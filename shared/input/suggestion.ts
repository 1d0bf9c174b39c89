import { distance } from 'fastest-levenshtein';
import { tr, verbatim } from '../language/phrases';

/** The known word that a mistyped one is most like, if any is close. */
export function nearestWord(typed: string, known: readonly string[]): string | undefined {
  const gapTo = (word: string): number => distance(typed.toLowerCase(), word.toLowerCase());
  const best = known.reduce((a, b) => (gapTo(b) < gapTo(a) ? b : a), known[0]);
  return best !== undefined && best !== typed && gapTo(best) <= Math.max(1, typed.length / 2.5)
    ? best
    : undefined;
}

/** What to add to an error about a word that is not known. */
export function didYouMean(typed: string, known: readonly string[]): string {
  const word = nearestWord(typed, known);
  return word ? tr`; did you mean ${verbatim(word)}?` : '';
}
