import { multiply, transform, translation, type Mat4 } from '../maths/matrix';
import { centreOf } from '../maths/rect';
import { sameData } from '../maths/same-data';
import { lerp, smoothstep } from '../maths/scalar';
import { distance, length, mix, type Vec2, type Vec3 } from '../maths/vector';
import { faded, type Color } from './color';
import {
  emptySolid,
  fadedMark,
  fadedStroke,
  type Fill,
  type Mark,
  type MeshDraw,
  type Panel,
  type PictureDraw,
  type Stroke,
} from './frame';
import { overlaid } from './moving';
import { SQUARE } from './panel-space';

// One frame turning into another. What both draw in one place stays as it is, so only what differs is seen to fade.

/** A quarter of a pixel apart is one place. */
const placeKey = (points: readonly (Vec2 | Vec3)[]): number =>
  points.reduce(
    (hash, [x, y]) => (Math.imul(hash, 40_009) + Math.round(2 * x) * 8209 + Math.round(2 * y)) | 0,
    0,
  );

interface Kind<T> {
  key(item: T): unknown;
  isSame?(a: T, b: T): boolean;
  mix(a: T, b: T, t: number): T[];
  faded(item: T, opacity: number): T;
  isLettering?(item: T): boolean;
}

/** Lines overlap in time, so that the figure never thins. Words take turns, so that they can be read. */
const leaving = (t: number, isLettering = false): number =>
  isLettering ? smoothstep(0.5, 0, t) : smoothstep(1, 0.3, t);

function merged<T>(kind: Kind<T>, from: readonly T[], to: readonly T[], t: number): T[] {
  const waiting = new Map<unknown, number[]>();
  to.forEach((item, index) => {
    const key = kind.key(item);
    if (!waiting.get(key)?.push(index)) waiting.set(key, [index]);
  });
  const twins = new Map<number, T>();
  // What leaves keeps its place in the order of drawing, behind whatever came after it.
  const before: T[][] = [...to, undefined].map(() => []);
  let next = 0;
  for (const item of from) {
    const index = waiting
      .get(kind.key(item))
      ?.find((i) => !twins.has(i) && (kind.isSame?.(item, to[i]) ?? true));
    const opacity = leaving(t, kind.isLettering?.(item));
    if (index !== undefined) twins.set(index, item);
    else if (opacity > 0) before[next].push(kind.faded(item, opacity));
    next = index === undefined ? next : Math.max(next, index + 1);
  }
  const all: T[] = [];
  to.forEach((item, index) => {
    all.push(...before[index]);
    const twin = twins.get(index);
    const opacity = leaving(1 - t, kind.isLettering?.(item));
    if (twin) all.push(...(twin === item ? [item] : kind.mix(twin, item, t)));
    else if (opacity > 0) all.push(kind.faded(item, opacity));
  });
  return all.concat(before[to.length]);
}

const mixColors = (a: Color | undefined, b: Color | undefined, t: number): Color | undefined =>
  a && b ? mix(a, b, t) : b;

const MARKS: Kind<Mark> = {
  key: (mark) =>
    placeKey(mark.kind === 'path' ? mark.points : 'rect' in mark ? [centreOf(mark.rect)] : [mark.at]),
  isSame(a, b) {
    const shape = (mark: Mark): unknown[] => [
      mark.kind,
      'size' in mark && Math.round(4 * mark.size),
      'text' in mark
        ? mark.text
        : 'outlines' in mark
          ? mark.outlines
          : 'source' in mark
            ? [mark.source, mark.page]
            : [!mark.fill, !mark.stroke, mark.dash],
    ];
    return sameData(shape(a), shape(b));
  },
  mix: (a, b, t) => [
    'color' in a && 'color' in b
      ? { ...b, color: mix(a.color, b.color, t) }
      : 'color' in a || 'color' in b || a.kind === 'image' || b.kind === 'image'
        ? b
        : { ...b, fill: mixColors(a.fill, b.fill, t), stroke: mixColors(a.stroke, b.stroke, t) },
  ],
  faded: fadedMark,
  isLettering: (mark) => 'color' in mark,
};

const STROKES: Kind<Stroke> = {
  key: ({ ends }) => placeKey(ends),
  mix: (a, b, t) => [{ ...b, colors: [mix(a.colors[0], b.colors[0], t), mix(a.colors[1], b.colors[1], t)] }],
  faded: fadedStroke,
};

const FILLS: Kind<Fill> = {
  key: ({ corners }) => placeKey(corners),
  mix: (a, b, t) => [{ ...b, color: mix(a.color, b.color, t) }],
  faded: (fill, opacity) => ({ ...fill, color: faded(fill.color, opacity) }),
};

const fadedDraw = <T extends { opacity: number }>(draw: T, opacity: number): T => ({
  ...draw,
  opacity: draw.opacity * opacity,
});

/** Depth aside, to within about a hundredth of the panel. */
const isSamePlace = (a: Mat4, b: Mat4): boolean =>
  [0, 1, 3].every((row) => distance(a[row], b[row]) < 0.02 * Math.max(length(a[3]), length(a[row])));

const MESHES: Kind<MeshDraw> = {
  key: ({ mesh }) => mesh.vertexCount,
  isSame: (a, b) =>
    isSamePlace(a.panelFromObject, b.panelFromObject) && sameData(a.mesh.bounds, b.mesh.bounds),
  mix: (a, b, t) => [
    { ...(t < 0.5 ? a : b), opacity: lerp(a.opacity, b.opacity, t), ghost: lerp(a.ghost, b.ghost, t) },
  ],
  faded: fadedDraw,
};

const PICTURES: Kind<PictureDraw> = {
  key: () => 0,
  isSame: (a, b) => isSamePlace(a.panelFromPicture, b.panelFromPicture),
  mix: (a, b, t) =>
    sameData(a.picture, b.picture)
      ? [{ ...b, opacity: lerp(a.opacity, b.opacity, t) }]
      : [
          {
            ...fadedDraw(a, b.opacity < 1 ? 1 - t : 1),
            panelFromPicture: multiply(translation([0, 0, 1e-3]), b.panelFromPicture),
          },
          fadedDraw(b, t),
        ],
  faded: fadedDraw,
};

/** Two panels of one rectangle. */
export function mixedPanel<P extends Panel>(from: Panel, to: P, t: number): P {
  if (from === to || t >= 1) return to;
  if (t <= 0 && from.solid) return { ...to, marks: from.marks, solid: from.solid };
  const [a, b] = [from.solid ?? emptySolid(), to.solid ?? emptySolid()];
  return {
    ...to,
    marks: merged(MARKS, from.marks, to.marks, t),
    solid: (from.solid ?? to.solid) && {
      backdrop: merged(STROKES, a.backdrop, b.backdrop, t),
      meshes: merged(MESHES, a.meshes, b.meshes, t),
      pictures: merged(PICTURES, a.pictures, b.pictures, t),
      strokes: merged(STROKES, a.strokes, b.strokes, t),
      fills: merged(FILLS, a.fills, b.fills, t),
    },
  };
}

const blank = ({ id, rect }: Panel): Panel => ({ id, rect, solid: emptySolid(), marks: [] });

/** A panel on its way in from nothing. */
export const fadedIn = <P extends Panel>(panel: P, t: number): P => mixedPanel(blank(panel), panel, t);

/** Whether a picture is zoomed past its panel's edges, which no longer clip it when it is laid over another. */
const spills = ({ solid }: Panel): boolean =>
  (solid?.pictures ?? []).some(({ panelFromPicture }) =>
    SQUARE.map((corner) => transform(panelFromPicture, corner)).some(
      ([x, y, , w]) => Math.max(Math.abs(x), Math.abs(y)) > w,
    ),
  );

/** `to`, with `from` showing through it. The two may be laid out differently. */
export function crossFaded<P extends Panel>(from: readonly Panel[], to: readonly P[], t: number): P[] {
  return to.map((panel) => {
    const twin = from.find(({ rect }) => sameData(rect, panel.rect));
    if (twin) return mixedPanel(twin, panel, t);
    // Laid over, a panel's own paper would hide what is coming.
    const bare = (old: Panel): Panel => (old.solid ? old : { ...old, marks: old.marks.slice(1) });
    return from
      .filter((old) => panel.solid ?? !spills(old))
      .reduce<P>((mixed, old) => overlaid(mixed, fadedIn(bare(old), 1 - t)), fadedIn(panel, t));
  });
}
