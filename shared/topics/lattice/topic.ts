import * as z from 'zod';
import { defineSwitches } from '../../document/switches';
import { faded, type Color } from '../../drawing/color';
import { unlessFaulty } from '../../input/input-error';
import { msg } from '../../language/phrases';
import { invert, transform } from '../../maths/matrix';
import { rememberFor } from '../../maths/remembering';
import { lerp, range } from '../../maths/scalar';
import { mix, scale, type Vec4 } from '../../maths/vector';
import { switchCommand } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import { onRay } from '../../stage/expressions/places';
import type { Setup } from '../../stage/setup/setup';
import { inEveryView, type Viewport } from '../../stage/sketching/layer';

const switches = defineSwitches({
  /** Space itself, drawn at evenly spaced depths through the frustum. */
  lattice: z.enum(['grid', 'dots']).optional(),
});

/** Cells across the picture, and from near to far. */
const [ACROSS, DEEP] = [4, 6];

/** Points of the world, by depth, row and column. None for a matrix that has no frustum. */
const nodesOf = rememberFor((setup: Setup): Vec4[][][] => {
  const { near, far } = setup.pipeline.lens;
  const worldFromUpright = invert(setup.uprightFromWorld);
  if (!worldFromUpright || setup.volume.faces.length === 0) return [];
  const end = setup.reachedVolume || !Number.isFinite(far) ? setup.pipeline.pullback + setup.reach : far;
  const across = range(ACROSS + 1).map((i) => (2 * i) / ACROSS - 1);
  const rays = across.map((y) => across.map((x) => transform(worldFromUpright, [x, y, 0, 1])));
  return unlessFaulty(() =>
    range(DEEP + 1).map((k) =>
      rays.map((row) =>
        row.map((point) => onRay(setup, scale(point, 1 / point[3]), lerp(near, end, k / DEEP))),
      ),
    ),
  );
});

function drawLattice({ pen, arrived, kind, context: { scene, setup, theme, unit } }: Viewport): void {
  const { lattice } = switches.of(scene);
  const nodes = lattice ? nodesOf(setup) : [];
  if (nodes.length === 0) return;
  const colorAt = (k: number, opacity: number): Color =>
    faded(mix(theme.near, theme.far, k / DEEP), opacity * arrived);
  // In the image, all the points of one ray are one point.
  const slices = kind === 'image' ? [0] : range(DEEP + 1).reverse();
  if (lattice === 'dots') {
    for (const k of slices)
      for (const at of nodes[k].flat().map((point) => pen.at(point)))
        if (at) pen.sketch.marks.push({ kind: 'dot', at, radius: 3.6 * unit, fill: colorAt(k, 0.85) });
    return;
  }
  const { shapes } = pen.sketch.obstacles;
  const obstacles = shapes.length;
  // Only the walls are ruled, since lines through the middle would hide the scene.
  for (const k of slices) {
    const slice = nodes[k];
    const corners = [slice[0][0], slice[0][ACROSS], slice[ACROSS][ACROSS], slice[ACROSS][0]];
    pen.outline(corners, { color: colorAt(k, 0.6), width: 2 });
    if (k === slices[0])
      for (let i = 1; i < ACROSS; i++) {
        pen.line(slice[i][0], slice[i][ACROSS], { color: colorAt(k, 0.35), width: 2 });
        pen.line(slice[0][i], slice[ACROSS][i], { color: colorAt(k, 0.35), width: 2 });
      }
  }
  for (const row of range(kind === 'image' ? 0 : ACROSS + 1))
    for (const column of range(ACROSS + 1))
      if (row % ACROSS === 0 || column % ACROSS === 0)
        pen.outline([nodes[0][row][column], nodes[DEEP][row][column]], {
          color: faded(theme.frustum, 0.22 * arrived),
          width: 2,
        });
  // Labels may lie on it, as they may on the ground.
  shapes.length = obstacles;
}

export const lattice: Topic = {
  order: 5,
  isForEveryCamera: true,
  switches,
  layers: [{ name: 'lattice', before: inEveryView('points'), draw: drawLattice }],
  commands: [
    switchCommand(switches, 'lattice', ['grid', undefined], msg`A grid through the frustum`, ['Show', 0]),
    switchCommand(switches, 'lattice', ['dots', undefined], msg`A lattice of dots`, ['Show', 0]),
  ].map((command, index) => ({ ...command, isBesidePlay: index === 0 })),
};
