import * as z from 'zod';
import { isTracked } from '../../document/editing/objects';
import { withLinePastEye } from '../../document/editing/subjects';
import type { Scene } from '../../document/schema';
import { defineSwitches } from '../../document/switches';
import { faded } from '../../drawing/color';
import { smoothstep } from '../../maths/scalar';
import type { Vec4 } from '../../maths/vector';
import { clearance, type ClipPlane } from '../../pipeline/05-clipping';
import { AT } from '../../pipeline/stops';
import { bound, switchCommand } from '../../stage/controls';
import type { Features } from '../../stage/features';
import type { Pen } from '../../stage/pen';
import type { Setup } from '../../stage/setup';
import { namedSubjects } from '../../stage/subjects';
import type { Moment, StepText } from '../../stage/timeline/step';
import type { Legs } from '../../stage/timeline/steps';
import type { Topic } from '../../stage/topic';

const switches = defineSwitches({
  clipping: z.enum(['on', 'plane-by-plane', 'off']).default('on'),
});

const clippingBy = ({ name, axis, bound, equation }: ClipPlane): StepText => ({
  id: `clipping-${name}`,
  seconds: 1.2,
  pauses: true,
  title: `Clipping: the ${name} plane`,
  caption: `Keep $${'xyz'[axis]} \\${equation[axis] > 0 ? 'ge' : 'le'} ${bound === 0 ? '0' : bound < 0 ? '-w' : 'w'}$. An edge that crosses the plane is cut, and the new corner’s attributes are blended from the edge’s ends.`,
});

const NO_CLIPPING: StepText = {
  id: 'clipping',
  seconds: 2,
  title: 'Clipping is switched off',
  caption:
    'The ends of a line are divided first and joined afterwards. If one is behind the eye, that draws the wrong half of the line.',
};

const LEGS: Record<Features['clipping'], Partial<Legs>> = {
  on: {},
  'plane-by-plane': {
    clipping: (warp, { planes }) => planes.forEach((plane) => warp.hold(clippingBy(plane))),
  },
  off: { clipping: (warp) => warp.hold(NO_CLIPPING) },
};

/** Lights up the plane whose turn it is. `world` draws points of the world. */
function drawCuttingPlane(world: Pen, { step, t }: Moment): void {
  const { setup, theme } = world.sketch.context;
  const face = setup.volume.faces.find(({ plane }) => step.id === `clipping-${plane}`);
  if (!face) return;
  const pen = world.through(setup.worldFromEye);
  const strength = smoothstep(0, 0.3, t);
  pen.fill(face.corners, faded(theme.point, 0.16 * strength));
  pen.outline(face.corners, { color: faded(theme.point, strength), width: 4 });
}

const UNCLIPPED = switchCommand(switches, 'clipping', ['off', 'on'], 'Divide without clipping', ['Show', 1]);

const trackedClips = (scene: Scene, setup: Setup): Vec4[] =>
  namedSubjects(scene, setup)
    .filter(({ target }) => isTracked(scene, { object: target.object }))
    .map(({ journey }) => journey.clip);

/** The end of the turn of the first plane that cuts something tracked, or else of the first plane. */
function afterFirstCut(scene: Scene, setup: Setup): number | undefined {
  if (setup.features.clipping !== 'plane-by-plane') return undefined;
  const { planes } = setup.pipeline;
  const first = planes.findIndex((plane) =>
    trackedClips(scene, setup).some((clip) => clearance(plane, clip) < 0),
  );
  return AT.clip + (Math.max(0, first) + 1) / planes.length;
}

export const clipping: Topic = {
  order: 120,
  switches,
  features: (scene) => ({ clipping: switches.of(scene).clipping }),
  legs: (scene) => LEGS[switches.of(scene).clipping],
  layers: [
    {
      name: 'cutting-plane',
      before: { ndc: 'points' },
      draw: ({ pen, moment }) => drawCuttingPlane(pen, moment),
    },
  ],
  commands: [
    {
      ...switchCommand(switches, 'clipping', ['plane-by-plane', 'on'], 'Clip plane by plane', ['Show', 1]),
      seeks: afterFirstCut,
    },
    {
      ...UNCLIPPED,
      // Only a line that passes the eye is the worse for it.
      run: (scene, means) =>
        UNCLIPPED.run(
          UNCLIPPED.isOn?.(scene) ||
            trackedClips(scene, means.setup).some(([, , , w]) => w * means.setup.pipeline.wSign <= 0)
            ? scene
            : withLinePastEye(scene),
          means,
        ),
      seeks: ({ stage }, { features }) =>
        features.clipping === 'off' ? Math.max(stage.at, AT.ndc) : undefined,
    },
  ],
  sections: (scene) => [
    {
      title: 'Lines',
      controls: [
        {
          kind: 'choice',
          ...bound(switches, scene, 'clipping', 'clipping'),
          options: { on: 'All at once', 'plane-by-plane': 'Plane by plane', off: 'Off' },
        },
      ],
    },
  ],
};
