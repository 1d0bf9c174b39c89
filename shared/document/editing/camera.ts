import { LIMITS } from '../../input/limits';
import { IDENTITY, mapRows, multiply, transform, type Mat4 } from '../../maths/matrix';
import { clamp, radians } from '../../maths/scalar';
import {
  asDirection,
  asPoint,
  distance,
  mapVector,
  mix,
  normalize,
  xyz,
  type Vec3,
  type Vec4,
} from '../../maths/vector';
import type { FileCamera } from '../../models/cameras/file-camera';
import { worldFromObject } from '../../pipeline/01-model';
import type { ConventionName } from '../../pipeline/03-conventions';
import { scaleAndShift } from '../../pipeline/04-projection';
import { pipelineOf, worldPose } from '../../pipeline/07-vertex';
import type { Camera, LensProjection, Projection } from '../../pipeline/cameras/camera';
import { fieldOfView, intrinsicsOf, lensOf, scaleEdges } from '../../pipeline/cameras/lenses';
import { homeObserver, observerOf, withObserver } from '../home-observers';
import type { Scene, SceneObject } from '../schema';
import { MIRROR } from './mirroring';

/** The world view's home depends on the camera, so it is pinned before the camera moves. */
export function withCamera(scene: Scene, change: Partial<Camera>): Scene {
  const observers = { ...scene.stage.observers, world: observerOf(scene, 'world') };
  return { ...scene, camera: { ...scene.camera, ...change }, stage: { ...scene.stage, observers } };
}

export const withProjection = (scene: Scene, projection: Projection): Scene =>
  withCamera(scene, { projection });

export const tidy = (value: number, digits = 4): number => Number(value.toPrecision(digits)) + 0;

const tidyAll = <T extends Record<string, number>>(values: T, digits?: number): T =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, tidy(value, digits)])) as T;

/** In the world, whatever the camera hangs on. */
export function targetDistance(scene: Scene): number {
  const { eye, target } = worldPose(scene);
  return distance(eye, target);
}

/** The same camera, as another kind. A perspective and a parallel one agree on the size of the target. */
export function convertProjection(scene: Scene, type: Projection['type']): Projection {
  const { projection } = scene.camera;
  const { lens, clipFromEye } = pipelineOf({
    ...scene,
    camera: { ...scene.camera, dolly: 0, rig: undefined },
  });
  const { reversedZ } = projection;
  if (type === 'matrix')
    return {
      type,
      rows: mapRows(clipFromEye, (row) => mapVector(row, (entry) => tidy(entry, 6))),
      reversedZ,
    };

  const away = targetDistance(scene);
  const atTarget = scaleEdges(lens, lens.perspective ? away : 1);
  const isParallel = type === 'orthographic' || type === 'oblique';
  const near = tidy(lens.near > 0 || isParallel ? lens.near : away / 4, 6);
  const hasFar = lens.far > near && (Number.isFinite(lens.far) || !isParallel);
  const far = !hasFar
    ? tidy(2 * Math.max(away, near))
    : Number.isFinite(lens.far)
      ? tidy(lens.far, 6)
      : 'infinity';
  const depths = { near, far, reversedZ } as const;
  const slopes = scaleEdges(atTarget, 1 / away);
  const [width, height] = [Math.abs(slopes.right - slopes.left), Math.abs(slopes.top - slopes.bottom)];
  // An aspect that is the image's own is left out, and so goes on following it.
  const hasOwnAspect = Math.abs(width / height / (scene.image.width / scene.image.height) - 1) > 1e-3;
  switch (type) {
    case 'perspective':
      return {
        type,
        fovY: tidy(fieldOfView(height)),
        ...(hasOwnAspect && { aspect: tidy(width / height) }),
        ...depths,
      };
    case 'minimum-fov':
      return { type, fov: tidy(fieldOfView(Math.min(width, height))), ...depths };
    case 'focal':
      return {
        type,
        focalLength: tidy(24 / height),
        sensorHeight: 24,
        ...(hasOwnAspect && { sensorWidth: tidy((24 * width) / height) }),
        ...depths,
      };
    case 'scale-shift':
      return { type, ...tidyAll(scaleAndShift(slopes)), ...depths };
    case 'intrinsics':
      return { type, ...tidyAll(intrinsicsOf(slopes, scene.image)), ...depths };
    case 'frustum':
      return { type, ...tidyAll(scaleEdges(slopes, near)), ...depths };
    case 'orthographic':
      return { type, ...tidyAll(atTarget), ...depths };
    case 'oblique':
      return { type, ...tidyAll(atTarget), angle: 45, recede: 0.5, pivot: tidy(away), ...depths };
  }
}

/** The same camera with a picture `factor` times as wide and as high. */
export function widenProjection(projection: LensProjection, factor: number): LensProjection {
  const wider = (angle: number): number =>
    clamp(tidy(fieldOfView(2 * factor * Math.tan(radians(angle / 2))), 3), 1, 160);
  switch (projection.type) {
    case 'perspective':
      return { ...projection, fovY: wider(projection.fovY) };
    case 'minimum-fov':
      return { ...projection, fov: wider(projection.fov) };
    case 'focal':
      return { ...projection, focalLength: tidy(projection.focalLength / factor, 3) };
    case 'scale-shift':
      return { ...projection, ...tidyAll({ sx: projection.sx / factor, sy: projection.sy / factor }) };
    case 'intrinsics':
      return { ...projection, ...tidyAll({ fx: projection.fx / factor, fy: projection.fy / factor }) };
    default:
      return { ...projection, ...tidyAll(scaleEdges(projection, factor)) };
  }
}

/** Direct3D's world is drawn mirrored, so the world view goes round to keep its side of the camera. */
export function withConvention(scene: Scene, convention: ConventionName): Scene {
  const switched = { ...scene, convention };
  const observer = scene.stage.observers.world;
  const turn = homeObserver(switched, 'world').yaw - homeObserver(scene, 'world').yaw;
  return withObserver(switched, 'world', observer && { ...observer, yaw: observer.yaw + turn });
}

/** From a model's own file to the world. */
export const worldFromFile = ({ objects }: Scene, object: SceneObject): Mat4 =>
  multiply(worldFromObject(objects, object), 'leftHanded' in object && object.leftHanded ? MIRROR : IDENTITY);

/** A file's image, or the scene's in the lens's shape. One that is past the limit is scaled down with its lens. */
function imageFor(
  { image }: Scene,
  { image: own, projection }: FileCamera,
): [Scene['image'], LensProjection] {
  if (!own || projection.type !== 'intrinsics') {
    const { left, right, bottom, top } = lensOf(projection, image);
    const height = Math.round((image.width * (top - bottom)) / (right - left));
    return [height >= 1 && height <= LIMITS.pictureSide ? { ...image, height } : image, projection];
  }
  const factor = Math.min(1, LIMITS.pictureSide / Math.max(own.width, own.height));
  const size = { width: Math.ceil(factor * own.width - 1e-6), height: Math.ceil(factor * own.height - 1e-6) };
  return [
    { ...image, ...size },
    factor === 1 ? projection : { ...projection, ...intrinsicsOf(lensOf(projection, own), size) },
  ];
}

/** Looks through a camera that came with a model, carried along by the model's own matrix. */
export function withModelCamera(scene: Scene, object: SceneObject, camera: FileCamera): Scene {
  const model = worldFromFile(scene, object);
  const placed = (point: Vec4): Vec3 => mapVector(xyz(transform(model, point)), (value) => tidy(value, 14));
  const [eye, ahead] = [placed(asPoint(camera.eye)), placed(asPoint(camera.target))];
  const reach = distance(camera.eye, camera.target);
  const size = distance(eye, ahead) / reach;
  const [image, projection] = imageFor(scene, camera);
  const depths = {
    near: tidy(size * projection.near),
    far: projection.far === 'infinity' ? projection.far : tidy(size * projection.far),
  };
  const lens = projection.type === 'orthographic' ? widenProjection(projection, size) : projection;
  // A model's camera says only which way it looks, and is taken to look as far as the model.
  const target =
    Math.abs(reach - 1) > 1e-9
      ? ahead
      : mix(eye, ahead, (distance(eye, placed([0, 0, 0, 1])) || size) / size);
  const up = normalize(placed(asDirection(camera.up)));
  return withCamera(
    { ...scene, image },
    { eye, target, up, projection: { ...lens, ...depths }, dolly: 0, rig: undefined, parent: undefined },
  );
}

/** A frustum's edges are given on the near plane, so they grow with it for its sides to stay. */
export function withPlanes(
  projection: LensProjection,
  planes: { near?: number; far?: number },
): LensProjection {
  const { near = projection.near } = planes;
  const kept =
    projection.type === 'frustum' && near !== projection.near
      ? widenProjection(projection, near / projection.near)
      : projection;
  return { ...kept, ...planes };
}

/** The same shape of image, with this many pixels along its longer side. */
export function withLongerSide(scene: Scene, pixels: number): Scene {
  const factor = pixels / Math.max(scene.image.width, scene.image.height);
  const [width, height] = [scene.image.width, scene.image.height].map((side) =>
    Math.max(1, Math.round(side * factor)),
  );
  return { ...scene, image: { ...scene.image, width, height } };
}
