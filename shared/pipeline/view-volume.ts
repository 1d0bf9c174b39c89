import { invert, transform, transpose } from '../maths/matrix';
import {
  add,
  asPoint,
  AXES,
  centroid,
  cross,
  distance,
  dot,
  length,
  normalize,
  scale,
  xyz,
  type Vec3,
  type Vec4,
} from '../maths/vector';
import { cutByPlanes, type PlaneName } from './05-clipping';
import type { Pipeline } from './07-vertex';

/** The frustum, in eye space. */
export interface ViewVolume {
  faces: { plane: PlaneName; corners: readonly Vec4[] }[];
  edges: { planes: [PlaneName, PlaneName]; ends: [Vec4, Vec4] }[];
  corners: Vec4[];
  centre: Vec4;
  /** True when the volume goes on past what is listed, as with an infinite far plane. */
  open: boolean;
}

interface Wall {
  name?: PlaneName;
  /** With a unit normal, so that it measures distance. */
  equation: Vec4;
}

/** A square on the plane that covers everything within `reach` of the origin. */
function squareOn(equation: Vec4, reach: number): Vec4[] {
  const normal = xyz(equation);
  const helper = AXES.reduce((a, b) => (Math.abs(dot(a, normal)) <= Math.abs(dot(b, normal)) ? a : b));
  const u = scale(normalize(cross(normal, helper)), 4 * reach);
  const v = cross(normal, u);
  const foot = scale(normal, -equation[3]);
  return [u, v, scale(u, -1), scale(v, -1)].map((offset: Vec3) => asPoint(add(foot, offset)));
}

function boxWalls(reach: number, depth: number): Wall[] {
  return AXES.flatMap(([x, y, z]) =>
    [1, -1].map((sign): Wall => ({ equation: [sign * x, sign * y, sign * z, z ? depth : reach] })),
  );
}

function withoutRepeats(points: readonly Vec4[], tolerance: number): Vec4[] {
  return points.filter((point, i) => points.findIndex((other) => distance(other, point) <= tolerance) === i);
}

function carve(walls: readonly Wall[], reach: number, depth: number): ViewVolume {
  const tolerance = reach * 1e-11;
  const all = [...walls, ...boxWalls(reach, depth)];
  const polygons = all.map((wall) => {
    const others = all
      .filter((other) => distance(other.equation, wall.equation) > 0)
      .map((other) => other.equation);
    const corners = withoutRepeats(cutByPlanes(squareOn(wall.equation, reach), others), tolerance);
    return { plane: wall.name, corners: corners.length >= 3 ? corners : [] };
  });
  const faces = polygons.flatMap(({ plane, corners }) =>
    plane && corners.length ? [{ plane, corners }] : [],
  );
  const edges = faces.flatMap((face, i) =>
    faces.slice(i + 1).flatMap((other): ViewVolume['edges'] => {
      const [a, b] = face.corners.filter((p) => other.corners.some((q) => distance(p, q) <= tolerance));
      return b ? [{ planes: [face.plane, other.plane], ends: [a, b] }] : [];
    }),
  );
  const corners = withoutRepeats(
    faces.flatMap((face) => face.corners),
    tolerance,
  );
  return {
    faces,
    edges,
    corners,
    centre: corners.length ? centroid(corners) : [0, 0, 0, 1],
    open: polygons.some(({ plane, corners }) => !plane && corners.length > 0),
  };
}

/** The z row is a multiple of the w row. Such a matrix is singular, yet has a pyramid and a picture. */
export const hasOneDepth = ({ clipFromEye: [, , z, w] }: Pipeline): boolean =>
  length(w) > 0 && Math.abs(dot(z, w)) >= (1 - 1e-12) * length(z) * length(w);

/**
 * The region that the projection matrix keeps, found by intersecting its six clip planes.
 * Any matrix gives an answer, if only an empty one, as does one that flattens the picture itself.
 * A volume that is deeper than `deepest` is cut off at `shownDepth`.
 */
export function viewVolume(pipeline: Pipeline, shownDepth: number, deepest: number): ViewVolume {
  if (!hasOneDepth(pipeline) && !invert(pipeline.clipFromEye)) return carve([], shownDepth, shownDepth);
  const planeFromClip = transpose(pipeline.clipFromEye);
  const walls: Wall[] = [];
  for (const { name, equation } of pipeline.planes) {
    const inEye = transform(planeFromClip, equation);
    const size = length(xyz(inEye));
    // A plane at infinity keeps either everything or nothing.
    if (size > 1e-13 * Math.abs(inEye[3])) walls.push({ name, equation: scale(inEye, 1 / size) });
    else if (inEye[3] < 0) return carve([], shownDepth, shownDepth);
  }
  const whole = carve(walls, 30 * deepest, deepest);
  return whole.open ? carve(walls, 1.5 * shownDepth, shownDepth) : whole;
}
