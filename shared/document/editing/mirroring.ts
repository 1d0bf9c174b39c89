import { multiply, scaling } from '../../maths/matrix';
import type { Vec3 } from '../../maths/vector';
import type { Transform } from '../../pipeline/01-model';
import type { Pose } from '../../pipeline/02-view';
import { isPrimitive } from '../objects';
import type { Scene, SceneObject } from '../schema';

// The same figure in a world of the other handedness: every z changes its sign.

const flipped = ([x, y, z]: Vec3): Vec3 => [x, y, 0 - z];
export const MIRROR = scaling([1, 1, -1]);

function mirroredTransform(step: Transform): Transform {
  if ('axis' in step)
    return step.axis[0] === 0 && step.axis[1] === 0
      ? step
      : { ...step, rotate: 0 - step.rotate, axis: flipped(step.axis) };
  if ('translate' in step) return { ...step, translate: flipped(step.translate) };
  if ('mirror' in step) return { ...step, mirror: flipped(step.mirror) };
  if ('matrix' in step) return { ...step, matrix: multiply(MIRROR, step.matrix, MIRROR) };
  return 'shear' in step && step.axes.includes('z') ? { ...step, shear: 0 - step.shear } : step;
}

function mirroredObject(object: SceneObject): SceneObject {
  const {
    translate,
    rotate: [x, y, z],
    transforms,
  } = object;
  const placed = {
    translate: flipped(translate),
    rotate: [0 - x, 0 - y, z] as const,
    ...(transforms && { transforms: transforms.map(mirroredTransform) }),
  };
  if (object.type === 'group') return { ...object, ...placed };
  if (object.type === 'point') return { ...object, ...placed, position: flipped(object.position) };
  if (isPrimitive(object)) return { ...object, ...placed, vertices: object.vertices.map(flipped) };
  return { ...object, ...placed, leftHanded: !object.leftHanded || undefined };
}

const mirroredPose = <T extends Pose>(pose: T): T => ({
  ...pose,
  eye: flipped(pose.eye),
  target: flipped(pose.target),
  up: flipped(pose.up),
});

export const mirrored = ({ camera, cameras, objects, ...scene }: Scene): Scene => ({
  ...scene,
  camera: mirroredPose(camera),
  cameras: cameras?.map(mirroredPose),
  stage: { ...scene.stage, up: scene.stage.up && flipped(scene.stage.up) },
  objects: objects.map(mirroredObject),
});

/** Every solid's triangles run the other way, so that its outside is still its front. */
export const withOtherWinding = (scene: Scene): Scene => ({
  ...scene,
  objects: scene.objects.map((object) =>
    isPrimitive(object) || object.type === 'group'
      ? object
      : { ...object, flipWinding: !object.flipWinding || undefined },
  ),
});
