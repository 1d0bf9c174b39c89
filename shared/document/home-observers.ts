import { eulerRotation, multiply, type Mat4 } from '../maths/matrix';
import { clamp, degrees, lerp, smoothstep } from '../maths/scalar';
import { cross, dot, normalize, ORIGIN, scale, subtract, xyz, type Vec3 } from '../maths/vector';
import { CONVENTIONS } from '../pipeline/03-conventions';
import { worldPose } from '../pipeline/07-vertex';
import { AT } from '../pipeline/stops';
import type { Focus } from './figure';
import type { Observer, Scene, ViewId } from './schema';

export const observing = (yaw: number, pitch: number): Observer => ({ yaw, pitch, zoom: 1, pan: ORIGIN });

export const observerRotation = ({ yaw, pitch, roll = 0 }: Observer): Mat4 =>
  multiply(eulerRotation([0, 0, roll]), eulerRotation([pitch, 0, 0]), eulerRotation([0, -yaw, 0]));

export const withObserver = (scene: Scene, view: ViewId, observer: Observer | undefined): Scene => ({
  ...scene,
  stage: { ...scene.stage, observers: { ...scene.stage.observers, [view]: observer } },
});

/** The angles of an observer who has these directions to the right and behind. */
export function anglesOf(right: Vec3, [x, y, z]: Vec3): Pick<Observer, 'yaw' | 'pitch' | 'roll'> {
  const isOverhead = Math.hypot(x, z) < 1e-9;
  const yaw = degrees(isOverhead ? Math.atan2(-right[2], right[0]) : Math.atan2(x, z));
  const level = observing(yaw, degrees(Math.asin(clamp(y, -1, 1))));
  const [across, upward] = observerRotation(level).map(xyz);
  return { yaw, pitch: level.pitch, roll: degrees(Math.atan2(-dot(right, upward), dot(right, across))) };
}

/** Squarely at a camera with these axes, as they are drawn. */
function squarely(look: NonNullable<Focus['look']>, forward: Vec3, up: Vec3): Observer {
  const side = cross(forward, up);
  const [right, back] = { side: [forward, side], top: [side, up], behind: [side, scale(forward, -1)] }[look];
  return { ...observing(0, 0), ...anglesOf(right, back), flat: 1 };
}

/** From behind the camera's right shoulder, so that the near plane's picture reads the right way round. */
export function homeObserver(
  { camera: own, objects, convention, stage, focus }: Scene,
  view: ViewId,
  at: number = stage.at,
): Observer {
  if (view === 'image') return observing(0, 0);
  const camera = worldPose({ camera: own, objects });
  if (focus?.look) {
    if (view === 'ndc') return squarely(focus.look, [0, 0, -1], [0, 1, 0]);
    const drawn = ([x, y, z]: Vec3): Vec3 => [x, y, -CONVENTIONS[convention].forwardZ * z];
    const forward = normalize(drawn(subtract(camera.target, camera.eye)));
    return squarely(focus.look, forward, normalize(cross(cross(forward, drawn(camera.up)), forward)));
  }
  // A frustum reads best from the side, and a cube from nearer the front.
  if (view === 'ndc')
    return observing(at < AT.world ? 32 : lerp(54, 32, smoothstep(AT.clipped, AT.ndc, at)), 22);
  const [x, , z] = subtract(camera.eye, camera.target);
  return observing(degrees(Math.atan2(x, -CONVENTIONS[convention].forwardZ * z)) + 46, 32);
}

export const observerOf = (scene: Scene, view: ViewId, at?: number): Observer =>
  scene.stage.observers[view] ?? homeObserver(scene, view, at);
