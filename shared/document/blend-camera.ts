import {
  isAffine,
  mixMatrices,
  multiply,
  scaleMatrix,
  transform,
  transpose,
  type Mat4,
} from '../maths/matrix';
import { partialRotation } from '../maths/rotation';
import { sameData } from '../maths/same-data';
import { lerp } from '../maths/scalar';
import { add, distance, mix, scale, subtract, xyz } from '../maths/vector';
import { viewRotation, type Pose } from '../pipeline/02-view';
import { pipelineOf } from '../pipeline/07-vertex';
import type { Camera, Projection } from '../pipeline/cameras/camera';
import type { Scene } from './schema';

/** Blends the numbers in two values of one shape. Whatever else differs changes halfway. */
export function blendData<T>(a: T, b: T, t: number): T {
  if (a === b || sameData(a, b)) return b;
  if (typeof a === 'number' && typeof b === 'number') return lerp(a, b, t) as T;
  if (Array.isArray(a) && Array.isArray(b) && a.length === b.length)
    return b.map((item, i) => blendData(a[i], item, t)) as T;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || Array.isArray(b)) return t < 0.5 ? a : b;
  const keys = Object.keys({ ...a, ...b }) as (keyof T & keyof object)[];
  return Object.fromEntries(keys.map((key) => [key, blendData(a[key], b[key], t)])) as T;
}

/** The camera turns about its target, so it never passes through it or looks along its own up. An eye that is to stay, stays. */
function blendPoses(a: Pose, b: Pose, t: number): Pose {
  if (sameData([a.eye, a.target, a.up], [b.eye, b.target, b.up])) return b;
  const [from, to] = [a, b].map((pose) => viewRotation(pose, -1));
  const [, up, back] = multiply(partialRotation(multiply(to, transpose(from)), t), from);
  const reach = scale(xyz(back), lerp(distance(a.eye, a.target), distance(b.eye, b.target), t));
  const target = sameData(a.eye, b.eye) ? subtract(a.eye, reach) : mix(a.target, b.target, t);
  return { target, up: xyz(up), eye: add(target, reach) };
}

/** Cameras of different kinds meet as matrices, each scaled so that w is 1 at its target. */
function blendAsMatrices(scene: Scene, cameras: readonly Camera[], t: number): Projection {
  const reversedZ = cameras[t < 0.5 ? 0 : 1].projection.reversedZ;
  const [a, b] = cameras.map((camera): { rows: Mat4; w: number } => {
    const plain = { ...camera, rig: undefined, dolly: 0, projection: { ...camera.projection, reversedZ } };
    const { clipFromEye, wSign, convention } = pipelineOf({ ...scene, camera: plain });
    const w =
      Math.abs(
        transform(clipFromEye, [0, 0, convention.forwardZ * distance(camera.eye, camera.target), 1])[3],
      ) || 1;
    return { rows: scaleMatrix(clipFromEye, wSign / w), w };
  });
  const rows = scaleMatrix(mixMatrices(a.rows, b.rows, t), lerp(a.w, b.w, t));
  return {
    type: 'matrix',
    reversedZ,
    rows: scaleMatrix(rows, isAffine(rows) ? 1 : pipelineOf(scene).convention.perspectiveWSign),
  };
}

function canBlendFields(a: Projection, b: Projection): boolean {
  return (
    a.type === b.type &&
    (a.type === 'matrix' ||
      b.type === 'matrix' ||
      (typeof a.far === typeof b.far && Object.keys(a).length === Object.keys(b).length))
  );
}

/** A far plane that goes many times as far would be out of sight at once, so near over far is blended, as the matrix has it. */
function blendLenses(a: Projection, b: Projection, t: number): Projection {
  const blended = blendData(a, b, t);
  const [from, to] = [a, b].map((lens) =>
    lens.type !== 'matrix' && typeof lens.far === 'number' ? lens.near / lens.far : 0,
  );
  const isLong = from > 0 && to > 0 && Math.max(from / to, to / from) > 4;
  return isLong &&
    blended.type !== 'matrix' &&
    a.type !== 'matrix' &&
    b.type !== 'matrix' &&
    a.near === b.near
    ? { ...blended, far: blended.near / lerp(from, to, t) }
    : blended;
}

/** A camera part of the way from one to another, in the scene's convention and image size. */
export function blendCameras(scene: Scene, a: Camera, b: Camera, t: number): Camera {
  if (t <= 0 || t >= 1 || sameData(a, b)) return t <= 0 ? a : b;
  const projection = canBlendFields(a.projection, b.projection)
    ? blendLenses(a.projection, b.projection, t)
    : blendAsMatrices(scene, [a, b], t);
  const rig =
    a.rig?.type === 'stereo' && b.rig?.type === 'stereo'
      ? { ...b.rig, separation: lerp(a.rig.separation, b.rig.separation, t) }
      : (t < 0.5 ? a : b).rig;
  return { ...b, ...blendPoses(a, b, t), projection, rig, dolly: lerp(a.dolly, b.dolly, t) };
}
