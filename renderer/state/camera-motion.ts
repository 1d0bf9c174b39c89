import { computed, signal } from '@preact/signals';
import { smoothstep } from '../../shared/maths/scalar';
import type { Camera, Scene } from '../../shared/scene/schema';
import { blendCameras } from '../../shared/timeline/blend-camera';
import { edit, scene } from './document';
import { tween } from './ticker';

const motion = signal<{ from: Camera; to: Camera; progress: number } | null>(null);

/** The scene as it is drawn. Any other change of camera cuts a motion short. */
export const movingScene = computed((): Scene => {
  const [current, now] = [scene.value, motion.value];
  return now?.to === current.camera
    ? { ...current, camera: blendCameras(current, now.from, now.to, now.progress) }
    : current;
});

/** An edit whose change of camera is shown as a motion. The document itself changes at once. */
export function editSmoothly(change: (scene: Scene) => Scene): void {
  const from = movingScene.value.camera;
  edit(change);
  const to = scene.value.camera;
  motion.value = { from, to, progress: 0 };
  tween(
    'camera',
    0.9,
    (progress) => (motion.value = progress < 1 ? { from, to, progress: smoothstep(0, 1, progress) } : null),
  );
}
