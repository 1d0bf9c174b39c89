import * as z from 'zod';
import type { OtherCamera } from '../../document/camera-schema';
import { cameraNamed, otherCameras, viewerOf } from '../../document/cameras';
import { SETUP_FIELDS } from '../../document/keyframe';
import type { Assets } from '../../document/object-mesh';
import type { Scene, Show } from '../../document/schema';
import { Memo, rememberFor } from '../../maths/remembering';
import { CONVENTIONS } from '../../pipeline/03-conventions';
import { pipelineOf, pipelinesOf } from '../../pipeline/07-vertex';
import { lightingOf } from './lighting';
import { placeObjects, type World } from './placed';
import { PLAIN_RASTER_STATE } from './raster-state';
import { makeSetup, type Other, type Setup, type SetupHooks } from './setup';

/** Enough for the document, both ends of a transition, the scene on its way, and the steps before them. */
const REMEMBERED = 12;

/** Past this many, plain cameras are drawn only as small pyramids. */
const MOST_IN_FULL = 6;

const ALONE = { others: [], other: () => undefined };

/** Makes setups and keeps the latest, since playing changes nothing that they depend on. */
export class Setups<Hooks extends SetupHooks = SetupHooks> {
  private readonly worlds = new Memo<World>(REMEMBERED);
  private readonly setups = new Memo<Setup>(3 * REMEMBERED);
  private readonly cameras = new Memo<Other>(4 * REMEMBERED);
  /** A frame asks many times for one scene's. */
  private readonly latest = new Memo<Setup>(1);

  /** The switches, as another camera's views have them. */
  readonly forOtherCamera = rememberFor((show: Show): Show => {
    const shapes = this.topics.flatMap((topic) =>
      topic.isForEveryCamera ? [] : Object.entries(topic.switches.shape),
    );
    return { ...show, ...Object.fromEntries(shapes.map(([key, shape]) => [key, z.parse(shape, undefined)])) };
  });

  constructor(readonly topics: readonly Hooks[]) {}

  of(scene: Scene, assets: Assets): Setup {
    return this.latest.of([scene, assets], null, () => this.find(scene, assets));
  }

  private find(scene: Scene, assets: Assets): Setup {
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
      const isMirrored = !!scene.anyConvention && CONVENTIONS[scene.convention].forwardZ > 0;
      const world = this.worlds.of([scene.objects, assets, state.subdivide, isMirrored], null, () =>
        placeObjects(scene.objects, assets, state.subdivide, isMirrored),
      );
      const others = scene.cameras ? this.othersIn(scene, world, assets) : ALONE;
      const all = pipelinesOf(scene).map((pipeline) =>
        makeSetup(scene, { ...world, ...others, assets, state, pipeline }, this.topics),
      );
      const active = all[scene.camera.rig?.active ?? 0] ?? all[0];
      if (all.length > 1) active.rig = all;
      return active;
    });
  }

  private othersIn(scene: Scene, world: World, assets: Assets): Pick<Setup, 'others' | 'other' | 'lighting'> {
    const made = (camera: OtherCamera): Other =>
      this.cameras.of([world, scene.convention], camera, () => {
        const own = { ...scene, ...viewerOf(camera) };
        const given = { ...world, ...ALONE, assets, state: PLAIN_RASTER_STATE, pipeline: pipelineOf(own) };
        return { camera, setup: makeSetup(own, given, []) };
      });
    let plain = 0;
    const others = otherCameras(scene)
      .filter(({ role }) => role !== 'camera' || plain++ < MOST_IN_FULL)
      .map(made);
    const other = (id: string | undefined): Other | undefined => {
      const camera = cameraNamed(scene, id);
      return others.find((one) => one.camera.id === id) ?? (camera && made(camera));
    };
    return { others, other, lighting: lightingOf(others) };
  }
}
