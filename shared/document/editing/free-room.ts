import { IDENTITY, transform } from '../../maths/matrix';
import { clamp, range, roundTo } from '../../maths/scalar';
import {
  add,
  asPoint,
  distance,
  length,
  mapVector,
  mix,
  ORIGIN,
  scale,
  subtract,
  xyz,
  type Vec3,
} from '../../maths/vector';
import { boundsAround, boxCorners, type Bounds } from '../../models/mesh/mesh';
import { worldFromObject } from '../../pipeline/01-model';
import { followVertex, pipelineOf, worldPose } from '../../pipeline/07-vertex';
import { meshOf, type Assets } from '../object-mesh';
import { isGround, isPrimitive } from '../objects';
import type { Scene, SceneObject } from '../schema';

// Where a new object goes, so that it can be seen.

/** The camera's target, brought between its planes, and a size that suits things there. */
export function spotInView(scene: Scene): { target: Vec3; size: number } {
  const { eye, target } = worldPose(scene);
  // A photograph's origin is the one place that is known to be on its floor.
  if (scene.photo) return { target: ORIGIN, size: Number((length(eye) / 8).toPrecision(1)) || 1 };
  const { near, far } = pipelineOf({ ...scene, camera: { ...scene.camera, dolly: 0 } }).lens;
  const given = distance(eye, target);
  const isSeen = !(near > 0 && far > near) || (given > near && given < far);
  const away = isSeen ? given : clamp(given, Math.min(3 * near, (near + far) / 2), (near + far) / 2);
  return {
    target: isSeen ? target : mix(eye, target, away / given),
    size: Number((away / 5).toPrecision(1)),
  };
}

const boxOf = (objects: readonly SceneObject[], object: SceneObject, assets: Assets): Bounds =>
  boundsAround(
    boxCorners(meshOf(object, assets).bounds).map((corner) =>
      xyz(transform(worldFromObject(objects, object), asPoint(corner))),
    ),
  );

const overlap = (a: Bounds, b: Bounds): boolean =>
  [0, 1, 2].every((axis) => a.min[axis] < b.max[axis] && b.min[axis] < a.max[axis]);

/** Steps across the ground, in sizes, the shortest first. */
const STEPS = range(13 * 13)
  .map((i): Vec3 => [((i % 13) - 6) / 2, 0, (6 - Math.floor(i / 13)) / 2])
  .sort((a, b) => length(a) - length(b));
const SHRINKINGS = [1, 0.7, 0.5, 0.35];

/** The object, moved and if need be shrunk until it is wholly in view and inside no other. */
export function inFreeRoom(scene: Scene, assets: Assets, object: SceneObject): SceneObject {
  const pipeline = pipelineOf(scene);
  const { target, size } = spotInView(scene);
  const taken = scene.objects
    .filter(
      (other) =>
        !isGround(other) && !isPrimitive(other) && (other.type !== 'model' || assets.has(other.path)),
    )
    .map((other) => boxOf(scene.objects, other, assets));
  const { min, max } = boxOf([], object, assets);
  const middle = mix(min, max, 0.5);
  const foot: Vec3 = [middle[0], min[1], middle[2]];
  // It stays at its height if it can, and is otherwise centred on the camera's axis.
  const places = [[foot, foot], ...(scene.photo ? [] : [[middle, target]])].flatMap(([pivot, base]) =>
    SHRINKINGS.flatMap((factor) =>
      STEPS.map((step) => ({
        factor,
        moved: (point: Vec3) => add(add(base, scale(step, size)), scale(subtract(point, pivot), factor)),
      })),
    ),
  );
  const isFree = ({ moved }: (typeof places)[number]): boolean =>
    !taken.some((box) => overlap(box, { min: moved(min), max: moved(max) }));
  const isSeen = ({ moved }: (typeof places)[number]): boolean =>
    boxCorners({ min, max }).every((corner) => followVertex(pipeline, IDENTITY, moved(corner)).inside);
  const { factor, moved } =
    places.find((place) => isFree(place) && isSeen(place)) ?? places.find(isFree) ?? places[0];
  return {
    ...object,
    scale: mapVector(object.scale, (value) => Number((value * factor).toPrecision(6))),
    translate: mapVector(moved(object.translate), (value) => roundTo(value, size * 1e-4)),
  };
}
