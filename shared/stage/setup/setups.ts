import { SETUP_FIELDS } from '../../document/keyframe';
import type { Assets } from '../../document/object-mesh';
import type { Scene } from '../../document/schema';
import { Memo } from '../../maths/remembering';
import { pipelinesOf } from '../../pipeline/07-vertex';
import { placeObjects, type World } from './placed';
import { PLAIN_RASTER_STATE } from './raster-state';
import { makeSetup, type Setup, type SetupHooks } from './setup';

/** Enough for the document, both ends of a transition, the scene on its way, and the steps before them. */
const REMEMBERED = 12;

/** Makes setups and keeps the latest, since playing changes nothing that they depend on. */
export class Setups<Hooks extends SetupHooks = SetupHooks> {
  private readonly worlds = new Memo<World>(REMEMBERED);
  private readonly setups = new Memo<Setup>(REMEMBERED);

  constructor(readonly topics: readonly Hooks[]) {}

  of(scene: Scene, assets: Assets): Setup {
    const inputs = [
      ...SETUP_FIELDS.map((field) => scene[field]),
      assets,
      ...this.topics.map((topic) => topic.dependsOn?.(scene)),
    ];
    return this.setups.of(inputs, null, () => {
      const state = this.topics.reduce(
        (all, topic) => ({ ...all, ...topic.rasterState?.(scene) }),
        PLAIN_RASTER_STATE,
      );
      const world = this.worlds.of([scene.objects, assets, state.subdivide], null, () =>
        placeObjects(scene.objects, assets, state.subdivide),
      );
      const all = pipelinesOf(scene).map((pipeline) =>
        makeSetup(scene, { ...world, assets, state, pipeline }, this.topics),
      );
      const active = all[scene.camera.rig?.active ?? 0] ?? all[0];
      if (all.length > 1) active.rig = all;
      return active;
    });
  }
}
