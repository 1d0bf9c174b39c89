import type { Rect } from '../../maths/rect';

/** The six numbers of an SVG `matrix(…)`. */
export type Affine = readonly [number, number, number, number, number, number];

/** A glyph or a rule, as an SVG path. `transform` leads to ems from the formula's origin, with y down. */
export interface Outline {
  path: string;
  transform: Affine;
  /** Stretched brackets are cut to this, in ems. */
  clip?: Rect;
}

/** Typeset TeX, measured in ems. */
export interface Formula {
  width: number;
  ascent: number;
  descent: number;
  /** Grouped by the name given to `\color`; '' for the surrounding colour. */
  inks: readonly { color: string; outlines: readonly Outline[] }[];
  /** Characters that the maths font lacks, to be set in the text font. */
  letters: readonly { text: string; x: number; y: number; size: number }[];
  /** What is wrong with the TeX, in which case there is nothing to draw. */
  error?: string;
}

/** What laying out the stage needs to know of its fonts. */
export interface Fonts {
  /** The width of text, in ems. */
  measure(text: string, weight: number): number;
  typeset(tex: string): Formula;
}

/** A formula for a screen reader, as a tree and not as markup, so that its text stays text. */
export interface MathMl {
  tag: string;
  attributes: Record<string, string>;
  children: (MathMl | string)[];
}
