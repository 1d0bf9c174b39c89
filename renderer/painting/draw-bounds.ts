import type { Fill, MeshDraw, PictureDraw, Stroke } from '../../shared/drawing/frame';
import { SQUARE, toStage } from '../../shared/drawing/panel-space';
import { transform, type Mat4 } from '../../shared/maths/matrix';
import { inset, rectAround, type Rect } from '../../shared/maths/rect';
import { asPoint, xy, type Vec4 } from '../../shared/maths/vector';
import { boxCorners } from '../../shared/models/mesh/mesh';

// Rectangles of the stage outside which a draw leaves every pixel alone. Null where there is no telling.

function boundsOf(points: readonly Vec4[], matrix: Mat4, panel: Rect, margin: number): Rect | null {
  const clips = points.map((point) => transform(matrix, point));
  return clips.every((clip) => clip[3] > 0)
    ? inset(rectAround(clips.map((clip) => xy(toStage(panel, clip)))), -margin)
    : null;
}

export const meshBounds = (
  { mesh, panelFromObject, bend, shift, lineWidth }: MeshDraw,
  panel: Rect,
): Rect | null =>
  (bend ?? shift)
    ? null
    : boundsOf(boxCorners(mesh.bounds).map(asPoint), panelFromObject, panel, lineWidth + 4);

export const pictureBounds = ({ panelFromPicture }: PictureDraw, panel: Rect): Rect | null =>
  boundsOf(SQUARE, panelFromPicture, panel, 1);

export const strokeBounds = ({ ends, width }: Stroke): Rect => inset(rectAround(ends.map(xy)), -width - 2);

export const fillBounds = ({ corners }: Fill): Rect => inset(rectAround(corners.map(xy)), -1);
