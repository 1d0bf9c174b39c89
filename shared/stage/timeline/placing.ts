import type { Mat4 } from '../../maths/matrix';
import { productOf } from '../../pipeline/01-model';
import { AT } from '../../pipeline/stops';
import type { Placed, Setup } from '../setup';
import type { Moment } from './step';

/** How far the model transform has gone, over all its steps. */
export function placingAt({ steps }: Setup, { step, t }: Moment): number {
  const own = steps.filter(({ leg }) => leg === AT.object);
  return step.leg === AT.object ? (own.indexOf(step) + t) / own.length : 1;
}

/** An object part of the way from its own space to its place in the world. */
export const partialModel = ({ features }: Setup, placed: Placed, t: number): Mat4 =>
  t === 1
    ? placed.worldFromObject
    : productOf(placed.chain, (factor) => features.factorProgress?.(factor, t) ?? t);
