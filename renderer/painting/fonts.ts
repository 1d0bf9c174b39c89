import firstFormulas from 'first-formulas';
import { cachingFonts } from '../../shared/typeset/fonts';
import type { Fonts, Formula } from '../../shared/typeset/formula';
import { context2d, newCanvas } from './canvas';
import { fontOf } from './flat-painter';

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

/** A canvas does not wait for a font, so every face is loaded before anything is measured or drawn. */
async function load(): Promise<Fonts> {
  const [{ typesetTex }] = await Promise.all([
    import('../../shared/typeset/mathjax'),
    ...[...document.fonts].map((face) => face.load()),
  ]);
  return fontsWith(typesetTex);
}

let loading: Promise<Fonts> | undefined;

export const loadFonts = (): Promise<Fonts> => (loading ??= load());
