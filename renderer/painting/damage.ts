import type { Solid } from '../../shared/drawing/frame';
import { inset, intersection, overlap, union, type Rect } from '../../shared/maths/rect';
import { sameData } from '../../shared/maths/same-data';
import { fillBounds, meshBounds, pictureBounds, strokeBounds } from './draw-bounds';

/** The items of either list that the other does not have in the same place, counted from its start or its end. It stops soon after `most`. */
export function differing<T>(before: readonly T[], after: readonly T[], most = Infinity): T[] {
  const found: T[] = [];
  if (before.length === after.length) {
    for (let i = 0; i < after.length && found.length <= most; i++)
      if (before[i] !== after[i] && !sameData(before[i], after[i])) found.push(before[i], after[i]);
    return found;
  }
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && sameData(before[head], after[head])) head++;
  while (head + tail < shorter && sameData(before.at(-1 - tail), after.at(-1 - tail))) tail++;
  return [...before.slice(head, before.length - tail), ...after.slice(head, after.length - tail)];
}

/** On whole pixels, and within `room`. Null if none of it is. */
function snapped({ x, y, width, height }: Rect, room: Rect): Rect | null {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const part = intersection(
    { x: left, y: top, width: Math.ceil(x + width) - left, height: Math.ceil(y + height) - top },
    room,
  );
  return part.width > 0 && part.height > 0 ? part : null;
}

const MOST_PATCHES = 12;

/** A few rectangles of whole pixels that cover all these. */
export function patchesOver(rects: readonly Rect[], room: Rect): Rect[] {
  let patches: Rect[] = [];
  for (const rect of rects) {
    const own = snapped(rect, room);
    if (!own) continue;
    const near = patches.findIndex((patch) => overlap(inset(patch, -8), own));
    if (near >= 0) patches[near] = union(patches[near], own);
    else if (patches.push(own) > MOST_PATCHES) patches = [patches.reduce(union)];
  }
  return patches;
}

/** The part of a panel whose solid part must be drawn again; null if none must. */
export function solidDamage(before: Solid, after: Solid, room: Rect): Rect | null {
  const strokes = [
    ...differing(before.strokes, after.strokes),
    ...differing(before.backdrop, after.backdrop),
  ];
  const rects = [
    ...differing(before.meshes, after.meshes).map((draw) => meshBounds(draw, room) ?? room),
    ...differing(before.pictures, after.pictures).map((draw) => pictureBounds(draw, room) ?? room),
    ...strokes.map(strokeBounds),
    ...differing(before.fills, after.fills).map(fillBounds),
  ];
  return rects.length > 0 ? snapped(rects.reduce(union), room) : null;
}

/** What of a panel's solid part can reach `damage`. A scissor saves no work on vertices, nor the cost of a draw. */
export const solidWithin = (solid: Solid, room: Rect, damage: Rect): Solid => ({
  ...solid,
  backdrop: solid.backdrop.filter((stroke) => overlap(strokeBounds(stroke), damage)),
  meshes: solid.meshes.filter((draw) => overlap(meshBounds(draw, room) ?? room, damage)),
  fills: solid.fills.filter((fill) => overlap(fillBounds(fill), damage)),
  strokes: solid.strokes.filter((stroke) => overlap(strokeBounds(stroke), damage)),
});
