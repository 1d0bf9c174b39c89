// What can be told of where a set of cameras stands, and of what it looks at.
import { cofactors, column, IDENTITY, invert, mapMatrix, scaling } from '../../maths/matrix';
import { range, roundTo } from '../../maths/scalar';
import {
  AXES,
  centroid,
  distance,
  dot,
  length,
  mapVector,
  normalize,
  ORIGIN,
  subtract,
  xyz,
  type Vec3,
} from '../../maths/vector';
import type { Pose } from '../../pipeline/02-view';
import { boundsAround, vertexAt, type Bounds, type Mesh } from '../mesh/mesh';
import { forwardOf } from './file-camera';

/** The value that this share of them is below. */
export const quantile = (values: readonly number[], share: number): number =>
  Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))];

/** At most so many of the items, evenly spread. */
export const someOf = <T>(count: number, most: number, itemAt: (index: number) => T): T[] =>
  range(Math.min(count, most)).map((i) => itemAt(Math.floor((i * count) / Math.min(count, most))));

export const somePoints = (mesh: Mesh, most: number): Vec3[] =>
  someOf(mesh.vertexCount, most, (index) => vertexAt(mesh, index));

/** The box that leaves out the few farthest on each side. */
export function coreOf(points: readonly Vec3[]): Bounds {
  const cornerAt = (share: number): Vec3 =>
    mapVector(ORIGIN, (_, axis) =>
      quantile(
        points.map((point) => point[axis]),
        share,
      ),
    );
  return { min: cornerAt(0.03), max: cornerAt(0.97) };
}

/** The point that is nearest to all their axes. Null if those are nearly parallel. */
export function meetingPoint(poses: readonly Pose[]): Vec3 | null {
  const sum = poses.reduce(
    (total, pose) => {
      const forward = forwardOf(pose);
      const aside = (row: number, column: number): number =>
        IDENTITY[row][column] - forward[row] * forward[column];
      const offset = (row: number): number =>
        -dot(
          mapVector(ORIGIN, (_, column) => aside(row, column)),
          pose.eye,
        );
      return mapMatrix(total, (entry, i, j) =>
        i === 3 ? entry : entry + (j === 3 ? offset(i) : aside(i, j)) / poses.length,
      );
    },
    scaling([0, 0, 0]),
  );
  const solved = dot(sum[0], cofactors(sum)[0]) > 0.02 && invert(sum);
  return solved ? xyz(column(solved, 3)) : null;
}

/** How far ahead the cameras' subject usually is. */
export function usualDistance(poses: readonly Pose[], points: readonly Vec3[]): number {
  const some = someOf(poses.length, 100, (index) => poses[index]);
  const meeting = meetingPoint(some);
  const targets = points.length > 0 ? points.slice(0, 200) : meeting ? [meeting] : [];
  const { min, max } = boundsAround(some.map(({ eye }) => eye));
  const found = quantile(
    some.flatMap(({ eye }) => targets.map((point) => distance(eye, point))),
    0.5,
  );
  return found > 0.05 * distance(min, max) ? found : distance(min, max) || 1;
}

/** The mean of their ups, or the nearest axis if that is close. Undefined where it is y, or they have none in common. */
export function commonUp(poses: readonly Pose[]): Vec3 | undefined {
  const mean = centroid(poses.map(({ up }) => normalize(up)));
  const axis = AXES.flatMap((one) => [one, subtract(ORIGIN, one)]).find(
    (one) => dot(one, normalize(mean)) > 0.95,
  );
  return length(mean) < 0.2 || axis === AXES[1]
    ? undefined
    : (axis ?? mapVector(normalize(mean), (value) => roundTo(value, 0.001)));
}
