import { select } from '../document/editing/objects';
import type { Scene, Target } from '../document/schema';
import { TOPICS } from '../topics/list';

/** Whatever names an object follows it to a new id, or is dropped when it has none. */
function followed(scene: Scene, id: string, next: string | undefined): Scene {
  const follow = <T extends Target>(target: T): T[] =>
    target.object !== id ? [target] : next === undefined ? [] : [{ ...target, object: next }];
  const { selected } = scene.stage;
  const own = select({ ...scene, tracked: scene.tracked.flatMap(follow) }, selected && follow(selected)[0]);
  return TOPICS.reduce((changed, topic) => topic.renamed?.(changed, id, next) ?? changed, own);
}

export const removeObject = (scene: Scene, id: string): Scene =>
  followed({ ...scene, objects: scene.objects.filter((object) => object.id !== id) }, id, undefined);

export const renameObject = (scene: Scene, id: string, next: string): Scene =>
  followed(
    {
      ...scene,
      objects: scene.objects.map((object) => (object.id === id ? { ...object, id: next } : object)),
    },
    id,
    next,
  );
