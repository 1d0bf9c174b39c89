import type { Color } from '../../drawing/color';
import type { Spot } from '../../drawing/labels';
import { richBox } from '../../drawing/type/paragraph';
import { centroid, type Vec4 } from '../../maths/vector';
import type { Pen } from '../sketching/pen';
import { wayFrom } from '../sketching/pen';

/** Labels a face from outside: at its highest corner or edge that is free, or its lowest. */
export function labelFace(
  pen: Pen,
  corners: readonly Vec4[],
  text: string,
  color: Color,
  from: 'top' | 'bottom',
): void {
  const centre = pen.at(centroid(corners));
  const middles = corners.map((corner, i) => centroid([corner, corners[(i + 1) % corners.length]]));
  const spotsAt = (points: readonly Vec4[]): Spot[] =>
    points
      .map((point) => pen.at(point))
      .filter((anchor) => anchor !== null)
      .map((anchor) => ({ anchor, side: wayFrom(centre, anchor) }))
      .sort((a, b) => (from === 'top' ? 1 : -1) * (a.anchor[1] - b.anchor[1]));
  const [atEdges, atCorners] = [spotsAt(middles), spotsAt(corners)];
  const spots = [...atEdges.slice(0, 1), ...atCorners.slice(0, 1), ...atEdges.slice(1)];
  if (color[3] >= 0.05)
    pen.sketch.addLabel({
      text,
      spots,
      rank: 'plane',
      leader: color,
      box: richBox(text, pen.sketch.lettering(color)),
    });
}
