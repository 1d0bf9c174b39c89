// Cameras as small pyramids, all in one mesh, so that thousands cost one draw.
import { clamp, lerp } from '../../maths/scalar';
import { add, distance, mix, scale, subtract, weightedSum, xyz, type Vec3 } from '../../maths/vector';
import { viewRotation, type Pose } from '../../pipeline/02-view';
import type { ImageSize, Projection } from '../../pipeline/cameras/camera';
import { lensOf } from '../../pipeline/cameras/lenses';
import { flatMesh, type Mesh } from '../mesh/mesh';
import { forwardOf } from './file-camera';
import { coreOf, someOf } from './surroundings';

type Drawn = Pose & { projection: Projection; image?: ImageSize };

/** The eye, and the picture's corners at a distance in front of it: bottom left, bottom right, top right and top left. */
export function pyramidOf(camera: Drawn, size: number, forwardZ: number): Vec3[] {
  const { projection, eye, image = { width: 4, height: 3 } } = camera;
  const lens =
    projection.type === 'matrix'
      ? { left: -0.4, right: 0.4, bottom: -0.3, top: 0.3, perspective: true }
      : lensOf(projection, image);
  // A parallel lens has no angle, and a very wide one would dwarf the rest.
  const shrink = lens.perspective
    ? Math.min(1, 1.5 / (lens.right - lens.left))
    : 0.8 / Math.abs(lens.right - lens.left);
  const [right, up] = viewRotation(camera, forwardZ).map(xyz);
  const corner = (x: number, y: number): Vec3 =>
    weightedSum(
      [eye, right, up, forwardOf(camera)],
      [1, size * shrink * x, size * shrink * y, size * (lens.perspective ? shrink : 1)],
    );
  return [
    eye,
    corner(lens.left, lens.bottom),
    corner(lens.right, lens.bottom),
    corner(lens.right, lens.top),
    corner(lens.left, lens.top),
  ];
}

/** The point of a small gable on the picture's top edge, which shows which way is up. */
export const gableOf = ([, bottomLeft, , topRight, topLeft]: readonly Vec3[]): Vec3 =>
  add(mix(topLeft, topRight, 0.5), scale(subtract(topLeft, bottomLeft), 0.25));

/** Pairs of indices into a pyramid's corners, followed by its gable. */
export const PYRAMID_EDGES = [0, 1, 0, 2, 0, 3, 0, 4, 1, 2, 2, 3, 3, 4, 4, 1, 3, 5, 4, 5];

/** Small enough that they do not bury each other. */
export function usualSize(cameras: readonly Pose[]): number {
  const { min, max } = coreOf(someOf(cameras.length, 500, (index) => cameras[index].eye));
  return (
    Math.max(distance(min, max), distance(cameras[0].eye, cameras[0].target)) /
    clamp(3.2 * Math.sqrt(cameras.length), 7, 60)
  );
}

/** A photograph's place in an atlas: the cells are square, and run in rows from the top left. */
export const cellsAcross = (count: number): number => Math.ceil(Math.sqrt(count));

/** The edges, and the pictures with their places in the atlas. */
export function pyramidsOf(
  cameras: readonly Drawn[],
  size: number,
  forwardZ: number,
): Record<'lines' | 'pictures', Mesh> {
  const pyramids = cameras.map((camera) => pyramidOf(camera, size, forwardZ));
  const across = cellsAcross(cameras.length);
  const indices = (pattern: readonly number[], stride: number): number[] =>
    pyramids.flatMap((_, i) => pattern.map((index) => stride * i + index));
  const uvsOf = (i: number): number[] =>
    [
      [0, 1],
      [1, 1],
      [1, 0],
      [0, 0],
    ].flatMap(([x, y]) => [
      ((i % across) + lerp(0.01, 0.99, x)) / across,
      1 - (Math.floor(i / across) + lerp(0.01, 0.99, y)) / across,
    ]);
  return {
    lines: flatMesh({
      positions: pyramids.flatMap((corners) => [...corners, gableOf(corners)].flat()),
      lines: indices(PYRAMID_EDGES, 6),
    }),
    pictures: flatMesh({
      positions: pyramids.flatMap((corners) => corners.slice(1).flat()),
      uvs: pyramids.flatMap((_, i) => uvsOf(i)),
      triangles: indices([0, 1, 2, 0, 2, 3], 4),
    }),
  };
}
