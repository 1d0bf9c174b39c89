import { InputError, quoted } from '../../input/input-error';
import { tr } from '../../language/phrases';
import { IDENTITY, invert, multiply, transform, withRow, type Mat4 } from '../../maths/matrix';
import { asDirection, asPoint, distance, mapVector, xyz, type Vec3, type Vec4 } from '../../maths/vector';
import {
  objectNamed,
  placementMatrix,
  productOf,
  worldFromObject,
  type Transform,
} from '../../pipeline/01-model';
import { MOST_TRANSFORMS } from '../object-schema';
import { findObject } from '../objects';
import type { Scene, SceneObject } from '../schema';
import { replaceObject } from './objects';

const isIdentity = (m: Mat4): boolean => m.every((row, i) => distance(row, IDENTITY[i]) < 1e-12);

/** An object with more transforms after its own. If they would be too many, all become one matrix. */
function followedBy(
  object: SceneObject,
  more: readonly Transform[],
  parent: string | undefined,
): SceneObject {
  const all = [...(object.transforms ?? []), ...more];
  const merged = (): Transform[] => [
    { matrix: productOf(all.filter(({ off }) => !off).map((step) => ({ owner: object.id, step }))) },
  ];
  return {
    ...object,
    parent,
    transforms: all.length === 0 ? undefined : all.length > MOST_TRANSFORMS ? merged() : all,
  };
}

/** From the space of one parent to that of another. */
function betweenParents({ objects }: Scene, from: string | undefined, to: string | undefined): Mat4 {
  const [old, fresh] = [from, to].map((id) => worldFromObject(objects, objectNamed(objects, id)));
  const inverse = invert(fresh);
  if (!inverse)
    throw new InputError(
      tr`${quoted(to ?? '')} has a singular matrix, so nothing can hang on it and stay where it is`,
    );
  return withRow(multiply(inverse, old), 3, IDENTITY[3]);
}

/** The object stays where it was in the world. */
export function withParent(scene: Scene, id: string, parent: string | undefined): Scene {
  const object = findObject(scene, id);
  if (!object) return scene;
  const change = betweenParents(scene, object.parent, parent);
  // The matrix that the last change of parent left takes this change too.
  const last = object.transforms?.at(-1);
  const joins = last && 'matrix' in last && !last.off;
  const matrix = joins ? multiply(change, last.matrix) : change;
  const own = joins ? { ...object, transforms: object.transforms?.slice(0, -1) } : object;
  return replaceObject(scene, followedBy(own, isIdentity(matrix) ? [] : [{ matrix }], parent));
}

/** So does the camera. */
export function withCameraParent(scene: Scene, parent: string | undefined): Scene {
  const { camera } = scene;
  if (camera.parent === parent) return scene;
  const change = betweenParents(scene, camera.parent, parent);
  const carried = (place: Vec4): Vec3 =>
    mapVector(xyz(transform(change, place)), (value) => Number(value.toPrecision(12)) + 0);
  return {
    ...scene,
    camera: {
      ...camera,
      parent,
      eye: carried(asPoint(camera.eye)),
      target: carried(asPoint(camera.target)),
      up: carried(asDirection(camera.up)),
    },
  };
}

/** Before an object is deleted, whatever hangs on it takes over its transforms and its parent. */
export function withoutChildren(scene: Scene, id: string): Scene {
  const gone = findObject(scene, id);
  if (!gone) return scene;
  const placement = placementMatrix(gone);
  const inherited = [...(isIdentity(placement) ? [] : [{ matrix: placement }]), ...(gone.transforms ?? [])];
  const freed = scene.camera.parent === id ? withCameraParent(scene, undefined) : scene;
  return {
    ...freed,
    objects: scene.objects.map((object) =>
      object.parent === id ? followedBy(object, inherited, gone.parent) : object,
    ),
  };
}

export const withParentRenamed = (scene: Scene, id: string, next: string): Scene => ({
  ...scene,
  camera: scene.camera.parent === id ? { ...scene.camera, parent: next } : scene.camera,
  objects: scene.objects.map((object) => (object.parent === id ? { ...object, parent: next } : object)),
});

/** The objects with each one's children after it. */
export function asTree({ objects }: Scene): { object: SceneObject; depth: number }[] {
  const children = new Map<string | undefined, SceneObject[]>();
  for (const object of objects) {
    if (!children.has(object.parent)) children.set(object.parent, []);
    children.get(object.parent)?.push(object);
  }
  const under = (parent: string | undefined, depth: number): ReturnType<typeof asTree> =>
    (children.get(parent) ?? []).flatMap((object) => [{ object, depth }, ...under(object.id, depth + 1)]);
  return under(undefined, 0);
}
