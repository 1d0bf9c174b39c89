import { observerRotation } from '../../document/home-observers';
import type { Observer } from '../../document/schema';
import { transform } from '../../maths/matrix';
import { containsRect, inset, rectAround, type Rect } from '../../maths/rect';
import { asPoint, distance, ORIGIN, xy, type Vec3 } from '../../maths/vector';
import { boundsAround } from '../../models/mesh/mesh';
import type { Aim } from '../sketching/motion';

// The observer frames a whole move before it starts, and then holds still.

/** A figure that grows or shrinks by more than this is followed instead. */
const MOST_GROWTH = 2.7;

/** Its points as its observer sees them, without perspective. */
function extentOf({ observer }: Aim, points: readonly Vec3[]): Rect {
  const rotation = observerRotation(observer);
  return rectAround(
    (points.length > 0 ? points : [ORIGIN]).map((point) => xy(transform(rotation, asPoint(point)))),
  );
}

const sizeOf = ({ width, height }: Rect): number => Math.hypot(width, height);

const isSameObserver = (a: Observer, b: Observer): boolean =>
  observerRotation(a).every((row, i) => distance(row, observerRotation(b)[i]) < 0.02) &&
  Math.abs(a.zoom / b.zoom - 1) < 0.02 &&
  distance(a.pan, b.pan) < 0.02 &&
  Math.abs((a.flat ?? 0) - (b.flat ?? 0)) < 0.1;

/** Whether an aim has all these points in frame, but for a little that its borders can hold. */
export function holds(aim: Aim, points: readonly Vec3[], slack: number): boolean {
  const own = extentOf(aim, aim.points);
  return containsRect(inset(own, -slack * sizeOf(own)), extentOf(aim, points));
}

/** So nearly the same that going from one to the other needs no time of its own. */
export const isMuchTheSame = (a: Aim, b: Aim): boolean =>
  a === b ||
  (isSameObserver(a.observer, b.observer) &&
    holds(a, b.points, 0.025) &&
    holds(b, a.points, 0.025) &&
    distance(a.borders, b.borders) < 40);

/**
 * The aim to hold while the subject moves; undefined if it has to be followed. `way` is what the new step would frame
 * at instants of the move, the last being its own aim.
 */
export function aimToHold(before: Aim, way: readonly Aim[], mustHold = false): Aim | undefined {
  const after = way[way.length - 1];
  const points = way.flatMap((aim) => aim.points);
  const least = Math.min(...way.map((aim) => sizeOf(extentOf(after, aim.points))));
  if (holds(after, points, 0.04) && sizeOf(extentOf(after, after.points)) < 2 * MOST_GROWTH * least)
    return after;
  if (!mustHold && sizeOf(extentOf(after, points)) > MOST_GROWTH * least) return undefined;
  const axes =
    after.axes && boundsAround(way.flatMap((aim) => (aim.axes ? [aim.axes.min, aim.axes.max] : [])));
  const whole = { ...after, points, axes };
  const isEnough =
    isSameObserver(before.observer, after.observer) &&
    holds(before, points, 0.04) &&
    holds(whole, before.points, 0.15);
  return isEnough ? before : whole;
}
