import type { Color } from '../../drawing/color';
import type { Bend, Stroke } from '../../drawing/frame';
import { toStage } from '../../drawing/panel-space';
import { multiply, transform, type Mat4 } from '../../maths/matrix';
import {
  add,
  mix,
  normalize,
  scale,
  subtract,
  weightedSum,
  xy,
  type Vec2,
  type Vec3,
  type Vec4,
} from '../../maths/vector';
import { clipPlanes, clipPrimitive, cutByPlanes } from '../../pipeline/05-clipping';
import { INVISIBLE, type LabelOptions, type Sketch } from './sketch';

export interface LineStyle {
  color: Color;
  /** In units, like `dash`. */
  width: number;
  /** The colour at the second end, if it differs. */
  toward?: Color;
  dash?: number;
  /** `scene`, the usual one, is hidden by what is in front of it. */
  layer?: 'backdrop' | 'scene' | 'top';
}

/** Labels need not keep off a line fainter than this. */
const FAINT = 0.15;

const PANEL_PLANES = clipPlanes([-1, 1], 1, 1);
const PANEL_EQUATIONS = PANEL_PLANES.map((plane) => plane.equation);

const inPanel = (clip: Vec4): boolean =>
  clip[3] > 0 && Math.max(Math.abs(clip[0]), Math.abs(clip[1]), Math.abs(clip[2])) <= (1 + 1e-9) * clip[3];

/** Upwards, where there is no telling. */
export const wayFrom = (a: Vec2 | null, b: Vec2 | null): Vec2 =>
  a && b && (a[0] !== b[0] || a[1] !== b[1]) ? normalize(subtract(b, a)) : [0, -1];

/** Draws homogeneous points of one space into a sketch. It clips before it divides, as the lessons say to. */
export class Pen {
  constructor(
    readonly sketch: Sketch,
    readonly matrix: Mat4,
    /** What keeping z in place of the projective depth does to points, which no matrix can. */
    readonly bending?: { bend: Bend; cameraFromSpace: Mat4 },
  ) {}

  /** A pen for the space that `matrix` leads from. */
  through(matrix: Mat4): Pen {
    const { bending } = this;
    return new Pen(
      this.sketch,
      multiply(this.matrix, matrix),
      bending && { ...bending, cameraFromSpace: multiply(bending.cameraFromSpace, matrix) },
    );
  }

  private project(point: Vec4): Vec4 {
    const clip = transform(this.matrix, point);
    if (!this.bending) return clip;
    const { push, slope, offset } = this.bending.bend;
    const [, , z, w] = transform(this.bending.cameraFromSpace, point);
    return add(clip, scale(push, (slope * w + offset) * w - z));
  }

  /** Where a point is drawn; null if it is out of the view. */
  at(point: Vec4): Vec2 | null {
    const clip = this.project(point);
    if (!inPanel(clip)) return null;
    const { x, y, width, height } = this.sketch.rect;
    return [x + ((1 + clip[0] / clip[3]) * width) / 2, y + ((1 - clip[1] / clip[3]) * height) / 2];
  }

  /** Returns the part that is in view. */
  line(from: Vec4, to: Vec4, style: LineStyle): Stroke | null {
    const { color, toward = color, layer = 'scene' } = style;
    if (Math.max(color[3], toward[3]) < INVISIBLE) return null;
    const { rect, solid, marks, context } = this.sketch;
    const start = this.project(from);
    const end = this.project(to);
    const cut = inPanel(start) && inPanel(end) ? null : clipPrimitive([start, end], PANEL_PLANES);
    if (cut && (cut.length < 2 || cut.some(({ clip }) => !(clip[3] > 0)))) return null;
    const a = toStage(rect, cut ? cut[0].clip : start);
    const b = toStage(rect, cut ? cut[1].clip : end);
    const width = style.width * context.unit;
    const dash = (style.dash ?? 0) * context.unit;
    const colors: Stroke['colors'] = cut
      ? [weightedSum([color, toward], cut[0].weights), weightedSum([color, toward], cut[1].weights)]
      : [color, toward];
    const stroke: Stroke = { ends: [a, b], colors, width, dash };
    if (layer !== 'top') (layer === 'scene' ? solid.strokes : solid.backdrop).push(stroke);
    if (layer === 'backdrop') return stroke;
    const points = [xy(a), xy(b)];
    if (layer === 'top')
      marks.push({
        kind: 'path',
        points,
        stroke: color === toward ? color : mix(color, toward, 0.5),
        width,
        dash,
      });
    if (Math.max(color[3], toward[3]) > FAINT) this.sketch.obstacles.shapes.push(points);
    return stroke;
  }

  /** Where the part of a segment that is in view would be drawn. */
  segment(from: Vec4, to: Vec4): [Vec2, Vec2] | null {
    const ends = clipPrimitive([this.project(from), this.project(to)], PANEL_PLANES).map(({ clip }) => clip);
    return ends.length === 2 && ends.every((end) => end[3] > 0)
      ? [xy(toStage(this.sketch.rect, ends[0])), xy(toStage(this.sketch.rect, ends[1]))]
      : null;
  }

  /** The same for a polygon, with depths. */
  private corners(points: readonly Vec4[]): Vec3[] {
    const clips = points.map((point) => this.project(point));
    const kept = clips.every(inPanel) ? clips : cutByPlanes(clips, PANEL_EQUATIONS);
    return kept.length < 3 || kept.some((clip) => !(clip[3] > 0))
      ? []
      : kept.map((clip) => toStage(this.sketch.rect, clip));
  }

  polygon(points: readonly Vec4[]): Vec2[] {
    return this.corners(points).map(xy);
  }

  outline(corners: readonly Vec4[], style: LineStyle): void {
    const count = corners.length > 2 ? corners.length : corners.length - 1;
    const pieces = this.bending ? 16 : 1;
    for (let i = 0; i < count; i++) {
      const along = (piece: number): Vec4 =>
        mix(corners[i], corners[(i + 1) % corners.length], piece / pieces);
      for (let piece = 0; piece < pieces; piece++) this.line(along(piece), along(piece + 1), style);
    }
  }

  /** A line with a head at `to`, if that is in view. Returns the way it points on the screen. */
  arrow(from: Vec4, to: Vec4, style: LineStyle): Vec2 | null {
    const stroke = this.line(from, to, style);
    const tip = this.at(to);
    if (!stroke || !tip) return null;
    const shaft = subtract(tip, xy(stroke.ends[0]));
    const size = (5 + 4.4 * style.width) * this.sketch.context.unit;
    if (Math.hypot(...shaft) < size) return null;
    const along = normalize(shaft);
    const [front, back] = [add(tip, scale(along, 0.3 * size)), add(tip, scale(along, -0.7 * size))];
    const across: Vec2 = [0.36 * size * along[1], -0.36 * size * along[0]];
    const points = [front, add(back, across), subtract(back, across)];
    this.sketch.arrowhead(
      { kind: 'path', points, closed: true, fill: style.toward ?? style.color },
      tip,
      along,
    );
    return along;
  }

  fill(points: readonly Vec4[], color: Color): void {
    const corners = color[3] < INVISIBLE / 2 ? [] : this.corners(points);
    if (corners.length > 0) this.sketch.solid.fills.push({ corners, color });
  }

  dot(point: Vec4, radius: number, color: Color, hollow = false): void {
    const at = this.at(point);
    if (at) this.sketch.dot(at, radius, color, hollow);
  }

  label(point: Vec4, text: string, options: LabelOptions): void {
    const at = this.at(point);
    if (at) this.sketch.label(at, text, options);
  }

  /** The direction on the screen from one point to another, for a label that should stand clear of the first. */
  away(from: Vec4, to: Vec4): Vec2 {
    return wayFrom(this.at(from), this.at(to));
  }
}

/** A point and its negative are the same point; this is whichever of the two the pen can draw. */
export const eitherSide = (pen: Pen, point: Vec4): Vec4 =>
  transform(pen.matrix, point)[3] < 0 ? scale(point, -1) : point;
