import { faded } from '../../drawing/color';
import { transform } from '../../maths/matrix';
import { asPoint, scale, type Vec4 } from '../../maths/vector';
import { objectOpacity } from '../setup/focus';
import type { Setup } from '../setup/setup';
import { trackedSubjects } from '../setup/subjects';
import type { Pen } from '../sketching/pen';

/** Where the ray through a point crosses the near plane, in the world; null for a point behind the eye. */
export function nearPlanePoint({ pipeline, worldFromClip }: Setup, [x, y, , w]: Vec4): Vec4 | null {
  if (!worldFromClip || w * pipeline.wSign <= 0) return null;
  const point = transform(worldFromClip, [x, y, pipeline.depths[0] * w, w]);
  return point[3] > 0 ? scale(point, 1 / point[3]) : null;
}

/** `fromEye` is the opacity of the stretch between the eye and the near plane. */
export function drawRays(pen: Pen, opacity: number, fromEye: number): void {
  const { scene, setup, theme } = pen.sketch.context;
  const { camera, lens } = setup.pipeline;
  for (const { journey, target } of trackedSubjects(scene, setup)) {
    const color = faded(theme.point, opacity * objectOpacity(scene, target.object));
    const hit = nearPlanePoint(setup, journey.clip);
    const ray = (from: Vec4, to: Vec4, strength: number): void => {
      const dash = journey.inside ? 0 : 12;
      pen.line(from, to, { color: faded(color, strength), width: 2.5, dash });
      pen.line(from, to, { color: faded(color, 0.25 * strength), width: 2.5, dash, layer: 'top' });
    };
    if (lens.perspective) ray(asPoint(camera.eye), hit ?? journey.world, fromEye);
    if (!hit) continue;
    ray(hit, journey.world, 1);
    if (journey.inside) pen.dot(hit, 4.5, color);
  }
}
