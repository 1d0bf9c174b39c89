import { colorsOf, isGround, isPrimitive, verticesOf } from '../../document/objects';
import { opaque, type Color } from '../../drawing/color';
import { IDENTITY, mixMatrices, multiply, transform, withRow, type Mat4 } from '../../maths/matrix';
import { range, sinCos, smoothstep } from '../../maths/scalar';
import { asPoint, type Vec3, type Vec4 } from '../../maths/vector';
import { AT } from '../../pipeline/stops';
import type { Placed } from '../../stage/setup/placed';
import { trackedSubjects } from '../../stage/setup/subjects';
import type { Context } from '../../stage/sketching/context';
import { switches } from './switches';

/** Flatland is eye space with y left out. Its points stay four numbers long, with y = 0. */
export const flatten = ([x, , z, w]: Vec4): Vec4 => [x, 0, z, w];

export interface Edge {
  ends: [Vec4, Vec4];
  colors: [Color, Color];
}

const SIDE_COLORS: Vec3[] = [
  [0.2, 0.55, 0.85],
  [0.9, 0.5, 0.15],
  [0.5, 0.4, 0.8],
  [0.1, 0.62, 0.45],
];

/** A solid stands for its footprint. */
function outlineOf({ object, mesh }: Placed): {
  points: readonly Vec3[];
  color(corner: number, side: number): Vec3;
} {
  if (isPrimitive(object)) return { points: verticesOf(object), color: (corner) => colorsOf(object)[corner] };
  const { min, max } = mesh.bounds;
  const round = range(16).map((i): Vec3 => [max[0] * sinCos(22.5 * i)[0], 0, max[2] * sinCos(22.5 * i)[1]]);
  const square = [
    [min[0], max[2]],
    [max[0], max[2]],
    [max[0], min[2]],
    [min[0], min[2]],
  ].map(([x, z]): Vec3 => [x, min[1], z]);
  const points = object.type === 'sphere' ? round : square;
  return { points, color: (_, side) => object.color ?? SIDE_COLORS[Math.floor((4 * side) / points.length)] };
}

export function edgesOf({ setup }: Context): Edge[] {
  return setup.placed
    .filter(({ object }) => !isGround(object))
    .flatMap((placed) => {
      const { points, color } = outlineOf(placed);
      const eyeFromObject = multiply(setup.pipeline.eyeFromWorld, placed.worldFromObject);
      const corners = points.map((point) => flatten(transform(eyeFromObject, asPoint(point))));
      return range(corners.length > 2 ? corners.length : corners.length - 1).map((side): Edge => {
        const next = (side + 1) % corners.length;
        return {
          ends: [corners[side], corners[next]],
          colors: [opaque(color(side, side)), opaque(color(next, side))],
        };
      });
    });
}

export const markedPoints = ({ scene, setup }: Context): { name: string; point: Vec4 }[] =>
  trackedSubjects(scene, setup).map(({ name, journey }) => ({ name, point: flatten(journey.eye) }));

/** The corners of the view: near left, near right, far right, far left. */
export function viewCorners({ setup }: Context): Vec4[] {
  const { lens, convention } = setup.pipeline;
  const far = Math.min(lens.far, 2 * setup.reach);
  const corner = (x: number, away: number): Vec4 => [
    x * (lens.perspective ? away : 1),
    0,
    convention.forwardZ * away,
    1,
  ];
  return [
    corner(lens.left, lens.near),
    corner(lens.right, lens.near),
    corner(lens.right, far),
    corner(lens.left, far),
  ];
}

/** The camera's matrix, with only so much of the translation in its z row. With none of it, its rank is 2. */
export function flatlandMatrix({ scene, setup }: Context): Mat4 {
  const { clipFromEye } = setup.pipeline;
  const [x, y, z, w] = clipFromEye[2];
  return withRow(clipFromEye, 2, [x, y, z, w * (switches.of(scene).flatland ?? 1)]);
}

/** How far the timeline is through the transform that starts at a stop. */
export const through = ({ moment }: Context, stop: number): number => smoothstep(stop, stop + 1, moment.at);

export const matrixNow = (context: Context): Mat4 =>
  mixMatrices(IDENTITY, flatlandMatrix(context), through(context, AT.eye));
