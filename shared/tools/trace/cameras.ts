import {
  cameraNamed,
  MAIN_CAMERA,
  noSuchCamera,
  otherCameras,
  seenBy,
  viewerOf,
} from '../../document/cameras';
import { withModelCamera } from '../../document/editing/camera';
import { camerasOf, type Assets } from '../../document/object-mesh';
import { freshId } from '../../document/objects';
import type { Scene, SceneObject } from '../../document/schema';
import { InputError } from '../../input/input-error';
import { tr } from '../../language/phrases';
import type { Mat4 } from '../../maths/matrix';
import { normalize, subtract, xyz, type Vec3 } from '../../maths/vector';
import type { FileCamera } from '../../models/cameras/file-camera';
import { pipelineOf, type Pipeline } from '../../pipeline/07-vertex';
import { fieldOfView } from '../../pipeline/cameras/lenses';

export interface CameraTrace {
  id: string;
  eye: Vec3;
  direction: Vec3;
  /** At right angles to `direction`. */
  up: Vec3;
  /** In degrees; 0 for a parallel projection. */
  fovY: number;
  matrices: Matrices;
}

export type Matrices = Record<'view' | 'projection' | 'viewport', Mat4>;

export const matricesOf = ({ eyeFromWorld, clipFromEye, windowFromNdc }: Pipeline): Matrices => ({
  view: eyeFromWorld,
  projection: clipFromEye,
  viewport: windowFromNdc,
});

function traceCamera(id: string, pipeline: Pipeline): CameraTrace {
  const { camera, lens, eyeFromWorld } = pipeline;
  return {
    id,
    eye: camera.eye,
    direction: normalize(subtract(camera.target, camera.eye)),
    up: xyz(eyeFromWorld[1]),
    fovY: lens.perspective ? fieldOfView(Math.abs(lens.top - lens.bottom)) : 0,
    matrices: matricesOf(pipeline),
  };
}

/** The cameras that the scene's models came with. Where a name is taken, the model's id goes before it. */
function fileCameras(
  scene: Scene,
  assets: Assets,
): { id: string; object: SceneObject; camera: FileCamera }[] {
  const taken = new Set(scene.cameras?.map(({ id }) => id));
  return scene.objects.flatMap((object) =>
    camerasOf(object, assets).map((camera) => {
      const id = freshId(taken.has(camera.name) ? `${object.id}/${camera.name}` : camera.name, taken);
      taken.add(id);
      return { id, object, camera };
    }),
  );
}

/** The scene's other cameras, and then those of its files, in their files' own coordinates. */
export function traceCameras(scene: Scene, assets: Assets): CameraTrace[] {
  const { convention } = scene;
  return [
    ...otherCameras(scene).map((camera) =>
      traceCamera(camera.id, pipelineOf({ convention, ...viewerOf(camera) })),
    ),
    ...fileCameras(scene, assets).map(({ id, camera }) =>
      traceCamera(
        id,
        pipelineOf({ convention, camera: { ...camera, dolly: 0 }, image: camera.image ?? scene.image }),
      ),
    ),
  ];
}

/** The scene through any of those. */
export function tracedThrough(scene: Scene, assets: Assets, id: string): Scene {
  if (cameraNamed(scene, id)) return seenBy(scene, id);
  const all = fileCameras(scene, assets);
  const found = all.find((one) => one.id === id);
  if (found)
    return withModelCamera(
      { ...scene, cameras: scene.cameras && otherCameras(scene) },
      found.object,
      found.camera,
    );
  if (id === MAIN_CAMERA) return scene;
  const known = [...(scene.cameras ?? []), ...all].map((one) => one.id);
  throw new InputError(
    `--camera ${noSuchCamera(id, known)}${known.length === 0 ? tr`; this input has only its own` : ''}`,
  );
}
