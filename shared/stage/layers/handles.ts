import { isPrimitive } from '../../document/objects';
import type { Scene } from '../../document/schema';
import { faded } from '../../drawing/color';
import type { Mark } from '../../drawing/frame';
import { AXIS_ROLES } from '../../drawing/theme';
import { heightOf } from '../../drawing/type/box';
import { richBox } from '../../drawing/type/paragraph';
import { msg, tr } from '../../language/phrases';
import { transform } from '../../maths/matrix';
import { inset } from '../../maths/rect';
import { clamp, range, sinCos } from '../../maths/scalar';
import {
  add,
  asPoint,
  AXES,
  centroid,
  distance,
  dot,
  length,
  mix,
  normalize,
  scale,
  subtract,
  weightedSum,
  xyz,
  type Vec2,
  type Vec3,
} from '../../maths/vector';
import { findPlaced, positionOf } from '../setup/placed';
import type { Setup } from '../setup/setup';
import { splitHandle, type HandleId } from '../sketching/context';
import type { Viewport } from '../sketching/layer';
import type { LineStyle, Pen } from '../sketching/pen';

const NAMES: Record<string, string | undefined> = {
  eye: msg`move the eye`,
  target: msg`aim`,
  roll: msg`roll`,
  edge: msg`field of view`,
  near: msg`move the near plane`,
  far: msg`move the far plane`,
  scale: msg`scale`,
  ...Object.fromEntries(
    [...'xyz'].flatMap((axis) => [
      [`move-${axis}`, tr`move along $${axis}$`],
      [`turn-${axis}`, tr`turn about $${axis}$`],
    ]),
  ),
};

/** In units. */
const ARM = 105;
const KNOB = 9;

/** The length in the world that is drawn `ARM` long, near a point. */
function armAt(pen: Pen, point: Vec3): number {
  const w = dot(pen.matrix[3], asPoint(point));
  return (ARM * pen.sketch.context.unit * w) / ((length(xyz(pen.matrix[0])) * pen.sketch.rect.width) / 2);
}

/** Registers a handle, and says whether it is to be drawn: handles show only while the pointer is in the view. */
function offer(pen: Pen, id: HandleId, world: readonly Vec3[], isOnTop = true): Vec2[] {
  const screen = world.map((point) => pen.at(asPoint(point))).filter((at) => at !== null);
  if (screen.length < world.length) return [];
  pen.sketch.handles.push({ id, screen, world, isOnTop });
  return pen.sketch.context.pointing.view === 'world' ? screen : [];
}

/** A round button with a sign on it, given as strokes within ±1. */
function knob(pen: Pen, id: HandleId, point: Vec3, sign: readonly (readonly Vec2[])[]): void {
  const [at] = offer(pen, id, [point], id !== 'target');
  if (!at) return;
  const { theme, unit, pointing } = pen.sketch.context;
  const radius = (KNOB + (pointing.handle === id ? 7 : 4)) * unit;
  pen.sketch.marks.push(
    { kind: 'dot', at, radius, fill: theme.ink, stroke: theme.paper, width: 2 * unit },
    ...sign.map((stroke): Mark => ({
      kind: 'path',
      points: stroke.map((part) => add(at, scale(part, 0.62 * radius))),
      stroke: theme.paper,
      width: 2 * unit,
    })),
  );
}

const SIGNS: Record<string, Vec2[][]> = {
  target: [
    [
      [-1, 0],
      [1, 0],
    ],
    [
      [0, -1],
      [0, 1],
    ],
  ],
  roll: [
    range(10).map((i) => sinCos(40 + 30 * i)),
    [
      [-0.1, 0.9],
      [-0.77, 0.64],
      [-0.5, 0],
    ],
  ],
  edge: [
    [
      [0.8, -0.7],
      [-0.9, 0],
      [0.8, 0.7],
    ],
  ],
  scale: [
    [
      [-0.7, 0.7],
      [0.7, -0.7],
    ],
    [
      [0, -0.7],
      [0.7, -0.7],
      [0.7, 0],
    ],
    [
      [0, 0.7],
      [-0.7, 0.7],
      [-0.7, 0],
    ],
  ],
};

export function drawCameraHandles(pen: Pen): void {
  const { scene, setup, theme, pointing, opacityOf } = pen.sketch.context;
  const { camera, eyeFromWorld } = setup.pipeline;
  const { eye, target } = camera;
  const above = add(eye, scale(xyz(eyeFromWorld[1]), 0.8 * armAt(pen, eye)));
  if (opacityOf('camera') > 0) {
    for (const end of pointing.view === 'world' ? [target, above] : [])
      pen.line(asPoint(eye), asPoint(end), { color: faded(theme.ink, 0.14), width: 2.5, layer: 'top' });
    knob(pen, 'target', target, SIGNS.target);
    knob(pen, 'roll', above, SIGNS.roll);
  }
  if (opacityOf('sides') === 0 || scene.camera.projection.type === 'matrix') return;
  const edge = (setup.reachedVolume ?? setup.volume).edges.find(
    ({ planes }) => planes.includes('top') && planes.includes('left'),
  );
  const ends = edge && [...edge.ends].sort((a, b) => Math.abs(a[2]) - Math.abs(b[2]));
  if (ends)
    knob(
      pen,
      'edge',
      xyz(transform(setup.worldFromEye, mix(ends[0], ends[1], setup.reachedVolume ? 0.3 : 0.8))),
      SIGNS.edge,
    );
}

/** What the selection's handles stand on: a whole object's middle, or a vertex of a line or triangle. */
export function pivotOf(scene: Scene, setup: Setup): { at: Vec3; isWhole: boolean } | undefined {
  const { selected } = scene.stage;
  const placed = findPlaced(setup, selected);
  if (!placed || (selected?.vertex !== undefined && !isPrimitive(placed.object))) return undefined;
  const { mesh, object, worldFromObject } = placed;
  const own =
    selected?.vertex === undefined
      ? mix(mesh.bounds.min, mesh.bounds.max, 0.5)
      : positionOf(placed, selected.vertex);
  return {
    at: xyz(transform(worldFromObject, asPoint(own))),
    isWhole: selected?.vertex === undefined && object.type !== 'point',
  };
}

function drawObjectHandles(pen: Pen): void {
  const { scene, setup, theme, pointing } = pen.sketch.context;
  const pivot = pivotOf(scene, setup);
  if (!pivot) return;
  const arm = armAt(pen, pivot.at);
  const out = (direction: Vec3, share: number): Vec3 => add(pivot.at, scale(direction, share * arm));
  AXES.forEach((axis, i) => {
    const style = (id: string): LineStyle => ({
      color: theme[AXIS_ROLES[i]],
      width: pointing.handle === id ? 6 : 3.5,
      layer: 'top',
    });
    const [move, turn] = [`move-${'xyz'[i]}`, `turn-${'xyz'[i]}`];
    const shaft = [out(axis, 0.3), out(axis, 1.15)];
    const seen = pen.segment(asPoint(shaft[0]), asPoint(shaft[1]));
    // An axis that is seen end on would cover what it stands on, and could not be dragged.
    if (seen && distance(...seen) > 20 * pen.sketch.context.unit && offer(pen, move, shaft).length > 0)
      pen.arrow(asPoint(shaft[0]), asPoint(shaft[1]), style(move));
    if (!pivot.isWhole) return;
    const arc = range(5).map((k) =>
      out(weightedSum([AXES[(i + 1) % 3], AXES[(i + 2) % 3]], sinCos(19 + 13 * k)), 0.85),
    );
    for (const k of range(4))
      if (offer(pen, turn, arc.slice(k, k + 2)).length > 0)
        pen.line(asPoint(arc[k]), asPoint(arc[k + 1]), style(turn));
  });
  if (pivot.isWhole)
    knob(
      pen,
      'scale',
      out(normalize(subtract(normalize(xyz(pen.matrix[1])), normalize(xyz(pen.matrix[0])))), 1),
      SIGNS.scale,
    );
}

/** What can be dragged in the world, named under the pointer. An export has none of it. */
export function drawHandles({ pen, sketch, context, arrived }: Viewport): void {
  if (!context.style.lit || context.pointing.picked || arrived < 1) return;
  drawCameraHandles(pen);
  drawObjectHandles(pen);
  const id = context.pointing.handle ?? '';
  const [name, handle] = [
    tr(NAMES[splitHandle(id)[0]]),
    sketch.handles.findLast((other) => other.id === id && !other.isFace),
  ];
  if (!name || !handle) return;
  const box = richBox(name, { ...context.style, color: context.theme.paper });
  const [x, y] = centroid(handle.screen);
  const room = inset(sketch.rect, 16 * context.unit);
  const rect = {
    x: clamp(x - box.width / 2, room.x, room.x + room.width - box.width),
    y: y - 30 * context.unit - heightOf(box),
    width: box.width,
    height: heightOf(box),
  };
  sketch.marks.push({
    kind: 'box',
    rect: inset(rect, -9 * context.unit, -5 * context.unit),
    radius: 7 * context.unit,
    fill: context.theme.ink,
  });
  sketch.write(name, box, rect.x, rect.y);
}
