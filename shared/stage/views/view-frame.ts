import type { Observer, ViewId } from '../../document/schema';
import { heightOf, row } from '../../drawing/type/box';
import { BOLD, paragraph, richBox } from '../../drawing/type/lettering';
import { inset, type Rect } from '../../maths/rect';
import { divideByW, type Vec3, type Vec4 } from '../../maths/vector';
import { TITLE_HEIGHT } from '../layout';
import { fitFraming, mixFramings, panelFromSpace, type Framing } from '../observer';
import { Pen } from '../pen';
import type { Sketch } from '../sketch';

const MARGIN = 22;

export function writeTitle(sketch: Sketch, title: string, note: string): void {
  const { rect } = sketch;
  const { unit, theme } = sketch.context;
  const name = richBox(title, { ...sketch.lettering(theme.ink), size: 28 * unit, weight: BOLD });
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
    down * unit,
  );
}

/** The ordinary points among homogeneous ones: those that have not gone to infinity or through it. */
export const finitePoints = (points: readonly Vec4[]): Vec3[] =>
  points.flatMap((point) => {
    const divided = point[3] > 0 ? divideByW(point) : null;
    return divided ? [divided] : [];
  });

/** Frames `points`, and gives a pen for the space that they are in. */
export function observe(
  sketch: Sketch,
  view: ViewId,
  observer: Observer,
  points: readonly Vec3[],
  border: number,
): { pen: Pen; framing: Framing } {
  const { rect, context } = sketch;
  const { held } = context.pointing;
  const fitted = fitFraming(points, observer, rect, roomIn(rect, context.unit, border, 44));
  const kept = held?.framings[view];
  const framing = held && kept ? mixFramings(fitted, kept, held.weight) : fitted;
  return { pen: new Pen(sketch, panelFromSpace(observer, framing, rect)), framing };
}
