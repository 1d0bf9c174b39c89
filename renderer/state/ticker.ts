import { clamp } from '../../shared/maths/scalar';

/** Advances by so many seconds, and returns whether it has more to do. */
type Animation = (seconds: number) => boolean;

/** A long stall, as when the window was hidden, is not played through. */
const LONGEST_TICK = 0.25;

const animations = new Map<string, Animation>();
let draw: (() => void) | undefined;
let isScheduled = false;
let lastTick = 0;

/** A source of time, in seconds, such as a sound that is playing. */
export type Clock = () => number;

const wallClock: Clock = () => performance.now() / 1000;
let clock = wallClock;

/** All motion keeps pace with this from now on: it waits when that does, and catches up in full. With none, it goes by the wall clock. */
export function followClock(source: Clock = wallClock): void {
  clock = source;
  lastTick = clock();
}

function tick(): void {
  const now = clock();
  const seconds = clamp(now - lastTick, 0, clock === wallClock ? LONGEST_TICK : Infinity);
  lastTick = now;
  try {
    for (const [name, animation] of [...animations]) {
      if (!animation(seconds) && animations.get(name) === animation) animations.delete(name);
    }
    draw?.();
  } finally {
    isScheduled = false;
    if (animations.size > 0) requestDraw();
  }
}

/** The only clock in the app. With nothing to draw and nothing animating, it does not run. */
export function requestDraw(): void {
  if (isScheduled) return;
  isScheduled = true;
  requestAnimationFrame(tick);
}

export function onDraw(listener: (() => void) | undefined): void {
  draw = listener;
}

/** Replaces any animation of the same name. */
export function animate(name: string, animation: Animation): void {
  if (animations.size === 0) lastTick = clock();
  animations.set(name, animation);
  requestDraw();
}

export const isAnimating = (): boolean => animations.size > 0;

export const isRunning = (name: string): boolean => animations.has(name);

export function stopAnimation(name: string): void {
  animations.delete(name);
}

export const prefersStillness = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;

/** Calls `update` with a progress that rises to exactly 1. Under reduced motion it does so at once, unless it `isGentle`. */
export function tween(
  name: string,
  duration: number,
  update: (progress: number) => void,
  isGentle = false,
): void {
  let elapsed = prefersStillness() && !isGentle ? duration : 0;
  animate(name, (seconds) => {
    elapsed += seconds;
    update(elapsed >= duration ? 1 : elapsed / duration);
    return elapsed < duration;
  });
}
