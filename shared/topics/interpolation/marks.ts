import { faded, type Color } from '../../drawing/color';
import { tr } from '../../language/phrases';
import { range } from '../../maths/scalar';
import { asPoint, mix, xy, xyz, type Vec3 } from '../../maths/vector';
import { followVertex } from '../../pipeline/07-vertex';
import { eyeFraction } from '../../pipeline/09-interpolation';
import { objectPen, opacityAt } from '../../stage/layers/tracking';
import type { Placed } from '../../stage/setup/placed';
import type { Showing } from '../../stage/sketching/layer';
import type { Pen } from '../../stage/sketching/pen';
import { switches } from './switches';

const BEAD_GAPS = 10;

/** Beads even in the world show what each step does to lengths; hollow ones are even on the screen. */
export function drawBeads(showing: Showing, placed: Placed, [from, to]: readonly Vec3[]): void {
  const pen = objectPen(showing, placed);
  const { scene, setup, theme } = pen.sketch.context;
  const { beads } = switches.of(scene);
  if (beads === 'none' || showing.shifting || pen.sketch.context.replaced.has(`marks:${placed.object.id}`))
    return;
  const [wFrom, wTo] = [from, to].map(
    (end) => followVertex(setup.pipeline, placed.worldFromObject, end).clip[3],
  );
  const drawBead = (along: number, color: Color, hollow: boolean): void => {
    const bead = mix(from, to, along);
    pen.dot(asPoint(bead), hollow ? 7 : 5.5, faded(color, opacityAt(showing, placed, bead)), hollow);
  };
  for (const i of range(BEAD_GAPS + 1)) {
    if (beads !== 'world' && wFrom * wTo > 0)
      drawBead(eyeFraction(i / BEAD_GAPS, wFrom, wTo), theme.near, true);
    if (beads !== 'screen') drawBead(i / BEAD_GAPS, theme.line, false);
  }
}

/** The edges that subdividing a triangle adds. */
export function drawSubdivision(pen: Pen, vertices: readonly Vec3[]): void {
  const { scene, setup, theme } = pen.sketch.context;
  const pieces = setup.shaded ? 1 : 2 ** switches.of(scene).subdivide;
  vertices.forEach((corner, i) => {
    for (let piece = 1; piece < pieces; piece++) {
      const [a, b] = [1, 2].map((next) => asPoint(mix(corner, vertices[(i + next) % 3], piece / pieces)));
      pen.line(a, b, { color: faded(theme.corner, 0.4), width: 2 });
    }
  });
}

/** The line between correct and affine interpolation. `pen` draws the picture's square. */
export function drawWipe(pen: Pen): void {
  const { scene, theme } = pen.sketch.context;
  if (switches.of(scene).interpolation !== 'split') return;
  const x = 2 * switches.of(scene).wipe - 1;
  const [top, bottom] = [asPoint([x, 1, 0]), asPoint([x, -1, 0])];
  const stroke = pen.line(top, bottom, { color: theme.ink, width: 3, layer: 'top' });
  if (stroke) pen.sketch.handles.push({ id: 'wipe', screen: stroke.ends.map(xy), world: [xyz(top)] });
  // A side that has been wiped away has no room for its name.
  const name = (text: string, middle: number, color: Color): void =>
    pen.label([middle, 1, 0, 1], text, { color, side: [0, -1], rank: 'subject' });
  if (x > -0.8) name(tr`correct`, (x - 1) / 2, theme.ink);
  if (x < 0.8) name(tr`affine`, (x + 1) / 2, theme.warning);
}
