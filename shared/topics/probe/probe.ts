import type { Primitive } from '../../document/schema';
import { faded } from '../../drawing/color';
import { transform } from '../../maths/matrix';
import { asPoint, mix, scale, weightedSum, xy, xyz, type Vec3, type Vec4 } from '../../maths/vector';
import { followVertex, type Journey } from '../../pipeline/07-vertex';
import type { Context } from '../../stage/context';
import type { Pen } from '../../stage/pen';
import { findPlaced, type Placed } from '../../stage/setup';

export interface Probe {
  placed: Placed;
  object: Primitive;
  /** One a vertex, adding up to 1. */
  weights: number[];
  corners: Journey[];
  journey: Journey;
}

export function probeOf({ scene, setup }: Pick<Context, 'scene' | 'setup'>): Probe | null {
  const { probe } = scene.show;
  const placed = findPlaced(setup, probe);
  const object = placed?.object;
  if (!probe || !placed || (object?.type !== 'line' && object?.type !== 'triangle')) return null;
  const own = probe.weights.slice(0, object.vertices.length);
  const total = own.reduce((sum, weight) => sum + weight);
  const weights = own.map((weight) => (total > 0 ? weight / total : 1 / own.length));
  const follow = (position: Vec3): Journey => followVertex(setup.pipeline, placed.worldFromObject, position);
  return {
    placed,
    object,
    weights,
    corners: object.vertices.map(follow),
    journey: follow(weightedSum(object.vertices, weights)),
  };
}

/** A point and its negative are the same point; this is whichever of the two the pen can draw. */
export const eitherSide = (pen: Pen, point: Vec4): Vec4 =>
  transform(pen.matrix, point)[3] < 0 ? scale(point, -1) : point;

/** `pen` draws points of the world. */
export function drawProbe(pen: Pen, opacity: number): void {
  const { sketch } = pen;
  const { scene, theme } = sketch.context;
  const probe = probeOf(sketch.context);
  if (!probe) return;
  const color = faded(theme.point, opacity);
  const point = scene.show.wrapAround ? eitherSide(pen, probe.journey.world) : probe.journey.world;
  // These lines cut a triangle into parts whose areas are the weights.
  if (probe.corners.length === 3)
    for (const { world } of probe.corners) pen.line(point, world, { color, width: 2, layer: 'top' });
  const at = pen.at(point);
  if (!at) return;
  sketch.dot(at, 11, color, true);
  sketch.label(at, 'probe', { color, side: [1, 0.6], rank: 'subject' });
  sketch.handles.push({ id: 'probe', screen: [at], world: [xyz(probe.journey.world)] });
}

/** Four evenly spaced points of a line, whose ratios the strip compares. */
export function ratioPoints({ scene, setup }: Context): Journey[] {
  const placed = findPlaced(
    setup,
    scene.show.ratios === undefined ? undefined : { object: scene.show.ratios },
  );
  if (placed?.object.type !== 'line') return [];
  const [from, to] = placed.object.vertices;
  return [0, 1, 2, 3].map((i) => followVertex(setup.pipeline, placed.worldFromObject, mix(from, to, i / 3)));
}

export function drawRatioPoints(pen: Pen, opacity: number): void {
  const color = faded(pen.sketch.context.theme.line, opacity);
  ratioPoints(pen.sketch.context).forEach(({ world }, i) => {
    pen.dot(world, 7, color);
    pen.label(world, `$${'abcd'[i]}$`, { color, side: [0.7, -1], rank: 'subject' });
  });
}

/** The line between correct and affine interpolation. `pen` draws the picture's square. */
export function drawWipe(pen: Pen): void {
  const { scene, theme } = pen.sketch.context;
  if (scene.show.interpolation !== 'split') return;
  const x = 2 * scene.show.wipe - 1;
  const [top, bottom] = [asPoint([x, 1, 0]), asPoint([x, -1, 0])];
  const stroke = pen.line(top, bottom, { color: theme.ink, width: 3, layer: 'top' });
  if (stroke) pen.sketch.handles.push({ id: 'wipe', screen: stroke.ends.map(xy), world: [xyz(top)] });
  pen.label(top, 'correct', { color: theme.ink, side: [-1, -1], rank: 'plane' });
  pen.label(top, 'affine', { color: theme.warning, side: [1, -1], rank: 'plane' });
}
