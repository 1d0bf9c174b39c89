import { multiply, scaling, transform, translation } from '../maths/matrix';
import { centreOf, overlap, type Rect } from '../maths/rect';
import { lerp } from '../maths/scalar';
import { mix, scale, subtract, type Vec2, type Vec3 } from '../maths/vector';
import { emptySolid, type Mark, type Panel, type Solid, type Stroke } from './frame';

/** A change of size and place on the stage: a point p goes to `scale · p + shift`. */
export interface Similarity {
  scale: number;
  shift: Vec2;
}

export const UNMOVED: Similarity = { scale: 1, shift: [0, 0] };

/** The one that scales by `factor`, and takes `from` to `to`. */
export const taking = (from: Vec2, to: Vec2, factor = 1): Similarity => ({
  scale: factor,
  shift: subtract(to, scale(from, factor)),
});

export const mixSimilarities = (a: Similarity, b: Similarity, t: number): Similarity => ({
  scale: lerp(a.scale, b.scale, t),
  shift: mix(a.shift, b.shift, t),
});

export const movedPoint = ([x, y]: Vec2 | Vec3, by: Similarity): Vec2 => [
  by.scale * x + by.shift[0],
  by.scale * y + by.shift[1],
];

function movedRect({ x, y, width, height }: Rect, by: Similarity): Rect {
  const [left, top] = movedPoint([x, y], by);
  return { x: left, y: top, width: by.scale * width, height: by.scale * height };
}

/** Lines keep their widths, and dots their sizes. */
export function movedMark(mark: Mark, by: Similarity): Mark {
  if (mark.kind === 'path') return { ...mark, points: mark.points.map((point) => movedPoint(point, by)) };
  if ('rect' in mark) return { ...mark, rect: movedRect(mark.rect, by) };
  return { ...mark, at: movedPoint(mark.at, by), ...('size' in mark && { size: by.scale * mark.size }) };
}

/** What lies over a panel takes this share of its depths, at the front. */
const FRONT = 0.1;

/** A panel with another laid over it, which is moved first. A figure crosses between panels by lying over each. */
export function overlaid<P extends Panel>(panel: P, over: Panel, by = UNMOVED): P {
  const [own, other] = [panel.solid ?? emptySolid(), over.solid ?? emptySolid()];
  const [here, there] = [panel.rect, movedRect(over.rect, by)];
  if (!overlap(here, there)) return panel;
  const [dx, dy] = subtract(centreOf(there), centreOf(here));
  const ownFromOther = multiply(
    translation([(2 * dx) / here.width, (-2 * dy) / here.height, FRONT - 1]),
    scaling([there.width / here.width, there.height / here.height, FRONT]),
  );
  const point = (at: Vec3): Vec3 => [...movedPoint(at, by), FRONT * (at[2] + 1) - 1];
  const stroke = (line: Stroke): Stroke => ({ ...line, ends: [point(line.ends[0]), point(line.ends[1])] });
  const solid: Solid = {
    backdrop: [...own.backdrop, ...other.backdrop.map(stroke)],
    strokes: [...own.strokes, ...other.strokes.map(stroke)],
    fills: [...own.fills, ...other.fills.map((fill) => ({ ...fill, corners: fill.corners.map(point) }))],
    meshes: [
      ...own.meshes,
      ...other.meshes.map((draw) => ({
        ...draw,
        panelFromObject: multiply(ownFromOther, draw.panelFromObject),
        bend: draw.bend && { ...draw.bend, push: transform(ownFromOther, draw.bend.push) },
      })),
    ],
    pictures: [
      ...own.pictures,
      ...other.pictures.map((draw) => ({
        ...draw,
        panelFromPicture: multiply(ownFromOther, draw.panelFromPicture),
      })),
    ],
  };
  return { ...panel, solid, marks: [...panel.marks, ...over.marks.map((mark) => movedMark(mark, by))] };
}
