import { faded } from '../../drawing/color';
import { smoothstep } from '../../maths/scalar';
import { AT } from '../../pipeline/stops';
import type { Context } from '../context';
import type { Pen } from '../pen';
import type { Moment } from '../timeline/step';
import { progressOf } from '../timeline/timeline';
import type { Showing } from './bodies';

/** How far each plane has cut, in the pipeline's order of planes. */
export function cutsSoFar({ scene, setup, moment }: Context, isFinished = false): number[] {
  const isStepped = scene.show.clipping === 'plane-by-plane' && !isFinished && moment.at >= AT.world;
  return setup.pipeline.planes.map(({ name }) =>
    isStepped ? progressOf(setup.steps, moment, `clipping-${name}`) : 1,
  );
}

export function ghostAt(context: Context, { at }: Moment): Pick<Showing, 'ghost' | 'cuts'> {
  const { clipping } = context.scene.show;
  if (clipping !== 'plane-by-plane')
    return { ghost: clipping === 'off' ? 0 : smoothstep(AT.clip, AT.clipped, at) };
  const [near, far, left, right, bottom, top] = cutsSoFar(context);
  return {
    ghost: Number(at > AT.clip),
    cuts: [
      [left, bottom, near],
      [right, top, far],
    ],
  };
}

/** Lights up the plane whose turn it is. `world` draws points of the world. */
export function drawCuttingPlane(world: Pen, { step, t }: Moment): void {
  const { setup, theme } = world.sketch.context;
  const face = setup.volume.faces.find(({ plane }) => step.id === `clipping-${plane}`);
  if (!face) return;
  const pen = world.through(setup.worldFromEye);
  const strength = smoothstep(0, 0.3, t);
  pen.fill(face.corners, faded(theme.corner, 0.16 * strength));
  pen.outline(face.corners, { color: faded(theme.corner, strength), width: 4 });
}
