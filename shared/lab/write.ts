import stringify from 'json-stringify-pretty-compact';
import { changesBetween } from '../document/changes';
import { headingOf } from '../document/keyframe';
import { mapFilePaths } from '../document/objects';
import type { Beat, Scene } from '../document/schema';
import { dirname, isAbsolute, relative } from '../input/paths';
import { segmentsOf } from '../stage/setup/setup';
import { nameAt } from '../stage/timeline/timeline';
import { TOPICS } from '../topics/list';

/** A position between two stops goes by its name, if it has one. */
const positionOf = (scene: Scene): string | number =>
  (Number.isInteger(scene.stage.at) ? undefined : nameAt(segmentsOf(scene, TOPICS), scene.stage.at)) ??
  scene.stage.at;

/** A scene as its file holds it: a lesson's scene is its first step's, and each step lists only what it changes. */
export function sceneValue(scene: Scene): object {
  const { steps } = scene;
  const first = { ...(steps[0]?.scene ?? scene), ...headingOf(scene) };
  let before: Scene = first;
  const changes = ({ scene: state, ...own }: Beat): object => {
    const changed = changesBetween(before, state);
    before = state;
    const stage = changed.stage as { at?: number } | undefined;
    return {
      ...own,
      ...changed,
      ...(stage?.at !== undefined && { stage: { ...stage, at: positionOf(state) } }),
    };
  };
  const written = steps.map(({ beats, from, ...step }) => ({
    ...changes(step),
    from: from && changesBetween(step.scene, from),
    beats: beats?.map(changes),
  }));
  return {
    ...first,
    stage: {
      ...first.stage,
      at: positionOf(first),
      step: (steps.length > 0 && scene.stage.step) || undefined,
      beat: scene.stage.beat,
    },
    steps: steps.length > 0 ? written : undefined,
  };
}

export const sceneText = (value: object): string => `${stringify(value, { maxLength: 100 })}\n`;

/** Other files' paths become relative to the scene's own, so that the folder can move. */
export const relativeTo =
  (path: string) =>
  (file: string): string =>
    isAbsolute(file) ? relative(dirname(path), file) : file;

/** The text of a scene file at `path`. */
export const writeScene = (scene: Scene, path: string): string =>
  sceneText(sceneValue(mapFilePaths(scene, relativeTo(path))));
