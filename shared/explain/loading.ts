import { tidy, withCamera, withConvention } from '../editing/camera';
import { LIMITS } from '../input/limits';
import { clamp } from '../maths/scalar';
import { add, distance, mapVector, scale, type Vec3 } from '../maths/vector';
import type { Projection, Scene } from '../scene/schema';
import type { Mistake } from './mistakes';
import type { Reading } from './readings';

const PLAIN = { dolly: 0, rig: undefined };

/** A printed matrix holds about six digits, so the rest of what is read from it is noise. */
const denoised = <T extends Projection>(projection: T): T =>
  Object.fromEntries(
    Object.entries(projection).map(([key, value]) => [
      key,
      typeof value === 'number' ? tidy(value, 6) : value,
    ]),
  ) as T;

export function loadReading(scene: Scene, reading: Reading): Scene {
  const { convention, projection, eye, direction, up, aspect } = reading;
  const width = clamp(Math.round(scene.image.height * aspect), 1, LIMITS.pictureSide);
  const image = { ...scene.image, ...(reading.image ?? { width }) };
  const switched = convention === 'opencv' ? scene : withConvention(scene, convention);
  const rounded = (point: Vec3): Vec3 =>
    mapVector(point, (value) => tidy(Math.abs(value) < 1e-6 ? 0 : value, 6));
  const away = distance(scene.camera.eye, scene.camera.target);
  const pose = eye &&
    direction &&
    up && { eye: rounded(eye), target: rounded(add(eye, scale(direction, away))), up: rounded(up) };
  return withCamera({ ...switched, image }, { ...PLAIN, ...pose, projection: denoised(projection) });
}

/** Uses the matrix just as it is. One that holds a view already is used from the origin. */
export function loadEffect(
  scene: Scene,
  { convention, rows, reversedZ }: Mistake['effect'],
  holdsView: boolean,
): Scene {
  const forward = convention === 'direct3d' ? 1 : -1;
  const pose = holdsView && ({ eye: [0, 0, 0], target: [0, 0, forward], up: [0, 1, 0] } as const);
  return withCamera(withConvention(scene, convention), {
    ...PLAIN,
    ...pose,
    projection: { type: 'matrix', rows, reversedZ },
  });
}
