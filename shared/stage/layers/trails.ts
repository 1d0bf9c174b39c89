import { faded } from '../../drawing/color';
import { range } from '../../maths/scalar';
import type { Vec4 } from '../../maths/vector';
import type { Pen } from '../pen';
import { trackedSubjects, type Subject } from '../subjects';

const TRAIL_PIECES = 20;

/** The way each tracked vertex has come. `path` gives its place at each fraction of that way. */
export function drawTrails(
  pen: Pen,
  opacity: number,
  path: (subject: Subject, fraction: number) => Vec4,
): void {
  const { scene, setup, theme } = pen.sketch.context;
  if (opacity <= 0) return;
  for (const subject of trackedSubjects(scene, setup)) {
    const points = range(TRAIL_PIECES + 1).map((i) => path(subject, i / TRAIL_PIECES));
    const shade = (i: number): Vec4 => faded(theme.point, opacity * (0.12 + (0.5 * i) / TRAIL_PIECES));
    for (const i of range(TRAIL_PIECES))
      pen.line(points[i], points[i + 1], { color: shade(i), toward: shade(i + 1), width: 4, dash: 9 });
    pen.dot(points[0], 5, faded(theme.point, 0.55 * opacity), true);
  }
}
