import { expect, test, vi } from 'vitest';
import { cachingFonts } from './fonts';
import { typesetTex } from './mathjax';

/** Each glyph, with its colour and its place to a fiftieth of an em. */
const glyphs = ({ inks, error }) =>
  error ??
  inks.flatMap(({ color, outlines }) =>
    outlines.map(({ path, transform }) => [
      color,
      path,
      transform.map((entry) => expect.closeTo(entry, 1.3)),
    ]),
  );
const places = ({ inks, error }) =>
  error ??
  inks.flatMap(({ color, outlines }) => outlines.map(({ path, transform }) => [color, path, transform]));

test.each([
  'y = 0.436',
  '\\frac{12.5}{3.75} + x^{2.5}_{1.25} = -1.9',
  '\\begin{bmatrix} 1.25 & 0 \\\\ -7.5 & 123456.789012 \\end{bmatrix}',
  '{\\color{near} 1.5} + 2.75 + {\\color{far} 9.1} + 8.6',
  '\\mathbf{1.5} + \\text{at 2.5}',
  'a \\kern 2.5em b \\hspace{0.5em} 1.75',
  '\\phantom{1.5} 2.5',
  '\\frac{1.5',
])('%s is set as MathJax sets it', (tex) =>
  expect(places(cachingFonts({ typeset: typesetTex }).typeset(tex))).toEqual(glyphs(typesetTex(tex))),
);

test('new digits need no typesetting', () => {
  const typeset = vi.fn(typesetTex);
  const fonts = cachingFonts({ typeset });
  fonts.typeset('\\frac{0.1234}{5.6789}');
  typeset.mockClear();
  fonts.typeset('\\frac{9.8765}{4.3210}');
  expect(typeset).not.toHaveBeenCalled();
});

test('a minus after a comma in code is set as it was typed', () => {
  expect(glyphs(typesetTex('\\texttt{1, -2}')).filter(([, path]) => path)).toHaveLength(4);
});
