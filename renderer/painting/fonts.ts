import { cachingFonts } from '../../shared/typeset/fonts';
import type { Fonts } from '../../shared/typeset/formula';
import { typesetTex } from '../../shared/typeset/mathjax';
import { context2d, newCanvas } from './canvas';
import { fontOf } from './flat-painter';

const MEASURING_SIZE = 100;

/** A canvas does not wait for a font, so every face is loaded before anything is measured or drawn. */
async function load(): Promise<Fonts> {
  const faces: FontFace[] = [];
  document.fonts.forEach((face) => faces.push(face));
  await Promise.all(faces.map((face) => face.load()));
  const canvas = context2d(newCanvas());
  canvas.textRendering = 'geometricPrecision';
  return cachingFonts({
    typeset: typesetTex,
    measure(text, weight) {
      canvas.font = fontOf(MEASURING_SIZE, weight);
      return canvas.measureText(text).width / MEASURING_SIZE;
    },
  });
}

let loading: Promise<Fonts> | undefined;

export const loadFonts = (): Promise<Fonts> => (loading ??= load());
