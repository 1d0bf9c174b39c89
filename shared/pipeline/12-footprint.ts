import {
  cross,
  dot,
  length,
  scale,
  subtract,
  weightedSum,
  type Vec2,
  type Vec3,
  type Vec4,
  type Vector,
} from '../maths/vector';
import type { Pipeline } from './07-vertex';
import type { ImageSize } from './cameras/camera';

/** How an attribute changes for a step of one pixel in window x, and in window y, at the point of a triangle with these weights. */
export function derivativesAt<V extends Vector>(
  { windowFromNdc }: Pipeline,
  clips: readonly Vec4[],
  weights: Vec3,
  values: readonly V[],
): [V, V] {
  const [x, y, , w] = weightedSum(clips, weights);
  // With the corners as (x, y, w), each weight over the point's w is linear on screen.
  const [a, b, c] = clips.map(([cx, cy, , cw]): Vec3 => [cx, cy, cw]);
  const linear = [cross(b, c), cross(c, a), cross(a, b)];
  const q = linear.reduce((sum, row) => sum + dot(row, [x / w, y / w, 1]), 0);
  const here = weightedSum(values, weights);
  const along = (axis: number): V => {
    const slopes = linear.map((row) => row[axis] / windowFromNdc[axis][axis]);
    // ∂u = (∂U − u ∂Q) / Q
    return scale(
      subtract(weightedSum(values, slopes), scale(here, slopes[0] + slopes[1] + slopes[2])),
      1 / q,
    );
  };
  return [along(0), along(1)];
}

/** A derivative of uv, in texels. */
export const inTexels = ([u, v]: Vec2, { width, height }: ImageSize): Vec2 => [u * width, v * height];

/** log₂ of the longer derivative. It is negative where the texture is magnified. */
export const mipLevel = (derivatives: readonly Vec2[], texture: ImageSize): number =>
  Math.log2(Math.max(...derivatives.map((derivative) => length(inTexels(derivative, texture)))));
