import { clearance, type PlaneName } from './05-clipping';
import type { Journey, Pipeline } from './07-vertex';

const PAST: Record<PlaneName, string> = {
  near: 'nearer than the near plane',
  far: 'beyond the far plane',
  left: 'past the left plane',
  right: 'past the right plane',
  bottom: 'below the bottom plane',
  top: 'above the top plane',
};

/** Why a point is not in the picture, to follow "P is …"; null when it is in view. */
export function whyOutside(pipeline: Pipeline, { clip, ndc, inside }: Journey): string | null {
  if (inside) return null;
  if (ndc === null) return 'in the plane of the eye, where w = 0';
  // Behind the eye, left and right lose their meaning, so no plane is named.
  if (clip[3] * pipeline.wSign < 0) return 'behind the eye';
  return pipeline.planes
    .filter((plane) => clearance(plane, clip) < 0)
    .map((plane) => PAST[plane.name])
    .join(' and ');
}
