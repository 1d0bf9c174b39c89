import type { Filter } from '../../models/mesh/filtering';
import type { Look } from '../../models/mesh/look';
import type { Facing } from '../../pipeline/08-coverage';
import type { DepthFormat } from '../../pipeline/11-depth';

/** The switches of the fixed-function stages, as a graphics API has them. Topics set them, and the stage obeys. */
export interface RasterState extends Pick<Look, 'attribute' | 'interpolation'> {
  /** Where split interpolation turns affine, from the picture's left edge to its right. */
  wipe: number;
  /** How many times each triangle is cut in four. */
  subdivide: number;
  /** Exact, if absent. */
  depthFormat?: DepthFormat;
  /** Depth is the distance itself, and not the projective depth. */
  keepZ: boolean;
  clipping: 'on' | 'plane-by-plane' | 'off';
  /** Normals are carried by the model matrix itself, wrongly. */
  shadesByModel?: boolean;
  /** Triangles that face this way make no fragments. */
  cull?: Facing;
  /** How textures are sampled. The GPU's own way, if absent. */
  filter?: Filter;
  /** Four samples a pixel, with a depth for each or just one. One sample, if absent. */
  multisampling?: 'four-depths' | 'one-depth';
}

export const PLAIN_RASTER_STATE: RasterState = {
  attribute: 'color',
  interpolation: 'correct',
  wipe: 0.5,
  subdivide: 0,
  keepZ: false,
  clipping: 'on',
};
