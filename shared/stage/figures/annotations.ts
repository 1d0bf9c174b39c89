import { isIn, type Annotation, type AnnotationType, type Side } from '../../document/figure';
import type { Scene } from '../../document/schema';
import type { ViewKind } from '../../document/view-ids';
import type { Mark } from '../../drawing/frame';
import { paragraph } from '../../drawing/type/paragraph';
import { plainText } from '../../drawing/type/rich-text';
import { faultOf, unlessFaulty } from '../../input/input-error';
import { tr } from '../../language/phrases';
import { scaling } from '../../maths/matrix';
import { around } from '../../maths/rect';
import { lerp, range, smoothstep } from '../../maths/scalar';
import { distance, mix, xyz, type Vec2, type Vec4 } from '../../maths/vector';
import { AT } from '../../pipeline/stops';
import type { Scope } from '../expressions/scope';
import { FAULT } from '../expressions/values';
import { relocated, type Viewport } from '../sketching/layer';
import { SUBJECT_SIZE } from '../sketching/layout';
import type { ShownAnnotation } from '../sketching/motion';
import { writeFootnote } from '../sketching/view-frame';
import { worldAxes } from '../timeline/segments';
import { checkedText, nameIn, offeredAnchors, pointsOf } from './anchors';
import { SHAPES, type Placement } from './shapes';
import { isLit, thingOf, withOwnSymbol } from './symbols';

/** In units. */
const WIDTH = { usual: 4, lit: 6.5 };
const HOTSPOT = 9;

/** Small squares along what was drawn, by which the pointer finds it. */
function hotspotsAlong(marks: readonly Mark[], thing: string, unit: number): Mark[] {
  const points = marks.flatMap((mark) =>
    mark.kind === 'dot'
      ? [mark.at]
      : mark.kind === 'path' && mark.stroke
        ? mark.points.slice(1).flatMap((to, i) => {
            const count = Math.ceil(distance(mark.points[i], to) / (2 * HOTSPOT * unit));
            return range(count).map((k) => mix(mark.points[i], to, (k + 0.5) / count));
          })
        : [],
  );
  return points.map((at) => ({ kind: 'box', rect: around(at, HOTSPOT * unit), radius: 0, things: [thing] }));
}

const SIDE_DIRECTIONS: Record<Side, Vec2> = {
  left: [-1, 0],
  right: [1, 0],
  above: [0, -1],
  below: [0, 1],
  'above-left': [-1, -1],
  'above-right': [1, -1],
  'below-left': [-1, 1],
  'below-right': [1, 1],
};

/** Shapes that stand off by default. */
const USUAL_OFFSETS: Partial<Record<AnnotationType, number>> = { length: 1, line: -1, ray: -1 };

/** Anchors are blended as homogeneous points of the world, so a mark on its way is where the view's matrix puts it. */
function blendedPoints({ shape: { from, to, t }, lastKnown }: ShownAnnotation, scope: Scope): Vec4[] {
  const pointsAt = (annotation: Annotation, end: 0 | 1): Vec4[] =>
    (lastKnown && (unlessFaulty(() => [pointsOf(annotation, scope)]).at(0) ?? lastKnown[end])) ??
    pointsOf(annotation, scope);
  if (t === 0 || t === 1) return pointsAt(t ? to : from, t);
  const [a, b] = [pointsAt(from, 0), pointsAt(to, 1)];
  return range(Math.max(a.length, b.length)).map((i) =>
    mix(a[Math.min(i, a.length - 1)], b[Math.min(i, b.length - 1)], t),
  );
}

/** The first `share` of a path through these points. */
function partOfPath(points: readonly Vec4[], share: number): readonly Vec4[] {
  if (share >= 1) return points;
  const along = share * (points.length - 1);
  const last = Math.floor(along);
  return [...points.slice(0, last + 1), mix(points[last], points[last + 1], along - last)];
}

function drawAnnotation(viewport: Viewport, scope: Scope, shown: ShownAnnotation): void {
  const { sketch, context } = viewport;
  const { theme, unit, style, pointing } = context;
  const { drawn = 1 } = shown;
  const { from, to, t } = shown.shape;
  const { type, dashed, side, still } = t < 0.5 ? from : to;
  const pen =
    still && viewport.kind === 'ndc'
      ? viewport.screen.through(scaling(worldAxes(context.setup.pipeline)))
      : viewport.pen;
  const worded = shown.reworded < 0.5 ? from : to;
  const [color, thing] = [
    mix(theme[from.color ?? 'ink'], theme[to.color ?? 'ink'], t),
    thingOf(context.scene, to),
  ];
  const offsetOf = (end: Annotation): number => end.offset ?? USUAL_OFFSETS[end.type] ?? 0;
  const width = isLit(context, thing) ? WIDTH.lit : WIDTH.usual;
  const first = sketch.marks.length;
  const points = partOfPath(relocated(viewport, blendedPoints(shown, scope)), drawn);
  const draw = (shape: AnnotationType, offset: number): Placement =>
    SHAPES[shape](
      { pen, color, width, dash: dashed ? 13 : 0, offset, side: side && SIDE_DIRECTIONS[side] },
      points,
    );
  const isRestyled = from.type !== to.type;
  const [near, far] = t < 0.5 ? [from, to] : [to, from];
  // The nearer style is whole, and the other fades under it, so that what they share never dims.
  if (isRestyled) sketch.fading(2 * Math.min(t, 1 - t), () => draw(far.type, offsetOf(far)));
  const placement = draw(type, isRestyled ? offsetOf(near) : lerp(offsetOf(from), offsetOf(to), t));
  if (context.isInteractive && !pointing.picked && !context.motion)
    sketch.marks.push(...hotspotsAlong(sketch.marks.slice(first), thing, unit));
  if (!worded.text) return;
  const whole = checkedText(worded.text, scope, style.fonts);
  const filled = shown.keepsName && shown.reworded < 0.5 ? nameIn(whole) : whole;
  const lettering = withOwnSymbol(
    { ...sketch.lettering(color), size: SUBJECT_SIZE * unit },
    worded,
    context.scene,
    thing,
  );
  const box = paragraph(filled, Math.min(420 * unit, 0.8 * sketch.rect.width), lettering);
  sketch.fading(from.text === to.text ? smoothstep(0.6, 1, drawn) : Math.abs(1 - 2 * shown.reworded), () =>
    sketch.addLabel({
      key: annotationKey(shown.id),
      text: filled,
      box,
      rank: 'subject',
      leader: color,
      keepsSide:
        !isRestyled && !placement.isCentred && from.side === to.side && offsetOf(from) * offsetOf(to) >= 0,
      ...placement,
    }),
  );
}

export const annotationKey = (id: string): string => `annotation:${id}`;

/** Areas go under lines, and points over them. A line that stays still goes under those that move. */
const DEPTHS: Partial<Record<AnnotationType, number>> = { plane: -2, polygon: -2, angle: -1, label: 1 };

const atRest = ({ annotations = {} }: Scene, view: ViewKind): ShownAnnotation[] =>
  Object.entries(annotations)
    .filter(([, annotation]) => isIn(annotation, view))
    .map(([id, annotation]) => ({
      id,
      opacity: 1,
      shape: { from: annotation, to: annotation, t: 1 },
      reworded: 1,
    }));

/** While the model transform plays, an annotation stays with its object. */
const scopeFor = ({ kind, context, showing }: Viewport): Scope =>
  kind === 'world' && context.moment.at < AT.world
    ? context.scope.placedBy(showing.modelMatrix)
    : context.scope;

export function drawAnnotations(viewport: Viewport): void {
  const { kind, sketch, context } = viewport;
  const scope = scopeFor(viewport);
  const faults: string[] = [];
  const depthOf = ({ shape }: ShownAnnotation): number =>
    DEPTHS[shape.to.type] ?? (shape.to.still ? -0.5 : 0);
  const all = context.motion?.annotations ?? atRest(context.scene, kind);
  for (const shown of all.toSorted((a, b) => depthOf(a) - depthOf(b)))
    sketch.fading(shown.opacity, () => {
      const fault = faultOf(() => drawAnnotation(viewport, scope, shown));
      if (fault) faults.push(tr`${FAULT} ${shown.id}, on ${shown.shape.to.on.join(', ')}: ${fault}`);
    });
  // Between two steps, what one of them names may not be there yet.
  if (faults.length > 0 && !context.motion)
    writeFootnote(sketch, plainText(faults[0]), context.theme.warning);
}

/** While an annotation is being made, every point that it could hang on. */
export function drawOffered(viewport: Viewport): void {
  const {
    pen,
    sketch,
    context: {
      pointing: { picked, handle },
      theme,
    },
  } = viewport;
  if (!picked) return;
  const scope = scopeFor(viewport);
  const taken: Vec2[] = [];
  for (const source of new Set([...picked, ...offeredAnchors(scope)])) {
    const [point] = unlessFaulty(() => pointsOf({ type: 'label', on: [source] }, scope));
    const at = point && pen.at(point);
    if (!at || taken.some((other) => distance(other, at) < 4 * viewport.context.unit)) continue;
    taken.push(at);
    const [order, id] = [picked.indexOf(source), ANCHOR_HANDLE + source];
    sketch.dot(at, order >= 0 || handle === id ? 11 : 8, theme.far, order < 0);
    sketch.handles.push({ id, screen: [at], world: [xyz(point)], isOnTop: true });
    if (order >= 0 || handle === id)
      sketch.label(at, plainText(order >= 0 ? `${order + 1}. ${source}` : source), {
        color: theme.far,
        side: [1, -1],
        rank: 'subject',
      });
  }
}

/** A handle whose id starts so is a point to pick, and the rest is its expression. */
export const ANCHOR_HANDLE = 'anchor:';
