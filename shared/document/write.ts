import stringify from 'json-stringify-pretty-compact';
import { dirname, isAbsolute, relative } from '../input/paths';
import { changesBetween } from './changes';
import { mapFilePaths } from './objects';
import type { Scene } from './schema';

/** A scene as its file holds it: a lesson's scene is its first step's, and each step lists only what it changes. */
export function sceneValue(scene: Scene): object {
  const { steps, title, summary } = scene;
  const first = { ...(steps[0]?.scene ?? scene), title, summary };
  const written = steps.map(({ scene: state, ...own }, index) => ({
    ...own,
    ...changesBetween(steps[index - 1]?.scene ?? first, state),
  }));
  return {
    ...first,
    stage: { ...first.stage, step: (steps.length > 0 && scene.stage.step) || undefined },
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
