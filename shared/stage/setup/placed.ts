import { materialOf, meshOf, type Assets } from '../../document/object-mesh';
import type { SceneObject, Target } from '../../document/schema';
import { transform, type Mat4 } from '../../maths/matrix';
import { asPoint, type Vec3, type Vec4 } from '../../maths/vector';
import type { Material } from '../../models/mesh/material';
import { boxCorners, vertexAt, type Bounds, type Mesh } from '../../models/mesh/mesh';
import { subdivided } from '../../models/mesh/subdivide';
import type { Model } from '../../models/source';
import { chainOf, productOf, type Factor } from '../../pipeline/01-model';

export interface Placed {
  object: SceneObject;
  mesh: Model;
  /** The mesh as it is drawn: subdivided, if that is switched on. */
  surface: Mesh;
  material: Material;
  worldFromObject: Mat4;
  /** Its factors, in the order in which they act. */
  chain: Factor[];
}

/** The objects in their places. Every camera of a scene sees the same one. */
export interface World {
  placed: Placed[];
  /** The corners of the objects' boxes. */
  contentCorners: Vec4[];
}

/** As much of a model as is worth keeping in frame. */
export const framedBounds = ({ set, bounds }: Model): Bounds => set?.core ?? bounds;

export function placeObjects(
  objects: readonly SceneObject[],
  assets: Assets,
  subdivisions: number,
  isMirrored = false,
): World {
  const placed = objects.map((object): Placed => {
    const mesh = meshOf(object, assets);
    const chain = chainOf(objects, object);
    return {
      object,
      mesh,
      surface: subdivided(mesh, subdivisions),
      material: { ...materialOf(object, mesh, assets), isMirrored },
      chain,
      worldFromObject: productOf(chain),
    };
  });
  const contentCorners = placed.flatMap(({ object, mesh, worldFromObject }) =>
    (object.type === 'line' || object.type === 'triangle'
      ? object.vertices
      : boxCorners(framedBounds(mesh))
    ).map((corner) => transform(worldFromObject, asPoint(corner))),
  );
  return { placed, contentCorners };
}

export const findPlaced = ({ placed }: World, target: Target | undefined): Placed | undefined =>
  placed.find(({ object }) => object.id === target?.object);

export const positionOf = (placed: Placed, vertex: number): Vec3 =>
  vertexAt(placed.mesh, Math.min(vertex, placed.mesh.vertexCount - 1));
