import { smoothstep } from '../../maths/scalar';
import { AT } from '../../pipeline/stops';
import type { Context } from '../sketching/context';
import type { Showing } from '../sketching/layer';
import type { Moment } from '../timeline/segment';
import { progressOf } from '../timeline/timeline';

/** How far each plane has cut, in the pipeline's order of planes. */
export function cutsSoFar({ setup, moment }: Context, isFinished = false): number[] {
  const isStepped = setup.state.clipping === 'plane-by-plane' && !isFinished && moment.at >= AT.world;
  return setup.pipeline.planes.map(({ name }) =>
    isStepped ? progressOf(setup.segments, moment, `clipping-${name}`) : 1,
  );
}

export function ghostAt(context: Context, { at }: Moment): Pick<Showing, 'ghost' | 'cuts'> {
  const { clipping } = context.setup.state;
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
