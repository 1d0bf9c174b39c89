import * as z from 'zod';
import { isTracked } from '../../document/editing/objects';
import { withLinePastEye } from '../../document/editing/subjects';
import type { Scene } from '../../document/schema';
import { defineSwitches } from '../../document/switches';
import { faded } from '../../drawing/color';
import { msg, tr } from '../../language/phrases';
import { smoothstep } from '../../maths/scalar';
import type { Vec4 } from '../../maths/vector';
import { clearance, type ClipPlane } from '../../pipeline/05-clipping';
import { AT } from '../../pipeline/stops';
import { bound, switchCommand } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import type { RasterState } from '../../stage/setup/raster-state';
import type { Setup } from '../../stage/setup/setup';
import { namedSubjects } from '../../stage/setup/subjects';
import type { Pen } from '../../stage/sketching/pen';
import type { Moment, SegmentText } from '../../stage/timeline/segment';
import type { Expansions } from '../../stage/timeline/segments';

const switches = defineSwitches({
  clipping: z.enum(['on', 'plane-by-plane', 'off']).default('on'),
});

const clippingBy = ({ name, axis, bound, equation }: ClipPlane): SegmentText => ({
  id: `clipping-${name}`,
  seconds: 1.2,
  pauses: true,
  title: tr`Clipping: the ${name} plane`,
  caption:
    equation[axis] > 0
      ? tr`Keep $${'xyz'[axis]} \\ge ${bound === 0 ? '0' : bound < 0 ? '-w' : 'w'}$. An edge that crosses the plane is cut, and the new corner’s attributes are blended from the edge’s ends.`
      : tr`Keep $${'xyz'[axis]} \\le ${bound === 0 ? '0' : bound < 0 ? '-w' : 'w'}$. An edge that crosses the plane is cut, and the new corner’s attributes are blended from the edge’s ends.`,
});

const NO_CLIPPING: SegmentText = {
  id: 'clipping',
  seconds: 2,
  title: msg`Clipping is switched off`,
  caption: msg`The ends of a line are divided first and joined afterwards. If one is behind the eye, that draws the wrong half of the line.`,
};

const EXPANSIONS: Record<RasterState['clipping'], Partial<Expansions>> = {
  on: {},
  'plane-by-plane': {
    clipping: (timeline, { planes }) => planes.forEach((plane) => timeline.hold(clippingBy(plane))),
  },
  off: { clipping: (timeline) => timeline.hold(NO_CLIPPING) },
};

/** Lights up the plane whose turn it is. `world` draws points of the world. */
function drawCuttingPlane(world: Pen, { segment, t }: Moment): void {
  const { setup, theme } = world.sketch.context;
  const face = setup.volume.faces.find(({ plane }) => segment.id === `clipping-${plane}`);
  if (!face) return;
  const pen = world.through(setup.worldFromEye);
  const strength = smoothstep(0, 0.3, t);
  pen.fill(face.corners, faded(theme.point, 0.16 * strength));
  pen.outline(face.corners, { color: faded(theme.point, strength), width: 4 });
}

const UNCLIPPED = switchCommand(switches, 'clipping', ['off', 'on'], msg`Divide without clipping`, [
  'Show',
  1,
]);

const trackedClips = (scene: Scene, setup: Setup): Vec4[] =>
  namedSubjects(scene, setup)
    .filter(({ target }) => isTracked(scene, { object: target.object }))
    .map(({ journey }) => journey.clip);

/** The end of the turn of the first plane that cuts something tracked, or else of the first plane. */
function afterFirstCut(scene: Scene, setup: Setup): number | undefined {
  if (setup.state.clipping !== 'plane-by-plane') return undefined;
  const { planes } = setup.pipeline;
  const first = planes.findIndex((plane) =>
    trackedClips(scene, setup).some((clip) => clearance(plane, clip) < 0),
  );
  return AT.clip + (Math.max(0, first) + 1) / planes.length;
}

export const clipping: Topic = {
  order: 120,
  switches,
  rasterState: (scene) => ({ clipping: switches.of(scene).clipping }),
  expansions: (scene) => EXPANSIONS[switches.of(scene).clipping],
  layers: [
    {
      name: 'cutting-plane',
      before: { ndc: 'points' },
      draw: ({ pen, moment }) => drawCuttingPlane(pen, moment),
    },
  ],
  commands: [
    {
      ...switchCommand(switches, 'clipping', ['plane-by-plane', 'on'], msg`Clip plane by plane`, ['Show', 1]),
      seeks: afterFirstCut,
    },
    {
      ...UNCLIPPED,
      // Only a line that passes the eye is the worse for it.
      run: (scene, context) =>
        UNCLIPPED.run(
          UNCLIPPED.isOn?.(scene) ||
            trackedClips(scene, context.setup).some(([, , , w]) => w * context.setup.pipeline.wSign <= 0)
            ? scene
            : withLinePastEye(scene),
          context,
        ),
      seeks: ({ stage }, { state }) => (state.clipping === 'off' ? Math.max(stage.at, AT.ndc) : undefined),
    },
  ],
  sections: (scene) => [
    {
      title: tr`Lines`,
      controls: [
        {
          kind: 'choice',
          ...bound(switches, scene, 'clipping', tr`clipping`),
          options: { on: tr`All at once`, 'plane-by-plane': tr`Plane by plane`, off: tr`Off` },
        },
      ],
    },
  ],
};
