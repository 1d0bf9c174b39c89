import type { OtherCamera } from '../../document/camera-schema';
import { isIn } from '../../document/figure';
import type { Scene } from '../../document/schema';
import { translated } from '../../document/translating';
import type { ViewKind } from '../../document/view-ids';
import type { Color } from '../../drawing/color';
import type { Role } from '../../drawing/theme';
import { heightOf, row, type Box } from '../../drawing/type/box';
import { BOLD, type Style } from '../../drawing/type/lettering';
import { paragraph, richBox } from '../../drawing/type/paragraph';
import { inset, type Rect } from '../../maths/rect';
import { Memo, rememberFor } from '../../maths/remembering';
import { divideByW, mix, type Vec3, type Vec4 } from '../../maths/vector';
import type { Bounds } from '../../models/mesh/mesh';
import { leniently } from '../expressions/variants';
import { nameText } from '../setup/subjects';
import type { Context } from './context';
import { TITLE_HEIGHT } from './layout';
import type { Aim } from './motion';
import { fitFraming, mixFramings, mixObservers, panelFromSpace, type Framing } from './observer';
import { Pen } from './pen';
import type { Sketch } from './sketch';

const MARGIN = 22;

/** A camera has one colour wherever it is drawn or named. */
export const ROLE_COLORS: Record<OtherCamera['role'], Role> = {
  light: 'light',
  projector: 'corner',
  camera: 'line',
};

export function writeTitle(sketch: Sketch, view: ViewKind, usual: string, note: string): void {
  const { rect } = sketch;
  const {
    unit,
    theme,
    scene,
    scope: { viewer },
  } = sketch.context;
  const own = scene.focus?.titles?.[view];
  const title = own === undefined ? usual : leniently(translated(own, scene), scene);
  const heading = (text: string, color: Color): Box =>
    richBox(text, { ...sketch.lettering(color), size: 30 * unit, weight: BOLD });
  const owner =
    viewer && title === usual ? [heading(`${nameText(viewer.id)}:`, theme[ROLE_COLORS[viewer.role]])] : [];
  const worded = sketch.context.replaced.has('forwards') ? title.replace('→', '←') : title;
  const name = row([...owner, heading(worded, theme.ink)], 10 * unit);
  const both = row([name, richBox(title === usual ? note : '', sketch.lettering(theme.muted))], 14 * unit);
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

/** The room that a view needs at its sides, and that brackets and their labels need above and below, in units. */
export function bordersOf({ annotations = {}, focus }: Scene, view: ViewKind, side: number): Vec3 {
  if (focus?.margin !== undefined) return [focus.margin, focus.margin / 4, focus.margin / 4];
  const own = Object.values(annotations).filter((annotation) => isIn(annotation, view));
  // A level bracket's offset is downwards.
  const needed = (way: number): number =>
    Math.max(
      0,
      ...own.map(({ type, offset = 1 }) =>
        type === 'length' && way * offset > 0 ? 18 + 36 * Math.min(5, way * offset) : 26,
      ),
    );
  return [own.length > 0 ? Math.max(side, 95) : side, needed(-1), needed(1)];
}

/** A move's two aims are the same in every frame, and mostly so are its observer and its room. */
const framingsOf = rememberFor<Aim['points'], Memo<Framing>>(() => new Memo(1));

/** Frames what a view aims at, or what a transition has it aim at, and gives a pen for that space. */
export function observe(
  sketch: Sketch,
  view: ViewKind,
  aimOf: () => Aim,
): { pen: Pen; framing: Framing; axes?: Bounds } {
  const { rect, context } = sketch;
  const {
    unit,
    pointing: { held },
  } = context;
  const blend = context.motion?.aim;
  const to = blend?.to ?? aimOf();
  const [from, t] = [blend?.from ?? to, blend?.t ?? 1];
  const observer = from === to ? to.observer : mixObservers(from.observer, to.observer, t);
  const fit = ({ points, borders: [side, ...ends], remark = null }: Aim): Framing => {
    const [above, below] = ends.map((needed) => Math.min(needed * unit, rect.height / 4));
    const room = roomIn(
      { ...rect, height: rect.height - footnoteHeight(remark, rect, context) },
      unit,
      side,
      44,
    );
    const free = { ...room, y: room.y + above, height: room.height - above - below };
    return framingsOf(points).of([], [observer, rect, free], () => fitFraming(points, observer, rect, free));
  };
  const fitted = from === to ? fit(to) : mixFramings(fit(from), fit(to), t);
  const axes =
    from.axes && to.axes
      ? { min: mix(from.axes.min, to.axes.min, t), max: mix(from.axes.max, to.axes.max, t) }
      : to.axes;
  const kept = held?.framings[view];
  const framing = held && kept ? mixFramings(fitted, kept, held.weight) : fitted;
  return { pen: new Pen(sketch, panelFromSpace(observer, framing, rect)), framing, axes };
}
