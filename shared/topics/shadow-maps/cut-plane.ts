// Where a plane through the picked point and one row of texels cuts the scene.
import { transform, transpose } from '../../maths/matrix';
import { rememberFor } from '../../maths/remembering';
import { range } from '../../maths/scalar';
import {
  asPoint,
  AXES,
  cross,
  dot,
  length,
  mix,
  normalize,
  ORIGIN,
  scale,
  subtract,
  xyz,
  type Vec3,
  type Vec4,
} from '../../maths/vector';
import { vertexAt } from '../../models/mesh/mesh';
import { depthSlopes } from '../../stage/raster/shadow-map';
import { castersOf } from '../../stage/setup/lighting';
import type { Placed } from '../../stage/setup/placed';
import type { Setup } from '../../stage/setup/setup';
import type { Picked } from './picked';

/** Where the triangles cross a plane. */
function crossings(light: Setup, plane: Vec4): { ends: Vec3[]; normal: Vec3; placed: Placed }[] {
  return castersOf(light).flatMap((placed) => {
    const { mesh, worldFromObject } = placed;
    const own = transform(transpose(worldFromObject), plane);
    const sides = Float64Array.from({ length: mesh.positions.length / 3 }, (_, i) =>
      dot(own, asPoint(vertexAt(mesh, i))),
    );
    const found: ReturnType<typeof crossings> = [];
    for (let i = 0; i < mesh.triangles.length; i += 3) {
      const corners = mesh.triangles.subarray(i, i + 3);
      if (sides[corners[0]] > 0 === sides[corners[1]] > 0 && sides[corners[0]] > 0 === sides[corners[2]] > 0)
        continue;
      const points = [...corners].map((corner) =>
        xyz(transform(worldFromObject, asPoint(vertexAt(mesh, corner)))),
      );
      const ends = range(3).flatMap((k) => {
        const [a, b] = [sides[corners[k]], sides[corners[(k + 1) % 3]]];
        return a > 0 === b > 0 ? [] : [mix(points[k], points[(k + 1) % 3], a / (a - b))];
      });
      found.push({
        placed,
        ends,
        normal: cross(subtract(points[1], points[0]), subtract(points[2], points[0])),
      });
    }
    return found;
  });
}

interface Cut {
  /** The map's axis that it runs along, on which the surface's depth changes the faster. */
  axis: 0 | 1;
  /** Directions in the world: rightwards, away from the light, and up. */
  right: Vec3;
  up: Vec3;
  surfaces: ReturnType<typeof crossings>;
}

export const cutThrough = rememberFor(({ light: { setup, camera }, hit }: Required<Picked>): Cut => {
  const { clipFromWorld, eyeFromWorld } = setup.pipeline;
  const ndc = hit.journey.ndc ?? ORIGIN;
  const slopes = depthSlopes(setup, hit.point, hit.normal);
  const axis = slopes[0] >= slopes[1] ? 0 : 1;
  const plane = subtract(clipFromWorld[1 - axis], scale(clipFromWorld[3], ndc[1 - axis]));
  const normal = normalize(xyz(plane));
  const toLight = normalize(
    setup.pipeline.lens.perspective ? subtract(camera.eye, hit.point) : subtract(camera.eye, camera.target),
  );
  const upright = subtract(AXES[1], scale(normal, normal[1]));
  const up = length(upright) > 0.2 ? normalize(upright) : toLight;
  const across = cross(up, normal);
  const side = -Math.sign(dot(across, toLight)) || Math.sign(dot(across, xyz(eyeFromWorld[axis])));
  return { axis, up, right: scale(across, side), surfaces: crossings(setup, plane) };
});
