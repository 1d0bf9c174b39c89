// The other ways in which a file's poses may have been meant.
import { msg, tr } from '../../language/phrases';
import { invert, multiply } from '../../maths/matrix';
import { rememberFor } from '../../maths/remembering';
import { distance, dot, mix, normalize, subtract, type Vec3 } from '../../maths/vector';
import { lensOf } from '../../pipeline/cameras/lenses';
import type { Model } from '../source';
import { forwardOf, OTHER_AXES, poseMatrix, poseOf, type CameraAxes, type FileCamera } from './file-camera';
import { meetingPoint, someOf, somePoints } from './surroundings';

export const READINGS = ['inverted', 'flipped', 'inverted-flipped'] as const;
export type Reading = (typeof READINGS)[number];

export const READING_NAMES: Record<Reading, string> = {
  inverted: msg`inverted`,
  flipped: msg`with y and z flipped`,
  'inverted-flipped': msg`inverted, with y and z flipped`,
};

function reread(camera: FileCamera, axes: CameraAxes, reading: Reading): FileCamera {
  const written = poseMatrix(camera, axes);
  const turned = reading === 'flipped' ? written : (invert(written) ?? written);
  const { eye, target, up } = poseOf(reading === 'inverted' ? turned : multiply(turned, OTHER_AXES), axes);
  return { ...camera, eye, up, target: mix(eye, target, distance(camera.eye, camera.target)) };
}

const known = rememberFor<Model, Map<Reading, FileCamera[]>>(() => new Map());

/** A model's cameras, as the file has them or under another reading. */
export function camerasIn(model: Model, reading?: Reading): readonly FileCamera[] {
  const { cameras = [], set } = model;
  if (!reading) return cameras;
  const found =
    known(model).get(reading) ?? cameras.map((camera) => reread(camera, set?.axes ?? 'opengl', reading));
  known(model).set(reading, found);
  return found;
}

/** Fewer points than this say nothing of where to look. */
const LEAST_POINTS = 8;

/** The share of the cameras that see some of the points, or else the place where their axes meet. Null if there is no telling. */
function shareLooking(cameras: readonly FileCamera[], points: readonly Vec3[]): number | null {
  const meeting = points.length < LEAST_POINTS && cameras.length > 2 && meetingPoint(cameras);
  const targets = points.length >= LEAST_POINTS ? points : meeting ? [meeting] : [];
  if (targets.length === 0) return null;
  const looks = (camera: FileCamera): boolean => {
    const { left, right, bottom, top } = lensOf(camera.projection, camera.image ?? { width: 1, height: 1 });
    const [forward, widest] = [forwardOf(camera), Math.hypot(Math.max(-left, right), Math.max(-bottom, top))];
    const isSeen = (point: Vec3): boolean =>
      dot(forward, normalize(subtract(point, camera.eye))) >
      1 / Math.hypot(1, meeting ? Math.min(0.4, widest) : widest);
    return targets.filter(isSeen).length > 0.04 * targets.length;
  };
  return cameras.filter(looks).length / cameras.length;
}

export interface Doubt {
  /** What is amiss, and what would mend it. */
  text: string;
  reading?: Reading;
}

/** Undefined unless most of a file's cameras look away from its points, or from each other. */
export const doubtOf = rememberFor((model: Model): Doubt | undefined => {
  const { cameras = [], set } = model;
  if (!set) return undefined;
  const [some, points] = [someOf(cameras.length, 100, (index) => cameras[index]), somePoints(model, 200)];
  const [own, hasPoints] = [shareLooking(some, points), points.length >= LEAST_POINTS];
  if (own === null || own >= 0.5) return undefined;
  const [best] = READINGS.map((reading) => ({
    reading,
    share:
      shareLooking(
        some.map((camera) => reread(camera, set.axes, reading)),
        points,
      ) ?? 0,
  })).sort((a, b) => b.share - a.share);
  if (best.share < 0.8)
    return hasPoints
      ? {
          text: tr`most cameras look away from the points, and neither inverting the poses nor flipping y and z mends that`,
        }
      : undefined;
  const text = hasPoints
    ? tr`most cameras look away from the points; they would look at them if the poses were read ${READING_NAMES[best.reading]}`
    : tr`most cameras look away from each other, which is right only for a panorama; they would all look at one place if the poses were read ${READING_NAMES[best.reading]}`;
  return { text, reading: best.reading };
});
