import { atStep } from '../../shared/document/editing/steps';
import type { Assets } from '../../shared/document/object-mesh';
import { VIEW_IDS, type Scene } from '../../shared/document/schema';
import type { Theme } from '../../shared/drawing/theme';
import { paintSnapshot } from './snapshot';

export const THUMBNAIL = { width: 440, height: 290 };

/** The largest view of the middle one of a lesson's teaching steps. */
export function paintThumbnail(
  canvas: HTMLCanvasElement,
  lesson: Scene,
  assets: Assets,
  theme: Theme,
): Promise<void> {
  const scene = atStep(lesson, lesson.steps.filter(({ exercise }) => !exercise).length >> 1);
  const view = VIEW_IDS.reduce((best, other) =>
    scene.stage.sizes[other] > scene.stage.sizes[best] ? other : best,
  );
  return paintSnapshot(canvas, { scene, assets, theme, view });
}
