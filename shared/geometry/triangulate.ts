import earcut from 'earcut';
import { range } from '../maths/scalar';
import { add, cross, dot, subtract, ORIGIN, type Vec3 } from '../maths/vector';

const fan = (count: number): number[] => range(count - 2).flatMap((i) => [0, i + 1, i + 2]);

/** Splits a polygon in space, convex or not, into triangles that keep its winding. Returns corner numbers. */
export function triangulate(corners: readonly Vec3[]): number[] {
  const count = corners.length;
  const relative = corners.map((corner) => subtract(corner, corners[0]));
  const normal = relative.reduce(
    (sum, corner, i) => add(sum, cross(corner, relative[(i + 1) % count])),
    ORIGIN,
  );
  const turn = (a: number, b: number, c: number): number =>
    dot(normal, cross(subtract(corners[b], corners[a]), subtract(corners[c], corners[b])));
  if (corners.every((_, i) => turn(i, (i + 1) % count, (i + 2) % count) >= 0)) return fan(count);

  const sizes = normal.map(Math.abs);
  const dropped = sizes.indexOf(Math.max(...sizes));
  const result = earcut(relative.flatMap((corner) => corner.filter((_, axis) => axis !== dropped)));
  for (let i = 0; i < result.length; i += 3) {
    if (turn(result[i], result[i + 1], result[i + 2]) < 0)
      [result[i], result[i + 1]] = [result[i + 1], result[i]];
  }
  return result.length > 0 ? result : fan(count);
}
