import { eulerRotation, multiply, transform, type Mat4 } from '../maths/matrix';
import { axisRotation } from '../maths/rotation';
import { clamp, degrees, lerp, radians, smoothstep } from '../maths/scalar';
import {
  asDirection,
  AXES,
  cross,
  dot,
  length,
  normalize,
  ORIGIN,
  scale,
  subtract,
  xyz,
  type Vec3,
} from '../maths/vector';
import { CONVENTIONS } from '../pipeline/03-conventions';
import { worldPose } from '../pipeline/07-vertex';
import { AT } from '../pipeline/stops';
import type { Focus } from './figure';
import type { Observer, Scene } from './schema';
import type { ViewId, ViewKind } from './view-ids';

export const observing = (yaw: number, pitch: number): Observer => ({ yaw, pitch, zoom: 1, pan: ORIGIN });

const tiltRotation = (tilt: Vec3): Mat4 => axisRotation(normalize(tilt), radians(length(tilt)));

export function observerRotation({ yaw, pitch, roll = 0, tilt }: Observer): Mat4 {
  const level = multiply(
    eulerRotation([0, 0, roll]),
    eulerRotation([pitch, 0, 0]),
    eulerRotation([0, -yaw, 0]),
  );
  return tilt ? multiply(level, tiltRotation(tilt)) : level;
}

/** The shortest turn that stands a direction upright. */
function tiltOf(up: Vec3): Vec3 {
  const axis = cross(up, AXES[1]);
  return scale(length(axis) > 0 ? normalize(axis) : AXES[0], degrees(Math.atan2(length(axis), up[1])));
}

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
  { camera: own, objects, convention, stage, focus, photo }: Scene,
  view: ViewKind,
  at: number = stage.at,
): Observer {
  if (view === 'image') return observing(0, 0);
  const camera = worldPose({ camera: own, objects });
  const drawn = ([x, y, z]: Vec3): Vec3 => [x, y, -CONVENTIONS[convention].forwardZ * z];
  if (focus?.look) {
    if (view === 'ndc') return squarely(focus.look, [0, 0, -1], [0, 1, 0]);
    const forward = normalize(drawn(subtract(camera.target, camera.eye)));
    return squarely(focus.look, forward, normalize(cross(cross(forward, drawn(camera.up)), forward)));
  }
  // A frustum reads best from the side, and a cube from nearer the front.
  if (view === 'ndc')
    return observing(at < AT.world ? 32 : lerp(54, 32, smoothstep(AT.clipped, AT.ndc, at)), 22);
  const [back, tilt] = [drawn(subtract(camera.eye, camera.target)), stage.up && tiltOf(drawn(stage.up))];
  const [x, , z] = tilt ? transform(tiltRotation(tilt), asDirection(back)) : back;
  // A photograph on the near plane would hide what lies beyond it.
  return {
    ...observing(degrees(Math.atan2(x, z)) + (photo ? 55 : 46), photo ? 38 : 32),
    ...(tilt && { tilt }),
  };
}

export const observerOf = (scene: Scene, view: ViewKind, at?: number): Observer =>
  scene.stage.observers[view] ?? homeObserver(scene, view, at);
