import { atStep } from '../../shared/document/editing/steps';
import type { Assets } from '../../shared/document/object-mesh';
import type { Scene } from '../../shared/document/schema';
import { VIEW_IDS } from '../../shared/document/view-ids';
import { sizeOfView } from '../../shared/document/views';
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
    sizeOfView(scene, other) > sizeOfView(scene, best) ? other : best,
  );
  return paintSnapshot(canvas, { scene, assets, theme, view });
}
