import type { Scene } from '../document/schema';
import { msg } from '../language/phrases';
import type { Vec3 } from '../maths/vector';
import { HOUSE_PEAK } from '../models/mesh/shapes';
import { CONVENTIONS, type ConventionName } from '../pipeline/03-conventions';
import { fieldOfView } from '../pipeline/cameras/lenses';
import { makeScene } from './read';
import { defaultScene } from './starters';

export interface Starter {
  title: string;
  summary: string;
  make(): Scene;
}

type Fields = Parameters<typeof makeScene>[0];

const WIDE = { width: 960, height: 540 };

/** A house a few steps from the eye. `size` is a metre in the engine's units. */
function inEngine(title: string, convention: ConventionName, projection: object, size = 1): Scene {
  const hand = -CONVENTIONS[convention].forwardZ;
  const at = (x: number, y: number, z: number): Vec3 => [size * x, size * y, size * z * hand + 0];
  return makeScene({
    title,
    convention,
    image: WIDE,
    camera: { eye: at(1, 1.5, 4), target: at(0, 0.75, 0), projection } as Fields['camera'],
    objects: [{ type: 'house', id: 'house', scale: 1.25 * size, rotate: [0, hand > 0 ? 35 : 145, 0] }],
    tracked: [{ object: 'house', vertex: HOUSE_PEAK, label: 'P' }],
  });
}

const engine = (title: string, summary: string, ...rest: [ConventionName, object, number?]): Starter => ({
  title,
  summary,
  make: () => inEngine(title, ...rest),
});

const COURSE_TRIANGLES = [
  {
    type: 'triangle',
    id: 'ABC',
    vertices: [
      [2, 0, -2],
      [0, 2, -2],
      [-2, 0, -2],
    ],
    color: [0.3, 0.7, 0.4],
  },
  {
    type: 'triangle',
    id: 'DEF',
    vertices: [
      [3.5, -1, -5],
      [2.5, 1.5, -5],
      [-1, 0.5, -5],
    ],
    color: [0.35, 0.6, 0.85],
  },
] as const;

const course = (title: string, summary: string, count: number): Starter => ({
  title,
  summary: msg`45°, near 0.1, far 50, in Shirley’s convention, with ${summary}`,
  make: () =>
    makeScene({
      title,
      convention: 'shirley',
      image: { width: 700, height: 700 },
      camera: {
        eye: [0, 0, 5],
        target: [0, 0, 0],
        projection: { type: 'perspective', fovY: 45, near: 0.1, far: 50 },
      },
      objects: COURSE_TRIANGLES.slice(0, count),
    }),
});

/** What New offers. */
export const STARTERS: readonly Starter[] = [
  {
    title: msg`Empty scene`,
    summary: msg`A level camera, and nothing else`,
    make: () =>
      makeScene({
        camera: {
          eye: [0, 1, 5],
          target: [0, 1, 0],
          projection: { type: 'perspective', fovY: 50, near: 2, far: 8 },
        },
      }),
  },
  { title: msg`House and railway`, summary: msg`The scene that the app opens on`, make: defaultScene },
  engine('three.js', msg`50° high, near 0.1, far 2000`, 'opengl', { fovY: 50, near: 0.1, far: 2000 }),
  engine('Unity', msg`60° high, near 0.3, far 1000, left-handed`, 'opengl-lh', {
    fovY: 60,
    near: 0.3,
    far: 1000,
  }),
  engine('Godot', msg`75° high, near 0.05, far 4000`, 'opengl', { fovY: 75, near: 0.05, far: 4000 }),
  engine('Blender', msg`50 mm on a 36 mm sensor, near 0.1, far 100`, 'opengl', {
    type: 'focal',
    focalLength: 50,
    // Blender fits the sensor to the picture's width.
    sensorWidth: 36,
    sensorHeight: (36 * WIDE.height) / WIDE.width,
    near: 0.1,
    far: 100,
  }),
  engine(
    'Unreal',
    msg`90° wide, near 10 cm, no far plane, reversed Z`,
    'direct3d',
    { fovY: fieldOfView((2 * WIDE.height) / WIDE.width), near: 10, far: 'infinity', reversedZ: true },
    100,
  ),
  course(msg`GAMES101, first assignment`, msg`its triangle`, 1),
  course(msg`GAMES101, second assignment`, msg`its two triangles`, 2),
];
