import {
  add,
  cross,
  dot,
  length,
  mix,
  normalize,
  ORIGIN,
  subtract,
  type Vec3,
  type Vec4,
} from '../../maths/vector';
import { cut } from '../../pipeline/05-clipping';

/** A corner in the panel's NDC, with the homogeneous weights that find it in its triangle. */
export interface Corner {
  at: Vec3;
  /** Eye-space weights over the panel's w, so that they blend linearly along with `at`. */
  weights: Vec3;
}

export interface Polygon<T> {
  corners: readonly Corner[];
  source: T;
}

export const mixCorners = (a: Corner, b: Corner, t: number): Corner => ({
  at: mix(a.at, b.at, t),
  weights: mix(a.weights, b.weights, t),
});

const ON_PLANE = 1e-9;

function areaVector(corners: readonly Corner[]): Vec3 {
  return corners.reduce(
    (sum, { at }, i) =>
      add(
        sum,
        cross(subtract(at, corners[0].at), subtract(corners[(i + 1) % corners.length].at, corners[0].at)),
      ),
    ORIGIN,
  );
}

/** Positive behind the polygon, as the viewer sees it. */
function planeOf(corners: readonly Corner[]): Vec4 {
  const area = areaVector(corners);
  const [x, y, z] = normalize(area).map((value) => value * Math.sign(area[2]));
  return [x, y, z, -dot<Vec3>([x, y, z], corners[0].at)];
}

const sideOf = ([x, y, z, w]: Vec4, at: Vec3): number => x * at[0] + y * at[1] + z * at[2] + w;

export const hasArea = (corners: readonly Corner[]): boolean =>
  corners.length > 2 && Math.abs(areaVector(corners)[2]) > 1e-10;

/**
 * Sorts polygons from back to front with a binary space partition, splitting those that cross.
 * Of polygons in one plane, the earlier in the list comes later, and so wins.
 */
export function backToFront<T>(polygons: readonly Polygon<T>[]): Polygon<T>[] {
  const ordered: Polygon<T>[] = [];
  const work: { polygons: readonly Polygon<T>[]; isSorted: boolean }[] = [
    { polygons: polygons.filter(({ corners }) => hasArea(corners)), isSorted: false },
  ];
  const sizes = new WeakMap<Polygon<T>, number>();
  const sizeOf = (polygon: Polygon<T>): number =>
    sizes.get(polygon) ?? sizes.set(polygon, length(areaVector(polygon.corners))).get(polygon) ?? 0;
  for (let next = work.pop(); next; next = work.pop()) {
    if (next.isSorted || next.polygons.length < 2) {
      ordered.push(...next.polygons);
      continue;
    }
    const splitter = next.polygons.reduce((best, polygon) =>
      sizeOf(polygon) > sizeOf(best) ? polygon : best,
    );
    const plane = planeOf(splitter.corners);
    const [behind, level, ahead]: Polygon<T>[][] = [[], [], []];
    for (const polygon of next.polygons) {
      const sides = polygon.corners.map(({ at }) => sideOf(plane, at));
      const [isBehind, isAhead] = [
        sides.some((side) => side > ON_PLANE),
        sides.some((side) => side < -ON_PLANE),
      ];
      if (polygon === splitter || (!isBehind && !isAhead)) level.unshift(polygon);
      else if (isBehind !== isAhead) (isBehind ? behind : ahead).push(polygon);
      else {
        for (const [list, sign] of [
          [behind, 1],
          [ahead, -1],
        ] as const) {
          const corners = cut(polygon.corners, ({ at }) => sign * sideOf(plane, at), mixCorners);
          if (hasArea(corners)) list.push({ corners, source: polygon.source });
        }
      }
    }
    work.push(
      { polygons: ahead, isSorted: false },
      { polygons: level, isSorted: true },
      { polygons: behind, isSorted: false },
    );
  }
  return ordered;
}

/** What a convex polygon hides: behind its plane, and inside each of its edges. */
export function shadowOf(corners: readonly Corner[]): Vec4[] {
  const turn = Math.sign(areaVector(corners)[2]);
  const edges = corners.map(({ at }, i): Vec4 => {
    const [dx, dy] = subtract(corners[(i + 1) % corners.length].at, at);
    return [-turn * dy, turn * dx, 0, turn * (dy * at[0] - dx * at[1])];
  });
  return [planeOf(corners), ...edges];
}

/** The stretches of a segment that no shadow covers, as fractions along it. */
export function visibleSpans(
  from: Vec3,
  to: Vec3,
  shadows: readonly (readonly Vec4[])[],
): [number, number][] {
  let spans: [number, number][] = [[0, 1]];
  for (const walls of shadows) {
    let [start, end] = [0, 1];
    for (const wall of walls) {
      const [a, b] = [sideOf(wall, from), sideOf(wall, to)];
      if (a < 0 && b < 0) end = -1;
      else if (a < 0) start = Math.max(start, a / (a - b));
      else if (b < 0) end = Math.min(end, a / (a - b));
      if (end <= start) break;
    }
    if (end > start)
      spans = spans
        .flatMap(([low, high]): [number, number][] => [
          [low, Math.min(high, start)],
          [Math.max(low, end), high],
        ])
        .filter(([low, high]) => high - low > 1e-6);
  }
  return spans;
}
