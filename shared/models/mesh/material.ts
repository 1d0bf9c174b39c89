import type { Vec3 } from '../../maths/vector';
import type { Bitmap } from './bitmap';
import type { Mesh } from './mesh';

export interface Material {
  /** Replaces the mesh's vertex colours when present. */
  color: Vec3 | null;
  /** `own` is whatever pictures the mesh came with. */
  texture: Bitmap | 'checker' | 'own' | 'none';
  lit: boolean;
  /** Its scene has been mirrored into a left-handed world, and the light with it. */
  isMirrored?: boolean;
}

export const holesOf = (texture: TextureRun['texture']): Bitmap | undefined =>
  typeof texture === 'object' && texture.hasHoles ? texture : undefined;

export interface TextureRun {
  /** Counted in indices of the mesh's triangles. */
  first: number;
  count: number;
  texture: Bitmap | 'checker' | 'none';
}

/** All of a mesh's triangles, in runs that share a texture. */
export function textureRuns(mesh: Mesh, texture: Material['texture']): TextureRun[] {
  const runs: TextureRun[] = [];
  let done = 0;
  for (const { first, count, bitmap } of texture === 'own' ? (mesh.textures ?? []) : []) {
    runs.push({ first: done, count: first - done, texture: 'none' }, { first, count, texture: bitmap });
    done = first + count;
  }
  runs.push({
    first: done,
    count: mesh.triangles.length - done,
    texture: texture === 'own' ? 'none' : texture,
  });
  return runs.filter((run) => run.count > 0);
}
