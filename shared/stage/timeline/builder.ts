import { IDENTITY, multiply, scaling, withRow, type Mat4 } from '../../maths/matrix';
import { lerp } from '../../maths/scalar';
import { mapVector, mix, type Vec3 } from '../../maths/vector';
import type { Segment, SegmentText } from './segment';

export const withoutW = (m: Mat4): Mat4 => withRow(m, 3, [0, 0, 0, 1]);

/** Strings segments together, so that each starts from where the one before ended. */
export class TimelineBuilder {
  readonly segments: Segment[] = [];
  private fromStop = 0;
  /** From the world to the space that this transform starts in. */
  private stopFromWorld: Mat4 = IDENTITY;

  constructor(private readonly firstAxes: Vec3) {}

  get axes(): Vec3 {
    return this.segments.at(-1)?.axes(1) ?? this.firstAxes;
  }

  /** What this transform has done so far. */
  get product(): Mat4 {
    const last = this.segments.at(-1);
    return last?.fromStop === this.fromStop ? last.product(1) : IDENTITY;
  }

  private get drawn(): Mat4 {
    return this.segments.at(-1)?.drawn(1) ?? scaling(this.firstAxes);
  }

  startFrom(fromStop: number, stopFromWorld: Mat4): void {
    this.fromStop = fromStop;
    this.stopFromWorld = stopFromWorld;
  }

  /** The scene moves along a path of matrices. `shown` is the path that is drawn, if it is not the product. */
  move(text: SegmentText, product: (t: number) => Mat4, shown: (t: number) => Mat4 = product): void {
    const { axes, fromStop, stopFromWorld } = this;
    const mirror = scaling(axes);
    this.segments.push({
      ...text,
      fromStop,
      product,
      drawn: (t) => multiply(mirror, shown(t), stopFromWorld),
      axes: () => axes,
    });
  }

  /** The scene stays as it is drawn. */
  hold(text: SegmentText, product: (t: number) => Mat4 = () => IDENTITY): void {
    const { axes, fromStop, drawn } = this;
    this.segments.push({ ...text, fromStop, product, drawn: () => drawn, axes: () => axes });
  }

  /** Reverses the axes whose sign is −1. Does nothing when there are none. */
  flip(text: SegmentText, signs: Vec3, wSign = 1): void {
    if (!signs.includes(-1)) return;
    const { axes, fromStop, drawn, product } = this;
    const factors = (t: number): Vec3 => mix<Vec3>([1, 1, 1], signs, t);
    this.segments.push({
      ...text,
      fromStop,
      product: (t) => multiply(withRow(scaling(factors(t)), 3, [0, 0, 0, lerp(1, wSign, t)]), product),
      drawn: () => drawn,
      axes: (t) => mapVector(factors(t), (factor, axis) => factor * axes[axis]),
    });
  }
}

/** Blends w in at a pace that changes the frustum's shape evenly; `typicalW` is w in the middle of the scene. */
export const dividePace = (t: number, typicalW: number): number => t / (t + (1 - t) * typicalW);
