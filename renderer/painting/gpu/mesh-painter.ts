import type { Effect } from '@babylonjs/core/Materials/effect';
import type { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture';
import type { Color } from '../../../shared/drawing/color';
import type { MeshDraw } from '../../../shared/drawing/frame';
import { multiply, translation } from '../../../shared/maths/matrix';
import { scale, type Vec3 } from '../../../shared/maths/vector';
import type { ShadowMap } from '../../../shared/models/mesh/lighting';
import { holesOf, textureRuns } from '../../../shared/models/mesh/material';
import { LIGHT, lightOn } from '../../../shared/models/mesh/shading';
import type { ImageSize } from '../../../shared/pipeline/cameras/camera';
import { surfaceShader, WIRE } from './body-shaders';
import { setMatrix, type Device } from './device';
import type { MeshStore } from './mesh-buffers';
import { ALL_CUT, alphaOf, type Pass } from './passes';

export interface Target {
  width: number;
  height: number;
  smooth: boolean;
  lineBias: number;
  /** In the camera's own picture, the first of equal depths wins, as with OpenGL's default test. */
  isPicture: boolean;
  /** The depths that a light has drawn. */
  mapOf(map: ShadowMap): ThinTexture | null;
}

const [WHITE, NO_TINT]: Color[] = [
  [1, 1, 1, 1],
  [0, 0, 0, 0],
];

function setUniforms(effect: Effect, { draw, part }: Pass, centre: Vec3): void {
  const { look, bend, cuts = [ALL_CUT, ALL_CUT] } = draw;
  setMatrix(effect, 'panelFromObject', draw.panelFromObject, centre);
  if (part !== 'WHOLE' || look || bend) setMatrix(effect, 'cameraFromObject', draw.cameraFromObject, centre);
  const [color, tint] = [draw.material.color ?? WHITE, draw.tint ?? NO_TINT];
  effect.setFloat4('baseColor', color[0], color[1], color[2], Number(color === WHITE && !!draw.mesh.colors));
  effect.setFloat4('tint', tint[0], tint[1], tint[2], tint[3]);
  effect.setFloat('opacity', draw.opacity);
  if (part !== 'WHOLE')
    effect
      .setFloat('ghost', draw.ghost)
      .setFloat3('lowCuts', ...cuts[0])
      .setFloat3('highCuts', ...cuts[1]);
  if (bend) effect.setFloat4('push', ...bend.push).setFloat2('bendLine', bend.slope, bend.offset);
  if (draw.shift) {
    setMatrix(effect, 'panelFromShift', draw.shift.panel);
    setMatrix(effect, 'cameraFromShift', draw.shift.camera);
  }
  if (!look) return;
  setMatrix(effect, 'unitFromObject', look.unitFromObject, centre);
  effect.setFloat('wipe', look.affineFrom).setFloat2('depthEnds', ...look.depthEnds);
}

function setLamps(
  effect: Effect,
  store: MeshStore,
  { lit, material }: MeshDraw,
  centre: Vec3,
  target: Target,
): void {
  if (!lit) return;
  const worldFromObject = multiply(lit.worldFromObject, translation(centre));
  setMatrix(effect, 'worldFromObject', worldFromObject);
  effect.setFloat('twoSided', material.lit ? -1 : 1);
  lit.lighting.lights.forEach(({ clipFromWorld, position, map, bias, slopeBias, filter, shadows }, i) => {
    setMatrix(effect, `lightFromObject${i}`, multiply(clipFromWorld, worldFromObject));
    effect.setFloat4(`lightPlace${i}`, ...position).setFloat4(`test${i}`, bias, slopeBias, filter, shadows);
    effect.setFloat2(`mapSize${i}`, map.width, map.height);
    effect.setTexture(`map${i}`, target.mapOf(map));
  });
  lit.lighting.projectors.forEach(({ clipFromWorld, picture, dividesAtVertices, throwsBackwards }, i) => {
    setMatrix(effect, `projectorFromObject${i}`, multiply(clipFromWorld, worldFromObject));
    effect.setFloat2(`faults${i}`, dividesAtVertices, throwsBackwards);
    effect.setTexture(`slide${i}`, store.texture(picture, target.smooth));
  });
}

/** The shader's defines. They are a list, since merging records of them was the dearest part of a draw. */
function definesOf(
  { draw: { look, bend, shift }, part }: Pass,
  ...own: (string | false | undefined)[]
): string[] {
  const isAffine = look && look.interpolation !== 'correct' && look.attribute !== 'depth';
  return [
    part,
    (part !== 'WHOLE' || look) && 'CAMERA',
    bend && 'BENT',
    shift && 'SHIFTED',
    isAffine && 'AFFINE',
    isAffine && look.interpolation === 'error' && 'ERROR',
    look?.attribute === 'position' && 'SHOW_POSITION',
    look?.attribute === 'depth' && 'SHOW_DEPTH',
    ...own,
  ].filter((name) => typeof name === 'string');
}

function paintSurface(device: Device, store: MeshStore, pass: Pass, target: Target): void {
  const { mesh, material, normalMatrix, look, lit } = pass.draw;
  const { surface, centre } = store.get(mesh);
  // Making a texture unbinds another, so these are made before any is bound.
  for (const { picture } of lit?.lighting.projectors ?? []) store.texture(picture, target.smooth);
  if (!surface) return;
  const attribute = look?.attribute ?? 'color';
  const [least, most] = pass.span ?? [0, Infinity];
  for (const { first: start, count, texture: given } of textureRuns(mesh, material.texture)) {
    const [first, end] = [Math.max(start, least), Math.min(start + count, most)];
    if (end <= first) continue;
    const texture = attribute === 'color' ? given : attribute === 'uv' && mesh.uvs ? 'checker' : 'none';
    const picture = typeof texture === 'object' ? texture : holesOf(given);
    const defines = definesOf(
      pass,
      (texture !== 'none' || picture) && 'UVS',
      picture?.hasHoles && 'HOLES',
      texture === 'checker' && 'CHECKER',
      texture === 'checker' && target.smooth && 'SMOOTH',
      typeof texture === 'object' && 'PICTURE',
      pass.draw.cull === 'clockwise' && 'CULL_CLOCKWISE',
      pass.draw.cull === 'anticlockwise' && 'CULL_ANTICLOCKWISE',
      attribute === 'uv' && 'SHOW_UV',
      attribute === 'normal' && 'SHOW_NORMAL',
      lit && 'LAMPS',
      lit?.lighting.lights.some(({ filter }) => filter > 1) && 'FILTERED',
    );
    const effect = device.use(surfaceShader(lit?.lighting), defines);
    device.setMode({ blend: alphaOf(pass) < 1, test: true, write: pass.solid });
    setUniforms(effect, pass, centre);
    setMatrix(effect, 'normalMatrix', normalMatrix);
    const isLit = material.lit && attribute === 'color';
    effect.setFloat4(
      'light',
      ...scale(lightOn(material), isLit ? LIGHT.strength : 0),
      isLit ? LIGHT.ambient : 1,
    );
    if (picture) effect.setTexture('picture', store.texture(picture, target.smooth));
    setLamps(effect, store, pass.draw, centre, target);
    surface.draw(effect, end - first, first);
  }
}

/** Only the triangles, for their depths. */
export function paintCasters(
  device: Device,
  store: MeshStore,
  draws: readonly MeshDraw[],
  size: ImageSize,
): void {
  const target = { ...size, smooth: false, lineBias: 0, isPicture: true, mapOf: () => null };
  for (const draw of draws) paintSurface(device, store, { draw, part: 'WHOLE', solid: true }, target);
}

export function paintPasses(device: Device, store: MeshStore, passes: readonly Pass[], target: Target): void {
  device.setTies(target.isPicture ? 'first' : 'last');
  for (const pass of passes) paintSurface(device, store, pass, target);
  // After every surface, since their soft edges blend with what is already there.
  for (const pass of passes) {
    const { wire, centre } = store.get(pass.draw.mesh);
    if (!wire) continue;
    const effect = device.use(WIRE, definesOf(pass, target.smooth && 'SMOOTH'));
    device.setMode({ blend: true, test: true, write: pass.solid });
    setUniforms(effect, pass, centre);
    effect.setFloat2('panelSize', target.width, target.height);
    effect.setFloat('halfWidth', pass.draw.lineWidth / 2);
    effect.setFloat('depthBias', target.lineBias);
    wire.draw(effect);
  }
  device.setTies('last');
}
