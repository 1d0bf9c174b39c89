import { allOf, msg, tr } from '../language/phrases';
import { clearance, type PlaneName } from './05-clipping';
import type { Journey, Pipeline } from './07-vertex';

const PAST: Record<PlaneName, string> = {
  near: msg`nearer than the near plane`,
  far: msg`beyond the far plane`,
  left: msg`past the left plane`,
  right: msg`past the right plane`,
  bottom: msg`below the bottom plane`,
  top: msg`above the top plane`,
};

/** Why a point is not in the picture, to follow "P is …"; null when it is in view. */
export function whyOutside(pipeline: Pipeline, { clip, ndc, inside }: Journey): string | null {
  if (inside) return null;
  if (ndc === null) return tr`in the plane of the eye, where w = 0`;
  // Behind the eye, left and right lose their meaning, so no plane is named.
  if (clip[3] * pipeline.wSign < 0) return tr`behind the eye`;
  return allOf(
    pipeline.planes.filter((plane) => clearance(plane, clip) < 0).map((plane) => tr(PAST[plane.name])),
  );
}
