import type { Mat4 } from '../../maths/matrix';
import type { SymbolicMatrix } from '../../maths/symbolic/symbolic-matrix';
import type { Vec3 } from '../../maths/vector';

/**
 * A stretch of the timeline. The leg between two stops has one step or several.
 * Its functions take the step's eased progress, from 0 to 1.
 */
export interface Step {
  id: string;
  /** The stop that the step's leg starts from. */
  leg: number;
  seconds: number;
  title: string;
  /** Text, with TeX between dollar signs. */
  caption: string;
  /** What the leg has done so far to a point that started it. */
  product(t: number): Mat4;
  /** Where the middle view draws a point of the world. It is never divided through, so lines stay lines. */
  drawn(t: number): Mat4;
  /**
   * The drawn length of a unit along each axis. A flip turns the axis through zero
   * and leaves the scene alone, so that the picture is never a mirror image.
   */
  axes(t: number): Vec3;
  /** Stepping through the timeline halts at this step's end, though that is no stop. */
  pauses?: boolean;
  working?: Working;
}

/** How a step of a derivation changes the running product. */
export interface Working {
  /** Absent when the step rewrites the product, or only changes how it is drawn. */
  factor?: { name: string; at(t: number): Mat4; symbols: SymbolicMatrix };
  before: SymbolicMatrix;
  after: SymbolicMatrix;
  legend: string;
}

export type StepText = Pick<Step, 'id' | 'seconds' | 'title' | 'caption' | 'pauses' | 'working'>;

/** An instant on the timeline. */
export interface Moment {
  at: number;
  step: Step;
  /** The step's eased progress. */
  t: number;
}
