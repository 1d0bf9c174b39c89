import { clamp, smoothstep } from '../../maths/scalar';
import { AT } from '../../pipeline/stops';
import type { Moment, Step } from './step';

const secondsOf = (steps: readonly Step[]): number => steps.reduce((sum, step) => sum + step.seconds, 0);
const inLeg = (steps: readonly Step[], leg: number): Step[] => steps.filter((step) => step.leg === leg);

/** The leg that a position lies on. A stop belongs to the leg that arrives at it. */
export const legAt = (at: number): number => clamp(Math.ceil(at) - 1, 0, AT.image - 1);

export const durationOf = (steps: readonly Step[]): number => Number(secondsOf(steps).toFixed(9));

/** The position at which each step ends. */
export function stepEnds(steps: readonly Step[]): number[] {
  return steps.map((step) => {
    const leg = inLeg(steps, step.leg);
    return step.leg + secondsOf(leg.slice(0, leg.indexOf(step) + 1)) / secondsOf(leg);
  });
}

function locate(steps: readonly Step[], position: number): { index: number; progress: number } {
  const ends = stepEnds(steps);
  const at = clamp(position, 0, AT.image);
  // A position saved to a few decimals still means the end of its step.
  const index = ends.findIndex((end) => at <= end + 1e-9);
  const start = ends[index - 1] ?? 0;
  return { index, progress: clamp((at - start) / (ends[index] - start), 0, 1) };
}

export function momentAt(steps: readonly Step[], at: number): Moment {
  const { index, progress } = locate(steps, at);
  return { at, step: steps[index], t: smoothstep(0, 1, progress) };
}

export function secondsAt(steps: readonly Step[], at: number): number {
  const { index, progress } = locate(steps, at);
  return secondsOf(steps.slice(0, index)) + progress * steps[index].seconds;
}

export function positionAt(steps: readonly Step[], seconds: number): number {
  let left = Math.max(0, seconds);
  for (let leg = 0; leg < AT.image; leg++) {
    const length = secondsOf(inLeg(steps, leg));
    if (left <= length + 1e-9) return leg + Math.min(1, left / length);
    left -= length;
  }
  return AT.image;
}

/** How far through the named step the timeline is: 0 before it, and 1 after. */
export function progressOf(steps: readonly Step[], moment: Moment, id: string): number {
  const order = steps.indexOf(moment.step) - steps.findIndex((step) => step.id === id);
  return order === 0 ? moment.t : Number(order > 0);
}

/** The positions at which stepping halts: the stops, and the factors of whatever has been opened up. */
export function haltsOf(steps: readonly Step[]): number[] {
  return [0, ...stepEnds(steps).filter((end, index) => steps[index].pauses || Number.isInteger(end))];
}
