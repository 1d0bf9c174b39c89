import type { Fonts, Formula } from './formula';

/** A number with a decimal point, unless it is a length that TeX will lay out by. */
const DECIMAL = /(?<![\d.])\d+\.\d+(?!\d|\s*(?:pt|em|ex|mu|px|pc|cm|mm|in))/g;

const withDigits = (tex: string, digit: () => number): string =>
  tex.replace(DECIMAL, (number) => number.replace(/\d/g, () => String(digit())));

/**
 * Typesets a formula once with noughts, and afterwards only puts in its digits, which are all of one width.
 * Live numbers then cost no typesetting, and their formula does not jitter.
 */
export function changingDigits(typeset: Fonts['typeset']): Fonts['typeset'] {
  const glyphOf = (digit: number | string): string | undefined =>
    typeset(String(digit)).inks[0]?.outlines[0].path;
  return (tex): Formula => {
    const digits = tex.match(DECIMAL)?.join('').replaceAll('.', '');
    if (!digits) return typeset(tex);
    // A second setting, with 1, 2, 3… for the noughts, shows which glyph is which digit.
    let [written, found] = [0, 0];
    const [blank, counted] = [withDigits(tex, () => 0), withDigits(tex, () => 1 + (written++ % 9))].map(
      typeset,
    );
    let isInOrder = !blank.error && !counted.error;
    const inks = blank.inks.map(({ color, outlines }, i) => ({
      color,
      outlines: outlines.map((outline, k) => {
        const path = counted.inks[i]?.outlines[k]?.path;
        if (path === outline.path) return outline;
        isInOrder &&= found < digits.length && path === glyphOf(1 + (found % 9));
        return { ...outline, path: glyphOf(digits[found++] ?? 0) ?? '' };
      }),
    }));
    return isInOrder && found === digits.length ? { ...blank, inks } : typeset(tex);
  };
}
