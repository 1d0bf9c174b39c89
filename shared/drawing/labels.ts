import { containsRect, inset, overlap, type Rect } from '../maths/rect';
import { sinCos } from '../maths/scalar';
import { mix, normalize, type Vec2 } from '../maths/vector';
import { cut } from '../pipeline/05-clipping';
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
}

const EVERY_TURN = [0, 45, -45, 90, -90, 135, -135, 180];

/** Turns in degrees, and distances in units. A tick's number means nothing unless it is at its tick. */
const TRIES: Record<Rank, { turns: number[]; distances: number[] }> = {
  subject: { turns: EVERY_TURN, distances: [13, 30] },
  plane: { turns: [0, 35, -35, 70, -70], distances: [10, 28] },
  name: { turns: EVERY_TURN, distances: [10] },
  detail: { turns: [0, 25, -25, 50, -50, 80, -80], distances: [9, 20, 30] },
  tick: { turns: [0], distances: [10] },
};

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
  /** Labels cross these lines only when they must; a tick's number never does. */
  lines: (readonly Vec2[])[];
  /** Like lines, but their own ticks' numbers may touch them. */
  axes: (readonly Vec2[])[];
  /** Objects. Names may stand on them, but numbers would only clutter them. */
  busy: Rect[];
}

function crosses({ x, y, width, height }: Rect, line: readonly Vec2[]): boolean {
  const sides = [
    (p: Vec2) => p[0] - x,
    (p: Vec2) => x + width - p[0],
    (p: Vec2) => p[1] - y,
    (p: Vec2) => y + height - p[1],
  ];
  return sides.reduce((left, side) => cut(left, side, mix), line).length > 0;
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
  for (const label of [...labels].sort((a, b) => RANKS.indexOf(a.rank) - RANKS.indexOf(b.rank))) {
    const { turns, distances } = TRIES[label.rank];
    const isTick = label.rank === 'tick';
    const blocked = isTick ? [...taken, ...obstacles.busy] : taken;
    const free = distances
      .flatMap((distance) =>
        label.spots.flatMap((spot) => turns.map((turn) => beside(label.box, spot, turn, distance * unit))),
      )
      .filter(
        (candidate) => containsRect(room, candidate) && !blocked.some((other) => overlap(candidate, other)),
      );
    const avoids =
      (lines: Obstacles['lines']) =>
      (candidate: Rect): boolean =>
        !lines.some((line) => crosses(candidate, line));
    const clear = free.filter(avoids(obstacles.lines));
    const rect = isTick ? clear[0] : (clear.find(avoids(obstacles.axes)) ?? clear[0] ?? free[0]);
    if (!rect) continue;
    taken.push(inset(rect, -7 * unit, -2 * unit));
    placed.push({ text: label.text, rect });
    marks.push(...label.box.draw(rect.x, rect.y + label.box.ascent));
  }
  return { marks, placed };
}
