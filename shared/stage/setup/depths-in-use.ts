import { isPrimitive, verticesOf } from '../../document/objects';
import { transform, transpose } from '../../maths/matrix';
import { asPoint, dot, scale } from '../../maths/vector';
import { boxCorners } from '../../models/mesh/mesh';
import { cutByPlanes, type ClipPlane } from '../../pipeline/05-clipping';
import { ndcDepthAt } from '../../pipeline/11-depth';
import type { Setup } from './setup';

/** A box's faces, as corners of `boxCorners`. */
const BOX_FACES = [
  [0, 1, 3, 2],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 3, 7, 6],
  [0, 2, 6, 4],
  [1, 3, 7, 5],
];

/** The least and greatest distance from the eye of what these planes keep of the scene; null if they keep nothing. */
export function distancesWithin(
  { placed, pipeline }: Setup,
  planes: readonly ClipPlane[],
): [number, number] | null {
  const away = scale(pipeline.eyeFromWorld[2], pipeline.convention.forwardZ);
  const walls = planes.map(({ equation }) => transform(transpose(pipeline.clipFromWorld), equation));
  let [least, most] = [Infinity, -Infinity];
  for (const { object, mesh, worldFromObject } of placed) {
    const corners = (isPrimitive(object) ? verticesOf(object) : boxCorners(mesh.bounds)).map((corner) =>
      transform(worldFromObject, asPoint(corner)),
    );
    for (const face of isPrimitive(object)
      ? [corners]
      : BOX_FACES.map((indices) => indices.map((index) => corners[index])))
      for (const point of cutByPlanes(face, walls))
        [least, most] = [Math.min(least, dot(away, point)), Math.max(most, dot(away, point))];
  }
  return least <= most ? [least, most] : null;
}

const known = new WeakMap<Setup, [number, number] | null>();

/** The NDC depths of the nearest and farthest things in view, going by their boxes. */
export function depthsInUse(setup: Setup): [number, number] | null {
  if (!known.has(setup)) {
    const found = setup.worldFromClip && distancesWithin(setup, setup.pipeline.planes);
    const depthAt = (away: number): number => ndcDepthAt(setup.pipeline, away).value;
    known.set(setup, found && [depthAt(found[0]), depthAt(found[1])]);
  }
  return known.get(setup) ?? null;
}

/** From 0 to 1; null with nothing in view. */
export function depthShare(setup: Setup): number | null {
  const [used, [near, far]] = [depthsInUse(setup), setup.pipeline.depths];
  return used && Math.abs((used[1] - used[0]) / (far - near));
}
