import { multiply, translation, type Mat4 } from '../maths/matrix';
import { asDirection, cross, normalize, scale, subtract, type Vec3 } from '../maths/vector';

export interface Pose {
  eye: Vec3;
  target: Vec3;
  up: Vec3;
}

/** The rotation whose rows are the camera's own x, y and z axes, as seen in the world. */
export function viewRotation({ eye, target, up }: Pose, forwardZ: number): Mat4 {
  const z = scale(normalize(subtract(target, eye)), forwardZ);
  const x = normalize(cross(up, z));
  const y = cross(z, x);
  return [asDirection(x), asDirection(y), asDirection(z), [0, 0, 0, 1]];
}

/** The view matrix undoes the camera's frame: carry the eye to the origin, then turn its axes onto x, y, z. */
export const eyeFromWorld = (pose: Pose, forwardZ: number): Mat4 =>
  multiply(viewRotation(pose, forwardZ), translation(scale(pose.eye, -1)));
