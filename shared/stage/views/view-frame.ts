import type { Observer, Scene, ViewId } from '../../document/schema';
import { heightOf, row, type Box } from '../../drawing/type/box';
import { BOLD, type Style } from '../../drawing/type/lettering';
import { paragraph, richBox } from '../../drawing/type/paragraph';
import { inset, type Rect } from '../../maths/rect';
import { divideByW, type Vec3, type Vec4 } from '../../maths/vector';
import type { Context } from '../context';
import { isIn } from '../figure/anchors';
import { TITLE_HEIGHT } from '../layout';
import { fitFraming, mixFramings, panelFromSpace, type Framing } from '../observer';
import { Pen } from '../pen';
import type { Sketch } from '../sketch';

const MARGIN = 22;

export function writeTitle(sketch: Sketch, title: string, note: string): void {
  const { rect } = sketch;
  const { unit, theme } = sketch.context;
  const name = richBox(title, { ...sketch.lettering(theme.ink), size: 30 * unit, weight: BOLD });
  const both = row([name, richBox(note, sketch.lettering(theme.muted))], 14 * unit);
  const box = both.width <= rect.width - 2 * MARGIN * unit ? both : name;
  if (box.width <= rect.width - MARGIN * unit)
    sketch.write(title, box, rect.x + MARGIN * unit, rect.y + 42 * unit - box.ascent);
}

const FOOT = 16;

const footnoteBox = (text: string, rect: Rect, style: Style, unit: number): Box | null => {
  const width = rect.width - 2 * MARGIN * unit;
  const box = paragraph(text, width, style);
  return box.width <= width && heightOf(box) < rect.height / 2.5 ? box : null;
};

/** How much of a view's height a remark takes, in pixels, so that the figure can keep off it. */
export function footnoteHeight(text: string | null, rect: Rect, { style, unit }: Context): number {
  const box = text === null ? null : footnoteBox(text, rect, style, unit);
  return box ? heightOf(box) + FOOT * unit : 0;
}

/** A remark along the foot of a view, above any that are there already. */
export function writeFootnote(sketch: Sketch, text: string, color = sketch.context.theme.muted): void {
  const { rect, context } = sketch;
  const box = footnoteBox(text, rect, sketch.lettering(color), context.unit);
  if (!box) return;
  sketch.footnotes += heightOf(box) + (sketch.footnotes > 0 ? FOOT / 2 : FOOT) * context.unit;
  sketch.write(text, box, rect.x + MARGIN * context.unit, rect.y + rect.height - sketch.footnotes);
}

/** The part of a view below its title, less a border for labels. `across` and `down` are in units. */
export function roomIn(rect: Rect, unit: number, across: number, down: number): Rect {
  const title = TITLE_HEIGHT * unit;
  return inset(
    { ...rect, y: rect.y + title, height: rect.height - title },
    Math.min(across * unit, rect.width / 7),
    Math.min(down * unit, rect.height / 6),
  );
}

/** The ordinary points among homogeneous ones: those that have not gone to infinity or through it. */
export const finitePoints = (points: readonly Vec4[]): Vec3[] =>
  points.flatMap((point) => {
    const divided = point[3] > 0 ? divideByW(point) : null;
    return divided ? [divided] : [];
  });

/** The room that brackets and their labels need above and below a figure, in units. A level bracket's offset is downwards. */
function annotationBorders({ annotations = {} }: Scene, view: ViewId): [above: number, below: number] {
  const own = Object.values(annotations).filter((annotation) => isIn(annotation, view));
  const needed = (side: number): number =>
    Math.max(
      0,
      ...own.map(({ type, offset = 1 }) =>
        type === 'length' && side * offset > 0 ? 62 + 36 * Math.min(5, side * offset) : 70,
      ),
    );
  return [needed(-1), needed(1)];
}

/** Frames the points that a scene asks for, and gives a pen for the space that they are in. */
export function observe(
  sketch: Sketch,
  view: ViewId,
  observer: Observer,
  points: readonly Vec3[] | ((scene: Scene) => readonly Vec3[]),
  border: number,
  /** In pixels. */
  foot = 0,
): { pen: Pen; framing: Framing } {
  const { rect, context } = sketch;
  const {
    scene,
    unit,
    pointing: { held },
  } = context;
  const fit = (asking: Scene): Framing => {
    const [above, below] = annotationBorders(asking, view).map((needed) =>
      Math.min(Math.max(0, needed - 44) * unit, rect.height / 4),
    );
    const room = roomIn(
      { ...rect, height: rect.height - foot },
      unit,
      above > 0 ? Math.max(border, 95) : border,
      44,
    );
    const framed = typeof points === 'function' ? points(asking) : points;
    return fitFraming(framed, observer, rect, {
      ...room,
      y: room.y + above,
      height: room.height - above - below,
    });
  };
  const { passage } = scene;
  const fitted = passage ? mixFramings(fit(passage.from), fit(passage.to), passage.moved) : fit(scene);
  const kept = held?.framings[view];
  const framing = held && kept ? mixFramings(fitted, kept, held.weight) : fitted;
  return { pen: new Pen(sketch, panelFromSpace(observer, framing, rect)), framing };
}
