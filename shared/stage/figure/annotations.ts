import type { Annotation, AnnotationType } from '../../document/figure';
import type { Scene } from '../../document/schema';
import type { Mark } from '../../drawing/frame';
import { paragraph } from '../../drawing/type/paragraph';
import { plainText } from '../../drawing/type/rich-text';
import { around } from '../../maths/rect';
import { sameData } from '../../maths/same-data';
import { range } from '../../maths/scalar';
import { distance, mix, xyz, type Vec2, type Vec4 } from '../../maths/vector';
import { AT } from '../../pipeline/stops';
import type { Shot } from '../layers/layer';
import { SUBJECT_SIZE } from '../layout';
import { eitherSide, type Pen } from '../pen';
import type { Scope } from '../script/scope';
import { FAULT } from '../script/values';
import { writeFootnote } from '../views/view-frame';
import { checkedText, faultOf, isIn, offeredAnchors, pointsOf, unlessFaulty } from './anchors';
import { SHAPES } from './shapes';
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

/** What is wholly behind the eye lands beyond the far face. What is partly behind it is left to be clipped. */
function allOnOneSide(pen: Pen, points: Vec4[]): Vec4[] {
  const turned = points.map((point) => eitherSide(pen, point));
  return turned.every((point, i) => point !== points[i]) ? turned : points;
}

/** `owner` is the step's scene that it belongs to. */
function drawAnnotation(
  { view, pen, sketch, context }: Shot,
  scope: Scope,
  owner: Scene,
  annotation: Annotation,
): void {
  const { theme, unit, style, pointing } = context;
  const { type, text = '', dashed, offset } = annotation;
  const [color, thing] = [theme[annotation.color ?? 'ink'], thingOf(owner, annotation)];
  const width = isLit(context, thing) ? WIDTH.lit : WIDTH.usual;
  const first = sketch.marks.length;
  const points = pointsOf(annotation, scope);
  const wraps = view === 'ndc' && context.setup.features.drawsBehindEye;
  const placement = SHAPES[type](
    { pen, color, width, dash: dashed ? 13 : 0, offset },
    wraps ? allOnOneSide(pen, points) : points,
  );
  if (style.lit && !pointing.picked)
    sketch.marks.push(...hotspotsAlong(sketch.marks.slice(first), thing, unit));
  if (text === '') return;
  const filled = checkedText(text, scope, style.fonts);
  const lettering = withOwnSymbol(
    { ...sketch.lettering(color), size: SUBJECT_SIZE * unit },
    annotation,
    thing,
  );
  const box = paragraph(filled, Math.min(420 * unit, 0.8 * sketch.rect.width), lettering);
  sketch.addLabel({ text: filled, box, rank: 'subject', leader: color, ...placement });
}

/** Areas go under lines, and points over them. */
const DEPTHS: Partial<Record<AnnotationType, number>> = { plane: -2, polygon: -2, angle: -1, label: 1 };

/** The scene's annotations, with those that are leaving, each with its opacity. */
function annotationsOf(
  scene: Scene,
): { id: string; annotation: Annotation; owner: Scene; opacity: number }[] {
  const { passage } = scene;
  const from = (
    owner: Scene,
    other: Scene,
    opacity: number,
    ifShared: number,
  ): ReturnType<typeof annotationsOf> =>
    Object.entries(owner.annotations ?? {}).map(([id, annotation]) => ({
      id,
      annotation,
      owner,
      opacity: sameData(annotation, other.annotations?.[id]) ? ifShared : opacity,
    }));
  const all = passage
    ? [
        ...from(passage.from, scene, 1 - passage.arranged, 0),
        ...from(scene, passage.from, passage.labelled, 1),
      ]
    : from(scene, scene, 1, 1);
  return all.sort((a, b) => (DEPTHS[a.annotation.type] ?? 0) - (DEPTHS[b.annotation.type] ?? 0));
}

/** While the model transform plays, an annotation stays with its object. */
const scopeFor = ({ view, context, showing }: Shot): Scope =>
  view === 'world' && context.moment.at < AT.world
    ? context.scope.placedBy(showing.modelMatrix)
    : context.scope;

export function drawAnnotations(shot: Shot): void {
  const { view, sketch, context } = shot;
  const scope = scopeFor(shot);
  const faults: string[] = [];
  for (const { id, annotation, owner, opacity } of annotationsOf(context.scene).filter((one) =>
    isIn(one.annotation, view),
  ))
    sketch.fading(opacity, () => {
      const fault = faultOf(() => drawAnnotation(shot, scope, owner, annotation));
      if (fault) faults.push(`${FAULT} ${id}, on ${annotation.on.join(', ')}: ${fault}`);
    });
  // Between two steps, what one of them names may not be there yet.
  if (faults.length > 0 && !context.scene.passage)
    writeFootnote(sketch, plainText(faults[0]), context.theme.warning);
}

/** While an annotation is being made, every point that it could hang on. */
export function drawOffered(shot: Shot): void {
  const {
    pen,
    sketch,
    context: {
      pointing: { picked, handle },
      theme,
    },
  } = shot;
  if (!picked) return;
  const scope = scopeFor(shot);
  const taken: Vec2[] = [];
  for (const source of new Set([...picked, ...offeredAnchors(scope)])) {
    const [point] = unlessFaulty(() => pointsOf({ type: 'label', on: [source] }, scope));
    const at = point && pen.at(point);
    if (!at || taken.some((other) => distance(other, at) < 4 * shot.context.unit)) continue;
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
