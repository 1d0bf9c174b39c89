import * as z from 'zod';
import { withModelCamera } from '../../document/editing/camera';
import { name } from '../../document/fields';
import { camerasOf, modelOf, type Assets } from '../../document/object-mesh';
import { findObject } from '../../document/objects';
import type { Scene, SceneObject } from '../../document/schema';
import { defineSwitches } from '../../document/switches';
import { distance, length } from '../../maths/vector';
import type { FileCamera } from '../../models/cameras/file-camera';
import { photographsKey, type Photographs } from '../../models/cameras/photographs';
import type { Model } from '../../models/source';
import { pipelineOf } from '../../pipeline/07-vertex';
import type { Situation } from '../../stage/sketching/context';
export const switches = defineSwitches({
  /** The cameras that came with a model are drawn. `chosen` counts from 0, and `size` is a multiple of their usual one. */
  cameraSet: z
    .strictObject({
      object: name,
      chosen: z.int().min(0).optional(),
      size: z.number().min(0.05).max(20).optional(),
    })
    .optional(),
});

export interface ShownSet {
  object: Extract<SceneObject, { type: 'model' }>;
  model: Model;
  cameras: readonly FileCamera[];
  index?: number;
  chosen?: FileCamera;
  photographs?: Photographs;
}

export function setIn(scene: Scene, assets: Assets): ShownSet | undefined {
  const { cameraSet } = switches.of(scene);
  const object = cameraSet && findObject(scene, cameraSet.object);
  const [model, cameras] = [modelOf(object, assets), camerasOf(object, assets)];
  if (object?.type !== 'model' || !model || cameras.length === 0) return undefined;
  const index = cameraSet?.chosen === undefined ? undefined : Math.min(cameraSet.chosen, cameras.length - 1);
  const photographs = assets.get(photographsKey(object.path)) as Photographs | undefined;
  return { object, model, cameras, index, chosen: cameras[index ?? -1], photographs };
}

/** Chooses a camera, and looks through it. Past either end, the count starts again. */
export function choosing(scene: Scene, assets: Assets, index: number): Scene {
  const [set, { cameraSet }] = [setIn(scene, assets), switches.of(scene)];
  if (!set || !cameraSet) return scene;
  const { length } = set.cameras;
  const chosen = ((Math.round(index) % length) + length) % length;
  return switches.set(withModelCamera(scene, set.object, set.cameras[chosen]), {
    cameraSet: { ...cameraSet, chosen },
  });
}

/** Whether the scene's camera is still the chosen one, and no mirror image of it, so that its photograph fits. */
export function looksThrough(
  { scene, setup: { pipeline } }: Pick<Situation, 'scene' | 'setup'>,
  { object, chosen }: ShownSet,
): boolean {
  if (!chosen || !!object.leftHanded !== pipeline.convention.forwardZ > 0) return false;
  const own = pipelineOf(withModelCamera(scene, object, chosen)).clipFromWorld;
  return [0, 1, 3].every((row) => distance(own[row], pipeline.clipFromWorld[row]) < 1e-6 * length(own[row]));
}
