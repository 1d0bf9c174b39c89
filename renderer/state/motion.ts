import { batch, computed, signal } from '@preact/signals';
import { blendCameras } from '../../shared/document/blend-camera';
import type { Scene } from '../../shared/document/schema';
import { smoothstep } from '../../shared/maths/scalar';
import { edit, look, scene } from './document';
import { stopAnimation, tween } from './ticker';

interface Motion {
  /** Whether the document is still where the motion is heading. If not, the user has taken hold, and it is cut short. */
  applies(current: Scene): boolean;
  shown(current: Scene, progress: number): Scene;
  /** Which way it goes through the lesson. */
  direction?: 1 | -1;
  /** The scene that it set out from, if it can be played back to there. */
  origin?: Scene;
}

const motion = signal<(Motion & { progress: number; seconds: number }) | null>(null);

export const isMoving = computed(() => motion.value?.applies(scene.value) ?? false);

/** The scene as it is drawn. The document itself changes at once, and this catches up with it. */
export const movingScene = computed(() =>
  motion.value && isMoving.value ? motion.value.shown(scene.value, motion.value.progress) : scene.value,
);

export function startMotion(seconds: number, wanted: Motion): void {
  motion.value = { ...wanted, seconds, progress: 0 };
  tween(
    'motion',
    seconds,
    (progress) => (motion.value = progress < 1 ? { ...wanted, seconds, progress } : null),
  );
}

export const motionDirection = computed(() => (isMoving.value ? motion.value?.direction : undefined));

/** Plays the move backwards from where it has got to. Returns false if it cannot be. */
export function reverseMotion(): boolean {
  const heading = scene.value;
  if (!motion.value?.origin) return false;
  const { origin, direction, progress, seconds, shown } = motion.value;
  batch(() => {
    look(() => origin);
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
}

/** An edit whose change of camera is shown as a motion. */
export function editSmoothly(change: (scene: Scene) => Scene): void {
  const from = movingScene.value.camera;
  edit(change);
  const to = scene.value.camera;
  if (from === to) return;
  startMotion(0.9, {
    applies: (current) => current.camera === to,
    shown: (current, progress) => ({
      ...current,
      camera: blendCameras(current, from, to, smoothstep(0, 1, progress)),
    }),
  });
}
