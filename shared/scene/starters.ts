import { basename } from 'pathe';
import { vertexAt, type Mesh } from '../geometry/mesh';
import { HOUSE_PEAK } from '../geometry/shapes';
import { roundTo } from '../maths/scalar';
import { add, mapVector, mix, scale, subtract, type Vec3 } from '../maths/vector';
import type { Placement } from '../pipeline/model';
import { makeScene } from './read';
import type { Scene } from './schema';

const CAMERA = {
  eye: [0.8, 1.9, 5],
  target: [0, 0.7, 0],
  projection: { type: 'perspective', fovY: 38, near: 2.4, far: 8 },
} as const;

const FLOOR = { type: 'floor', id: 'floor', scale: [1.25, 1, 1.25], translate: [0, 0, -0.25] } as const;

/** What the app opens on. */
export const defaultScene = (): Scene =>
  makeScene({
    title: 'House and railway',
    camera: CAMERA,
    objects: [
      FLOOR,
      { type: 'track', id: 'railway', scale: 1.25, translate: [0.6, 0, -0.25] },
      { type: 'house', id: 'house', scale: 1.1, rotate: [0, 35, 0], translate: [-1.2, 0, 0.1] },
      {
        type: 'line',
        id: 'AB',
        vertices: [
          [1.45, 0.6, 1.9],
          [1.45, 0.6, -2.3],
        ],
        color: [0, 0.62, 0.45],
      },
      {
        type: 'triangle',
        id: 'T',
        vertices: [
          [-0.6, 1.1, -1.5],
          [1.1, 1.2, -2.3],
          [0.5, 3.5, -1.7],
        ],
        colors: [
          [0.9, 0.2, 0.2],
          [0.2, 0.75, 0.35],
          [0.2, 0.4, 0.95],
        ],
      },
    ],
    tracked: [{ object: 'house', vertex: HOUSE_PEAK, label: 'P' }, { object: 'AB' }, { object: 'T' }],
    stage: { selected: { object: 'house', vertex: HOUSE_PEAK } },
  });

/** Scales a mesh, whatever its units, so that its longest side is `size`, and stands it on `foot`. */
export function standOn({ bounds: { min, max } }: Mesh, foot: Vec3, size: number): Placement {
  const longest = Math.max(...subtract(max, min), 1e-9 * size);
  const factor = Number((size / (longest > 1e-9 * size ? longest : size)).toPrecision(2));
  const [x, , z] = mix(min, max, 0.5);
  const translate = mapVector(add(foot, scale<Vec3>([x, min[1], z], -factor)), (value) =>
    roundTo(value, 0.001),
  );
  return { scale: [factor, factor, factor], rotate: [0, 0, 0], translate };
}

/** A vertex that stands out in the picture: the farthest up and to the right. */
function landmark(mesh: Mesh): number {
  const score = (index: number): number => vertexAt(mesh, index)[0] + vertexAt(mesh, index)[1];
  const stride = Math.ceil(mesh.vertexCount / 100_000);
  let best = 0;
  for (let index = 0; index < mesh.vertexCount; index += stride) if (score(index) > score(best)) best = index;
  return best;
}

export function sceneAroundModel(path: string, mesh: Mesh): Scene {
  const [width, height, depth] = subtract(mesh.bounds.max, mesh.bounds.min);
  const tallness = height / (Math.max(width, height, depth) || 1);
  const selected = { object: 'model', vertex: landmark(mesh) };
  return makeScene({
    title: basename(path).slice(0, 200),
    camera: CAMERA,
    objects: [
      FLOOR,
      { type: 'model', id: 'model', path, ...standOn(mesh, [0, 0, 0], Math.min(3.2, 1.9 / tallness)) },
    ],
    tracked: [{ ...selected, label: 'P' }],
    stage: { selected },
  });
}
