import type { Assets } from '../document/object-mesh';
import { statesOf } from '../document/objects';
import type { Scene } from '../document/schema';
import { LIMITS } from '../input/limits';
import { IDENTITY, invert, transform } from '../maths/matrix';
import { add, asPoint, distance, subtract, xyz, type Vec3 } from '../maths/vector';
import { assembleMesh } from '../models/mesh/assemble';
import { BOX_EDGES, boxCorners } from '../models/mesh/mesh';
import type { Model } from '../models/source';
import { worldFromObject } from '../pipeline/01-model';

const DIAGONALS = [0, 7, 1, 6, 2, 5, 3, 4];

/** The highest vertex of the model at `path` that the scene or any of its steps names. */
export function highestVertexUsed(scene: Scene, path: string): number {
  return statesOf(scene)
    .flatMap(({ state: { tracked, stage, objects } }) =>
      [...tracked, ...(stage.selected ? [stage.selected] : [])].filter((target) =>
        objects.some(
          (object) => object.id === target.object && object.type === 'model' && object.path === path,
        ),
      ),
    )
    .reduce((highest, { vertex = 0 }) => Math.max(highest, vertex), 0);
}

/**
 * A crossed box that stands for a model whose file is gone. The model's units are unknown, so the box is put
 * where the camera looks. Tracked vertices stay tracked, at its centre.
 */
export function placeholderFor(scene: Scene, path: string): Model {
  const [found] = statesOf(scene).flatMap(({ state }) =>
    state.objects
      .filter((object) => object.type === 'model' && object.path === path)
      .map((object) => ({ state, object })),
  );
  const { eye, target } = found.state.camera;
  const half = distance(eye, target) / 10;
  const reach: Vec3 = [half, half, half];
  const objectFromWorld = invert(worldFromObject(scene.objects, found.object)) ?? IDENTITY;
  const [centre, ...corners] = [
    target,
    ...boxCorners({ min: subtract(target, reach), max: add(target, reach) }),
  ].map((point) => xyz(transform(objectFromWorld, asPoint(point))));
  const count = 1 + Math.min(highestVertexUsed(scene, path), 3 * LIMITS.modelTriangles);
  const positions = [...Array.from({ length: 3 * count }, (_, i) => centre[i % 3]), ...corners.flat()];
  const lines = [...BOX_EDGES.flat(), ...DIAGONALS].map((corner) => count + corner);
  return { ...assembleMesh({ positions, triangles: [], lines }), isMissing: true };
}

export function isMissing(assets: Assets, path: string): boolean {
  const asset = assets.get(path);
  return !asset || ('isMissing' in asset && asset.isMissing === true);
}
