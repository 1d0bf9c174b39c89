import type { Assets } from '../document/object-mesh';
import type { Scene } from '../document/schema';
import type { Frame } from '../drawing/frame';
import { IDENTITY } from '../maths/matrix';
import { composeWith, type Stage } from '../stage/compose';
import type { StageInput } from '../stage/context';
import { pictureOf } from '../stage/layers/picture';
import { Scope } from '../stage/script/scope';
import { scriptWith, type Script } from '../stage/script/script';
import { setupWith, type Setup } from '../stage/setup';
import { TOPICS } from '../topics/list';

// The stage, with the topics put in.

export const setupOf = (scene: Scene, assets: Assets): Setup => setupWith(scene, assets, TOPICS);
export const scopeOf = (scene: Scene, assets: Assets): Scope =>
  new Scope(scene, setupOf(scene, assets), TOPICS);
export const scriptOf = (scene: Scene, setup: Setup): Script | null => scriptWith(scene, setup, TOPICS);

/** The stage as a pure function of the document and its time. Playing, scrubbing and exporting all call this. */
export const composeStage = (input: StageInput): Stage => composeWith(input, TOPICS);

/** The final image alone: its own pixels, upright, with no antialiasing and no marks. */
export function composeBare({
  scene,
  assets,
  raster,
}: Pick<StageInput, 'scene' | 'assets' | 'raster'>): Frame {
  const { width, height } = scene.image;
  const picture = {
    ...pictureOf(scene, setupOf(scene, assets), scene.image, false, 1),
    bitmap: raster?.bitmap,
  };
  const solid = {
    backdrop: [],
    meshes: [],
    pictures: [{ picture, panelFromPicture: IDENTITY, opacity: 1 }],
    strokes: [],
    fills: [],
  };
  return {
    width,
    height,
    background: picture.background,
    panels: [{ id: 'image', rect: { x: 0, y: 0, width, height }, solid, marks: [] }],
  };
}
