// A photograph's own pixels, as a space to draw in.
import { sizeOfPhoto } from '../../document/photo/matched';
import type { Photo } from '../../document/photo/schema';
import type { LineKind } from '../../document/editing/photo';
import { faded, type Color } from '../../drawing/color';
import { AXIS_ROLES, type Role } from '../../drawing/theme';
import { multiply, transform, type Mat4 } from '../../maths/matrix';
import { scale, type Vec2, type Vec3, type Vec4 } from '../../maths/vector';
import { worldFromPicture } from '../../stage/layers/picture';
import type { Setup } from '../../stage/setup/setup';
import type { LineStyle, Pen } from '../../stage/sketching/pen';

export const KIND_ROLES: Record<LineKind, Role> = {
  x: AXIS_ROLES[0],
  y: AXIS_ROLES[1],
  z: AXIS_ROLES[2],
  diagonal: 'near',
  known: 'point',
  heights: 'point',
};

export function squareFromPixels(photo: Photo): Mat4 {
  const [width, height] = sizeOfPhoto(photo);
  return [
    [2 / width, 0, 0, -1],
    [0, -2 / height, 0, 1],
    [0, 0, 1, 0],
    [0, 0, 0, 1],
  ];
}

/** A pixel, or a homogeneous point of the picture. */
export const inPixels = ([x, y, w = 1]: Vec2 | Vec3): Vec4 => [x, y, 0, w];

/** Onto the near plane, where the picture hangs. */
export function worldFromPixels(photo: Photo, setup: Setup): Mat4 | null {
  const matrix = worldFromPicture(setup);
  return matrix && multiply(matrix, squareFromPixels(photo));
}

export function onCanvas(photo: Photo, setup: Setup, pixel: Vec2): Vec4 | undefined {
  const matrix = worldFromPixels(photo, setup);
  const point = matrix && transform(matrix, inPixels(pixel));
  return point ? scale(point, 1 / point[3]) : undefined;
}

/** A rim of the paper's colour keeps a line in sight on any picture. */
export function rimmedLine(pen: Pen, from: Vec4, to: Vec4, style: LineStyle): ReturnType<Pen['line']> {
  const rim: Color = faded(pen.sketch.context.theme.paper, 0.75 * style.color[3]);
  pen.line(from, to, { ...style, color: rim, width: style.width + 2.6 });
  return pen.line(from, to, style);
}
