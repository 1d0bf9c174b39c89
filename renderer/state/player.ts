import { signal } from '@preact/signals';
import { clamp, lerp } from '../../shared/maths/scalar';
import { AT } from '../../shared/pipeline/stops';
import { haltsOf, positionAt, secondsAt } from '../../shared/stage/timeline/timeline';
import { look, position, setup } from './document';
import { animate, isRunning, prefersStillness, stopAnimation, tween } from './ticker';

export const SPEEDS = [0.25, 0.5, 1, 1.5, 2, 4];

/** Where the timeline is heading; null at rest. */
export const goal = signal<number | null>(null);
export const speed = signal(1);
export const isLooping = signal(false);

const moveTo = (at: number): void => look((scene) => ({ ...scene, stage: { ...scene.stage, at } }));

/** From 0 to 1: how far the views that are waiting are dimmed. */
export const spotlight = signal(0);

function dimTo(end: number): void {
  const start = spotlight.peek();
  if (start !== end || isRunning('spotlight'))
    tween('spotlight', 0.35, (progress) => (spotlight.value = lerp(start, end, progress)));
}

export function pause(): void {
  if (goal.peek() !== null) dimTo(0);
  goal.value = null;
  stopAnimation('timeline');
}

export function seek(at: number): void {
  pause();
  moveTo(clamp(at, 0, AT.image));
}

export function playTo(end: number, mayLoop = false): void {
  goal.value = end;
  dimTo(1);
  animate('timeline', (seconds) => {
    const { segments } = setup.value;
    const now = secondsAt(segments, position.value);
    const left = secondsAt(segments, end) - now;
    const stride = seconds * speed.value;
    if (Math.abs(left) > stride) moveTo(positionAt(segments, now + Math.sign(left) * stride));
    else if (mayLoop && isLooping.value) moveTo(AT.image - end);
    else seek(end);
    return goal.value !== null;
  });
}

/** Plays to the end, or back to the start; from the other end if it is already there. Pauses if it is playing that way. */
export function togglePlay(direction: 1 | -1): void {
  const end = direction > 0 ? AT.image : 0;
  if (goal.value !== null && (direction > 0 || goal.value === end)) return pause();
  if (position.value === end) moveTo(AT.image - end);
  playTo(end, true);
}

/** Plays to the next stop. A second press while it is on its way finishes that move and starts the next. */
export function step(direction: 1 | -1): void {
  const heading = goal.value;
  const isUnderWay =
    heading !== null &&
    Math.sign(heading - position.value) === direction &&
    Math.abs(heading - position.value) <= 1;
  if (isUnderWay) moveTo(heading);
  const halts = haltsOf(setup.value.segments);
  const next =
    direction > 0
      ? (halts.find((halt) => halt > position.value + 1e-6) ?? AT.image)
      : (halts.findLast((halt) => halt < position.value - 1e-6) ?? 0);
  if (prefersStillness()) seek(next);
  else playTo(next, false);
}
