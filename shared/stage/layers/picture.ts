import type { Scene } from '../../document/schema';
import { opaque } from '../../drawing/color';
import { BEHIND_ALL, plainDraw, type Bend, type MeshDraw, type Picture } from '../../drawing/frame';
import { SQUARE } from '../../drawing/panel-space';
import { invert, multiply, scaling, transform, type Mat4 } from '../../maths/matrix';
import { rememberFor } from '../../maths/remembering';
import { distance, length, xyz, type Vec4 } from '../../maths/vector';
import { assembleMesh } from '../../models/mesh/assemble';
import type { Bitmap } from '../../models/mesh/bitmap';
import { windingOf } from '../../pipeline/08-coverage';
import type { ImageSize } from '../../pipeline/cameras/camera';
import { objectOpacity } from '../setup/focus';
import { castersOf } from '../setup/lighting';
import { backgroundOf, lookOf } from '../setup/look';
import { PLAIN_RASTER_STATE } from '../setup/raster-state';
import type { Setup } from '../setup/setup';
import { shiftedDraw } from '../setup/shaded';
import type { Pen } from '../sketching/pen';
import { dimmed, hasBody, meshDraw } from './bodies';

export function bendOf({ keepsZ, pipeline: { lens } }: Setup, push: Vec4): Bend | undefined {
  return keepsZ
    ? { push, slope: 2 / (lens.far - lens.near), offset: -(lens.far + lens.near) / (lens.far - lens.near) }
    : undefined;
}

/** With near = 0 every depth is the one that the buffer is cleared to, and no fragment passes the test. */
export const isAllOnFarFace = ({ uprightFromWorld: [, , z, w] }: Setup): boolean =>
  distance(z, w) <= 1e-12 * length(w);

/** What the camera sees, drawn at any size. `lineWidth` is in that size's pixels. */
export function pictureOf(
  scene: Scene,
  setup: Setup,
  { width, height }: ImageSize,
  smooth: boolean,
  lineWidth: number,
): Picture {
  const { uprightFromWorld: matrix, state, pipeline } = setup;
  // On a GPU, rounding alone would decide which of these fragments pass.
  const meshes = (isAllOnFarFace(setup) ? [] : [...setup.placed, ...setup.extras])
    .filter((placed) => hasBody(placed) && objectOpacity(scene, placed.object.id) > 0)
    .map((placed) => ({
      ...meshDraw(setup, placed, matrix, placed.worldFromObject, lineWidth),
      ...shiftedDraw(setup, placed, { panelFromClip: setup.uprightFromClip, amount: 1 }),
      // On the image's own pixels, a point covers just one.
      ...(!smooth && { lineWidth }),
      bend: bendOf(setup, [0, 0, 1, 0]),
      cull: state.cull && windingOf(pipeline.convention, state.cull),
      ...dimmed(objectOpacity(scene, placed.object.id), opaque(scene.image.background)),
    }));
  return { width, height, smooth, background: opaque(backgroundOf(scene, setup.look)), meshes };
}

const SHEET = assembleMesh({
  positions: SQUARE.flatMap(xyz),
  triangles: [0, 1, 2, 0, 2, 3],
  uvs: { values: SQUARE.flatMap(([x, y]) => [(x + 1) / 2, (y + 1) / 2]), indices: [0, 1, 2, 0, 2, 3] },
});

export const photographDraw = (texture: Bitmap): MeshDraw => plainDraw(SHEET, BEHIND_ALL, { texture });

export const withDraws = (picture: Picture, draws: readonly MeshDraw[]): Picture =>
  draws.length > 0 ? { ...picture, meshes: [...picture.meshes, ...draws] } : picture;

/** A light's setup, drawing just what its shadow map holds. */
export const asShadowMap = rememberFor((light: Setup): Setup => ({
  ...light,
  placed: castersOf(light),
  look: lookOf({ ...PLAIN_RASTER_STATE, attribute: 'depth' }, light.pipeline, []),
}));

export const pictureOfBitmap = (bitmap: Bitmap): Picture => ({
  width: bitmap.width,
  height: bitmap.height,
  smooth: false,
  background: [1, 1, 1, 1],
  meshes: [],
  bitmap,
});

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

/** Points of the upright cube, in the world. Where the far plane is at infinity, its points stop a long way off. */
export function fromCube(pen: Pen): ((x: number, y: number, z: number) => Vec4) | null {
  const worldFromUpright = invert(pen.sketch.context.setup.uprightFromWorld);
  return worldFromUpright && ((x, y, z) => transform(worldFromUpright, [x, y, Math.min(z, 0.999999), 1]));
}
