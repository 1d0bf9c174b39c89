import { meetsHull } from '../maths/hull';
import { around, centreOf, containsRect, inset, overlap, type Rect } from '../maths/rect';
import { clamp, degrees, lerp, range, sinCos, turnBetween } from '../maths/scalar';
import { add, dot, length, mix, normalize, scale, subtract, type Vec2 } from '../maths/vector';
import { faded, type Color } from './color';
import type { Mark } from './frame';
import { heightOf, type Box } from './type/box';
import { cached } from './type/fonts';

/** Labels are placed in this order, so that an earlier one never has to give way to a later. */
export const RANKS = ['subject', 'plane', 'name', 'detail', 'tick'] as const;
export type Rank = (typeof RANKS)[number];

export interface Spot {
  anchor: Vec2;
  /** The side of its anchor that the label would like to be on. */
  side: Vec2;
}

/** Where a label stands, in terms that still hold when its anchor moves. */
export interface LabelPlace {
  /** Which of its spots. */
  spot: number;
  /** From that spot's anchor to the label's middle. */
  offset: Vec2;
  /** The same, as degrees from the spot's side and units from its anchor. */
  turn: number;
  distance: number;
  /** How much of a leader it has, from 0 to 1. */
  leader: number;
}

/** The places that labels have at both ends of a move, by key. Unless it `isFirm`, one that is not free is given up. */
export interface LabelPaths {
  from: Readonly<Record<string, LabelPlace | undefined>>;
  to: LabelPaths['from'];
  t: number;
  isFirm: boolean;
}

export interface PlacedLabel {
  text: string;
  rect: Rect;
}

export interface Label {
  /** The same from one frame to the next. By default it is the text without its numbers. */
  key?: string;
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
  /** Its sides change only smoothly in a move, as an arrow's do. So it turns with them, and keeps its gap as its text grows. */
  keepsSide?: boolean;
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
  spot: number;
  turn: number;
  distance: number;
}

/** For a label that has no free place near its anchor. */
const LAST_TRIES = {
  turns: range(24).map((i) => 15 * Math.ceil(i / 2) * (-1) ** i),
  distances: range(12).map((i) => 12 + 22 * i),
};

function* candidatesOf(
  { box, spots, standsOff = 0, isCentred }: Label,
  { turns, distances }: (typeof TRIES)[Rank],
  unit: number,
): Generator<Candidate> {
  for (const [spot, { anchor }] of isCentred ? spots.entries() : [])
    yield { anchor, spot, turn: 0, distance: 0, rect: centredOn(box, anchor) };
  for (const distance of distances.map((usual) => usual + standsOff))
    for (const turn of turns)
      for (let spot = 0; spot < spots.length; spot++)
        yield {
          anchor: spots[spot].anchor,
          spot,
          turn,
          distance,
          rect: beside(box, spots[spot], turn, distance * unit),
        };
}

const centredOn = (box: Box, at: Vec2): Rect => inset(around(at, 0), -box.width / 2, -heightOf(box) / 2);

const keptInside = (rect: Rect, room: Rect): Rect => ({
  ...rect,
  x: clamp(rect.x, room.x, room.x + room.width - rect.width),
  y: clamp(rect.y, room.y, room.y + room.height - rect.height),
});

/** Round the anchor, since a straight way to its other side would cover it. */
function swung(from: Vec2, to: Vec2, t: number): Vec2 {
  if (dot(from, to) >= 0) return mix(from, to, t);
  const [start, end] = [from, to].map(([x, y]) => degrees(Math.atan2(y, x)));
  const [sin, cos] = sinCos(start + t * turnBetween(start, end));
  return scale<Vec2>([cos, sin], lerp(length(from), length(to), t));
}

/** Part of the way between a label's two places. */
function onPath(
  { box, spots, keepsSide }: Label,
  key: string,
  paths: LabelPaths,
  unit: number,
): { rect: Rect; anchor: Vec2; leader: number } | undefined {
  const [from, to] = [paths.from[key] ?? paths.to[key], paths.to[key] ?? paths.from[key]];
  if (!from || !to || spots.length === 0) return undefined;
  const spotOf = ({ spot }: LabelPlace): Spot => spots[spot] ?? spots[0];
  const offsetOf = (place: LabelPlace): Vec2 =>
    keepsSide
      ? subtract(
          centreOf(beside(box, spotOf(place), place.turn, place.distance * unit)),
          spotOf(place).anchor,
        )
      : place.offset;
  const anchor = mix(spotOf(from).anchor, spotOf(to).anchor, paths.t);
  return {
    anchor,
    rect: centredOn(box, add(anchor, swung(offsetOf(from), offsetOf(to), paths.t))),
    leader: lerp(from.leader, to.leader, paths.t),
  };
}

function leaderTo({ rect, anchor }: Pick<Candidate, 'rect' | 'anchor'>, color: Color, unit: number): Mark {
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

const withoutNumbers = cached((text) => text.replace(/[−-]?[\d.]+(?![\d., \u2009−]*\))/g, ''));

export interface Labelling {
  marks: Mark[];
  placed: PlacedLabel[];
  places: Record<string, LabelPlace>;
  /** What each name hangs on, by key. */
  anchors: Record<string, Vec2>;
  /** The texts that found no free place. Numbers along an axis are not counted. */
  dropped: string[];
}

/** Gives each label a free place inside `room`, as near its anchor as there is one. */
export function placeLabels(
  labels: readonly Label[],
  room: Rect,
  obstacles: Obstacles,
  unit: number,
  paths?: LabelPaths,
): Labelling {
  const [places, dropped]: [Labelling['places'], string[]] = [{}, []];
  const anchors: Labelling['anchors'] = {};
  const counts = new Map<string, number>();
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

  const search = (label: Label, tries: (typeof TRIES)[Rank]): Candidate | undefined => {
    const shapes = label.isCentred ? obstacles.shapes.filter(({ length }) => length === 2) : obstacles.shapes;
    let best: { candidate: Candidate; covered: number } | undefined;
    for (const candidate of candidatesOf(label, tries, unit)) {
      if (!isFree(candidate.rect)) continue;
      let covered = 0;
      for (let i = 0; i < shapes.length && covered < (best?.covered ?? Infinity); i++)
        if (meetsHull(candidate.rect, shapes[i])) covered++;
      if (!best || covered < best.covered) best = { candidate, covered };
      if (covered === 0) break;
    }
    return best?.candidate;
  };
  const placeName = (label: Label): void => {
    const name = label.key ?? withoutNumbers(label.text);
    const key = label.key ?? `${name} ${counts.set(name, (counts.get(name) ?? 0) + 1).get(name)}`;
    if (label.spots.length > 0) anchors[key] = label.spots[0].anchor;
    const passing = paths && onPath(label, key, paths, unit);
    if (passing && (paths.isFirm || isFree(passing.rect))) {
      const rect = keptInside(passing.rect, room);
      if (label.leader && passing.leader > 0)
        marks.push(leaderTo({ ...passing, rect }, faded(label.leader, passing.leader), unit));
      return put(label, rect);
    }
    const found = search(label, TRIES[label.rank]) ?? search(label, LAST_TRIES);
    if (!found) return void (label.spots.length > 0 && dropped.push(label.text));
    const leader = Number(found.distance > LEADER_FROM);
    if (label.leader && leader) marks.push(leaderTo(found, label.leader, unit));
    const { spot, turn, distance } = found;
    places[key] = { spot, turn, distance, offset: subtract(centreOf(found.rect), found.anchor), leader };
    put(label, found.rect);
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
  return { marks, placed, places, anchors, dropped };
}
