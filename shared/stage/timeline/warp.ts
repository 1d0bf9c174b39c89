import { IDENTITY, multiply, scaling, withRow, type Mat4 } from '../../maths/matrix';
import { lerp } from '../../maths/scalar';
import { mapVector, mix, type Vec3 } from '../../maths/vector';
import type { Step, StepText } from './step';

export const withoutW = (m: Mat4): Mat4 => withRow(m, 3, [0, 0, 0, 1]);

/** Strings steps together, so that each starts from where the one before ended. */
export class Warp {
  readonly steps: Step[] = [];
  private leg = 0;
  /** From the world to the space that this leg starts in. */
  private legStart: Mat4 = IDENTITY;

  constructor(private readonly firstAxes: Vec3) {}

  get axes(): Vec3 {
    return this.steps.at(-1)?.axes(1) ?? this.firstAxes;
  }

  /** What this leg has done so far. */
  get product(): Mat4 {
    const last = this.steps.at(-1);
    return last?.leg === this.leg ? last.product(1) : IDENTITY;
  }

  private get drawn(): Mat4 {
    return this.steps.at(-1)?.drawn(1) ?? scaling(this.firstAxes);
  }

  startLeg(leg: number, legFromWorld: Mat4): void {
    this.leg = leg;
    this.legStart = legFromWorld;
  }

  /** The scene moves along a path of matrices. `shown` is the path that is drawn, if it is not the product. */
  move(text: StepText, product: (t: number) => Mat4, shown: (t: number) => Mat4 = product): void {
    const { axes, leg, legStart } = this;
    const mirror = scaling(axes);
    this.steps.push({
      ...text,
      leg,
      product,
      drawn: (t) => multiply(mirror, shown(t), legStart),
      axes: () => axes,
    });
  }

  /** The scene stays as it is drawn. */
  hold(text: StepText, product: (t: number) => Mat4 = () => IDENTITY): void {
    const { axes, leg, drawn } = this;
    this.steps.push({ ...text, leg, product, drawn: () => drawn, axes: () => axes });
  }

  /** Reverses the axes whose sign is −1. Does nothing when there are none. */
  flip(text: StepText, signs: Vec3, wSign = 1): void {
    if (!signs.includes(-1)) return;
    const { axes, leg, drawn, product } = this;
    const factors = (t: number): Vec3 => mix<Vec3>([1, 1, 1], signs, t);
    this.steps.push({
      ...text,
      leg,
      product: (t) => multiply(withRow(scaling(factors(t)), 3, [0, 0, 0, lerp(1, wSign, t)]), product),
      drawn: () => drawn,
      axes: (t) => mapVector(factors(t), (factor, axis) => factor * axes[axis]),
    });
  }
}

/** Blends w in at a pace that changes the frustum's shape evenly; `typicalW` is w in the middle of the scene. */
export const dividePace = (t: number, typicalW: number): number => t / (t + (1 - t) * typicalW);
