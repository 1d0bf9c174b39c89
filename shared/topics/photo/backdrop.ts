// What goes into the camera's picture: the photograph, and a grid on its floor that the objects can hide.
import { mediaAt } from '../../document/object-mesh';
import { matchOf } from '../../document/photo/matched';
import { BEHIND_ALL, plainDraw, type MeshDraw } from '../../drawing/frame';
import { multiply, scaling } from '../../maths/matrix';
import { niceStep, range } from '../../maths/scalar';
import { length, type Vec3 } from '../../maths/vector';
import { assembleMesh } from '../../models/mesh/assemble';
import type { Station } from '../../pipeline/photographs/standing';
import { photographDraw } from '../../stage/layers/picture';
import { layerOpacity } from '../../stage/setup/focus';
import type { Situation } from '../../stage/sketching/context';
import { sampleMesh } from './samples';
import { switches } from './switches';

/** Squares from the origin to the grid's edge. */
const HALF = 4;

const GRID = assembleMesh({
  positions: range(2 * HALF + 1).flatMap((i) => [
    i - HALF,
    0,
    -HALF,
    i - HALF,
    0,
    HALF,
    -HALF,
    0,
    i - HALF,
    HALF,
    0,
    i - HALF,
  ]),
  triangles: [],
  lines: range(4 * (2 * HALF + 1)),
});

/** It has to show on any photograph, in either theme. */
const GRID_COLOR: Vec3 = [0.55, 0.25, 0.9];

export const gridStep = ({ eye }: Station): number => niceStep(length(eye) / 16);

export function photoDraws({ scene, setup }: Situation): MeshDraw[] {
  const { sample, path } = scene.photo ?? {};
  const bitmap = mediaAt(setup.assets, 'backdrop', path)?.bitmap;
  if (bitmap) return [photographDraw(bitmap)];
  return sample && !path ? [plainDraw(sampleMesh(sample, switches.of(scene).byEye ?? 0), BEHIND_ALL)] : [];
}

export function gridDraws({ scene, setup }: Situation, lineWidth: number): MeshDraw[] {
  const station = scene.photo && matchOf(scene.photo).station;
  const opacity = 0.75 * layerOpacity(scene, 'image', 'photo-grid');
  if (!station || opacity === 0 || lineWidth === 0) return [];
  const step = gridStep(station);
  const matrix = multiply(setup.uprightFromWorld, scaling([step, 1, step]));
  return [{ ...plainDraw(GRID, matrix, { color: GRID_COLOR }, 0.55 * lineWidth), opacity }];
}
