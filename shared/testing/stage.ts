import { THEMES } from '../drawing/theme';
import { cachingFonts } from '../drawing/type/fonts';
import { typesetTex } from '../drawing/type/mathjax';
import { runTopicCommand, TOPIC_COMMANDS } from '../lab/commands';
import { composeStage } from '../lab/stage';

/** Real TeX, with text of an average width. */
export const fonts = cachingFonts({ typeset: typesetTex, measure: (text) => 0.54 * text.length });

export const stageAt = (scene, at = scene.stage.at, options = {}) =>
  composeStage({
    scene: { ...scene, stage: { ...scene.stage, at } },
    assets: NO_ASSETS,
    width: 1920,
    height: 1080,
    theme: THEMES.light,
    fonts,
    view: 'all',
    ...options,
  });

export const NO_ASSETS = new Map();

/** The paths of all numbers in a frame that are NaN or infinite. */
export function brokenNumbers(value, path = '') {
  if (typeof value === 'number') return Number.isFinite(value) ? [] : [path];
  if (typeof value === 'string') return /NaN|undefined|⚠/.test(value) ? [`${path}: ${value}`] : [];
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    key === 'outlines' ? [] : brokenNumbers(inner, `${path}.${key}`),
  );
}

export { labelFaults } from './labels';

export const commanded = (id, scene) =>
  runTopicCommand(
    scene,
    TOPIC_COMMANDS.find((command) => command.id === id),
  );
