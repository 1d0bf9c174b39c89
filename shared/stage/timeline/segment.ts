import type { Mat4 } from '../../maths/matrix';
import type { SymbolicMatrix } from '../../maths/symbolic/symbolic-matrix';
import type { Vec3 } from '../../maths/vector';
import type { Factor } from '../../pipeline/01-model';

/**
 * A stretch of the timeline. The transform between two stops has one segment or several.
 * Its functions take the segment's eased progress, from 0 to 1.
 */
export interface Segment {
  id: string;
  /** Another name for its end, which means the same in every convention. */
  alias?: string;
  /** The stop that the segment's transform starts from. */
  fromStop: number;
  seconds: number;
  /** What Play takes beyond that, to turn the observer or to hand the figure to the next view. */
  extra?: number;
  title: string;
  /** Text, with TeX between dollar signs. */
  caption: string;
  /** What the transform has done so far to a point that started it. */
  product(t: number): Mat4;
  /** Where the middle view draws a point of the world. It is never divided through, so lines stay lines. */
  drawn(t: number): Mat4;
  /**
   * The drawn length of a unit along each axis. A flip turns the axis through zero
   * and leaves the scene alone, so that the picture is never a mirror image.
   */
  axes(t: number): Vec3;
  /** Stepping through the timeline halts at this segment's end, though that is no stop. */
  pauses?: boolean;
  working?: Working;
  /** It comes before the divide, and yet is drawn divided. */
  isDivided?: boolean;
  /** It stands in for the model transform, and the objects are in their places throughout. */
  keepsPlaces?: boolean;
  /** In the model transform: how far a factor has acted when the whole is `t` of the way. All act together, if absent. */
  factorProgress?(factor: Factor, t: number): number;
}

/** How a segment of a derivation changes the running product. */
export interface Working {
  /** Absent when the segment rewrites the product, or only changes how it is drawn. */
  factor?: { name: string; at(t: number): Mat4; symbols: SymbolicMatrix };
  before: SymbolicMatrix;
  after: SymbolicMatrix;
  legend: string;
}

export type SegmentText = Pick<
  Segment,
  | 'id'
  | 'alias'
  | 'seconds'
  | 'title'
  | 'caption'
  | 'pauses'
  | 'working'
  | 'isDivided'
  | 'factorProgress'
  | 'keepsPlaces'
>;

/** An instant on the timeline. */
export interface Moment {
  at: number;
  segment: Segment;
  /** The segment's eased progress. */
  t: number;
}
