import { cameraNamed, MAIN_CAMERA } from '../document/cameras';
import { withCameraRenamed } from '../document/editing/cameras';
import { renamedInFigure } from '../document/editing/figure-names';
import { withoutChildren, withParentRenamed } from '../document/editing/hierarchy';
import { select } from '../document/editing/objects';
import { findObject, isPrimitive, verticesOf } from '../document/objects';
import type { Scene, Target } from '../document/schema';
import { InputError, quoted } from '../input/input-error';
import { tr } from '../language/phrases';
import { range } from '../maths/scalar';
import { isIdentifier, typedName, vertexExpression } from '../stage/expressions/names';
import { vertexName } from '../stage/setup/subjects';
import { TOPICS } from '../topics/list';

/** Whatever names an object follows it to a new id, or is dropped when it has none. */
function followed(scene: Scene, id: string, next: string | undefined): Scene {
  const follow = <T extends Target>(target: T): T[] =>
    target.object !== id ? [target] : next === undefined ? [] : [{ ...target, object: next }];
  const { selected } = scene.stage;
  const own = select({ ...scene, tracked: scene.tracked.flatMap(follow) }, selected && follow(selected)[0]);
  return TOPICS.reduce((changed, topic) => topic.renamed?.(changed, id, next) ?? changed, own);
}

const without = (scene: Scene, id: string): Scene =>
  followed({ ...scene, objects: scene.objects.filter((object) => object.id !== id) }, id, undefined);

export const removeObject = (scene: Scene, id: string): Scene => without(withoutChildren(scene, id), id);

const cameraFollowed = (scene: Scene, id: string, next: string | undefined): Scene =>
  TOPICS.reduce(
    (changed, topic) => topic.cameraRenamed?.(changed, id, next) ?? changed,
    withCameraRenamed(scene, id, next),
  );

export const removeCamera = (scene: Scene, id: string): Scene => cameraFollowed(scene, id, undefined);

export function renameCamera(scene: Scene, id: string, next: string): Scene {
  if (next !== id && (next === MAIN_CAMERA || cameraNamed(scene, next)))
    throw new InputError(tr`another camera is called ${quoted(next)}`);
  return renamedInFigure(
    cameraFollowed(scene, id, next),
    id,
    next,
    new Map(isIdentifier(next) ? [[id, next]] : []),
    'cameras',
  );
}

export function renameObject(scene: Scene, id: string, next: string): Scene {
  if (next !== id && findObject(scene, next))
    throw new InputError(tr`another object is called ${quoted(next)}`);
  const objects = scene.objects.map((object) => (object.id === id ? { ...object, id: next } : object));
  const renamed = followed(withParentRenamed({ ...scene, objects }, id, next), id, next);
  const object = findObject(scene, id);
  const count = object && isPrimitive(object) ? verticesOf(object).length : 0;
  const names = new Map(isIdentifier(next) ? [[id, next]] : []);
  for (const vertex of object ? range(count) : []) {
    const [old, fresh] = [vertexName(scene, id, count, vertex), vertexName(renamed, next, count, vertex)];
    for (const spelling of [old, typedName(old)])
      names.set(spelling, vertexExpression(fresh, { object: next, vertex }));
  }
  return renamedInFigure(renamed, id, next, names);
}
