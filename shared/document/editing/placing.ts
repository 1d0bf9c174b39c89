import { eulerRotation, transform } from '../../maths/matrix';
import { clamp, degrees, roundTo } from '../../maths/scalar';
import {
  add,
  asPoint,
  cross,
  length,
  mapVector,
  mix,
  ORIGIN,
  scale,
  subtract,
  xyz,
  type Vec3,
} from '../../maths/vector';
import { boundsAround, boxCorners, vertexAt, type Bounds, type Mesh } from '../../models/mesh/mesh';
import type { Model } from '../../models/source';
import type { Placement } from '../../pipeline/01-model';
import { freshId, makeObject } from '../objects';
import type { SceneObject } from '../schema';

/** How far about y to turn a model that is open on one side, such as a room, for that side to face +z. */
function turnToOpenSide(mesh: Mesh): number {
  let [sum, area] = [ORIGIN, 0];
  const stride = 3 * Math.ceil(mesh.triangles.length / 300_000);
  for (let i = 0; i < mesh.triangles.length; i += stride) {
    const [a, b, c] = [0, 1, 2].map((corner) => vertexAt(mesh, mesh.triangles[i + corner]));
    const normal = cross(subtract(b, a), subtract(c, a));
    [sum, area] = [add(sum, normal), area + length(normal)];
  }
  // The normals of a closed surface cancel. Those of an open one add up to the way that it is meant to be seen from.
  if (!(Math.hypot(sum[0], sum[2]) > 0.08 * area)) return 0;
  const quarters = Math.round(degrees(Math.atan2(sum[0], sum[2])) / 90);
  return Math.abs(quarters) === 2 ? 180 : 0 - 90 * quarters;
}

/** A flat model is turned to face along z. Edge on it would not show, and lying down it would sink into the floor. */
export function facingForward(mesh: Mesh): { rotate: Vec3 } & Bounds {
  const { bounds } = mesh;
  const [width, height, depth] = subtract(bounds.max, bounds.min);
  const isThin = (side: number): boolean => side < 0.02 * depth;
  const rotate: Vec3 = isThin(width)
    ? [0, -90, 0]
    : isThin(height)
      ? [90, 0, 0]
      : [0, turnToOpenSide(mesh), 0];
  const turn = eulerRotation(rotate);
  return {
    rotate,
    ...boundsAround(boxCorners(bounds).map((corner) => xyz(transform(turn, asPoint(corner))))),
  };
}

/** Scales a mesh, whatever its units, so that its longest side is `size`, and stands it on `foot`. */
export function standOn(mesh: Mesh, foot: Vec3, size: number): Placement {
  const { rotate, min, max } = facingForward(mesh);
  const factor = Number(
    clamp(
      size / (Math.max(...subtract(max, min)) || size),
      1e-12,
      1e11 / Math.max(1, length(min), length(max)),
    ).toPrecision(2),
  );
  const [x, , z] = mix(min, max, 0.5);
  const translate = mapVector(add(foot, scale<Vec3>([x, min[1], z], -factor)), (value) =>
    roundTo(value, 0.001),
  );
  return { scale: [factor, factor, factor], rotate, translate };
}

/** More rows than this are drawn as one cloud. */
export const MOST_LOOSE_POINTS = 200;

export function pointObjects(table: Model): SceneObject[] {
  const taken = new Set<string>();
  const ids = (table.names ?? []).map((name, index) => {
    const id = freshId(name || `P${index + 1}`, taken);
    taken.add(id);
    return id;
  });
  return ids.map((id, index) => makeObject({ type: 'point', id, position: vertexAt(table, index) }));
}
