import { targetDistance, tidy, withCamera, withConvention } from '../../document/editing/camera';
import { insert, replaceObject, select, track } from '../../document/editing/objects';
import { findObject } from '../../document/objects';
import type { Scene } from '../../document/schema';
import { LIMITS } from '../../input/limits';
import type { Mat4 } from '../../maths/matrix';
import { clamp } from '../../maths/scalar';
import { add, AXES, cross, dot, length, mapVector, scale, xyz, type Vec3 } from '../../maths/vector';
import { HOUSE_PEAK } from '../../models/mesh/shapes';
import { placementOf } from '../../pipeline/01-model';
import { CONVENTIONS, type ConventionName } from '../../pipeline/03-conventions';
import type { Camera, ImageSize, Projection } from '../../pipeline/cameras/camera';
import type { Explanation, Mistake, Reading } from './reading';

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

/** It is given in the world, so the camera no longer hangs on anything. */
function poseOf(scene: Scene, { eye, direction, up, modelScale }: Reading): Partial<Camera> {
  if (!eye || !direction || !up) return {};
  const place = rounded(mapVector(eye, (value, axis) => value * (modelScale?.[axis] ?? 1)));
  const away = Math.max(targetDistance(scene), 1e-2 * length(place));
  // A level camera was given one of the world's axes as its up.
  const right = cross(direction, up);
  const upright = AXES.slice(1).find((axis) => Math.abs(dot(right, axis)) < 1e-6 && dot(up, axis) > 0.01);
  return {
    eye: place,
    target: rounded(add(place, scale(direction, away))),
    up: upright ?? rounded(up),
    parent: undefined,
  };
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

const shapedTo = ({ width, height }: ImageSize, aspect: number | null | undefined): ImageSize => ({
  width: aspect ? clamp(Math.round(height * aspect), 1, LIMITS.pictureSide) : width,
  height,
});

/** Only a projection says what its API does with depth. A view or a calibration says no more than the world's hand. */
export function conventionAfter(
  { convention: present }: Scene,
  { convention, projection, eye }: Reading,
): ConventionName {
  const own = convention === 'opencv' ? 'opengl' : convention;
  const hasDepths = projection && convention !== 'opencv';
  return !hasDepths && (!eye || CONVENTIONS[own].forwardZ === CONVENTIONS[present].forwardZ) ? present : own;
}

/** Gives the scene this camera, and keeps its objects. With a model matrix, a house stands in for the user's model. */
export function loadReading(scene: Scene, reading: Reading, model?: Mat4): Scene {
  const { image, projection } = fitted(
    reading.image ?? shapedTo(scene.image, reading.aspect),
    reading.projection ?? scene.camera.projection,
  );
  const switched = withConvention(scene, conventionAfter(scene, reading));
  const loaded = withCamera(
    { ...switched, image: { ...scene.image, ...image } },
    { ...PLAIN, ...poseOf(scene, reading), projection: denoised(projection) },
  );
  if (!model) return loaded;
  const { scale, rotate, translate } = placementOf(model);
  const placement = { scale: rounded(scale), rotate: rounded(rotate), translate: rounded(translate) };
  const house = { type: 'house', id: MODEL_ID, ...placement } as const;
  const placed =
    findObject(loaded, MODEL_ID)?.type === 'house' ? replaceObject(loaded, house) : insert(loaded, house);
  const peak = {
    object: (placed.objects.includes(house) ? house : placed.objects[placed.objects.length - 1]).id,
    vertex: HOUSE_PEAK,
  };
  return select(track(placed, peak), peak);
}

/** Whether the matrix can stand where a projection does. */
export const isProjecting = ({ kind, matrix }: Explanation): boolean =>
  !!matrix && ['projection', 'view-projection', 'unknown', 'identity'].includes(kind);

/** Uses the matrix just as it is, on a picture of the shape that it was made for. One that holds a view already is used from the origin. */
export function loadEffect(
  scene: Scene,
  { convention, rows, reversedZ }: Mistake['effect'],
  { kind, readings, expected }: Explanation,
): Scene {
  const holdsView = kind === 'view-projection';
  const ownAspect = length(xyz(rows[1])) / length(xyz(rows[0]));
  const aspect =
    expected?.aspect ?? readings[0]?.aspect ?? (ownAspect > 0.1 && ownAspect < 10 ? ownAspect : null);
  const image = { ...scene.image, ...shapedTo(scene.image, aspect) };
  const { forwardZ } = CONVENTIONS[convention];
  const pose =
    holdsView && ({ eye: [0, 0, 0], target: [0, 0, forwardZ], up: [0, 1, 0], parent: undefined } as const);
  return withCamera(
    { ...withConvention(scene, convention), image },
    {
      ...PLAIN,
      ...pose,
      projection: { type: 'matrix', rows, reversedZ },
    },
  );
}
