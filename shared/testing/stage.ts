import { composeStage } from '../stage/compose';
import { THEMES } from '../stage/theme';
import { cachingFonts } from '../typeset/fonts';
import { typesetTex } from '../typeset/mathjax';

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

/** Labels that overlap another, or leave their view. */
export function labelFaults({ views }) {
  return views.flatMap(({ id, rect, labels }) =>
    labels.flatMap(({ text, rect: a }, i) => [
      ...(a.x < rect.x ||
      a.y < rect.y ||
      a.x + a.width > rect.x + rect.width ||
      a.y + a.height > rect.y + rect.height
        ? [`${id}: ${text} leaves`]
        : []),
      ...labels
        .slice(i + 1)
        .filter(
          ({ rect: b }) =>
            a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height,
        )
        .map((other) => `${id}: ${text} overlaps ${other.text}`),
    ]),
  );
}
