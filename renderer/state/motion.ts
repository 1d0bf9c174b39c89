import { batch, computed, signal } from '@preact/signals';
import { blendCameras } from '../../shared/document/blend-camera';
import type { Scene } from '../../shared/document/schema';
import type { Shown } from '../../shared/document/shown';
import { director } from '../../shared/lab/stage';
import { smoothstep } from '../../shared/maths/scalar';
import type { Timing, Transition } from '../../shared/stage/transitions/plan';
import { movingShare, sample } from '../../shared/stage/transitions/sample';
import { FADE_SECONDS } from '../../shared/stage/transitions/schedule';
import type { Sample } from '../../shared/stage/transitions/tween';
import { assets, edit, onStage, scene, show } from './document';
import { spotlight } from './player';
import { startSweep, stopSweep, swept } from './sweep';
import { prefersStillness, stopAnimation, tween } from './ticker';

interface Motion {
  /** Whether the document is still where the motion is heading. If not, the user has taken hold, and it is cut short. */
  applies(current: Shown): boolean;
  shown(current: Shown, progress: number): Sample;
  /** Which way it goes through the lesson. */
  direction?: 1 | -1;
  /** What it set out from, if it can be played back to there. */
  origin?: Shown;
}

const motion = signal<(Motion & { progress: number; seconds: number }) | null>(null);

export const isMoving = computed(() => motion.value?.applies(onStage.value) ?? false);

/** The stage as it is drawn. The document itself changes at once, and this catches up with it. */
export const drawn = computed((): Sample => {
  if (motion.value && isMoving.value) return motion.value.shown(onStage.value, motion.value.progress);
  return swept.value ?? director.playing(onStage.value, assets.value, spotlight.value);
});

function startMotion(seconds: number, wanted: Motion): void {
  motion.value = { ...wanted, seconds, progress: 0 };
  stopSweep();
  const update = (progress: number): void => {
    motion.value = progress < 1 ? { ...wanted, seconds, progress } : null;
    if (progress === 1 && wanted.direction && wanted.applies(onStage.value)) startSweep();
  };
  tween('motion', seconds, update, true);
}

/**
 * Shows the way from `from` to what is now on the stage. Going back plays the forward move backwards.
 * Where the system asks for reduced motion, every move is a quick cross-fade.
 */
export function travelFrom(
  from: Sample,
  timing: Timing,
  way: Pick<Motion, 'direction' | 'origin'>,
  isBackwards = false,
): void {
  const to = onStage.value;
  const own = prefersStillness()
    ? { seconds: Math.min(timing.seconds, FADE_SECONDS), move: { cut: true } }
    : timing;
  const plan = isBackwards
    ? director.plan(to, from, own, assets.value)
    : director.plan(from, to, own, assets.value);
  // Whatever is left of the step's time once all has moved is not waited for.
  const used = movingShare(plan);
  startMotion(used * own.seconds || 0, {
    ...way,
    applies: (current) => current === to,
    shown: (_, progress) => sample(plan, used * (isBackwards ? 1 - progress : progress)),
  });
}

export const motionDirection = computed(() => (isMoving.value ? motion.value?.direction : undefined));

/** Plays the move backwards from where it has got to. Returns false if it cannot be. */
export function reverseMotion(): boolean {
  const heading = onStage.value;
  if (!motion.value?.origin) return false;
  const { origin, direction, progress, seconds, shown } = motion.value;
  batch(() => {
    show(origin);
    startMotion(seconds * progress, {
      direction: direction === 1 ? -1 : 1,
      applies: (current) => current === origin,
      shown: (_, back) => shown(heading, progress * (1 - back)),
    });
  });
  return true;
}

export function finishMotion(): void {
  stopAnimation('motion');
  motion.value = null;
  startSweep();
}

/** Holds the move into the current step at one instant, for its author to look at, until anything else is done. */
export function scrubMove(plan: Transition, progress: number): void {
  const to = onStage.value;
  stopAnimation('motion');
  stopSweep();
  motion.value =
    progress < 1
      ? { applies: (current) => current === to, shown: () => sample(plan, progress), progress, seconds: 0 }
      : null;
}

/** An edit whose change of camera is shown as a motion. */
export function editSmoothly(change: (scene: Scene) => Scene): void {
  const from = drawn.value.scene.camera;
  edit(change);
  const to = scene.value.camera;
  if (from === to || prefersStillness()) return;
  startMotion(0.9, {
    applies: (current) => current.scene.camera === to,
    shown: (current, progress) => ({
      ...current,
      scene: { ...current.scene, camera: blendCameras(current.scene, from, to, smoothstep(0, 1, progress)) },
    }),
  });
}
