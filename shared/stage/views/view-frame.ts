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
    const room = roomIn(rect, unit, above > 0 ? Math.max(border, 95) : border, 44);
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
