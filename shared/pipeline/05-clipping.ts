import { AXES, dot, mix, scale, type Vec3, type Vec4 } from '../maths/vector';

export const PLANE_NAMES = ['near', 'far', 'left', 'right', 'bottom', 'top'] as const;
export type PlaneName = (typeof PLANE_NAMES)[number];

/** A wall of the clip volume. Points with `equation · clip ≥ 0` are kept. */
export interface ClipPlane {
  name: PlaneName;
  /** The wall is where this coordinate equals `bound · w`. */
  axis: 0 | 1 | 2;
  bound: number;
  equation: Vec4;
}

/** A corner left by clipping. Any attribute of it is the original vertices' values under `weights`. */
export interface ClippedCorner {
  clip: Vec4;
  weights: Vec3;
  /** The plane whose cut made this corner; absent on an original vertex. */
  madeBy?: PlaneName;
}

/** The six walls. Where visible points have a negative w, every inequality reverses. */
export function clipPlanes(
  [zNear, zFar]: readonly [number, number],
  topY: number,
  wSign: number,
): ClipPlane[] {
  const wall = (name: PlaneName, axis: 0 | 1 | 2, bound: number, opposite: number): ClipPlane => {
    const [x, y, z] = AXES[axis];
    return {
      name,
      axis,
      bound,
      equation: scale<Vec4>([x, y, z, -bound], wSign * Math.sign(opposite - bound)),
    };
  };
  return [
    wall('near', 2, zNear, zFar),
    wall('far', 2, zFar, zNear),
    wall('left', 0, -1, 1),
    wall('right', 0, 1, -1),
    wall('bottom', 1, -topY, topY),
    wall('top', 1, topY, -topY),
  ];
}

/** How far inside a wall a point is. Within rounding of the wall counts as on it. */
export function clearance(plane: ClipPlane, clip: Vec4): number {
  const value = dot(plane.equation, clip);
  return Math.abs(value) <= 1e-14 * Math.abs(clip[3]) ? 0 : value;
}

/**
 * Sutherland and Hodgman's cut of a point, a segment or a convex polygon by one plane.
 * `between` makes the corner where an edge crosses. It is always asked from the kept end,
 * so two polygons that share an edge get the very same corner.
 */
export function cut<T>(
  corners: readonly T[],
  side: (corner: T) => number,
  between: (kept: T, lost: T, t: number) => T,
): T[] {
  const sides = corners.map(side);
  const result: T[] = [];
  corners.forEach((corner, i) => {
    if (sides[i] >= 0) result.push(corner);
    const next = (i + 1) % corners.length;
    if (next === 0 && corners.length < 3) return;
    const [kept, lost] = sides[i] > sides[next] ? [i, next] : [next, i];
    if (sides[kept] > 0 && sides[lost] < 0) {
      result.push(between(corners[kept], corners[lost], sides[kept] / (sides[kept] - sides[lost])));
    }
  });
  return result;
}

/** Keeps the part of a homogeneous segment or polygon on the inner side of every plane equation. */
export const cutByPlanes = (corners: readonly Vec4[], equations: readonly Vec4[]): readonly Vec4[] =>
  equations.reduce((left, equation) => cut(left, (corner) => dot(equation, corner), mix), corners);

/** Clips a point, line or triangle before the divide, where attributes are still linear. */
export function clipPrimitive(vertices: readonly Vec4[], planes: readonly ClipPlane[]): ClippedCorner[] {
  let corners: ClippedCorner[] = vertices.map((clip, i) => ({ clip, weights: AXES[i] }));
  for (const plane of planes) {
    corners = cut(
      corners,
      (corner) => clearance(plane, corner.clip),
      (kept, lost, t) => {
        const clip: [number, number, number, number] = [...mix(kept.clip, lost.clip, t)];
        clip[plane.axis] = plane.bound * clip[3];
        return { clip, weights: mix(kept.weights, lost.weights, t), madeBy: plane.name };
      },
    );
  }
  return corners;
}
