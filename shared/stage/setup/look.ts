import type { Scene } from '../../document/schema';
import { multiply, scaling, translation } from '../../maths/matrix';
import { mapVector, scale, subtract, xyz, type Vec3, type Vec4 } from '../../maths/vector';
import type { Look } from '../../models/mesh/look';
import { boundsAround } from '../../models/mesh/mesh';
import type { Pipeline } from '../../pipeline/07-vertex';
import { depthEnds } from '../../pipeline/11-depth';
import type { RasterState } from './raster-state';

const EVERYWHERE = -1e6;

export function lookOf(
  { attribute, interpolation, wipe }: RasterState,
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
