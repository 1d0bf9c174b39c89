import { meetsHull } from '../maths/hull';
import { around, containsRect, inset, overlap, type Rect } from '../maths/rect';
import { clamp, sinCos } from '../maths/scalar';
import { add, normalize, scale, subtract, type Vec2 } from '../maths/vector';
import { faded, type Color } from './color';
import type { Mark } from './frame';
import { heightOf, type Box } from './type/box';

/** Labels are placed in this order, so that an earlier one never has to give way to a later. */
export const RANKS = ['subject', 'plane', 'name', 'detail', 'tick'] as const;
export type Rank = (typeof RANKS)[number];

export interface Spot {
  anchor: Vec2;
  /** The side of its anchor that the label would like to be on. */
  side: Vec2;
}

export interface PlacedLabel {
  text: string;
  rect: Rect;
}

export interface Label {
  text: string;
  box: Box;
  /** The best first. */
  spots: readonly Spot[];
  rank: Rank;
  /** The colour of the line that leads to it when it has to stand off. */
  leader?: Color;
  /** It stands this far off, in units, whatever is free. */
  standsOff?: number;
  /** It belongs on the thing that it names, centred on its anchor. */
  isCentred?: boolean;
  /** The numbers along one axis. They are shown as a regular series, or not at all. */
  series?: { name: string; index: number; mark: Mark };
}

const EVERY_TURN = [0, 45, -45, 90, -90, 135, -135, 180];

/** Turns in degrees, and distances in units. A tick's number means nothing unless it is at its tick. */
const TRIES: Record<Rank, { turns: number[]; distances: number[] }> = {
  subject: { turns: EVERY_TURN, distances: [13, 26, 50, 80, 115, 155] },
  plane: { turns: [0, 35, -35, 70, -70], distances: [10, 26, 50, 85] },
  name: { turns: EVERY_TURN, distances: [10, 24, 50, 80] },
  detail: { turns: [0, 25, -25, 50, -50, 80, -80], distances: [9, 22, 45, 75] },
  tick: { turns: [0], distances: [10] },
};

/** A label further than this from its anchor, in units, has a leader. */
const LEADER_FROM = 30;

function beside(box: Box, { anchor, side }: Spot, turn: number, distance: number): Rect {
  const [sin, cos] = sinCos(turn);
  const [dx, dy] = normalize<Vec2>([cos * side[0] - sin * side[1], sin * side[0] + cos * side[1]]);
  const [width, height] = [box.width, heightOf(box)];
  // Slides the box around its anchor, with the nearest part of its border towards it.
  const longer = Math.max(Math.abs(dx), Math.abs(dy)) || 1;
  return {
    x: anchor[0] + dx * distance + ((dx / longer - 1) * width) / 2,
    y: anchor[1] + dy * distance + ((dy / longer - 1) * height) / 2,
    width,
    height,
  };
}

export interface Obstacles {
  /** No label covers these. */
  solid: Rect[];
  /** Segments, and the convex outlines of objects. A name covers one only if it has nowhere else to go. */
  shapes: (readonly Vec2[])[];
}

interface Candidate {
  rect: Rect;
  anchor: Vec2;
  distance: number;
}

function* candidatesOf(
  { box, spots, rank, standsOff = 0, isCentred }: Label,
  unit: number,
): Generator<Candidate> {
  for (const { anchor } of isCentred ? spots : [])
    yield { anchor, distance: 0, rect: inset(around(anchor, 0), -box.width / 2, -heightOf(box) / 2) };
  for (const distance of TRIES[rank].distances.map((usual) => usual + standsOff))
    for (const turn of TRIES[rank].turns)
      for (const spot of spots)
        yield { anchor: spot.anchor, distance, rect: beside(box, spot, turn, distance * unit) };
}

function leaderTo({ rect, anchor }: Candidate, color: Color, unit: number): Mark {
  const end: Vec2 = [
    clamp(anchor[0], rect.x, rect.x + rect.width),
    clamp(anchor[1], rect.y, rect.y + rect.height),
  ];
  const step = scale(normalize(subtract(end, anchor)), unit);
  return {
    kind: 'path',
    points: [add(anchor, scale(step, 8)), subtract(end, scale(step, 3))],
    stroke: faded(color, 0.8),
    width: 1.6 * unit,
  };
}

/** Gives each label a free place inside `room`, near its anchor. A label with no such place is left out. */
export function placeLabels(
  labels: readonly Label[],
  room: Rect,
  obstacles: Obstacles,
  unit: number,
): { marks: Mark[]; placed: PlacedLabel[] } {
  const taken = [...obstacles.solid];
  const marks: Mark[] = [];
  const placed: PlacedLabel[] = [];
  const padded = (rect: Rect): Rect => inset(rect, -7 * unit, -2 * unit);
  const isFree = (rect: Rect): boolean =>
    containsRect(room, rect) && !taken.some((other) => overlap(rect, other));
  const put = ({ text, box, series }: Label, rect: Rect): void => {
    if (series) marks.push(series.mark);
    taken.push(padded(rect));
    placed.push({ text, rect });
    marks.push(...box.draw(rect.x, rect.y + box.ascent));
  };

  const placeName = (label: Label): void => {
    const shapes = label.isCentred ? obstacles.shapes.filter(({ length }) => length === 2) : obstacles.shapes;
    let best: { candidate: Candidate; covered: number } | undefined;
    for (const candidate of candidatesOf(label, unit)) {
      if (!isFree(candidate.rect)) continue;
      let covered = 0;
      for (let i = 0; i < shapes.length && covered < (best?.covered ?? Infinity); i++)
        if (meetsHull(candidate.rect, shapes[i])) covered++;
      if (!best || covered < best.covered) best = { candidate, covered };
      if (covered === 0) break;
    }
    if (!best) return;
    if (label.leader && best.candidate.distance > LEADER_FROM)
      marks.push(leaderTo(best.candidate, label.leader, unit));
    put(label, best.candidate.rect);
  };

  /** Every number, or else every second or fourth. */
  const placeSeries = (all: readonly Label[]): void => {
    for (const stride of [1, 2, 4]) {
      const chosen = all.filter(({ series }) => (series?.index ?? 0) % stride === 0);
      const rects = chosen.map(({ box, spots }) => beside(box, spots[0], 0, TRIES.tick.distances[0] * unit));
      const isClear = (rect: Rect, i: number): boolean =>
        isFree(rect) &&
        !rects.slice(0, i).some((other) => overlap(rect, padded(other))) &&
        !obstacles.shapes.some((shape) => meetsHull(inset(rect, 2 * unit), shape));
      if (chosen.length > 1 && rects.every(isClear))
        return chosen.forEach((label, i) => put(label, rects[i]));
    }
  };

  const ordered = [...labels].sort((a, b) => RANKS.indexOf(a.rank) - RANKS.indexOf(b.rank));
  ordered.filter(({ series }) => !series).forEach(placeName);
  for (const name of new Set(ordered.flatMap(({ series }) => series?.name ?? [])))
    placeSeries(ordered.filter(({ series }) => series?.name === name));
  return { marks, placed };
}
