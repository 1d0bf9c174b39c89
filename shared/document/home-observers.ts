import { degrees, lerp, smoothstep } from '../maths/scalar';
import { ORIGIN, subtract } from '../maths/vector';
import { CONVENTIONS } from '../pipeline/03-conventions';
import { AT } from '../pipeline/stops';
import type { Observer, Scene, ViewId } from './schema';

export const observing = (yaw: number, pitch: number): Observer => ({ yaw, pitch, zoom: 1, pan: ORIGIN });

export const withObserver = (scene: Scene, view: ViewId, observer: Observer | undefined): Scene => ({
  ...scene,
  stage: { ...scene.stage, observers: { ...scene.stage.observers, [view]: observer } },
});

/** From behind the camera's right shoulder, so that the near plane's picture reads the right way round. */
export function homeObserver(
  { camera, convention, stage }: Scene,
  view: ViewId,
  at: number = stage.at,
): Observer {
  if (view === 'image') return observing(0, 0);
  // A frustum reads best from the side, and a cube from nearer the front.
  if (view === 'ndc')
    return observing(at < AT.world ? 32 : lerp(54, 32, smoothstep(AT.clipped, AT.ndc, at)), 22);
  const [x, , z] = subtract(camera.eye, camera.target);
  return observing(degrees(Math.atan2(x, -CONVENTIONS[convention].forwardZ * z)) + 46, 32);
}

export const observerOf = (scene: Scene, view: ViewId, at?: number): Observer =>
  scene.stage.observers[view] ?? homeObserver(scene, view, at);
