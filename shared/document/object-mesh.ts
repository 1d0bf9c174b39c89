import { range } from '../maths/scalar';
import type { Vec2, Vec3 } from '../maths/vector';
import type { FileCamera } from '../models/cameras/file-camera';
import { camerasIn } from '../models/cameras/readings';
import type { Asset, FileField } from '../models/load';
import { isMediaKind, type Media, type MediaKind } from '../models/media/media';
import { assembleMesh } from '../models/mesh/assemble';
import { reflectedInZ, rewound } from '../models/mesh/handedness';
import type { Material } from '../models/mesh/material';
import type { Mesh } from '../models/mesh/mesh';
import { shapeMesh } from '../models/mesh/shapes';
import type { Model } from '../models/source';
import { colorsOf, isPrimitive, verticesOf } from './objects';
import type { Primitive, SceneObject } from './schema';

/** Loaded files, by `assetKey`. */
export type Assets = ReadonlyMap<string, Asset>;

/** A model's or a texture's is its path. One picture can be both a texture and a slide. */
export const assetKey = (field: FileField, path: string): string =>
  isMediaKind(field) ? `${field}:${path}` : path;

export const mediaAt = (assets: Assets, kind: MediaKind, path: string | undefined): Media | undefined =>
  path === undefined ? undefined : (assets.get(assetKey(kind, path)) as Media | undefined);

const CORNER_UVS: Vec2[] = [
  [0, 0],
  [1, 0],
  [0, 1],
];

export const uvsOf = (object: Primitive): readonly Vec2[] =>
  object.uvs ?? CORNER_UVS.slice(0, verticesOf(object).length);

function primitiveMesh(object: Primitive): Mesh {
  const indices = range(verticesOf(object).length);
  const only = (type: Primitive['type']): number[] => (object.type === type ? indices : []);
  return assembleMesh({
    positions: verticesOf(object).flat(),
    colors: colorsOf(object).flat(),
    uvs: { values: uvsOf(object).flat(), indices: only('triangle') },
    triangles: only('triangle'),
    lines: only('line'),
    points: only('point'),
  });
}

const primitiveMeshes = new WeakMap<Primitive, Mesh>();

/** A group has only its origin, to be picked and moved by. */
const GROUP_MESH: Mesh = {
  ...assembleMesh({ positions: [0, 0, 0], triangles: [], lines: [], points: [0] }),
  points: new Uint32Array(),
};

export function meshOf(object: SceneObject, assets: Assets): Mesh {
  if (object.type === 'group') return GROUP_MESH;
  if (isPrimitive(object)) {
    const mesh = primitiveMeshes.get(object) ?? primitiveMesh(object);
    primitiveMeshes.set(object, mesh);
    return mesh;
  }
  const mesh = object.type === 'model' ? assets.get(object.path) : shapeMesh(object.type);
  if (!mesh || !('positions' in mesh)) throw new Error(`The model of ${object.id} has not been loaded`);
  const reflected = object.leftHanded ? reflectedInZ(mesh) : mesh;
  return object.flipWinding ? rewound(reflected) : reflected;
}

export const vertexCountOf = (object: SceneObject, assets: Assets): number =>
  meshOf(object, assets).vertexCount;

/** A floor has a checker unless told otherwise, and so has a triangle with uvs and no colours. */
export function hasChecker(object: SceneObject): boolean {
  if (object.type === 'point' || object.type === 'line' || object.type === 'group') return false;
  const usual = object.type === 'floor' || (object.type === 'triangle' && !!object.uvs && !object.colors);
  return object.texture ? object.texture === 'checker' : usual;
}

const FLOOR_COLOR: Vec3 = [0.83, 0.87, 0.84];
const WHITE: Vec3 = [1, 1, 1];
const CLAY: Vec3 = [0.45, 0.76, 0.74];

export function materialOf(object: SceneObject, mesh: Mesh, assets: Assets): Material {
  const file = 'picture' in object && object.picture ? assets.get(object.picture) : undefined;
  const picture = file && 'pixels' in file ? file : undefined;
  const usual = 'texture' in object && object.texture === 'none' ? 'none' : 'own';
  const texture = !mesh.uvs ? 'none' : (picture ?? (hasChecker(object) ? 'checker' : usual));
  if (isPrimitive(object))
    return { color: picture && !object.colors && !object.color ? WHITE : null, texture, lit: false };
  const plain = object.type === 'floor' ? FLOOR_COLOR : CLAY;
  return {
    color: object.color ?? (picture ? WHITE : mesh.colors ? null : mesh.textures?.length ? WHITE : plain),
    texture,
    lit: true,
  };
}

/** The file of an object that has one, if it is loaded. */
export const modelOf = (object: SceneObject | undefined, assets: Assets): Model | undefined =>
  object?.type === 'model' ? (assets.get(object.path) as Model | undefined) : undefined;

/** The cameras that came with an object's file, in that file's coordinates. */
export function camerasOf(object: SceneObject | undefined, assets: Assets): readonly FileCamera[] {
  const model = modelOf(object, assets);
  return model && object?.type === 'model' ? camerasIn(model, object.poses) : [];
}
