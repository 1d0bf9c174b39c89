import type { Vec2 } from '../../../maths/vector';
import type { PlaneFault } from './candidate';
import { couldBe, type Measured } from './measured';
import { chanceOfSize, costOf, roundValueIn, type Interval } from './odds';

export interface Planes {
  /** Null where the matrix does not say. */
  near: number | null;
  far: number | null;
  farRange?: Interval;
  areRound: boolean;
  isNearRound?: boolean;
  fault?: PlaneFault;
  cost: number;
}

/** Libraries pull an infinite far plane in by a few float32 steps, so that points at infinity are kept. */
const INFINITY_MARGIN = 2e-6;

/** The magnitudes that `rate / gap` may have. */
const quotient = (rate: Measured, gap: number, gapSlack: number): Interval => [
  Math.max(0, Math.abs(rate.value) - rate.slack) / (Math.abs(gap) + gapSlack),
  (Math.abs(rate.value) + rate.slack) / Math.max(0, Math.abs(gap) - gapSlack),
];

/** The distances at which `limit + rate / distance` reaches the NDC depths of near and far. */
export function fitPlanes(
  limit: Measured,
  rate: Measured,
  [zNear, zFar]: Vec2,
  { isTilted, holdsView }: { isTilted: boolean; holdsView: boolean },
): Planes | null {
  const [nearGap, farGap] = [zNear - limit.value, zFar - limit.value];
  const unknown = { near: null, far: null, areRound: false };
  const anyDigits = costOf(Math.min(1, limit.slack)) + costOf(Math.min(1, rate.slack));
  if (isTilted) return { ...unknown, cost: anyDigits };
  if (Math.abs(farGap) >= Math.abs(nearGap)) return null;
  if (couldBe(rate, 0)) {
    // In a product, the rate is a small difference of large entries, and a few digits lose it.
    const isLost = holdsView && rate.slack > 2e-5;
    return {
      ...unknown,
      fault: isLost ? undefined : 'one-depth',
      cost: 2 + 10 * Math.min(1, Math.abs(farGap)),
    };
  }
  const isPastInfinity = farGap * nearGap <= 0;
  const isEndless =
    Math.abs(farGap) < 1e-12 || (isPastInfinity && Math.abs(farGap) <= limit.slack + INFINITY_MARGIN);
  const [near, far] = [rate.value / nearGap, isEndless ? Infinity : rate.value / farGap];
  if (isPastInfinity && !isEndless && near > 0) return null;

  const nearRange = quotient(rate, nearGap, limit.slack);
  const farRange = quotient(rate, isEndless ? 0 : farGap, limit.slack);
  const [roundNear, roundFar] = [nearRange, farRange].map((range) => roundValueIn(range) || undefined);
  const fault = near > 0 ? undefined : isPastInfinity && !isEndless ? 'near' : 'near-far-sign';
  const isShallow = Math.abs(far / near) < 2.5;
  const tidied = [roundNear ?? Math.abs(near), isEndless ? Infinity : (roundFar ?? Math.abs(far))];
  const [first, last] = tidied[0] < tidied[1] ? tidied : [Math.abs(near), Math.abs(far)];
  return {
    near: fault === 'near' ? -first : first,
    far: last,
    farRange,
    areRound: roundNear !== undefined && (roundFar !== undefined || farRange[1] > 1.5 * farRange[0]),
    isNearRound: roundNear !== undefined,
    fault,
    cost: costOf(chanceOfSize(nearRange)) + costOf(chanceOfSize(farRange)) + (isShallow ? 3 : 0),
  };
}
