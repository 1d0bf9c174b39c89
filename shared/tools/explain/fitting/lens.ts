import { degrees } from '../../../maths/scalar';
import type { Edges } from '../../../pipeline/04-projection';
import type { Projection } from '../../../pipeline/cameras/camera';
import { scaleEdges } from '../../../pipeline/cameras/lenses';
import type { Reading } from '../reading';
import type { Anatomy } from './anatomy';
import { couldBe, type Measured } from './measured';
import type { Planes } from './planes';

/** Those of a new scene, for a camera that does not say where its own are. */
export const USUAL_PLANES = { near: 2, far: 8, reversedZ: false } as const;

const angleBetween = (a: number, b: number): number => Math.abs(degrees(Math.atan(a) - Math.atan(b)));

/** Of a picture with these edges at distance 1. */
export const anglesOf = ({
  left,
  right,
  bottom,
  top,
}: Edges): Record<'fovY' | 'fovX' | 'aspect', number> => ({
  fovY: angleBetween(top, bottom),
  fovX: angleBetween(right, left),
  aspect: Math.abs((right - left) / (top - bottom)),
});

export const flipsOf = (flippedX: boolean, flippedY: boolean): Pick<Reading, 'flippedX' | 'flippedY'> => ({
  ...(flippedX && { flippedX }),
  ...(flippedY && { flippedY }),
});

export function perspectiveLens(
  anatomy: Record<keyof Anatomy, Measured>,
  { near, far, farRange }: Planes,
  {
    flippedX,
    flippedY,
    topY,
    reversedZ,
  }: Record<'flippedX' | 'flippedY' | 'reversedZ', boolean> & { topY: number },
): Omit<Reading, 'convention' | 'layout'> {
  const [cx, cy] = [anatomy.shiftX, anatomy.shiftY].map((shift) => (couldBe(shift, 0) ? 0 : shift.value));
  const [sx, sy] = [anatomy.scaleX.value * (flippedX ? -1 : 1), anatomy.scaleY.value * (flippedY ? -1 : 1)];
  const shift = [cx, topY * cy + 0] as const;
  const edges = {
    left: (-1 - cx) / sx,
    right: (1 - cx) / sx,
    bottom: (-1 - shift[1]) / sy,
    top: (1 - shift[1]) / sy,
  };
  const angles = anglesOf(edges);
  const named = (distance: number): number | 'infinity' => (distance === Infinity ? 'infinity' : distance);
  const depths = { ...(near && far && near > 0 ? { near, far: named(far) } : USUAL_PLANES), reversedZ };
  const isCentred = cx === 0 && cy === 0;
  const projection: Projection =
    isCentred && !flippedX && !flippedY
      ? { type: 'perspective', fovY: angles.fovY, aspect: angles.aspect, ...depths }
      : { type: 'frustum', ...scaleEdges(edges, depths.near), ...depths };
  return {
    type: isCentred ? 'perspective' : 'frustum',
    ...angles,
    near,
    far: far && named(far),
    reversedZ,
    projection,
    shift,
    ...flipsOf(flippedX, flippedY),
    ...(farRange && { farRange: [farRange[0], named(farRange[1])] }),
  };
}
