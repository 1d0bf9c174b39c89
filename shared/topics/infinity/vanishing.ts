import type { ViewKind } from '../../document/view-ids';
import { faded } from '../../drawing/color';
import { short } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { transform } from '../../maths/matrix';
import {
  add,
  asDirection,
  asPoint,
  divideByW,
  length,
  normalize,
  scale,
  subtract,
  type Vec4,
} from '../../maths/vector';
import { BOX_EDGES, boxCorners } from '../../models/mesh/mesh';
import { nearPlanePoint } from '../../stage/layers/rays';
import { findPlaced, type Placed } from '../../stage/setup/placed';
import type { Situation } from '../../stage/sketching/context';
import type { Pen } from '../../stage/sketching/pen';
import { switches } from './switches';

/** Parallel lines: a point of each, and their common point at infinity in front of the eye. */
interface Family {
  starts: Vec4[];
  direction: Vec4;
  /** Null when they lie parallel to the picture, and so stay parallel. */
  ndc: Vec4 | null;
}

/** Edges in the object, grouped by direction. A solid stands for its box. */
function edgeGroups({ object, mesh }: Placed): [Vec4, Vec4][][] {
  if (object.type === 'point') return [];
  if (object.type === 'line' || object.type === 'triangle') {
    const corners = object.vertices.map(asPoint);
    return corners
      .slice(object.type === 'line' ? 1 : 0)
      .map((corner) => [[corner, corners[(corners.indexOf(corner) + 1) % corners.length]]]);
  }
  if (object.type === 'track')
    return [
      [-0.22, 0.22].map((x) => [
        [x, 0.07, 2, 1],
        [x, 0.07, -2, 1],
      ]),
    ];
  const corners = boxCorners(mesh.bounds).map(asPoint);
  return [1, 2, 4].map((bit) =>
    BOX_EDGES.filter(([a, b]) => b - a === bit).map(([a, b]) => [corners[a], corners[b]]),
  );
}

function familiesOf({ scene, setup }: Situation): Family[] {
  const { clipFromWorld, wSign } = setup.pipeline;
  return switches.of(scene).vanishing.flatMap((object) => {
    const placed = findPlaced(setup, { object });
    if (!placed) return [];
    return edgeGroups(placed).flatMap((edges): Family[] => {
      const inWorld = edges.map((ends) => ends.map((end) => transform(placed.worldFromObject, end)));
      const along = subtract(inWorld[0][1], inWorld[0][0]);
      if (length(along) === 0) return [];
      const ahead = wSign * transform(clipFromWorld, normalize(along))[3];
      const direction = scale(normalize(along), ahead < 0 ? -1 : 1);
      const ndc = Math.abs(ahead) > 1e-9 ? divideByW(transform(clipFromWorld, direction)) : null;
      return [
        { starts: inWorld.map((ends) => ends[ahead < 0 ? 1 : 0]), direction, ndc: ndc && asPoint(ndc) },
      ];
    });
  });
}

/** The NDC depth of points infinitely far ahead; null for a parallel camera, which has none. */
function depthOfInfinity({ setup: { pipeline } }: Situation): number | null {
  const [, , z, w] = pipeline.clipFromEye;
  return w[2] === 0 ? null : z[2] / w[2];
}

const showsInfinity = ({ scene }: Situation): boolean => {
  const { wrapAround, horizon, vanishing } = switches.of(scene);
  return wrapAround || horizon || vanishing.length > 0;
};

const squareAt = (z: number): Vec4[] => [
  [-1, -1, z, 1],
  [1, -1, z, 1],
  [1, 1, z, 1],
  [-1, 1, z, 1],
];

/** Points of NDC outside the cube that the middle view should keep in frame. */
export function pointsBeyond(context: Situation): Vec4[] {
  const z = depthOfInfinity(context);
  if (z === null || !showsInfinity(context) || Math.abs(z) > 6) return [];
  const [near, far] = context.setup.pipeline.depths;
  const vanishing = familiesOf(context).flatMap(({ ndc }) =>
    ndc && Math.hypot(ndc[0], ndc[1]) < 3 ? [ndc] : [],
  );
  const room: Vec4[] = switches.of(context.scene).wrapAround
    ? [
        [0, 0, z + 1.5 * (far - near), 1],
        [0, 0, near - 0.5 * (far - near), 1],
      ]
    : [];
  return [...squareAt(z), ...vanishing, ...room];
}

export function drawPlaneOfInfinity(pen: Pen, opacity: number): void {
  const { context } = pen.sketch;
  const { setup, theme } = context;
  const z = depthOfInfinity(context);
  if (z === null || !setup.worldFromClip || !showsInfinity(context)) return;
  const inNdc = pen.through(setup.worldFromClip);
  const corners = squareAt(z).map((corner) => scale(corner, setup.pipeline.wSign));
  const color = faded(theme.corner, opacity);
  inNdc.fill(corners, faded(color, 0.07));
  inNdc.outline(corners, { color, width: 2, dash: 11 });
  inNdc.label(corners[setup.pipeline.convention.topY > 0 ? 3 : 0], tr`infinity  $z$ = ${short(z, 3)}`, {
    color,
    side: [0.3, -1],
    rank: 'plane',
  });
}

export function drawFamilies(pen: Pen, view: ViewKind, opacity: number): void {
  const { context } = pen.sketch;
  const { setup, theme } = context;
  const color = faded(theme.corner, opacity);
  familiesOf(context)
    .filter(({ ndc }) => ndc)
    .forEach(({ starts, direction }, index, all) => {
      const name = all.length > 1 ? `$V_{${index + 1}}$` : '$V$';
      const far = (start: Vec4): Vec4 =>
        view === 'world' ? add(start, scale(direction, 1.2 * setup.reach)) : direction;
      for (const start of starts)
        pen.line(start, far(start), {
          color: faded(color, 0.8),
          toward: faded(color, view === 'world' ? 0 : 0.8),
          width: 2,
          dash: 11,
          layer: view === 'image' ? 'top' : 'scene',
        });
      // In the world, the vanishing point is where the eye's own parallel crosses the picture.
      const mark =
        view === 'world'
          ? nearPlanePoint(setup, transform(setup.pipeline.clipFromWorld, direction))
          : direction;
      const eye = asPoint(setup.pipeline.camera.eye);
      if (view === 'world') pen.line(eye, far(eye), { color, toward: faded(color, 0), width: 3 });
      if (!mark) return;
      pen.dot(mark, 7, color);
      pen.label(mark, name, { color, side: [0.4, -1], rank: 'subject' });
    });
}

/** The ground's line at infinity. */
export function drawHorizon(pen: Pen, view: ViewKind, opacity: number): void {
  const { setup, theme } = pen.sketch.context;
  const { camera, clipFromWorld, lens } = setup.pipeline;
  const [x, , z] = subtract(camera.target, camera.eye);
  if (!lens.perspective || Math.hypot(x, z) === 0) return;
  const spread = 1.25 * Math.max(Math.abs(lens.left), Math.abs(lens.right)) * (view === 'image' ? 6 : 1);
  const directions = [-spread, spread].map((side) => asDirection([x - side * z, 0, z + side * x]));
  const [from, to] = directions.map((direction) =>
    view === 'world' ? nearPlanePoint(setup, transform(clipFromWorld, direction)) : direction,
  );
  const color = faded(theme.corner, opacity);
  const stroke = from && to && pen.line(from, to, { color, width: 2.5, layer: 'top' });
  if (stroke && view === 'image')
    pen.sketch.label([0.8 * stroke.ends[0][0] + 0.2 * stroke.ends[1][0], stroke.ends[0][1]], tr`horizon`, {
      color,
      side: [1, -1],
      rank: 'name',
    });
}
