import { faded } from '../../drawing/color';
import { tuple } from '../../input/numbers';
import { rememberFor } from '../../maths/remembering';
import { sameData } from '../../maths/same-data';
import { asPoint, centroid, xyz, type Vec2, type Vec4 } from '../../maths/vector';
import { BOX_EDGES, boxCorners } from '../../models/mesh/mesh';
import type { Pipeline } from '../../pipeline/07-vertex';
import type { Pen } from '../sketching/pen';

/** The NDC box's corners; the first four are on its near face. */
export const cubeCorners = ({ depths }: Pipeline): Vec4[] =>
  boxCorners({ min: [-1, -1, depths[0]], max: [1, 1, depths[1]] }).map(asPoint);

const cornerNames = rememberFor((pipeline: Pipeline): string[] =>
  cubeCorners(pipeline).map((corner) => tuple(xyz(corner)).replaceAll(' ', '\u2009')),
);

/** The outline that the frustum is heading for. `pen` draws points of NDC. */
export function drawCube(pen: Pen, outline: number, labels: number): void {
  const { setup, theme } = pen.sketch.context;
  const corners = cubeCorners(setup.pipeline);
  for (const [a, b] of outline > 0 ? BOX_EDGES : []) {
    const color = b < 4 ? theme.near : a >= 4 ? theme.far : theme.frustum;
    pen.line(corners[a], corners[b], { color: faded(color, outline), width: 2, dash: 11 });
  }
  if (labels === 0) return;
  const centre = centroid(corners);
  const places = corners.map((corner) => pen.at(corner));
  const label = (corner: Vec4, i: number): void => {
    const color = faded(i < 4 ? theme.near : theme.far, labels);
    // Only corners on the outline have room for a label that covers nothing.
    if (!isOnOutline(places, i)) return;
    pen.dot(corner, 3.5, color);
    const [dx, dy] = pen.away(centre, corner);
    pen.label(corner, cornerNames(setup.pipeline)[i], {
      color,
      side: [0.25 * dx, Math.sign(dy)],
      rank: 'detail',
    });
  };
  pen.sketch.layer('cube-labels', () => corners.forEach(label));
}

function isOnOutline(places: readonly (Vec2 | null)[], index: number): boolean {
  const own = places[index];
  if (!own) return false;
  const angles = places
    .filter((_, i) => i !== index)
    .map((other) =>
      other && !sameData(other, own) ? Math.atan2(other[1] - own[1], other[0] - own[0]) : -Math.PI / 2,
    )
    .sort((a, b) => a - b);
  return angles.some((angle, i) => (angles[i + 1] ?? angles[0] + 2 * Math.PI) - angle > Math.PI);
}
