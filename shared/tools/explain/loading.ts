import { tidy, withCamera, withConvention } from '../../document/editing/camera';
import { insert, select, track } from '../../document/editing/objects';
import type { Scene } from '../../document/schema';
import { LIMITS } from '../../input/limits';
import { removeObject } from '../../lab/renaming';
import type { Mat4 } from '../../maths/matrix';
import { clamp } from '../../maths/scalar';
import { add, AXES, cross, distance, dot, length, mapVector, scale, type Vec3 } from '../../maths/vector';
import { HOUSE_PEAK } from '../../models/mesh/shapes';
import { placementOf } from '../../pipeline/01-model';
import { CONVENTIONS } from '../../pipeline/03-conventions';
import type { Camera, ImageSize, Projection } from '../../pipeline/cameras/camera';
import type { Mistake, Reading } from './reading';

const PLAIN = { dolly: 0, rig: undefined };
const MODEL_ID = 'your model';

/** A printed matrix holds about six digits, so the rest of what is read from it is noise. */
const denoised = <T extends Projection>(projection: T): T =>
  Object.fromEntries(
    Object.entries(projection).map(([key, value]) => [
      key,
      typeof value === 'number' ? tidy(value, 6) : value,
    ]),
  ) as T;

const rounded = (point: Vec3): Vec3 =>
  mapVector(point, (value) => tidy(Math.abs(value) < 1e-6 * length(point) ? 0 : value, 7));

function poseOf({ camera }: Scene, { eye, direction, up, modelScale }: Reading): Partial<Camera> {
  if (!eye || !direction || !up) return {};
  const place = rounded(mapVector(eye, (value, axis) => value * (modelScale?.[axis] ?? 1)));
  const away = Math.max(distance(camera.eye, camera.target), 1e-2 * length(place));
  // A level camera was given one of the world's axes as its up.
  const right = cross(direction, up);
  const upright = AXES.slice(1).find((axis) => Math.abs(dot(right, axis)) < 1e-6 && dot(up, axis) > 0.01);
  return { eye: place, target: rounded(add(place, scale(direction, away))), up: upright ?? rounded(up) };
}

/** An image past the limit is shrunk, and its intrinsics with it. */
function fitted(image: ImageSize, projection: Projection): { image: ImageSize; projection: Projection } {
  const factor = 1 / Math.ceil(Math.max(image.width, image.height) / LIMITS.pictureSide);
  const side = (pixels: number): number => Math.max(1, Math.round(pixels * factor));
  if (factor === 1) return { image, projection };
  const smaller = { width: side(image.width), height: side(image.height) };
  if (projection.type !== 'intrinsics') return { image: smaller, projection };
  const { fx, fy, cx = 0, cy = 0 } = projection;
  const centre = (pixels: number): number => (pixels + 0.5) * factor - 0.5;
  return {
    image: smaller,
    projection: { ...projection, fx: fx * factor, fy: fy * factor, cx: centre(cx), cy: centre(cy) },
  };
}

/** Gives the scene this camera. With a model matrix, its only object is a house, which stands in for the user's model. */
export function loadReading(scene: Scene, reading: Reading, model?: Mat4): Scene {
  const { convention, aspect } = reading;
  const { width, height } = scene.image;
  const shaped = {
    width: aspect ? clamp(Math.round(height * aspect), 1, LIMITS.pictureSide) : width,
    height,
  };
  const { image, projection } = fitted(
    reading.image ?? shaped,
    reading.projection ?? scene.camera.projection,
  );
  // A calibrated camera's world is right-handed.
  const keepsConvention =
    convention === 'opencv' && (!reading.eye || CONVENTIONS[scene.convention].forwardZ < 0);
  const switched = keepsConvention
    ? scene
    : withConvention(scene, convention === 'opencv' ? 'opengl' : convention);
  const loaded = withCamera(
    { ...switched, image: { ...scene.image, ...image } },
    { ...PLAIN, ...poseOf(scene, reading), projection: denoised(projection) },
  );
  if (!model) return loaded;
  const { scale, rotate, translate } = placementOf(model);
  const placement = { scale: rounded(scale), rotate: rounded(rotate), translate: rounded(translate) };
  const empty = loaded.objects.reduce((left, { id }) => removeObject(left, id), loaded);
  const peak = { object: MODEL_ID, vertex: HOUSE_PEAK };
  return select(track(insert(empty, { type: 'house', id: MODEL_ID, ...placement }), peak), peak);
}

/** Uses the matrix just as it is. One that holds a view already is used from the origin. */
export function loadEffect(
  scene: Scene,
  { convention, rows, reversedZ }: Mistake['effect'],
  holdsView: boolean,
): Scene {
  const { forwardZ } = CONVENTIONS[convention];
  const pose = holdsView && ({ eye: [0, 0, 0], target: [0, 0, forwardZ], up: [0, 1, 0] } as const);
  return withCamera(withConvention(scene, convention), {
    ...PLAIN,
    ...pose,
    projection: { type: 'matrix', rows, reversedZ },
  });
}
