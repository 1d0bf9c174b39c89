import { faded, type Color } from '../color';
import type { Mark } from '../frame';
import { row, stack, type Box } from './box';
import type { Fonts } from './formula';

export interface Style {
  fonts: Fonts;
  size: number;
  color: Color;
  /** The colours that `\color` can name. */
  palette: Readonly<Record<string, Color | undefined>>;
  weight?: number;
  halo?: Color;
}

const REGULAR = 450;
export const BOLD = 650;

/** Computer Modern looks smaller than the text font at the same size. */
const MATHS_SCALE = 1.14;

export function textBox(text: string, { fonts, size, color, halo, weight = REGULAR }: Style): Box {
  return {
    width: size * fonts.measure(text, weight),
    ascent: 0.8 * size,
    descent: 0.22 * size,
    draw: (x, y) => [{ kind: 'text', text, at: [x, y], size, weight, color, halo }],
  };
}

export function texBox(tex: string, style: Style): Box {
  const { width, ascent, descent, inks, letters, error } = style.fonts.typeset(tex);
  const { palette, color, halo } = style;
  if (error) return textBox(`⚠ ${error}`, { ...style, color: palette.warning ?? color });
  const size = style.size * MATHS_SCALE;
  const inkColor = (name: string): Color => {
    const named = Object.hasOwn(palette, name) ? palette[name] : undefined;
    return named ? faded(named, color[3]) : color;
  };
  return {
    width: size * width,
    ascent: size * Math.max(ascent, 0.7),
    descent: size * Math.max(descent, 0.19),
    draw: (x, y) => [
      ...inks.map(({ color, outlines }): Mark => ({
        kind: 'formula',
        outlines,
        at: [x, y],
        size,
        color: inkColor(color),
        halo,
      })),
      ...letters.flatMap((letter) =>
        textBox(letter.text, { ...style, size: size * letter.size }).draw(
          x + size * letter.x,
          y + size * letter.y,
        ),
      ),
    ],
  };
}

const CHARACTER_TEX: Record<string, string> = { '−': '-', '∞': '\\infty', e: '\\mathrm{e}', ' ': '\\,' };

/** Numbers are set glyph by glyph, so that live ones cost no typesetting. The digits are all one width. */
export const digitsBox = (digits: string, style: Style): Box =>
  row([...digits].map((character) => texBox(CHARACTER_TEX[character] ?? character, style)));

interface Piece {
  text: string;
  isTex: boolean;
}

/** TeX stands between dollar signs. `\$`, or a dollar sign with no partner, is a plain one. */
export function splitTex(source: string): Piece[] {
  return source
    .split(/(?<!\\)\$((?:\\.|[^$\\])+)\$/s)
    .map((text, i) => (i % 2 ? { text, isTex: true } : { text: text.replaceAll('\\$', '$'), isTex: false }))
    .filter((piece) => piece.text !== '');
}

const pieceBox = ({ text, isTex }: Piece, style: Style): Box => (isTex ? texBox : textBox)(text, style);

/** One line of text with TeX in it. */
export const richBox = (source: string, style: Style): Box =>
  row(splitTex(source).map((piece) => pieceBox(piece, style)));

/** A line may break after a space, any Chinese or Japanese character, or 30 characters with neither. */
const UP_TO_BREAK = /[^ \n\u3000-\u9fff\uff00-\uffef]{0,30}./gsu;
const ENDS_AT_BREAK = /[ \n\u3000-\u9fff\uff00-\uffef]$|.{31}/su;

const OPEN_TUPLE = /\((−?[\d.]+, ){1,3}$/;

/** Runs that are never broken, such as a point's coordinates, or a formula and the comma after it. */
function wordsOf(source: string): Piece[][] {
  const words: Piece[][] = [[]];
  for (const { text: whole, isTex } of splitTex(source)) {
    for (const text of isTex ? [whole] : (whole.match(UP_TO_BREAK) ?? [])) {
      const word = words[words.length - 1];
      word.push({ text, isTex });
      if (isTex || !ENDS_AT_BREAK.test(text)) continue;
      if (!OPEN_TUPLE.test(word.map((piece) => piece.text).join(''))) words.push([]);
    }
  }
  return words;
}

function joinText(pieces: readonly Piece[]): Piece[] {
  const joined: Piece[] = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (last && !last.isTex && !piece.isTex) last.text += piece.text;
    else joined.push({ ...piece });
  }
  return joined;
}

/** Text with TeX in it, broken into lines no wider than `width` where it can be. */
export function paragraph(source: string, width: number, style: Style): Box {
  const lines: Piece[][] = [[]];
  let used = 0;
  for (const word of wordsOf(source)) {
    const wide = word.reduce((sum, piece) => sum + pieceBox(piece, style).width, 0);
    if (used > 0 && used + wide > width) {
      lines.push([]);
      used = 0;
    }
    lines[lines.length - 1].push(...word);
    used = word.at(-1)?.text.endsWith('\n') ? Infinity : used + wide;
  }
  const lineBox = (line: readonly Piece[]): Box =>
    row(joinText(line).map((piece) => pieceBox({ ...piece, text: piece.text.replace('\n', '') }, style)));
  return stack(lines.filter((line) => line.length > 0).map(lineBox), 0.3 * style.size);
}

/** Shortens text with an ellipsis until it is no wider than `width`. */
export function clippedText(text: string, width: number, style: Style): Box {
  const characters = [...text];
  let box = textBox(text, style);
  while (box.width > width && characters.length > 1) {
    characters.length = Math.max(
      1,
      Math.min(characters.length - 1, Math.ceil((characters.length * width) / box.width)),
    );
    box = textBox(`${characters.join('')}…`, style);
  }
  return box;
}

/** Makes text safe to stand in a caption, where dollar signs would start TeX. */
export const plainText = (text: string): string => text.replaceAll('$', '\\$');

/** Text with TeX in it, for where only plain text will do: subtitles, speaker notes, screen readers. */
export const replaceTex = (source: string, read: (tex: string) => string): string =>
  splitTex(source)
    .map(({ text, isTex }) => (isTex ? read(text) : text))
    .join('');
