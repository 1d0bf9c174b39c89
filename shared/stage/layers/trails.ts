import { faded } from '../../drawing/color';
import { containsPoint } from '../../maths/rect';
import { lerp, range } from '../../maths/scalar';
import type { Vec4 } from '../../maths/vector';
import { objectOpacity } from '../setup/focus';
import { trackedSubjects, type Subject } from '../setup/subjects';
import type { Pen } from '../sketching/pen';
import { roomIn } from '../sketching/view-frame';

const TRAIL_PIECES = 20;

/** The way each tracked vertex has come. `path` gives its place at each fraction of that way. */
export function drawTrails(
  pen: Pen,
  opacity: number,
  path: (subject: Subject, fraction: number) => Vec4,
): void {
  const { scene, setup, theme, unit } = pen.sketch.context;
  if (opacity <= 0) return;
  const room = roomIn(pen.sketch.rect, unit, 16, 16);
  for (const subject of trackedSubjects(scene, setup)) {
    const points = range(TRAIL_PIECES + 1).map((i) => path(subject, i / TRAIL_PIECES));
    // A trail that would run out of the view starts from nothing inside it.
    const first = 1 + points.findLastIndex((point) => !containsPoint(room, pen.at(point) ?? [NaN, NaN]));
    const strength = opacity * objectOpacity(scene, subject.target.object);
    const shade = (i: number): Vec4 =>
      faded(theme.point, strength * lerp(first ? 0 : 0.12, 0.62, (i - first) / (TRAIL_PIECES - first)));
    for (const i of range(TRAIL_PIECES).slice(first))
      pen.line(points[i], points[i + 1], { color: shade(i), toward: shade(i + 1), width: 4, dash: 9 });
    if (first === 0) pen.dot(points[0], 5, faded(theme.point, 0.55 * strength), true);
  }
}
