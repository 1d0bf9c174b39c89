import { hasFigure, stepOf } from '../../document/editing/steps';
import type { Scene } from '../../document/schema';
import { byView, VIEW_IDS } from '../../document/view-ids';
import { boardWidth } from '../board/board';
import type { PaneSizes } from '../sketching/layout';

const NO_VIEWS = byView(VIEW_IDS, () => 0);

export function paneSizesOf(scene: Scene): PaneSizes {
  if (isAllSlide(scene)) return { ...NO_VIEWS, board: 0, slide: 1 };
  const { world, ndc, image, world2 = 0, ndc2 = 0, image2 = 0 } = scene.stage.sizes;
  return {
    world,
    ndc,
    image,
    world2,
    ndc2,
    image2,
    isOneRow: world2 + ndc2 + image2 > 0 ? !!scene.views?.oneRow : undefined,
    board: boardWidth(scene),
    slide: Number(stepOf(scene)?.slide !== undefined),
  };
}

/** Whether the step's slide stands in place of its views. */
export function isAllSlide(scene: Scene): boolean {
  const step = stepOf(scene);
  return step !== undefined && !hasFigure(step);
}
