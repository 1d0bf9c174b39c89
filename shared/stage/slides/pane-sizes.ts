import { hasFigure, stepOf } from '../../document/editing/steps';
import type { Scene } from '../../document/schema';
import { boardWidth } from '../board/board';
import type { PaneSizes } from '../sketching/layout';

export function paneSizesOf(scene: Scene): PaneSizes {
  if (isAllSlide(scene)) return { world: 0, ndc: 0, image: 0, board: 0, slide: 1 };
  return {
    ...scene.stage.sizes,
    board: boardWidth(scene),
    slide: Number(stepOf(scene)?.slide !== undefined),
  };
}

/** Whether the step's slide stands in place of its views. */
export function isAllSlide(scene: Scene): boolean {
  const step = stepOf(scene);
  return step !== undefined && !hasFigure(step);
}
