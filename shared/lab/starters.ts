import { facingForward, MOST_LOOSE_POINTS, pointObjects, standOn } from '../document/editing/placing';
import type { Scene } from '../document/schema';
import { basename } from '../input/paths';
import { msg } from '../language/phrases';
import { roundTo } from '../maths/scalar';
import { add, distance, length, mapVector, mix, scale, subtract, type Vec3 } from '../maths/vector';
import { vertexAt, type Mesh } from '../models/mesh/mesh';
import { HOUSE_PEAK } from '../models/mesh/shapes';
import type { Model } from '../models/source';
import { TOPICS } from '../topics/list';
import { makeScene } from './read';

const CAMERA = {
  eye: [0.8, 1.9, 5],
  target: [0, 0.7, 0],
  projection: { type: 'perspective', fovY: 38, near: 2.4, far: 8 },
} as const;

const FLOOR = { type: 'floor', id: 'floor', scale: [1.25, 1, 1.25], translate: [0, 0, -0.25] } as const;

/** What the app opens on. */
export const defaultScene = (): Scene =>
  makeScene({
    title: msg`House and railway`,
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

/** A vertex that stands out in the picture: the farthest up and to the right. */
function landmark(mesh: Mesh): number {
  const used = [mesh.triangles, mesh.lines, mesh.points].find((indices) => indices.length > 0) ?? [];
  const score = (index: number): number => vertexAt(mesh, index)[0] + vertexAt(mesh, index)[1];
  const stride = Math.ceil(used.length / 100_000);
  let best = 0;
  for (let i = 0; i < used.length; i += stride)
    if (used[i] < mesh.vertexCount && (i === 0 || score(used[i]) > score(best))) best = used[i];
  return best;
}

/** The points keep their own coordinates, so it is the camera that moves to frame them. */
function sceneAroundPoints(title: string, table: Model): Scene {
  const { min, max } = table.bounds;
  const size = Number((Math.max(distance(min, max), 1e-6 * length(max)) / 2.8 || 1).toPrecision(1));
  const target = mapVector(mix(min, max, 0.5), (value) => roundTo(value, size / 10));
  const eye = mapVector(add(target, scale<Vec3>([0.8, 1.2, 5], size)), (value) => roundTo(value, size / 100));
  const [near, far] = [2.4, 8].map((distanceInSizes) => roundTo(distanceInSizes * size, size / 100));
  return makeScene({
    title,
    camera: { eye, target, projection: { fovY: 50, near, far } },
    objects: pointObjects(table),
  });
}

/** The file's own coordinates are the world's, which has no floor. */
function sceneAroundCameras(path: string): Scene {
  const hidden = ['grid', 'shadows', 'world.camera', 'world.frustum', 'world.picture', 'world.ticks'];
  return makeScene({
    title: basename(path).slice(0, 200),
    anyConvention: true,
    objects: [{ type: 'model', id: 'cameras', path }],
    stage: { sizes: { world: 1.5, ndc: 0, image: 1.4 } },
    focus: { layers: Object.fromEntries(hidden.map((layer) => [layer, 0])) },
  });
}

/** What a model opens in, as the topics would have it. */
export function sceneAroundModel(path: string, mesh: Model): Scene {
  const scene = mesh.set ? sceneAroundCameras(path) : sceneAroundMesh(path, mesh);
  return TOPICS.reduce((own, topic) => topic.opened?.(own, new Map([[path, mesh]])) ?? own, scene);
}

function sceneAroundMesh(path: string, mesh: Model): Scene {
  if (mesh.names && mesh.names.length <= MOST_LOOSE_POINTS)
    return sceneAroundPoints(basename(path).slice(0, 200), mesh);
  const { min, max } = facingForward(mesh);
  const [width, height, depth] = subtract(max, min);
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

/** What the first screen says of that scene. */
export const GREETING = {
  title: msg`One scene, three times`,
  caption: msg`The world with a camera; the cube that the camera’s frustum becomes; and the picture. Press Play to follow the roof’s peak P, the line AB and the triangle T from one to the next.`,
};
