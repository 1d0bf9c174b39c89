import type { AnnotationType } from '../../document/figure';
import { faded, type Color } from '../../drawing/color';
import type { Stroke } from '../../drawing/frame';
import type { Label, Spot } from '../../drawing/labels';
import { SQUARE } from '../../drawing/panel-space';
import { degrees, lerp, range, sinCos, turnBetween } from '../../maths/scalar';
import {
  add,
  asPoint,
  centroid,
  cross,
  distance,
  dot,
  length,
  mix,
  normalize,
  scale,
  subtract,
  weightedSum,
  xy,
  xyz,
  type Vec2,
  type Vec4,
} from '../../maths/vector';
import type { LineStyle, Pen } from '../sketching/pen';

/** How one annotation is drawn. */
export interface Ink {
  pen: Pen;
  color: Color;
  /** In units. */
  width: number;
  dash: number;
  offset: number | undefined;
  /** Where on the screen its text should stand, if the author has said. */
  side?: Vec2;
}

/** Where its text may go. */
export type Placement = Pick<Label, 'spots' | 'isCentred' | 'standsOff'>;

/** In units. */
const BRACKET = { step: 36, end: 9, endInPlace: 5.5 };
const ARC = { radius: 84, step: 34 };
const SQUARE_SIDE = 30;
const CALLOUT = { distance: 70, step: 40 };

const NOWHERE: Placement = { spots: [] };
const toTheRight = ([dx, dy]: Vec2): Vec2 => [-dy, dx];

function path({ pen: { sketch }, color, width, dash }: Ink, points: readonly Vec2[], strength = 1): void {
  const { unit } = sketch.context;
  const thin = strength < 1;
  sketch.marks.push({
    kind: 'path',
    points,
    stroke: faded(color, strength),
    width: (thin ? 1.6 : width) * unit,
    dash: (thin ? 7 : dash) * unit,
  });
  points.slice(1).forEach((point, i) => sketch.obstacles.shapes.push([points[i], point]));
}

const styleOf = ({ color, width, dash }: Ink): LineStyle => ({ color, width, dash, layer: 'top' });

/** Perpendicular to a line, on the side that its text asks for: by name, or else by the sign of its offset. */
function sideOf([from, to]: readonly Vec2[], offset: number, asked?: Vec2): Vec2 {
  const right = toTheRight(normalize(subtract(to, from)));
  return scale(right, (asked ? dot(asked, right) : offset) < 0 ? -1 : 1);
}

/** Beside a stroke, from its middle outwards. */
function along(stroke: Stroke | null, { offset = -1, side: asked }: Ink): Placement {
  if (!stroke) return NOWHERE;
  const [from, to] = stroke.ends.map(xy);
  const side = sideOf([from, to], offset, asked);
  const on = (way: Vec2): Spot[] =>
    [0.5, 0.65, 0.35, 0.8].map((share) => ({ anchor: mix(from, to, share), side: way }));
  return { spots: [...on(side), ...on(scale(side, -1))] };
}

function atPoint({ pen, offset = 0, side = [-0.6, offset < 0 ? 1 : -1] }: Ink, point: Vec4): Placement {
  const anchor = pen.at(point);
  return anchor ? { spots: [{ anchor, side }] } : NOWHERE;
}

function bracket(ink: Ink, [a, b]: readonly Vec4[]): Placement {
  const { pen, offset = 1 } = ink;
  const ends = pen.segment(a, b);
  if (!ends || distance(...ends) < 2) return NOWHERE;
  const { unit } = pen.sketch.context;
  const right = toTheRight(normalize(subtract(ends[1], ends[0])));
  const aside = (point: Vec2, by: number): Vec2 => add(point, scale(right, by * unit));
  const [from, to] = ends.map((end) => aside(end, offset * BRACKET.step));
  path(ink, [from, to]);
  [from, to].forEach((end, i) => {
    if (!pen.at([a, b][i])) return;
    // On the figure itself an end may lie under a dot, and must not peep out from it.
    const tick = offset === 0 ? BRACKET.endInPlace : BRACKET.end;
    path({ ...ink, dash: 0 }, [aside(end, -tick), aside(end, tick)]);
    if (offset !== 0) path(ink, [ends[i], end], 0.55);
  });
  const side = sideOf(ends, offset, ink.side);
  const spots = [0.5, 0.62, 0.38, 0.75, 0.25].map((share) => ({ anchor: mix(from, to, share), side }));
  return { spots: [...spots, { anchor: mix(from, to, 0.5), side: scale(side, -1) }] };
}

/** The corner of an angle on the screen, and its two arms. */
function armsOf(pen: Pen, [a, corner, b]: readonly Vec4[]): { at: Vec2; arms: Vec2[] } | null {
  const at = pen.at(corner);
  const arms = [a, b].flatMap((end) => {
    const ends = pen.segment(corner, end);
    return ends && distance(...ends) > 1 ? [subtract(ends[1], ends[0])] : [];
  });
  return at && arms.length === 2 ? { at, arms } : null;
}

function arc(ink: Ink, points: readonly Vec4[]): Placement {
  const found = armsOf(ink.pen, points);
  if (!found) return NOWHERE;
  const { at, arms } = found;
  const { sketch } = ink.pen;
  const radius = Math.min(
    (ARC.radius + ARC.step * (ink.offset ?? 0)) * sketch.context.unit,
    0.9 * Math.min(...arms.map(length)),
  );
  const [start, end] = arms.map(([dx, dy]) => degrees(Math.atan2(dy, dx)));
  const way = (share: number): Vec2 => {
    const [sin, cos] = sinCos(start + share * turnBetween(start, end));
    return [cos, sin];
  };
  const curve = range(17).map((i) => add(at, scale(way(i / 16), radius)));
  sketch.marks.push({ kind: 'path', points: [at, ...curve], closed: true, fill: faded(ink.color, 0.14) });
  path(ink, curve);
  return { spots: [8, 4, 12].map((i) => ({ anchor: curve[i], side: way(i / 16) })) };
}

function square(ink: Ink, points: readonly Vec4[]): Placement {
  const found = armsOf(ink.pen, points);
  if (!found) return NOWHERE;
  const { at, arms } = found;
  const [a, b] = arms.map((arm) =>
    scale(normalize(arm), Math.min(SQUARE_SIDE * ink.pen.sketch.context.unit, length(arm) / 2)),
  );
  const corner = add(at, add(a, b));
  path({ ...ink, width: 0.65 * ink.width }, [add(at, a), corner, add(at, b)]);
  return { spots: [{ anchor: corner, side: add(a, b) }] };
}

function polygon(ink: Ink, corners: readonly Vec4[]): Placement {
  const points = ink.pen.polygon(corners);
  if (points.length < 3) return NOWHERE;
  ink.pen.sketch.marks.push({ kind: 'path', points, closed: true, fill: faded(ink.color, 0.2) });
  ink.pen.outline(corners, { ...styleOf(ink), width: 0.6 * ink.width });
  return { spots: [{ anchor: centroid(points), side: [0, -1] }], isCentred: true };
}

/** A rectangle of the plane, a little larger than its three points need. */
function sheet(ink: Ink, points: readonly Vec4[]): Placement {
  const [a, b, c] = points.map(xyz);
  const first = normalize(subtract(b, a));
  const axes = [first, normalize(cross(cross(first, subtract(c, a)), first))];
  const margin = (0.15 + 0.15 * (ink.offset ?? 0)) * Math.max(distance(a, b), distance(a, c));
  const [us, vs] = axes.map((axis) => {
    const reaches = [a, b, c].map((point) => dot(subtract(point, a), axis));
    return [Math.min(...reaches) - margin, Math.max(...reaches) + margin];
  });
  const corners = SQUARE.map(([x, y]) =>
    asPoint(weightedSum([a, ...axes], [1, us[Number(x > 0)], vs[Number(y > 0)]])),
  );
  ink.pen.fill(corners, faded(ink.color, 0.16));
  ink.pen.outline(corners, { ...styleOf(ink), width: 0.6 * ink.width, layer: 'scene' });
  return {
    spots: corners.flatMap((corner) =>
      atPoint(ink, corner).spots.map(({ anchor }) => ({
        anchor,
        side: ink.pen.away(centroid(corners), corner),
      })),
    ),
  };
}

const TURN_PIECES = 20;

/** A curved arrow in space, from one point round a centre to another. */
function turn(ink: Ink, [from, centre, to]: readonly Vec4[]): Placement {
  const [a, b] = [from, to].map((end) => subtract(end, centre));
  const [first, second] = [normalize(a), normalize(subtract(b, scale(a, dot(a, b) / dot(a, a))))];
  const angle = degrees(Math.atan2(dot(b, second), dot(b, first)));
  if (!(angle > 0.5 && angle < 179.9)) return NOWHERE;
  const points = range(TURN_PIECES + 1).map((i) => {
    const [sin, cos] = sinCos((angle * i) / TURN_PIECES);
    const radius = lerp(length(a), length(b), i / TURN_PIECES);
    return weightedSum([centre, first, second], [1, radius * cos, radius * sin]);
  });
  const curve = points.flatMap((point) => [ink.pen.at(point)].filter((at) => at !== null));
  if (curve.length < 3) return NOWHERE;
  path(ink, curve.slice(0, -1));
  const [tip, size] = [curve[curve.length - 1], 20 * ink.pen.sketch.context.unit];
  const way = scale(normalize(subtract(tip, curve[curve.length - 3])), size);
  const [back, across] = [subtract(tip, way), scale(toTheRight(way), 0.36)];
  ink.pen.sketch.marks.push({
    kind: 'path',
    points: [tip, add(back, across), subtract(back, across)],
    closed: true,
    fill: ink.color,
  });
  path(ink, [curve[curve.length - 2], mix(curve[curve.length - 2], tip, 0.5)]);
  const middle = points[TURN_PIECES / 2];
  return atPoint({ ...ink, side: ink.side ?? ink.pen.away(centre, middle) }, middle);
}

export const SHAPES: Record<AnnotationType, (ink: Ink, points: readonly Vec4[]) => Placement> = {
  label(ink, [point]) {
    ink.pen.dot(point, 1.8 * ink.width, ink.color, ink.dash > 0);
    return atPoint(ink, point);
  },
  callout: (ink, [point]) => ({
    ...atPoint(ink, point),
    standsOff: CALLOUT.distance + CALLOUT.step * Math.abs(ink.offset ?? 0),
  }),
  text: (ink, [point]) => ({ ...atPoint(ink, point), isCentred: !ink.side }),
  turn,
  arrow(ink, [from, to]) {
    const [side, anchor] = [
      ink.pen.arrow(from, to, { ...styleOf(ink), width: 1.25 * ink.width }),
      ink.pen.at(to),
    ];
    return side && anchor ? { spots: [{ anchor, side: ink.side ?? side }] } : NOWHERE;
  },
  line: (ink, points) =>
    along(
      points
        .slice(1)
        .map((point, i) => ink.pen.line(points[i], point, { ...styleOf(ink), width: 0.8 * ink.width }))[0],
      ink,
    ),
  ray: (ink, [from, through]) =>
    along(ink.pen.line(from, subtract(through, from), { ...styleOf(ink), width: 0.8 * ink.width }), ink),
  length: bracket,
  angle: arc,
  'right-angle': square,
  polygon,
  plane: sheet,
};
