import { faded, type Color } from '../../drawing/color';
import { emptySolid, fadedMark, fadedStroke, type Mark, type Solid, type Stroke } from '../../drawing/frame';
import { placeLabels, type Label, type Obstacles, type PlacedLabel, type Rank } from '../../drawing/labels';
import { fadedBox, heightOf, type Box } from '../../drawing/type/box';
import { richBox } from '../../drawing/type/paragraph';
import { around, containsPoint, inset, type Rect } from '../../maths/rect';
import { smoothstep } from '../../maths/scalar';
import { add, distance, dot, scale, subtract, type Vec2 } from '../../maths/vector';
import type { Context, Drawing, Handle, View } from './context';
import { LABEL_SIZE, SUBJECT_SIZE } from './layout';

/** Fainter than this, nothing is drawn. */
export const INVISIBLE = 0.01;

export interface LabelOptions {
  color: Color;
  side: Vec2;
  rank: Rank;
  series?: Label['series'];
}

interface Arrowhead {
  /** Its place among the marks. */
  index: number;
  mark: Extract<Mark, { kind: 'path' }>;
  tip: Vec2;
  along: Vec2;
}

/** Collects what one view draws. */
export class Sketch {
  readonly solid: Solid = emptySolid();
  readonly marks: Mark[] = [];
  readonly handles: Handle[] = [];
  readonly bodies: View['bodies'] = [];
  private readonly labels: Label[] = [];
  private readonly heads: Arrowhead[] = [];
  private readonly fixed: PlacedLabel[] = [];
  private readonly fixedMarks: Mark[] = [];
  readonly obstacles: Obstacles = { solid: [], shapes: [] };

  /** How much of the view's foot is taken by remarks, in pixels. */
  footnotes = 0;

  constructor(
    readonly context: Context,
    readonly rect: Rect,
  ) {}

  /** Draws into this same sketch, in another context. */
  as(context: Context): Sketch {
    return Object.assign(Object.create(this) as Sketch, { context });
  }

  /** Draws a named layer, as faint as the context says. One that is hidden is not drawn, and cannot be picked. */
  layer(name: string, draw: () => void): void {
    this.fading(this.context.opacityOf(name), draw);
  }

  fading(opacity: number, draw: () => void): void {
    if (opacity >= 1) return draw();
    if (opacity < INVISIBLE) return;
    const { backdrop, strokes, meshes, pictures, fills } = this.solid;
    const from = <T>(list: T[], fade: (item: T) => T): (() => void) => {
      const first = list.length;
      return () => list.slice(first).forEach((item, i) => (list[first + i] = fade(item)));
    };
    const stroke = (line: Stroke): Stroke => fadedStroke(line, opacity);
    const fades = [
      from(backdrop, stroke),
      from(strokes, stroke),
      from(meshes, (mesh) => ({ ...mesh, opacity: mesh.opacity * opacity })),
      from(pictures, (picture) => ({ ...picture, opacity: picture.opacity * opacity })),
      from(fills, (fill) => ({ ...fill, color: faded(fill.color, opacity) })),
      from(this.marks, (mark) => fadedMark(mark, opacity)),
      from(this.fixedMarks, (mark) => fadedMark(mark, opacity)),
      from(this.labels, (label) => ({
        ...label,
        box: fadedBox(label.box, opacity),
        series: label.series && { ...label.series, mark: fadedMark(label.series.mark, opacity) },
        leader: label.leader && faded(label.leader, opacity),
      })),
    ];
    draw();
    for (const fade of fades) fade();
  }

  /** A dot with a rim of the paper's colour. Labels keep off it. `radius` is in units. */
  dot(at: Vec2, radius: number, color: Color, hollow = false): void {
    const { unit, theme } = this.context;
    if (color[3] < INVISIBLE || !containsPoint(this.rect, at)) return;
    const paper = faded(theme.paper, color[3]);
    const paint = hollow
      ? { fill: paper, stroke: color, width: 2.5 * unit }
      : { fill: color, stroke: paper, width: 2 * unit };
    this.marks.push({ kind: 'dot', at, radius: (hollow ? radius - 1 : radius + 1) * unit, ...paint });
    this.obstacles.solid.push(around(at, 0.7 * radius * unit));
  }

  /** `along` is the way that it points. It is drawn back from any dot that comes to lie on its tip. */
  arrowhead(mark: Arrowhead['mark'], tip: Vec2, along: Vec2): void {
    this.heads.push({ index: this.marks.push(mark) - 1, mark, tip, along });
  }

  private clearArrowheads(): void {
    const { marks } = this;
    for (const { index, mark, tip, along } of this.heads) {
      const head = marks[index];
      if (head?.kind !== 'path' || head.points !== mark.points) continue;
      const reach = dot(subtract(mark.points[0], tip), along);
      const back = marks.reduce((most, one) => {
        if (one.kind !== 'dot' || !one.fill) return most;
        // It gives way gradually, so that nothing jumps as a dot comes near or fades in.
        const nearness = smoothstep(2.5 * one.radius, one.radius, distance(one.at, tip)) * one.fill[3];
        return Math.max(most, nearness * (one.radius + 0.6 * reach));
      }, 0);
      if (back > 0)
        marks[index] = { ...head, points: head.points.map((point) => add(point, scale(along, -back))) };
    }
  }

  /** `text` may hold TeX. Pass a box for lettering of another kind. */
  label(anchor: Vec2, text: string, { color, side, rank, series }: LabelOptions, box?: Box): void {
    if (containsPoint(this.rect, anchor) && color[3] >= 0.05)
      this.addLabel({
        text,
        spots: [{ anchor, side }],
        rank,
        series,
        leader: color,
        box:
          box ??
          richBox(text, {
            ...this.lettering(color),
            size: (rank === 'subject' ? SUBJECT_SIZE : LABEL_SIZE) * this.context.unit,
          }),
      });
  }

  addLabel(label: Label): void {
    this.labels.push(label);
  }

  lettering(color: Color): Context['style'] {
    const { style, theme } = this.context;
    return { ...style, color, halo: faded(theme.paper, 0.85 * color[3]) };
  }

  /** Lettering that has a place of its own, given by its top left corner. */
  write(text: string, box: Box, x: number, y: number): void {
    const rect = { x, y, width: box.width, height: heightOf(box) };
    this.fixed.push({ text, rect });
    this.fixedMarks.push(...box.draw(x, y + box.ascent));
    this.keepClear(rect);
  }

  keepClear(rect: Rect): void {
    this.obstacles.solid.push(inset(rect, -3 * this.context.unit));
  }

  finish(): Omit<Drawing, 'framing' | 'panelFromWorld'> {
    const { unit, motion } = this.context;
    const { rect, solid, handles, bodies } = this;
    const { marks, placed, ...labelling } = placeLabels(
      this.labels,
      inset(rect, 6 * unit),
      this.obstacles,
      unit,
      motion?.labels,
    );
    this.clearArrowheads();
    const isTravelling = motion?.role === 'travelling';
    return {
      rect,

      ...labelling,
      solid,
      handles,
      bodies,
      marks: [
        ...this.marks,
        ...marks,
        ...(isTravelling ? [] : [...this.fixedMarks, ...rulesOf(rect, this.context)]),
      ],
      labels: [...this.fixed, ...placed],
    };
  }
}

/** The lines that part a pane from those to its left and above it. */
export function rulesOf(rect: Rect, { unit, theme }: Context): Mark[] {
  const thickness = Math.ceil(1.5 * unit);
  return [
    ...(rect.x > 0 ? [{ ...rect, width: thickness }] : []),
    ...(rect.y > 0 ? [{ ...rect, height: thickness }] : []),
  ].map((rule) => ({ kind: 'box', rect: rule, radius: 0, fill: theme.rule }));
}
