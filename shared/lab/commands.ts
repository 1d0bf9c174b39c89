import { select } from '../document/editing/objects';
import type { Assets } from '../document/object-mesh';
import { findObject, statesOf } from '../document/objects';
import type { Scene } from '../document/schema';
import type { Vec3 } from '../maths/vector';
import type { ControlSection } from '../stage/composing/controls';
import type { Setup } from '../stage/setup/setup';
import { TOPICS } from '../topics/list';
import { setupOf } from './stage';

export const TOPIC_COMMANDS = TOPICS.flatMap((topic) =>
  (topic.commands ?? []).map((command) => ({ ...command, topic })),
);

const mark = (scene: Scene, object: string, weights: Vec3): Scene =>
  TOPICS.reduce((marked, topic) => topic.mark?.(marked, object, weights) ?? marked, scene);

/** What a command turns on could not be seen in another topic's own views, so those are left. */
export function runTopicCommand(
  scene: Scene,
  { topic, run, isOn }: (typeof TOPIC_COMMANDS)[number],
  assets: Assets = new Map(),
): Scene {
  const inTheWay = TOPICS.find((other) => other !== topic && other.ownViews?.isOn(scene))?.ownViews;
  const edited = run(scene, { mark, setup: setupOf(scene, assets) });
  return inTheWay && isOn?.(edited) !== false ? inTheWay.leave(edited) : edited;
}

export function sectionsOf(scene: Scene, setup: Setup): ControlSection[] {
  const all = TOPICS.flatMap((topic) => topic.sections?.(scene, setup) ?? []);
  return [...new Set(all.map(({ title }) => title))].map((title) => {
    const same = all.filter((section) => section.title === title);
    return { ...same[0], controls: same.flatMap(({ controls }) => controls) };
  });
}

/** Escape puts away what a topic has open, and only then the selection. */
export const dismissed = (scene: Scene): Scene =>
  TOPICS.map((topic) => topic.dismiss?.(scene)).find(Boolean) ?? select(scene, undefined);

/** The name of the views that stand for the usual three, if any do. */
export const ownViewsOf = (scene: Scene): string | undefined =>
  TOPICS.find(({ ownViews }) => ownViews?.isOn(scene))?.ownViews?.name;

/** The models whose cameras' photographs are drawn anywhere in a lesson, by path, with the cameras that are chosen. */
export function photographsWanted(scene: Scene): Map<string, Set<number>> {
  const wanted = new Map<string, Set<number>>();
  for (const { state } of statesOf(scene))
    for (const { object: id, chosen } of TOPICS.flatMap((topic) => topic.photographs?.(state) ?? [])) {
      const object = findObject(state, id);
      if (object?.type === 'model')
        wanted.set(object.path, new Set([...(wanted.get(object.path) ?? []), ...[chosen ?? []].flat()]));
    }
  return wanted;
}
