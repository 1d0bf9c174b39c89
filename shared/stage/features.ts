import type { Filter } from '../models/mesh/filtering';
import type { Look } from '../models/mesh/look';
import type { Factor } from '../pipeline/01-model';
import type { Facing } from '../pipeline/08-coverage';
import type { DepthFormat } from '../pipeline/11-depth';

/** What the stage can do differently. Topics ask for these, so the stage need know none of their switches. */
export interface Features extends Pick<Look, 'attribute' | 'interpolation'> {
  /** Where split interpolation turns affine, from the picture's left edge to its right. */
  wipe: number;
  /** How many times each triangle is cut in four. */
  subdivide: number;
  /** Exact, if absent. */
  depthFormat?: DepthFormat;
  /** Depth is the distance itself, and not the projective depth. */
  keepZ: boolean;
  clipping: 'on' | 'plane-by-plane' | 'off';
  /** Points behind the eye are drawn where the divide puts them. */
  drawsBehindEye: boolean;
  /** An object whose vertices are named and followed, though it may not be tracked. */
  studiedObject?: string;
  /** A line that has marks of a topic's own, in place of the usual ones. */
  markedLine?: string;
  /** Something else stands for the camera's body and its picture. */
  replacesCamera: boolean;
  /** How far from the eye the picture is made, if not on the near plane. */
  pictureDistance?: number;
  /** The cube shows only the depths that the scene uses. */
  magnifiesDepth?: boolean;
  /** How far a factor has acted, when the model transform is `t` of the way. All act together, if absent. */
  factorProgress?(factor: Factor, t: number): number;
  /** Normals are carried by the model matrix itself, wrongly. */
  shadesByModel?: boolean;
  /** Triangles that face this way make no fragments. */
  cull?: Facing;
  /** How textures are sampled. The GPU's own way, if absent. */
  filter?: Filter;
  /** Four samples a pixel, with a depth for each or just one. One sample, if absent. */
  multisampling?: 'four-depths' | 'one-depth';
  /** Other views stand for the usual three, and the timeline has only its plain steps. */
  replacesViews: boolean;
  /** Room around the world view's content, in units. */
  worldBorder: number;
}

export const PLAIN_FEATURES: Features = {
  attribute: 'color',
  interpolation: 'correct',
  wipe: 0.5,
  subdivide: 0,
  keepZ: false,
  clipping: 'on',
  drawsBehindEye: false,
  replacesCamera: false,
  replacesViews: false,
  worldBorder: 22,
};
