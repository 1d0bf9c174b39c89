import { isGround } from '../../document/objects';
import type { Scene } from '../../document/schema';
import { centroid, mix } from '../../maths/vector';
import { vertexAt } from '../../models/mesh/mesh';
import { pixelOf } from '../../pipeline/06-viewport';
import { followVertex } from '../../pipeline/07-vertex';
import type { Setup } from '../setup/setup';
import { tracePixel } from './pixel';

const MOST_TRIED = 12;

/** A pixel with something in it: at the middle of a triangle or another object, or at one of its vertices. */
export function coveredPixel(scene: Scene, setup: Setup): [number, number] {
  const { width, height } = scene.image;
  const bodies = setup.placed
    .filter(({ mesh }) => mesh.triangles.length > 0)
    .sort((a, b) => a.mesh.triangles.length - b.mesh.triangles.length);
  const pixels = [...bodies.filter(({ object }) => !isGround(object)), ...bodies].flatMap(
    ({ mesh, worldFromObject }) =>
      [
        mix(mesh.bounds.min, mesh.bounds.max, 0.5),
        centroid([...mesh.triangles.subarray(0, 3)].map((index) => vertexAt(mesh, index))),
      ].flatMap((point): [number, number][] => {
        const { inside, window } = followVertex(setup.pipeline, worldFromObject, point);
        return inside && window ? [[pixelOf(window[0], width), pixelOf(window[1], height)]] : [];
      }),
  );
  return (
    pixels.slice(0, MOST_TRIED).find((pixel) => tracePixel(scene, setup, pixel).fragments.length > 0) ?? [
      width >> 1,
      height >> 1,
    ]
  );
}
