import { transform } from '../../maths/matrix';
import { distance, mix, xyz, type Vec3 } from '../../maths/vector';
import { boundsAround } from '../../models/mesh/mesh';
import { isEyeAtInfinity } from '../../pipeline/07-vertex';
import { cameraTail } from '../layers/camera-body';
import type { Setup } from '../setup';

/** Pulls a point in until it is within `limit` of `centre`, so that one stray object cannot shrink the rest. */
function within(point: Vec3, centre: Vec3, limit: number): Vec3 {
  return mix(centre, point, Math.min(1, limit / distance(point, centre)) || 0);
}

/** The back of the camera, or as near it as is worth framing when a dolly has taken it far away. */
export function framedTail(setup: Setup): Vec3 {
  const { eye, target } = setup.pipeline.camera;
  const limit = 1.5 * setup.reach;
  return isEyeAtInfinity(setup.pipeline)
    ? mix(target, eye, limit / distance(eye, target))
    : within(xyz(cameraTail(setup)), target, limit);
}

/** What the world view keeps in frame. */
export function worldOutline(setup: Setup): Vec3[] {
  const camera = (setup.rig.length ? setup.rig : [setup]).flatMap((member) => [
    ...member.framedVolume.map((corner) => xyz(transform(member.worldFromEye, corner))),
    framedTail(member),
  ]);
  const { min, max } = boundsAround(camera);
  const limit = 1.2 * Math.max(distance(min, max), setup.reach);
  return [...camera, ...setup.contentCorners.map((corner) => within(xyz(corner), mix(min, max, 0.5), limit))];
}
