import { plainSceneSchema, showSchema, type Scene } from '../document/schema';
import type { Reference } from '../document/switches';
import { TOPICS } from '../topics/list';

/** The scene, with every topic's switches. */
export const sceneSchema = plainSceneSchema.extend({
  show: showSchema
    .extend(Object.assign({}, ...TOPICS.map(({ switches }) => switches.shape)) as object)
    .prefault({}),
});

export const referencesIn = (scene: Scene): Reference[] =>
  TOPICS.flatMap((topic) => topic.references?.(scene) ?? []);
