import type { ViewId } from '../../document/schema';
import { faded } from '../../drawing/color';
import { SQUARE } from '../../drawing/panel-space';
import { asPoint } from '../../maths/vector';
import { flipRow } from '../../pipeline/10-fragments';
import { fromCube } from '../../stage/layers/picture';
import type { Pen } from '../../stage/sketching/pen';
import { pickedPixel } from './picked';

/** The inverse of projection: all that lands on the picked pixel. */
export function drawPixelRay(pen: Pen, view: ViewId, opacity: number): void {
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
