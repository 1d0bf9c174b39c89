import type { Observer, Scene, ViewId } from '../../document/schema';
import { heightOf, row } from '../../drawing/type/box';
import { BOLD } from '../../drawing/type/lettering';
import { paragraph, richBox } from '../../drawing/type/paragraph';
import { inset, type Rect } from '../../maths/rect';
import { divideByW, type Vec3, type Vec4 } from '../../maths/vector';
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

/** A remark along the foot of a view. */
export function writeFootnote(sketch: Sketch, text: string, color = sketch.context.theme.muted): void {
  const { x, y, width, height } = inset(sketch.rect, MARGIN * sketch.context.unit, 16 * sketch.context.unit);
  const box = paragraph(text, width, sketch.lettering(color));
  if (box.width <= width && heightOf(box) < height / 3)
    sketch.write(text, box, x, y + height - heightOf(box));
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

/** The room that brackets and their labels need around a figure, in units. */
function annotationBorder({ annotations = {} }: Scene, view: ViewId): number {
  const borders = Object.values(annotations)
    .filter((annotation) => isIn(annotation, view))
    .map(({ type, offset = 1 }) => (type === 'length' ? 45 + 36 * Math.min(3, Math.abs(offset)) : 70));
  return Math.max(0, ...borders);
}

/** Frames the points that a scene asks for, and gives a pen for the space that they are in. */
export function observe(
  sketch: Sketch,
  view: ViewId,
  observer: Observer,
  points: readonly Vec3[] | ((scene: Scene) => readonly Vec3[]),
  border: number,
): { pen: Pen; framing: Framing } {
  const { rect, context } = sketch;
  const {
    scene,
    unit,
    pointing: { held },
  } = context;
  const fit = (asking: Scene): Framing => {
    const more = annotationBorder(asking, view);
    return fitFraming(
      typeof points === 'function' ? points(asking) : points,
      observer,
      rect,
      roomIn(rect, unit, Math.max(border, Math.min(more, 100)), Math.max(44, more)),
    );
  };
  const { passage } = scene;
  const fitted = passage ? mixFramings(fit(passage.from), fit(scene), passage.moved) : fit(scene);
  const kept = held?.framings[view];
  const framing = held && kept ? mixFramings(fitted, kept, held.weight) : fitted;
  return { pen: new Pen(sketch, panelFromSpace(observer, framing, rect)), framing };
}
