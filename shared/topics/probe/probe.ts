import type { Primitive } from '../../document/schema';
import { faded } from '../../drawing/color';
import { tr } from '../../language/phrases';
import { weightedSum, xyz, type Vec3 } from '../../maths/vector';
import { followVertex, type Journey } from '../../pipeline/07-vertex';
import { findPlaced, type Placed } from '../../stage/setup/placed';
import type { Context } from '../../stage/sketching/context';
import { relocated, type Viewport } from '../../stage/sketching/layer';
import { switches, weightsOf } from './switches';

export interface Probe {
  placed: Placed;
  object: Primitive;
  /** One a vertex, adding up to 1. */
  weights: number[];
  corners: Journey[];
  journey: Journey;
}

export function probeOf({ scene, setup }: Pick<Context, 'scene' | 'setup'>): Probe | null {
  const { probe } = switches.of(scene);
  const placed = findPlaced(setup, probe);
  const object = placed?.object;
  if (!probe || !placed || (object?.type !== 'line' && object?.type !== 'triangle')) return null;
  const own = weightsOf(probe).slice(0, object.vertices.length);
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

export function drawProbe(viewport: Viewport): void {
  const { pen, sketch, arrived: opacity } = viewport;
  const { theme } = sketch.context;
  const probe = probeOf(sketch.context);
  if (!probe) return;
  const color = faded(theme.point, opacity);
  const [point] = relocated(viewport, [probe.journey.world]);
  // These lines cut a triangle into parts whose areas are the weights.
  if (probe.corners.length === 3)
    for (const { world } of probe.corners) pen.line(point, world, { color, width: 2, layer: 'top' });
  const at = pen.at(point);
  if (!at) return;
  sketch.dot(at, 11, color, true);
  sketch.label(at, tr`probe`, { color, side: [1, 0.6], rank: 'subject' });
  sketch.handles.push({ id: 'probe', screen: [at], world: [xyz(probe.journey.world)], isOnTop: true });
}
