// The cameras beside the scene's own: lights, projectors and plain ones.
import { quoted } from '../input/input-error';
import { didYouMean } from '../input/suggestion';
import { tr } from '../language/phrases';
import { invert, multiply, scaling, transform } from '../maths/matrix';
import { Memo, rememberFor } from '../maths/remembering';
import { distance, xyz } from '../maths/vector';
import { boundsAround } from '../models/mesh/mesh';
import { eyeFromWorld } from '../pipeline/02-view';
import { pipelineOf } from '../pipeline/07-vertex';
import { viewVolume } from '../pipeline/view-volume';
import type { Light, OtherCamera } from './camera-schema';
import type { Scene } from './schema';

/** What the scene's own camera is called among the others. */
export const MAIN_CAMERA = 'eye';

/** A camera, and the image that it makes. */
export type Viewer = Pick<Scene, 'camera' | 'image'>;

export const viewerOf = rememberFor(({ eye, target, up, projection, image }: OtherCamera): Viewer => ({
  camera: { eye, target, up, projection, dolly: 0 },
  image,
}));

const NONE: readonly OtherCamera[] = [];

/** A sun's box round the eye's frustum. Its near plane is never drawn back, or shadows would lose their casters. */
function fitted(scene: Scene, sun: Light): Light {
  const { projection } = sun;
  const eye = pipelineOf(scene);
  const [worldFromEye, depth] = [invert(eye.eyeFromWorld), 2 * distance(eye.camera.eye, eye.camera.target)];
  const { corners } = viewVolume(eye, depth, Number.isFinite(eye.lens.far) ? 1.5 * eye.lens.far : depth);
  if (projection.type !== 'orthographic' || !worldFromEye || corners.length === 0)
    return { ...sun, fit: undefined };
  const { forwardZ } = eye.convention;
  const lightFromEye = multiply(scaling([1, 1, forwardZ]), eyeFromWorld(sun, forwardZ), worldFromEye);
  const { min, max } = boundsAround(corners.map((corner) => xyz(transform(lightFromEye, corner))));
  const box = { left: min[0], right: max[0], bottom: min[1], top: max[1], far: max[2] };
  return {
    ...sun,
    fit: undefined,
    projection: { ...projection, ...box, near: Math.min(projection.near, min[2]) },
  };
}

const fittingsOf = rememberFor((cameras: readonly OtherCamera[]) =>
  cameras.some((one) => one.role === 'light' && one.fit) ? new Memo<OtherCamera[]>(4) : undefined,
);

/** As they stand now, with each sun that follows the eye's frustum fitted to it. */
export function otherCameras(scene: Scene): readonly OtherCamera[] {
  const { cameras = NONE, camera, image, convention } = scene;
  return (
    fittingsOf(cameras)?.of([camera, image, convention, camera.parent && scene.objects], null, () =>
      cameras.map((one) => (one.role === 'light' && one.fit ? fitted(scene, one) : one)),
    ) ?? cameras
  );
}

const indexOf = rememberFor(
  (cameras: readonly OtherCamera[]) => new Map(cameras.map((camera) => [camera.id, camera])),
);

export const cameraNamed = (scene: Scene, id: string | undefined): OtherCamera | undefined =>
  id === undefined ? undefined : indexOf(otherCameras(scene)).get(id);

export const lightsOf = ({ cameras = NONE }: Scene): Light[] => cameras.filter((one) => one.role === 'light');

/** The scene with another camera in the place of its own, so that all that is done for one serves every one. */
export function seenBy(scene: Scene, id: string | undefined): Scene {
  const other = cameraNamed(scene, id);
  return other ? { ...scene, ...viewerOf(other), cameras: otherCameras(scene), photo: undefined } : scene;
}

export function noSuchCamera(id: string, known: readonly string[]): string {
  return tr`${quoted(id)} is not a camera's id${didYouMean(id, known.slice(0, 100))}`;
}

/** A menu lists no more than this many. */
const MOST_LISTED = 200;

/** The choices of a menu of cameras, the scene's own first. */
export const cameraNames = ({ cameras = NONE }: Scene): Record<string, string> =>
  Object.fromEntries(
    [MAIN_CAMERA, ...cameras.slice(0, MOST_LISTED).map(({ id }) => id)].map((id) => [id, id]),
  );
