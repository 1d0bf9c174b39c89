import { inset, overlap, rectAround, type Rect } from '../../maths/rect';
import { rememberFor } from '../../maths/remembering';
import { sameData } from '../../maths/same-data';
import type { Vec2 } from '../../maths/vector';
import { faded, type Color } from '../color';
import type { Mark } from '../frame';
import { heightOf, type Box } from './box';
import { remembering } from './fonts';
import type { Fonts, Outline } from './formula';
import { colorSymbols, type TexSymbol } from './tex-tokens';

export interface Style {
  fonts: Fonts;
  size: number;
  color: Color;
  /** The colours that `\color` can name. */
  palette: Readonly<Record<string, Color | undefined>>;
  weight?: number;
  isItalic?: boolean;
  halo?: Color;
  /** These take their things' colours wherever TeX names them. */
  symbols?: readonly TexSymbol[];
  /** The things that are being pointed at. Absent where nothing can be, as in an export. */
  lit?: readonly string[];
}

const REGULAR = 450;
export const BOLD = 650;

/** Computer Modern looks smaller than the text font at the same size. */
const MATHS_SCALE = 1.14;
/** In ems. */
const LEAST = { ascent: 0.7, descent: 0.19 };

/** Enough for several stages' worth of text. */
const MOST_KEPT = 1000;

/** So many styles of one text are kept, as when it fades. */
const MOST_STYLES = 6;

/** A number's own key saves printing it. */
type Key = string | number;

const keptFor = rememberFor<Fonts, ReturnType<typeof remembering<{ style: Style; box: Box }[], Key>>>(() =>
  remembering(MOST_KEPT),
);

const isSameStyle = (a: Style, b: Style): boolean =>
  a.size === b.size &&
  a.weight === b.weight &&
  a.isItalic === b.isItalic &&
  sameData(a.color, b.color) &&
  sameData(a.halo, b.halo) &&
  sameData(a.lit, b.lit) &&
  sameData(a.symbols, b.symbols) &&
  sameData(a.palette, b.palette);

/** A box that is laid out once for each `key` and style, and gives the same marks for as long as it stays in place. */
export function keptBox(key: Key, style: Style, make: () => Box): Box {
  const kept = keptFor(style.fonts)(key, () => []);
  for (const old of kept) if (isSameStyle(old.style, style)) return old.box;
  const made = make();
  const { draw } = made;
  let last: { x: number; y: number; marks: Mark[] } | undefined;
  const box: Box = {
    ...made,
    draw: (x, y) => (last = last?.x === x && last.y === y ? last : { x, y, marks: draw(x, y) }).marks,
  };
  if (kept.unshift({ style, box }) > MOST_STYLES) kept.pop();
  return box;
}

export function textBox(text: string, { fonts, size, color, halo, weight = REGULAR, isItalic }: Style): Box {
  return {
    width: size * fonts.measure(text, weight),
    ascent: 0.8 * size,
    descent: 0.22 * size,
    content: text,
    draw: (x, y) => [
      { kind: 'text', text, at: [x, y], size, weight, color, halo, ...(isItalic && { isItalic }) },
    ],
  };
}

/** A place that stands for things of the figure. Pointing at it lights them, and it glows when they are lit. */
export function hotspot(rect: Rect, things: readonly string[], color: Color, { lit, size }: Style): Mark[] {
  if (!lit || things.length === 0) return [];
  const fill = things.some((thing) => lit.includes(thing)) ? faded(color, 0.2) : undefined;
  return [{ kind: 'box', rect, radius: 0.2 * size, fill, things }];
}

/** Roughly the room of each run of neighbouring glyphs, in pixels from the formula's origin. */
function glyphRuns(outlines: readonly Outline[], size: number): Rect[] {
  const runs: Vec2[][] = [];
  for (const { transform } of outlines) {
    const [em, x, y] = [1000 * transform[0] * size, transform[4] * size, transform[5] * size];
    const corners: Vec2[] = [
      [x - 0.08 * em, y - 0.78 * em],
      [x + 0.72 * em, y + 0.26 * em],
    ];
    const last = runs.at(-1);
    if (last && overlap(inset(rectAround(last), -0.1 * em), rectAround(corners))) last.push(...corners);
    else runs.push(corners);
  }
  return runs.map(rectAround);
}

export function texBox(tex: string, style: Style): Box {
  const colored = style.fonts.typeset(style.symbols ? colorSymbols(tex, style.symbols) : tex);
  const { width, ascent, descent, inks, letters, error } = colored.error ? style.fonts.typeset(tex) : colored;
  const { palette, color, halo } = style;
  if (error) return textBox(`⚠ ${error}`, { ...style, color: palette.warning ?? color });
  const size = style.size * MATHS_SCALE;
  const inkColor = (name: string): Color => {
    const named = Object.hasOwn(palette, name) ? palette[name] : undefined;
    return named ? faded(named, color[3]) : color;
  };
  return {
    width: size * width,
    ascent: size * Math.max(ascent, LEAST.ascent),
    descent: size * Math.max(descent, LEAST.descent),
    content: tex,
    form: 'tex',
    draw: (x, y) => [
      ...(style.lit ? inks : []).flatMap(({ color: thing, outlines }) =>
        (thing ? glyphRuns(outlines, size) : []).flatMap((run) =>
          hotspot({ ...run, x: x + run.x, y: y + run.y }, [thing], inkColor(thing), style),
        ),
      ),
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
export function digitsBox(digits: string, { fonts, color, halo, size: usual }: Style): Box {
  const size = usual * MATHS_SCALE;
  const glyphs = [...digits].map((character) => fonts.typeset(CHARACTER_TEX[character] ?? character));
  return {
    width: size * glyphs.reduce((sum, { width }) => sum + width, 0),
    ascent: size * glyphs.reduce((most, { ascent }) => Math.max(most, ascent), LEAST.ascent),
    descent: size * glyphs.reduce((most, { descent }) => Math.max(most, descent), LEAST.descent),
    content: digits,
    form: 'tex',
    draw(x, y) {
      const marks: Mark[] = [];
      for (const { inks, width } of glyphs) {
        if (inks[0])
          marks.push({ kind: 'formula', outlines: inks[0].outlines, at: [x, y], size, color, halo });
        x += size * width;
      }
      return marks;
    },
  };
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

/** The same box, as a hotspot for things of the figure. */
export const standingFor = (box: Box, things: readonly string[], color: Color, style: Style): Box => ({
  ...box,
  draw: (x, y) => [
    ...hotspot({ x, y: y - box.ascent, width: box.width, height: heightOf(box) }, things, color, style),
    ...box.draw(x, y),
  ],
});
