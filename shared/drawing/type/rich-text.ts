import { cached } from './fonts';

export interface Piece {
  text: string;
  isTex: boolean;
}

/** TeX stands between dollar signs. `\$`, or a dollar sign with no partner, is a plain one. */
export const splitTex = cached((source): readonly Piece[] =>
  source
    .split(/(?<!\\)\$((?:\\.|[^$\\])+)\$/s)
    .map((text, i) => (i % 2 ? { text, isTex: true } : { text: text.replaceAll('\\$', '$'), isTex: false }))
    .filter((piece) => piece.text !== ''),
);

/** Makes text safe to stand in a caption, where dollar signs would start TeX. */
export const plainText = (text: string): string => text.replaceAll('$', '\\$');

/** Text with TeX in it, for where only plain text will do: subtitles, speaker notes, screen readers. */
export const replaceTex = (source: string, read: (tex: string) => string): string =>
  splitTex(source)
    .map(({ text, isTex }) => (isTex ? read(text) : text))
    .join('');
