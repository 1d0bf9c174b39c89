import { withPosition } from '../document/views';
import { THEMES } from '../drawing/theme';
import { cachingFonts } from '../drawing/type/fonts';
import { typesetTex } from '../drawing/type/mathjax';
import { runTopicCommand, TOPIC_COMMANDS } from '../lab/commands';
import { director, newComposer } from '../lab/stage';
import { sample } from '../stage/transitions/sample';

/** Chinese letters and their punctuation are square. */
const squaresIn = (text) => text.match(/[\u2e80-\uffef]/g)?.length ?? 0;

/** Real TeX, with text of an average width. */
export const fonts = cachingFonts({
  typeset: typesetTex,
  measure: (text) => 0.54 * text.length + 0.46 * squaresIn(text),
});

export const NO_ASSETS = new Map();

export const inputOf = (shown, options = {}) => ({
  ...shown,
  assets: NO_ASSETS,
  width: 1920,
  height: 1080,
  theme: THEMES.light,
  fonts,
  view: 'all',
  ...options,
});

const composer = newComposer();

/** The frame of a scene with its attempt, or of an instant of a move. */
export const stageOf = (shown, options = {}) => composer.compose(inputOf(shown, options));

export const stageAt = (scene, at = scene.stage.at, options = {}) =>
  stageOf({ scene: withPosition(scene, at) }, options);

/** An instant of the move from one scene to another. */
export const onTheWay = (from, to, time, timing = { seconds: 2 }) =>
  sample(director.plan({ scene: from }, { scene: to }, timing, NO_ASSETS), time);

/** The paths of all numbers in a frame that are NaN or infinite. */
export function brokenNumbers(value, path = '') {
  if (typeof value === 'number') return Number.isFinite(value) ? [] : [path];
  if (typeof value === 'string') return /NaN|undefined|⚠/.test(value) ? [`${path}: ${value}`] : [];
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    key === 'outlines' ? [] : brokenNumbers(inner, `${path}.${key}`),
  );
}

export { droppedLabels, labelFaults } from './labels';

export const commanded = (id, scene) =>
  runTopicCommand(
    scene,
    TOPIC_COMMANDS.find((command) => command.id === id),
  );
