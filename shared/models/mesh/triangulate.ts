import earcut from 'earcut';
import { range } from '../../maths/scalar';
import { add, cross, dot, length, ORIGIN, subtract, type Vec3 } from '../../maths/vector';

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

  const flattened = (dropped: number): number[] =>
    earcut(relative.flatMap((corner) => corner.filter((_, axis) => axis !== dropped)));
  const axes = [0, 1, 2].sort((a, b) => Math.abs(normal[b]) - Math.abs(normal[a]));
  const size = relative.reduce((most, corner) => Math.max(most, length(corner)), 0);
  const isFlat = relative.every((corner) => Math.abs(dot(corner, normal)) <= 1e-4 * size * length(normal));
  // Flattening may fold a corner away. Of a flat polygon that loses no area, but of a bent one it would.
  const result = isFlat
    ? flattened(axes[0])
    : (axes.map(flattened).find((all) => all.length === 3 * (count - 2)) ?? []);
  const area = range(result.length / 3).reduce(
    (sum, i) => sum + turn(result[3 * i], result[3 * i + 1], result[3 * i + 2]),
    0,
  );
  return result.length === 0 ? fan(count) : area < 0 ? result.reverse() : result;
}
