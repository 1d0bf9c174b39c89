import { cached } from './fonts';

export interface Piece {
  text: string;
  isTex: boolean;
  isBold?: boolean;
  isItalic?: boolean;
}

/** TeX stands between dollar signs. `\$`, or a dollar sign with no partner, is a plain one. */
export const splitTex = cached((source): readonly Piece[] =>
  source
    .split(/(?<!\\)\$((?:\\.|[^$\\])+)\$/s)
    .map((text, i) => (i % 2 ? { text, isTex: true } : { text: text.replaceAll('\\$', '$'), isTex: false }))
    .filter((piece) => piece.text !== ''),
);

/** Stands for a formula in the text around it. */
export const FORMULA = '\uFFFC';

/**
 * Markdown's marks, which here must also stand at the edges of words, so that `2*3*4` and `x_1` keep theirs.
 * Chinese and Japanese have no such edges.
 */
const WORD = String.raw`(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}\uFFFC]`;
const EMPHASIS = new RegExp(
  String.raw`(?<!${WORD}|[\\*_)\]])(\*{1,3}|_{1,3})(?![\s*_])(.*?[^\s\\])\1(?!${WORD}|[*_(])`,
  'su',
);

function emphasised(text: string, style: Partial<Piece> = {}): Piece[] {
  const found = EMPHASIS.exec(text);
  if (!found) return [{ ...style, text: text.replace(/\\([*_])/g, '$1'), isTex: false }];
  const [whole, { length }, inner] = found;
  const own = { ...style, ...(length > 1 && { isBold: true }), ...(length !== 2 && { isItalic: true }) };
  return [
    ...emphasised(text.slice(0, found.index), style),
    ...emphasised(inner, own),
    ...emphasised(text.slice(found.index + whole.length), style),
  ];
}

/** Text as it is shown: its formulas, and its runs of plain, **bold** and *italic* words. */
export const styledPieces = cached((source): readonly Piece[] => {
  const pieces = splitTex(source);
  const formulas = pieces.filter(({ isTex }) => isTex);
  return emphasised(
    pieces.map(({ text, isTex }) => (isTex ? FORMULA : text.replaceAll(FORMULA, ''))).join(''),
  )
    .flatMap((run) =>
      run.text
        .split(/(\uFFFC)/)
        .flatMap((text) => (text === FORMULA ? formulas.splice(0, 1) : { ...run, text })),
    )
    .filter(({ text }) => text !== '');
});

export const withPlainDollars = (text: string): string => text.replaceAll('$', '\\$');

/** Makes text safe to stand in a caption, where dollar signs would start TeX, and stars emphasis. */
export const plainText = (text: string): string =>
  withPlainDollars(EMPHASIS.test(text) ? text.replace(/[*_]/g, '\\$&') : text);

/** Text with TeX in it, for where only plain text will do: subtitles, speaker notes, screen readers. */
export const replaceTex = (source: string, read: (tex: string) => string): string =>
  styledPieces(source)
    .map(({ text, isTex }) => (isTex ? read(text) : text))
    .join('');
