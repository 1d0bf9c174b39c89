import { faded } from '../../drawing/color';
import { SQUARE } from '../../drawing/panel-space';
import { lerp, range } from '../../maths/scalar';
import { mix } from '../../maths/vector';
import { depthEnds } from '../../pipeline/11-depth';
import { fromCube } from '../../stage/layers/picture';
import type { Pen } from '../../stage/sketching/pen';

export const SLICES = 16;

/** Slabs that each hold the same number of the buffer's values. */
export function drawDepthSlices(pen: Pen, opacity: number): void {
  const { setup, theme } = pen.sketch.context;
  const inWorld = fromCube(pen);
  if (!inWorld) return;
  const [nearDepth, farDepth] = depthEnds(setup.pipeline);
  // A float has as many values between each power of two and the next.
  const depths = range(SLICES - 1).map((i) =>
    setup.state.depthFormat === 'float32' ? 2 ** -(i + 1) : (i + 1) / SLICES,
  );
  for (const depth of depths) {
    const share = (depth - nearDepth) / (farDepth - nearDepth);
    const corners = SQUARE.map(([x, y]) => inWorld(x, y, lerp(-1, 1, share)));
    pen.outline(corners, { color: faded(mix(theme.near, theme.far, share), 0.6 * opacity), width: 2 });
  }
}
