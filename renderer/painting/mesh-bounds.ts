import type { MeshDraw } from '../../shared/drawing/frame';
import { toStage } from '../../shared/drawing/panel-space';
import { transform } from '../../shared/maths/matrix';
import { inset, rectAround, type Rect } from '../../shared/maths/rect';
import { asPoint, xy } from '../../shared/maths/vector';
import { boxCorners } from '../../shared/models/mesh/mesh';

/** A rectangle of the stage outside which a mesh leaves every pixel alone; null where its box cannot tell. */
export function meshBounds(
  { mesh, panelFromObject, bend, shift, lineWidth }: MeshDraw,
  panel: Rect,
): Rect | null {
  if (bend ?? shift) return null;
  const corners = boxCorners(mesh.bounds).map((corner) => transform(panelFromObject, asPoint(corner)));
  if (!corners.every((clip) => clip[3] > 0)) return null;
  return inset(rectAround(corners.map((clip) => xy(toStage(panel, clip)))), -lineWidth - 4);
}
