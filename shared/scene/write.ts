import { changesBetween } from './changes';
import stringify from 'json-stringify-pretty-compact';
import { dirname, isAbsolute, relative } from 'pathe';
import { mapFilePaths } from './objects';
import type { Scene } from './schema';

/** A scene as its file holds it: a lesson starts from its first step, and each step lists only what it changes. */
export function sceneValue(scene: Scene): object {
  const { steps, title, summary } = scene;
  const first = { ...(steps[0]?.scene ?? scene), title, summary };
  const written = steps.map(({ scene: state, ...own }, index) => ({
    ...own,
    ...changesBetween(steps[index - 1]?.scene ?? first, state),
  }));
  return {
    ...first,
    stage: { ...first.stage, step: undefined },
    steps: steps.length > 0 ? written : undefined,
  };
}

export const sceneText = (value: object): string => `${stringify(value, { maxLength: 100 })}\n`;

/** The text of a scene file at `path`. Other files' paths become relative to it, so that the folder can move. */
export function writeScene(scene: Scene, path: string): string {
  const portable = mapFilePaths(scene, (file) => (isAbsolute(file) ? relative(dirname(path), file) : file));
  return sceneText(sceneValue(portable));
}
