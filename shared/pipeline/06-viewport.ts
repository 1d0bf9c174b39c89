import type { Mat4 } from '../maths/matrix';
import { lowestDepth, type Convention } from './03-conventions';
import type { ImageSize } from './cameras/camera';

/** +1 when window y grows with NDC y, −1 when the viewport turns it over. */
export const viewportYSign = ({ windowOrigin, topY }: Convention): number =>
  windowOrigin === 'bottom left' ? topY : -topY;

/** The viewport matrix: the NDC square to pixels, and the convention's z range to 0..1. */
export function windowFromNdc({ width, height }: ImageSize, convention: Convention): Mat4 {
  const low = lowestDepth(convention);
  return [
    [width / 2, 0, 0, width / 2],
    [0, (viewportYSign(convention) * height) / 2, 0, height / 2],
    [0, 0, 1 / (1 - low), -low / (1 - low)],
    [0, 0, 0, 1],
  ];
}

/** The pixel that holds a window coordinate. The far edge belongs to the last pixel. */
export const pixelOf = (coordinate: number, count: number): number =>
  Math.min(count - 1, Math.max(0, Math.floor(coordinate)));
