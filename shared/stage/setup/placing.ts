import type { Mat4 } from '../../maths/matrix';
import { productOf } from '../../pipeline/01-model';
import { AT } from '../../pipeline/stops';
import type { Moment } from '../timeline/segment';
import type { Placed } from './placed';
import type { Setup } from './setup';

/** How far the model transform has gone, over all its segments. */
export function placingAt({ segments }: Setup, { segment, t }: Moment): number {
  if (segments[0].keepsPlaces) return 1;
  const own = segments.filter(({ fromStop }) => fromStop === AT.object);
  return segment.fromStop === AT.object ? (own.indexOf(segment) + t) / own.length : 1;
}

/** An object part of the way from its own space to its place in the world. */
export function partialModel({ segments: [first] }: Setup, placed: Placed, t: number): Mat4 {
  return t === 1
    ? placed.worldFromObject
    : productOf(placed.chain, (factor) => first.factorProgress?.(factor, t) ?? t);
}
