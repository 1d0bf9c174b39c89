import type { Vec2 } from '../../shared/maths/vector';

/** Which way each arrow key goes on the stage. */
export const ARROWS: Partial<Record<string, Vec2>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
