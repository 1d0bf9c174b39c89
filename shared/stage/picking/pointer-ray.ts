import { fromStage, toStage } from '../../drawing/panel-space';
import { invert, transform, type Mat4 } from '../../maths/matrix';
import type { Rect } from '../../maths/rect';
import {
  add,
  asPoint,
  divideByW,
  dot,
  normalize,
  scale,
  subtract,
  xy,
  type Vec2,
  type Vec3,
} from '../../maths/vector';

/** Turns pointer positions into places for a grabbed point, in a view that may be any projective map. */
export class PointerRay {
  private readonly inverse: Mat4 | null;
  private readonly depth: number;
  private readonly side: number;
  /** Keeps the grabbed point from jumping to the pointer. */
  private readonly slack: Vec2;

  constructor(
    private readonly rect: Rect,
    panelFromSpace: Mat4,
    readonly grabbed: Vec3,
    start: Vec2,
  ) {
    const clip = transform(panelFromSpace, asPoint(grabbed));
    this.inverse = invert(panelFromSpace);
    this.depth = clip[2] / clip[3];
    this.side = Math.sign(clip[3]);
    this.slack = subtract(xy(toStage(rect, clip)), start);
  }

  /** Under the pointer, as far from the observer as it was. Null where that would be through infinity. */
  facing(at: Vec2, depth = this.depth): Vec3 | null {
    const point = this.inverse && transform(this.inverse, fromStage(this.rect, add(at, this.slack), depth));
    return point && point[3] * this.side > 0 ? divideByW(point) : null;
  }

  /** Under the pointer, on the plane through the grabbed point; along the screen if that plane is edge on. */
  onPlane(at: Vec2, normal: Vec3): Vec3 | null {
    const ray = this.ray(at);
    if (!ray) return null;
    const slope = dot(ray.direction, normal);
    const direction = Math.abs(slope) < 0.08 ? normal : ray.direction;
    return add(
      ray.origin,
      scale(direction, dot(subtract(this.grabbed, ray.origin), normal) / dot(direction, normal)),
    );
  }

  /** How many times `step` the grabbed point must move to come nearest the pointer; 0 if it is seen end on. */
  along(at: Vec2, step: Vec3): number {
    const ray = this.ray(at);
    if (!ray) return 0;
    const across = subtract(step, scale(ray.direction, dot(step, ray.direction)));
    const size = dot(across, across);
    return size > 0.005 * dot(step, step) ? dot(subtract(ray.origin, this.grabbed), across) / size : 0;
  }

  private ray(at: Vec2): { origin: Vec3; direction: Vec3 } | null {
    const [origin, nearer] = [this.facing(at), this.facing(at, this.depth - 1e-4)];
    return origin && nearer && { origin, direction: normalize(subtract(origin, nearer)) };
  }
}
