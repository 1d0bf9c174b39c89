import { opaque } from '../../frame/color';
import type { Picture } from '../../frame/frame';
import { multiply, scaling, type Mat4 } from '../../maths/matrix';
import type { ImageSize, Scene } from '../../scene/schema';
import type { Setup } from '../setup';
import { hasBody, meshDraw } from './bodies';

/** What the camera sees, drawn at any size. `lineWidth` is in that size's pixels. */
export function pictureOf(
  scene: Scene,
  setup: Setup,
  { width, height }: ImageSize,
  smooth: boolean,
  lineWidth: number,
): Picture {
  const meshes = setup.placed
    .filter(hasBody)
    .map((placed) => meshDraw(setup, placed, setup.uprightFromWorld, placed.worldFromObject, lineWidth));
  return { width, height, smooth, background: opaque(scene.image.background), meshes };
}

/** Carries the picture's square onto the near plane; null when the matrix has no such plane. */
export function worldFromPicture({ pipeline, worldFromClip }: Setup): Mat4 | null {
  const { convention, depths, wSign } = pipeline;
  const onNearFace: Mat4 = [
    [wSign, 0, 0, 0],
    [0, wSign, 0, 0],
    [0, 0, 0, wSign * depths[0]],
    [0, 0, 0, wSign],
  ];
  return worldFromClip && multiply(worldFromClip, onNearFace, scaling([1, convention.topY, 1]));
}
