import { keyframesOf } from '../../shared/document/editing/steps';
import { cachingFonts, TEXT_FONT } from '../../shared/drawing/type/fonts';
import { typesetTex } from '../../shared/drawing/type/mathjax';
import { builtInLesson, lessonList } from '../../shared/lab/catalogue';
import { setLanguage } from '../../shared/language/language';
import { loadLanguage } from '../../shared/language/shipped';
import { droppedLabels, labelFaults } from '../../shared/testing/labels';
import { stageOf } from '../../shared/testing/stage';

// Bundled, and run in the app's own page, where the real fonts are.

const canvas = document.createElement('canvas').getContext('2d');
canvas.textRendering = 'geometricPrecision';
const fonts = cachingFonts({
  typeset: typesetTex,
  measure(text, weight) {
    canvas.font = `${weight} 100px ${TEXT_FONT}`;
    return canvas.measureText(text).width / 100;
  },
});

/** The labels at fault at every click of every lesson, and how many frames were looked at. */
window.courseLettering = async (sizes, tag) => {
  setLanguage(await loadLanguage(tag));
  await Promise.all([...document.fonts].map((face) => face.load()));
  const faults = lessonList().flatMap(({ id }) =>
    keyframesOf(builtInLesson(`lesson:${id}`)).flatMap((scene) =>
      sizes.map(([width, height]) => {
        const stage = stageOf({ scene }, { fonts, width, height });
        return [...labelFaults(stage), ...droppedLabels(stage)].map(
          (fault) => `${id} ${scene.stage.step} at ${width}: ${fault}`,
        );
      }),
    ),
  );
  return { frames: faults.length, faults: faults.flat() };
};
