import { VIEW_IDS } from '../document/view-ids';
import type { Mark, Panel } from '../drawing/frame';
import { SQUARE, toStage } from '../drawing/panel-space';
import { transform, type Mat4 } from '../maths/matrix';
import { containsPoint, type Rect } from '../maths/rect';
import { sameData } from '../maths/same-data';
import { clamp, lerp, range } from '../maths/scalar';
import { asPoint, distance, mix, xy, type Vec2, type Vec4 } from '../maths/vector';
import { boxCorners } from '../models/mesh/mesh';
import type { Stage } from '../stage/composing/input';
import { annotationKey } from '../stage/figures/annotations';
import type { Transition } from '../stage/transitions/plan';
import { movingShare, sample } from '../stage/transitions/sample';
import type { Sample } from '../stage/transitions/tween';

// What can be told of a move from its frames alone.

export interface MoveFault {
  kind: 'blank' | 'jump';
  /** From 0 to 1. */
  time: number;
  /** The view that empties, or the thing that jumps. */
  what: string;
}

function lengthWithin(rect: Rect, from: readonly number[], to: readonly number[]): number {
  const inside = range(8).filter((i) =>
    containsPoint(rect, [lerp(from[0], to[0], (i + 0.5) / 8), lerp(from[1], to[1], (i + 0.5) / 8)]),
  );
  return (Math.hypot(to[0] - from[0], to[1] - from[1]) * inside.length) / 8;
}

/** Twice the width and height of what shows of a shape, as if it were outlined. */
function girthOf(rect: Rect, panelFromShape: Mat4, corners: readonly Vec4[]): number {
  const seen = corners.map((corner) => transform(panelFromShape, corner)).filter(([, , , w]) => w > 0);
  const extent = (axis: number): number => {
    const values = seen.map((clip) => clamp(clip[axis] / clip[3], -1, 1));
    return Math.max(...values) - Math.min(...values);
  };
  const isBeside = [0, 1].some((axis) =>
    [-1, 1].some((side) => seen.every((clip) => side * clip[axis] > clip[3])),
  );
  return isBeside ? 0 : rect.width * extent(0) + rect.height * extent(1);
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** How much figure a view shows, in pixels of line. The ground's grid, ghosts and lettering are no figure. */
export function inkOf({ rect, solid, marks, opacity = 1 }: Panel): number {
  if (!solid) return 0;
  const covers = marks.flatMap((mark) =>
    mark.kind === 'box' && sameData(mark.rect, rect) ? 1 - (mark.fill?.[3] ?? 0) : [],
  );
  const markInk = (mark: Mark): number =>
    mark.kind === 'path' && mark.stroke
      ? mark.stroke[3] *
        sum(mark.points.slice(1).map((point, i) => lengthWithin(rect, mark.points[i], point)))
      : mark.kind === 'dot' && containsPoint(rect, mark.at)
        ? 2 * Math.PI * mark.radius * (mark.fill?.[3] ?? 0)
        : 0;
  return (
    covers.reduce((left, cover) => left * cover, opacity) *
    sum([
      ...solid.strokes.map(
        ({ ends, colors }) => lengthWithin(rect, ...ends) * Math.max(colors[0][3], colors[1][3]),
      ),
      ...solid.meshes.map(
        (draw) =>
          draw.opacity * girthOf(rect, draw.panelFromObject, boxCorners(draw.mesh.bounds).map(asPoint)),
      ),
      ...solid.pictures.map((draw) => draw.opacity * girthOf(rect, draw.panelFromPicture, SQUARE)),
      ...marks.map(markInk),
    ])
  );
}

/** A figure is out of sight below this share of the lesser of its two ends, and a view is blank below the second. */
export const [IN_SIGHT, BLANK] = [0.4, 0.2];

/** Where the things that can be followed are: each object's middle, and what each annotation's label hangs on. */
function thingsOn({ views }: Stage, hasBoth: boolean): Map<string, Vec2> {
  return new Map(
    views.flatMap(({ id: view, rect, bodies, anchors }) =>
      [
        ...bodies.slice(0, 24).flatMap(({ id, mesh, panelFromObject }) => {
          const clip = transform(panelFromObject, asPoint(mix(mesh.bounds.min, mesh.bounds.max, 0.5)));
          return clip[3] > 0 ? [[id, xy(toStage(rect, clip))] as const] : [];
        }),
        ...Object.entries(anchors)
          .filter(([key]) => key.startsWith(annotationKey('')))
          .map(([key, at]) => [key.slice(annotationKey('').length), at] as const),
      ]
        .filter(([, at]) => containsPoint(rect, at))
        // The world's view and the cube's are one viewport, where one gives way to the other.
        .map(([id, at]) => [`${hasBoth || view !== 'ndc' ? view : 'world'}\n${id}`, at] as const),
    ),
  );
}

/** As a share of the stage's width. */
const LEAP = 0.025;
const [SAMPLES, HALVINGS] = [20, 5];

/** `frameAt` takes a time from 0 to 1. */
export function faultsOfMove(frameAt: (time: number) => Stage): MoveFault[] {
  const frames = range(SAMPLES + 1).map((i) => frameAt(i / SAMPLES));
  const [first, last] = [frames[0], frames[SAMPLES]];
  const inkIn = ({ panels }: Stage, id?: string): number =>
    sum(panels.filter((panel) => !id || panel.id === id).map(inkOf));
  const blanks = [undefined, ...VIEW_IDS].flatMap((id): MoveFault[] => {
    const least = (id ? BLANK : IN_SIGHT) * Math.min(inkIn(first, id), inkIn(last, id));
    const index = frames.findIndex((frame) => inkIn(frame, id) < least);
    return index < 0 ? [] : [{ kind: 'blank', time: index / SAMPLES, what: id ?? 'all' }];
  });

  const hasBoth = frames.some(({ views }) => views.filter(({ kind }) => kind !== 'image').length > 1);
  // What only moves fast comes closer as the time is halved, and what jumps does not.
  const jumpIn = (
    start: number,
    end: number,
    before: Map<string, Vec2>,
    after: Map<string, Vec2>,
    depth: number,
  ): MoveFault | undefined => {
    const gapOf = (key: string, a: Map<string, Vec2>, b: Map<string, Vec2>): number => {
      const [from, to] = [a.get(key), b.get(key)];
      return from && to ? distance(from, to) : 0;
    };
    const key = [...before.keys()].sort((p, q) => gapOf(q, before, after) - gapOf(p, before, after))[0];
    if (gapOf(key, before, after) < LEAP * first.width) return undefined;
    if (depth === 0) return { kind: 'jump', time: start, what: key.split('\n')[1] };
    const middle = (start + end) / 2;
    const between = thingsOn(frameAt(middle), hasBoth);
    return gapOf(key, before, between) > gapOf(key, between, after)
      ? jumpIn(start, middle, before, between, depth - 1)
      : jumpIn(middle, end, between, after, depth - 1);
  };
  const things = frames.map((frame) => thingsOn(frame, hasBoth));
  const jumps = range(SAMPLES).flatMap(
    (i) => jumpIn(i / SAMPLES, (i + 1) / SAMPLES, things[i], things[i + 1], HALVINGS) ?? [],
  );
  return [...blanks, ...jumps];
}

/** The frames of a transition for as long as anything moves, without its ghosts and trails. */
export function framesOf(plan: Transition, compose: (shown: Sample) => Stage): (time: number) => Stage {
  const bare = plan.tracks ? { ...plan, tracks: { ...plan.tracks, wake: undefined } } : plan;
  return (time) => compose(sample(bare, time * movingShare(plan)));
}
