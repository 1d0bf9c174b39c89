import type { ViewId } from '../../document/schema';
import { faded } from '../../drawing/color';
import { invert, transform } from '../../maths/matrix';
import { lerp, range } from '../../maths/scalar';
import { asPoint, mix, type Vec4 } from '../../maths/vector';
import { depthEnds } from '../../pipeline/11-depth';
import { SQUARE } from '../../stage/layers/picture';
import type { Pen } from '../../stage/pen';
import { flipRow, pickedPixel } from '../../stage/raster/pixel';
import { drawInfinity } from '../infinity/vanishing';
import { drawProbe, drawRatioPoints } from '../probe/probe';

/** Points of the upright cube, in the world. Where the far plane is at infinity, its points stop a long way off. */
function fromCube(pen: Pen): ((x: number, y: number, z: number) => Vec4) | null {
  const worldFromUpright = invert(pen.sketch.context.setup.uprightFromWorld);
  return worldFromUpright && ((x, y, z) => transform(worldFromUpright, [x, y, Math.min(z, 0.999999), 1]));
}

/** The inverse of projection: all that lands on the picked pixel. */
function drawPixelRay(pen: Pen, view: ViewId, opacity: number): void {
  const { sketch } = pen;
  const { scene, setup, theme, unit } = sketch.context;
  const [pixel, inWorld] = [pickedPixel(scene, setup), fromCube(pen)];
  if (!pixel || !inWorld) return;
  const { width, height } = scene.image;
  const [x, y] = [(2 * pixel.x + 1) / width - 1, 1 - (2 * flipRow(setup.pipeline, pixel.y) + 1) / height];
  const color = faded(theme.ink, opacity);
  const [near, far] = [inWorld(x, y, -1), inWorld(x, y, 1)];
  pen.outline(
    SQUARE.map(([dx, dy]) => inWorld(x + dx / width, y + dy / height, -1)),
    { color, width: 3, layer: 'top' },
  );
  if (view === 'image') {
    const at = pen.at(near);
    if (at && width > 64)
      sketch.marks.push({ kind: 'dot', at, radius: 11 * unit, stroke: color, width: 3 * unit });
    return;
  }
  if (view === 'world' && setup.pipeline.lens.perspective)
    pen.line(asPoint(setup.pipeline.camera.eye), near, { color, width: 2.5, dash: 9 });
  pen.line(near, far, { color, width: 3 });
  pen.line(near, far, { color: faded(color, 0.35), width: 2.5, layer: 'top' });
  pen.dot(near, 4.5, color);
  for (const { position, wins } of pixel.fragments.slice(0, 12).reverse())
    pen.dot(asPoint(position), wins ? 7 : 6, color, !wins);
}

export const SLICES = 16;

/** Slabs that each hold the same number of the buffer's values. */
function drawDepthSlices(pen: Pen, opacity: number): void {
  const { scene, setup, theme } = pen.sketch.context;
  const inWorld = fromCube(pen);
  if (!inWorld) return;
  const [nearDepth, farDepth] = depthEnds(setup.pipeline);
  // A float has as many values between each power of two and the next.
  const depths = range(SLICES - 1).map((i) =>
    scene.show.depthFormat === 'float32' ? 2 ** -(i + 1) : (i + 1) / SLICES,
  );
  for (const depth of depths) {
    const share = (depth - nearDepth) / (farDepth - nearDepth);
    const corners = SQUARE.map(([x, y]) => inWorld(x, y, lerp(-1, 1, share)));
    pen.outline(corners, { color: faded(mix(theme.near, theme.far, share), 0.6 * opacity), width: 2 });
  }
}

/** What the scene's switches add to a view. `pen` draws points of the world. */
export function drawEffects(pen: Pen, view: ViewId, opacity: number, divided = 1): void {
  if (pen.sketch.context.scene.show.depthSlices && view !== 'image') drawDepthSlices(pen, opacity);
  drawInfinity(pen, view, opacity, divided);
  drawPixelRay(pen, view, opacity);
  drawRatioPoints(pen, opacity);
  drawProbe(pen, opacity);
}
