import { signal } from '@preact/signals';
import firstFormulas from 'first-formulas';
import { cached, cachingFonts } from '../../shared/drawing/type/fonts';
import type { Fonts, Formula, MathMl } from '../../shared/drawing/type/formula';
import { replaceTex } from '../../shared/drawing/type/rich-text';
import { withoutControls } from '../../shared/input/markup';
import { context2d, fontOf, newCanvas } from './canvas';

const MEASURING_SIZE = 100;
const BLANK: Formula = { width: 0, ascent: 0, descent: 0, inks: [], letters: [] };

function fontsWith(typeset: Fonts['typeset']): Fonts {
  const canvas = context2d(newCanvas());
  canvas.textRendering = 'geometricPrecision';
  return cachingFonts({
    typeset: (tex) => firstFormulas.get(tex) ?? typeset(tex),
    measure(text, weight) {
      canvas.font = fontOf(MEASURING_SIZE, weight);
      return canvas.measureText(text).width / MEASURING_SIZE;
    },
  });
}

/** Enough for the opening frame, and ready much sooner than the whole. */
export async function loadFirstFonts(): Promise<Fonts> {
  await document.fonts.load(fontOf(MEASURING_SIZE, 400), 'a');
  return fontsWith(() => BLANK);
}

export const loadedFonts = signal<Fonts | null>(null);

/** Until MathJax is here, TeX reads as it was typed. */
const texReader = signal((tex: string) => tex);

export const mathMlReader = signal<(tex: string) => MathMl | undefined>(() => undefined);

export const withoutTex = (source: string): string => replaceTex(source, texReader.value);

/** The same for a file, which may hold no control characters. */
export const plainWords = (source: string): string => withoutControls(withoutTex(source));

/** A canvas does not wait for a font, so every face is loaded before anything is measured or drawn. */
async function load(): Promise<Fonts> {
  const [{ mathMlOf, readTex, typesetTex }] = await Promise.all([
    import('../../shared/drawing/type/mathjax'),
    ...[...document.fonts].map((face) => face.load()),
  ]);
  texReader.value = cached(readTex);
  mathMlReader.value = cached(mathMlOf);
  return (loadedFonts.value = fontsWith(typesetTex));
}

let loading: Promise<Fonts> | undefined;

export const loadFonts = (): Promise<Fonts> => (loading ??= load());
