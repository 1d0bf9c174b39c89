import type { Assets } from '../document/object-mesh';
import type { Scene } from '../document/schema';
import type { Shown } from '../document/shown';
import { emptySolid, type Frame } from '../drawing/frame';
import { IDENTITY } from '../maths/matrix';
import { Composer } from '../stage/composing/compose';
import type { Stage, StageInput } from '../stage/composing/input';
import { Scope } from '../stage/expressions/scope';
import { pictureOf, withDraws } from '../stage/layers/picture';
import type { Setup } from '../stage/setup/setup';
import { Setups } from '../stage/setup/setups';
import { situationOf } from '../stage/sketching/context';
import { Director } from '../stage/transitions/director';
import { TOPICS } from '../topics/list';

// The stage, with the topics put in.

const setups = new Setups(TOPICS);

export const setupOf = (scene: Scene, assets: Assets): Setup => setups.of(scene, assets);

export const scopeOf = (shown: Shown, assets: Assets): Scope => new Scope(shown, assets, setups);

/** Plans the moves between steps, and Play. */
export const director = new Director(setups);

/** For whoever draws frame after frame. */
export const newComposer = (): Composer => new Composer(setups, director);

/** One frame, with nothing kept from any other. */
export const composeStage = (input: StageInput): Stage => new Composer(new Setups(TOPICS)).compose(input);

/** The final image alone: its own pixels, upright, with no antialiasing and no marks. */
export function composeBare({
  scene,
  assets,
  raster,
}: Pick<StageInput, 'scene' | 'assets' | 'raster'>): Frame {
  const { width, height } = scene.image;
  const situation = situationOf(scopeOf({ scene }, assets));
  // A photograph is part of the image, and a grid on its floor only a mark.
  const behind = scene.photo ? TOPICS.flatMap((topic) => topic.inPicture?.(situation, 0) ?? []) : [];
  const picture = {
    ...withDraws(pictureOf(scene, situation.setup, scene.image, false, 1), behind),
    bitmap: raster?.bitmap,
  };
  const solid = { ...emptySolid(), pictures: [{ picture, panelFromPicture: IDENTITY, opacity: 1 }] };
  return {
    width,
    height,
    background: picture.background,
    panels: [{ id: 'image', rect: { x: 0, y: 0, width, height }, solid, marks: [] }],
  };
}
