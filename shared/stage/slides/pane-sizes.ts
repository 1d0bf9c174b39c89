import { stepOf } from '../../document/editing/steps';
import type { Scene } from '../../document/schema';
import { boardWidth } from '../board/board';
import type { PaneSizes } from '../sketching/layout';
import { isAllSlide } from './slide';

export function paneSizesOf(scene: Scene): PaneSizes {
  if (isAllSlide(scene)) return { world: 0, ndc: 0, image: 0, board: 0, slide: 1 };
  return {
    ...scene.stage.sizes,
    board: boardWidth(scene),
    slide: Number(stepOf(scene)?.slide !== undefined),
  };
}
