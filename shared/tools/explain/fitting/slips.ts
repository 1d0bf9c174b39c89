import { column, type Mat4 } from '../../../maths/matrix';
import { dot, length, normalize, xyz, type Vec3 } from '../../../maths/vector';
import { fieldOfView } from '../../../pipeline/cameras/lenses';
import { couldBe, entryOf, measure, measureAll, type Arranged } from './measured';
import { chanceOfSize, costOf, intervalOf } from './odds';

// Slips after which the camera that was meant cannot be recovered.

const hasBareW = (source: Arranged): boolean =>
  [0, 1, 3].every((j) => couldBe(entryOf(source, 3, j), 0)) && Math.abs(source.matrix[3][2]) === 1;

/**
 * View × projection keeps the projection's w row, and has the view's three axes, square to each other,
 * in its x, y and last columns.
 */
export function asWrongProduct(source: Arranged): { fovY: number; aspect: number } | null {
  const axesIn = (m: Mat4): Vec3[] => [0, 1, 3].map((j) => xyz(column(m, j)));
  const axes = axesIn(source.matrix);
  const isTurned = [0, 1].some((j) => !couldBe(entryOf(source, 2, j), 0));
  const cosines = measureAll(source, (m) =>
    axesIn(m).map((axis, i, all) => dot(normalize(axis), normalize(all[(i + 1) % 3]))),
  );
  const isSquare = axes.every((axis) => length(axis) > 0) && cosines.every((cosine) => couldBe(cosine, 0));
  return hasBareW(source) && isTurned && isSquare
    ? { fovY: fieldOfView(2 / length(axes[1])), aspect: length(axes[1]) / length(axes[0]) }
    : null;
}

/** The squash scales x and y by near, and leaves the planes z = near and z = far where they are. */
export function asSquash(source: Arranged): { near: number; far: number; cost: number } | null {
  const m = source.matrix;
  const isDiagonal = [0, 1].every((i) => m[i].every((entry, j) => (entry === 0) === (i !== j)));
  if (
    !hasBareW(source) ||
    !isDiagonal ||
    !couldBe(entryOf(source, 0, 0), m[1][1]) ||
    m[2][0] !== 0 ||
    m[2][1] !== 0
  )
    return null;
  const { near, far, moved } = measure(source, ([[scale], , [, , slope, offset], [, , w]]) => ({
    near: Math.abs(scale),
    far: Math.abs(offset / scale),
    moved: Math.min(...[scale, -scale].map((z) => Math.abs(slope * z + offset - w * z * z))),
  }));
  if (!couldBe(moved, 0) || far.value <= near.value) return null;
  // A square lens of 90° with near = 1 has these marks by chance.
  const rarity = couldBe(near, 1) ? 8 : 0;
  const cost = rarity + costOf(chanceOfSize(intervalOf(near))) + costOf(chanceOfSize(intervalOf(far)));
  return { near: near.value, far: far.value, cost };
}
