import { InputError } from '../../input/input-error';
import { msg, tr } from '../../language/phrases';
import { roundTo } from '../../maths/scalar';
import { add, mapVector, scale, type Vec3 } from '../../maths/vector';
import type { Model } from '../../models/source';
import { lineageOf } from '../../pipeline/01-model';
import { hasChecker, vertexCountOf, type Assets } from '../object-mesh';
import { findObject, freshId, isGround, isPrimitive, makeObject, sameTarget, verticesOf } from '../objects';
import { MOST_TRACKED, type ObjectType, type Scene, type SceneObject, type Target } from '../schema';
import { inFreeRoom, spotInView } from './free-room';
import { MOST_LOOSE_POINTS, pointObjects, standOn } from './placing';

export const select = (scene: Scene, selected: Target | undefined): Scene => ({
  ...scene,
  stage: { ...scene.stage, selected },
});

const idsOf = (scene: Scene): Set<string> => new Set(scene.objects.map((object) => object.id));

/** The first letter from P on that names nothing yet. */
function freeLetter(scene: Scene): string {
  const taken = new Set([...idsOf(scene), ...scene.tracked.flatMap(({ label }) => label ?? [])]);
  return [...'PQRSUVWKLMNGH'].find((letter) => !taken.has(letter)) ?? freshId('P', taken);
}

/** A point object and its only vertex are one and the same target. */
export function canonical(scene: Scene, target: Target): Target {
  return findObject(scene, target.object)?.type === 'point' ? { object: target.object } : target;
}

export const isTracked = (scene: Scene, target: Target): boolean =>
  scene.tracked.some((entry) => sameTarget(canonical(scene, entry), canonical(scene, target)));

export function canTrack(scene: Scene, target: Target): boolean {
  const object = findObject(scene, target.object);
  return !!object && (target.vertex !== undefined || isPrimitive(object));
}

export const hasRoomToTrack = (scene: Scene, target: Target): boolean =>
  scene.tracked.length < MOST_TRACKED || isTracked(scene, target);

export const NO_ROOM_TO_TRACK = msg`${MOST_TRACKED} things are tracked already. Stop tracking one to track this too.`;

/** A full list is left as it is. */
export function track(scene: Scene, target: Target): Scene {
  const object = findObject(scene, target.object);
  if (!object || !canTrack(scene, target) || isTracked(scene, target) || !hasRoomToTrack(scene, target))
    return scene;
  const entry = isPrimitive(object) ? canonical(scene, target) : { ...target, label: freeLetter(scene) };
  return { ...scene, tracked: [...scene.tracked, entry] };
}

export const untrack = (scene: Scene, target: Target): Scene => ({
  ...scene,
  tracked: scene.tracked.filter((entry) => !sameTarget(canonical(scene, entry), canonical(scene, target))),
});

export function insert(scene: Scene, object: SceneObject): Scene {
  const id = freshId(object.id, idsOf(scene));
  return select(track({ ...scene, objects: [...scene.objects, { ...object, id }] }, { object: id }), {
    object: id,
  });
}

export function addObject(
  scene: Scene,
  type: Exclude<ObjectType, 'model'>,
  assets: Assets = new Map(),
): Scene {
  const { target, size } = spotInView(scene);
  if (type === 'group') return { ...insert(scene, makeObject({ type })), tracked: scene.tracked };
  const colors: Vec3[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const onGround = type === 'floor' || type === 'track' || type === 'house';
  const middle: Vec3 = scene.photo ? [0, size / 2, 0] : target;
  const placement = { scale: size, translate: onGround ? ([target[0], 0, target[2]] as const) : middle };
  const make = (fields: object): SceneObject => makeObject({ type, ...fields });
  if (type === 'point') return insert(scene, make({ id: freeLetter(scene), position: target }));
  const plain = make({});
  if (isGround(plain)) return insert(scene, make(placement));
  if (!isPrimitive(plain)) return insert(scene, inFreeRoom(scene, assets, make(placement)));
  // With no transform of their own, the vertices that are typed are the ones in the world.
  const vertices = verticesOf(plain).map((vertex) =>
    mapVector(add(target, scale(vertex, size)), (value) => roundTo(value, size * 1e-9)),
  );
  return insert(scene, make({ vertices, ...(type === 'triangle' && { colors }) }));
}

/** Points keep their own coordinates, and are not tracked, since there may be many. */
export function addPoints(scene: Scene, table: Model): Scene {
  if (table.vertexCount > MOST_LOOSE_POINTS)
    throw new InputError(
      tr`at most ${MOST_LOOSE_POINTS} points can be pasted; save more as a .csv file, and open that`,
    );
  return pointObjects(table).reduce(
    (more, point) => ({ ...insert(more, point), tracked: scene.tracked }),
    scene,
  );
}

export function addModel(
  scene: Scene,
  id: string,
  path: string,
  mesh: Model,
  assets: Assets = new Map(),
): Scene {
  if (mesh.names && mesh.vertexCount <= MOST_LOOSE_POINTS) return addPoints(scene, mesh);
  const { target, size } = spotInView(scene);
  const placement = standOn(mesh, [target[0], 0, target[2]], 2 * size);
  const model = { type: 'model', id: id.slice(0, 190) || 'model', path, ...placement } as const;
  return insert(scene, inFreeRoom(scene, new Map([...assets, [path, mesh]]), model));
}

/** All that hangs on the object is copied with it. */
export function duplicateObject(scene: Scene, id: string): Scene {
  const object = findObject(scene, id);
  if (!object) return scene;
  const shift = 0.4 * spotInView(scene).size;
  const translate = mapVector(add<Vec3>(object.translate, [shift, 0, shift]), (value) =>
    roundTo(value, shift * 1e-9),
  );
  const withCopy = insert(scene, { ...object, translate });
  const taken = idsOf(withCopy);
  const children = scene.objects.filter(
    (other) => other !== object && lineageOf(scene.objects, other).includes(object),
  );
  const copyIds = new Map([[id, withCopy.objects[scene.objects.length].id]]);
  for (const child of children) {
    const copyId = freshId(child.id, taken);
    taken.add(copyId);
    copyIds.set(child.id, copyId);
  }
  const copies = children.map((child) => ({
    ...child,
    id: copyIds.get(child.id) ?? '',
    parent: copyIds.get(child.parent ?? ''),
  }));
  return { ...withCopy, objects: [...withCopy.objects, ...copies] };
}

/** The object with a checker, or else as it was `before` it had one. */
export function withChecker(object: SceneObject, isOn: boolean, before?: SceneObject): SceneObject {
  const { texture, picture } = (isOn ? { texture: 'checker' } : (before ?? {})) as {
    texture?: 'checker' | 'none';
    picture?: string;
  };
  const changed = { ...object, texture, picture };
  return isOn || picture || !hasChecker(changed) ? changed : ({ ...changed, texture: 'none' } as SceneObject);
}

/** Puts `changed` in the place of the object with its id. */
export const replaceObject = (scene: Scene, changed: SceneObject): Scene => ({
  ...scene,
  objects: scene.objects.map((object) => (object.id === changed.id ? changed : object)),
});

export function withVertex(object: SceneObject, vertex: number, position: Vec3): SceneObject {
  if (object.type === 'point') return { ...object, position };
  if (object.type !== 'line' && object.type !== 'triangle') return object;
  return { ...object, vertices: object.vertices.map((old, i) => (i === vertex ? position : old)) };
}

export function selectNextVertex(scene: Scene, { object: id, vertex = -1 }: Target, assets: Assets): Scene {
  const object = findObject(scene, id);
  return object
    ? select(scene, canonical(scene, { object: id, vertex: (vertex + 1) % vertexCountOf(object, assets) }))
    : scene;
}
