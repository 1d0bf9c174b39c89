import * as z from 'zod';
import { defineSwitches } from '../../document/switches';
import { faded } from '../../drawing/color';
import { msg } from '../../language/phrases';
import { asPoint, AXES, scale } from '../../maths/vector';
import { AT } from '../../pipeline/stops';
import { switchCommand } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import type { Pen } from '../../stage/sketching/pen';
import { addSplitView } from './split-view';

const switches = defineSwitches({
  cameraAxes: z.boolean().default(false),
  splitView: z.boolean().default(false),
});

/** The camera's own frame, whose axes are the rows of the view matrix. */
function drawCameraAxes(world: Pen, opacity: number): void {
  const { scene, setup, theme } = world.sketch.context;
  if (!switches.of(scene).cameraAxes) return;
  const pen = world.through(setup.worldFromEye);
  const color = faded(theme.corner, opacity);
  AXES.forEach((axis, i) => {
    const tip = asPoint(scale(axis, 0.2 * setup.reach));
    const side = pen.arrow([0, 0, 0, 1], tip, { color, width: 3.5, layer: 'top' });
    if (side) pen.label(tip, `$\\mathbf ${'uvw'[i]}$`, { color, side, rank: 'subject' });
  });
}

export const cameraFrame: Topic = {
  order: 40,
  switches,
  border: (scene) => (switches.of(scene).cameraAxes ? 60 : undefined),
  expansions: (scene) => (switches.of(scene).splitView ? { view: addSplitView } : {}),
  layers: [
    {
      name: 'camera-axes',
      before: { world: 'handles', ndc: 'frustum' },
      draw: ({ pen, unprojected }) => drawCameraAxes(pen, unprojected),
    },
  ],
  commands: [
    {
      ...switchCommand(switches, 'cameraAxes', [true, false], msg`The camera’s own axes`, ['Derive', 2]),
      id: 'derive.axes',
    },
    {
      ...switchCommand(switches, 'splitView', [true, false], msg`The view: translate, then rotate`, [
        'Derive',
        2,
      ]),
      id: 'derive.view',
      seeks: (scene) => (switches.of(scene).splitView ? AT.world + 0.5 : undefined),
    },
  ],
};
