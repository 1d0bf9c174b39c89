import { eulerRotation, transform } from '../../maths/matrix';
import { clamp, roundTo } from '../../maths/scalar';
import { add, asPoint, length, mapVector, mix, scale, subtract, xyz, type Vec3 } from '../../maths/vector';
import { boundsAround, boxCorners, vertexAt, type Bounds, type Mesh } from '../../models/mesh/mesh';
import type { Model } from '../../models/source';
import type { Placement } from '../../pipeline/01-model';
import { freshId, makeObject } from '../objects';
import type { SceneObject } from '../schema';

/** A flat model is turned to face along z. Edge on it would not show, and lying down it would sink into the floor. */
export function facingForward({ bounds }: Mesh): { rotate: Vec3 } & Bounds {
  const [width, height, depth] = subtract(bounds.max, bounds.min);
  const isThin = (side: number): boolean => side < 0.02 * depth;
  const rotate: Vec3 = isThin(width) ? [0, -90, 0] : isThin(height) ? [90, 0, 0] : [0, 0, 0];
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
