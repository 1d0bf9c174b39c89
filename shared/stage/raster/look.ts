import type { Scene, Show } from '../../document/schema';
import { multiply, scaling, translation, type Mat4 } from '../../maths/matrix';
import { mapVector, scale, subtract, xyz, type Vec2, type Vec3, type Vec4 } from '../../maths/vector';
import { boundsAround } from '../../models/mesh/mesh';
import type { Pipeline } from '../../pipeline/07-vertex';
import { depthEnds } from '../../pipeline/11-depth';

/** Which attribute surfaces show, and how it is interpolated. */
export interface Look extends Pick<Show, 'attribute' | 'interpolation'> {
  /** Interpolation is affine to the right of this NDC x. */
  affineFrom: number;
  /** Puts the scene in the unit cube, so that a position is a colour. A scene's own look takes points of the world. */
  unitFromObject: Mat4;
  depthEnds: Vec2;
}

/** The heat map's colours, from no error to `WORST_ERROR`. */
export const HEAT: readonly Vec3[] = [
  [1, 0.97, 0.86],
  [0.98, 0.58, 0.16],
  [0.5, 0.03, 0.1],
];
export const WORST_ERROR = 0.25;

const EVERYWHERE = -1e6;

export function lookOf(
  { attribute, interpolation, wipe }: Show,
  pipeline: Pipeline,
  content: readonly Vec4[],
): Look | undefined {
  if (attribute === 'color' && interpolation === 'correct') return undefined;
  const { min, max } = boundsAround(content.map(xyz));
  return {
    attribute,
    interpolation,
    affineFrom: interpolation === 'split' ? 2 * wipe - 1 : EVERYWHERE,
    unitFromObject: multiply(
      scaling(mapVector(subtract(max, min), (size) => 1 / (size || 1))),
      translation(scale(min, -1)),
    ),
    depthEnds: depthEnds(pipeline),
  };
}

export function backgroundOf({ image }: Scene, look: Look | undefined): Vec3 {
  return look?.attribute === 'depth' ? scale<Vec3>([1, 1, 1], look.depthEnds[1]) : image.background;
}
