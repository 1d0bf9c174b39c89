import { signal } from '@preact/signals';
import firstFormulas from 'first-formulas';
import { cached, cachingFonts, CJK_FAMILY } from '../../shared/drawing/type/fonts';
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

/** Chinese type is large, so it is loaded only for a text that has some. */
export const loadFacesFor = (text: string): Promise<unknown> =>
  document.fonts.load(fontOf(MEASURING_SIZE, 400), text || 'a');

/** A canvas does not wait for a font, so the faces are loaded before anything is measured or drawn. */
async function load(): Promise<void> {
  const [{ mathMlOf, readTex, typesetTex }] = await Promise.all([
    import('../../shared/drawing/type/mathjax'),
    ...[...document.fonts].filter(({ family }) => !family.includes(CJK_FAMILY)).map((face) => face.load()),
  ]);
  texReader.value = cached(readTex);
  mathMlReader.value = cached(mathMlOf);
  loadedFonts.value = fontsWith(typesetTex);
  // Measuring Chinese has set its face loading, and all is measured again when that is here.
  document.fonts.addEventListener('loadingdone', ({ fontfaces }) => {
    if (fontfaces.some(({ family }) => family.includes(CJK_FAMILY)))
      loadedFonts.value = fontsWith(typesetTex);
  });
}

let loading: Promise<void> | undefined;

export async function loadFonts(): Promise<Fonts> {
  await (loading ??= load());
  return loadedFonts.peek() as Fonts;
}
