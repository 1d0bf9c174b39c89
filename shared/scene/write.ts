import stringify from 'json-stringify-pretty-compact';
import { dirname, isAbsolute, relative } from 'pathe';
import { mapFilePaths } from './objects';
import type { Scene } from './schema';

/** The text of a scene file at `path`. Model paths become relative to it, so that the folder can move. */
export function writeScene(scene: Scene, path: string): string {
  const portable = mapFilePaths(scene, (model) =>
    isAbsolute(model) ? relative(dirname(path), model) : model,
  );
  return `${stringify(portable, { maxLength: 100 })}\n`;
}
