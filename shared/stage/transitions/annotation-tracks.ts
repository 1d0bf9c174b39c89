import { isIn, type Annotation, type AnnotationType } from '../../document/figure';
import type { ViewId } from '../../document/view-ids';
import { shows } from '../../document/views';
import { unlessFaulty } from '../../input/input-error';
import { sameData } from '../../maths/same-data';
import { distance, length, type Vec4 } from '../../maths/vector';
import { Scope } from '../expressions/scope';
import { nameIn, pointsOf } from '../figures/anchors';
import type { ShownAnnotation } from '../sketching/motion';
import { easedIn, fadeOver, numberAt, over, partOf, type Span, type Track } from './tracks';

/** One annotation through a transition, in one view. An end is absent where it comes or goes. */
export interface Pairing {
  id: string;
  was?: string;
  from?: Annotation;
  to?: Annotation;
  lastKnown: NonNullable<ShownAnnotation['lastKnown']>;
  /** What it hangs on goes away, so it cannot ride the motion. */
  isStranded: boolean;
}

interface Entry {
  id: string;
  annotation: Annotation;
  points?: Vec4[];
}

const pointsIn = (annotation: Annotation, scope: Scope): Vec4[] | undefined =>
  unlessFaulty(() => [pointsOf(annotation, scope)]).at(0);

const isOnSamePoints = (a?: Vec4[], b?: Vec4[]): boolean =>
  !!a && a.length === b?.length && a.every((point, i) => distance(point, b[i]) < 1e-6 * (1 + length(point)));

/** Types that mark the same thing in different ways. */
const KINDRED: readonly (readonly AnnotationType[])[] = [
  ['label', 'callout', 'text'],
  ['line', 'arrow', 'length'],
  ['angle', 'turn'],
];

type Match = (old: Entry, fresh: Entry) => boolean;

const ofOneType =
  (matches: Match): Match =>
  (old, fresh) =>
    old.annotation.type === fresh.annotation.type && matches(old, fresh);

const standsOff = ({ type, offset = 1 }: Annotation): boolean => type === 'length' && offset !== 0;

/** A line that becomes an arrow or a bracket is still that line, if it keeps its place and its colour. */
const isRestyled: Match = ({ annotation: old, points }, fresh) =>
  KINDRED.some((types) => types.includes(old.type) && types.includes(fresh.annotation.type)) &&
  old.color === fresh.annotation.color &&
  ![old, fresh.annotation].some(standsOff) &&
  (sameData(old.on, fresh.annotation.on) || isOnSamePoints(points, fresh.points));

/** The tests by which two annotations are one, the surest first. */
const matchesIn = (to: Scope): Match[] => [
  ofOneType((old, fresh) => old.id === fresh.id),
  ofOneType((old, fresh) => sameData(old.annotation.on, fresh.annotation.on)),
  ofOneType((old, fresh) => isOnSamePoints(pointsIn(old.annotation, to) ?? old.points, fresh.points)),
  ofOneType(
    ({ annotation: old }, { annotation: fresh }) =>
      old.text === fresh.text &&
      old.color === fresh.color &&
      2 * old.on.filter((source) => fresh.on.includes(source)).length >= fresh.on.length,
  ),
  isRestyled,
];

export function pairAnnotations(from: Scope, to: Scope, view: ViewId): Pairing[] {
  const [before, after] = [from, to].map((scope) =>
    Object.entries(shows(scope.scene, view) ? (scope.scene.annotations ?? {}) : {})
      .filter(([, annotation]) => isIn(annotation, view))
      .map(([id, annotation]): Entry => ({ id, annotation, points: pointsIn(annotation, scope) })),
  );
  const sources = new Map<Entry, Entry>();
  const left = new Set(before);
  for (const matches of matchesIn(to))
    for (const fresh of after.filter((entry) => !sources.has(entry))) {
      const old = [...left].find(
        (entry) => entry.annotation.still === fresh.annotation.still && matches(entry, fresh),
      );
      if (old && left.delete(old)) sources.set(fresh, old);
    }
  return withNamesHandedOn([
    ...[...left].map(({ id, annotation, points }): Pairing => ({
      id: `\0${id}`,
      was: id,
      from: annotation,
      lastKnown: [points, points],
      isStranded: !pointsIn(annotation, to),
    })),
    ...after.map((fresh): Pairing => {
      const old = sources.get(fresh);
      return {
        id: fresh.id,
        was: old?.id,
        from: old?.annotation,
        to: fresh.annotation,
        lastKnown: [(old ?? fresh).points, fresh.points],
        isStranded: false,
      };
    }),
  ]);
}

/** A name that leaves one mark and comes to another does so as the caption changes, and is never out of sight. */
function withNamesHandedOn(pairings: readonly Pairing[]): Pairing[] {
  const changed = (own?: Annotation, other?: Annotation): string =>
    nameIn(own?.text) === nameIn(other?.text) ? '' : nameIn(own?.text);
  const lost = pairings.map(({ from, to }) => changed(from, to));
  const gained = pairings.map(({ from, to }) => (hasTypedNumber(to?.text ?? '') ? '' : changed(to, from)));
  return pairings.map((one, i) => {
    const { from = one.to as Annotation, to } = one;
    if (gained[i] && lost.includes(gained[i])) return { ...one, from: { ...from, text: to?.text } };
    return lost[i] && gained.includes(lost[i]) ? { ...one, from: { ...from, text: undefined } } : one;
  });
}

/** Whether its points or its offset change other than by the scene's moving. */
export const travels = ({ from, to, lastKnown }: Pairing): boolean =>
  !!from &&
  from.type === to?.type &&
  (from.offset !== to.offset || (!sameData(from.on, to.on) && !isOnSamePoints(...lastKnown)));

export const isRelettered = ({ from, to }: Pairing): boolean =>
  !from || !to || from.text !== to.text || from.color !== to.color || from.type !== to.type;

export interface AnnotationTrack extends Pick<ShownAnnotation, 'id' | 'was' | 'lastKnown' | 'keepsName'> {
  shape: Track<Annotation>;
  opacity: Track<number>;
  /** It is new, and is drawn out from its first point as it appears. */
  grows: boolean;
  /** From 0 to 1. At a half, the old words have gone and the new have yet to come. */
  rewording: Track<number>;
}

/** Live numbers stay true, and a subscript is part of a name. `{{= …}}` is typed, but for its convention. */
const hasTypedNumber = (text: string, next?: string): boolean =>
  !next?.startsWith(text) &&
  /\d|\{\{= *-?(zNear|zFar|topY)/.test(text.replace(/\{\{(?!=)[^{}]*\}\}|_\{?\d/g, ''));

/** "$y$" goes on to "$y = 2$". "$A$" does not go on to "$A'$", which names something else. */
function goesOnTo(text = '', next = ''): boolean {
  const [short, long] = [text, next].map((words) => words.replaceAll('$', ''));
  return short !== '' && long.startsWith(short) && /^[ ,:]/.test(long.slice(short.length));
}

const isRenamed = (text?: string, next?: string): boolean =>
  !!text && !!next && text !== next && !goesOnTo(text, next) && !goesOnTo(next, text);

/** What is left of a mark that is on its way out, while it waits or rides the motion. */
const LEAVING_OPACITY = 0.5;
/** The share of the lettering's time in which old marks go. New ones come after, so that no two lie on each other. */
const LEAVING_SHARE = 0.35;

/**
 * What stays travels with the subject. What leaves is muted, rides the motion and fades last, as what is new appears.
 * Words that would be false on the way leave before the subject moves: a name or a typed number that is to change,
 * and whatever a leaving mark says, unless it only names its point.
 */
export function annotationTrack(
  pairing: Pairing,
  spans: Record<'scenery' | 'subject' | 'lettering', Span>,
  { isNewFigure, clears, replaces }: Record<'isNewFigure' | 'clears' | 'replaces', boolean>,
): AnnotationTrack {
  const { id, was, from, to, lastKnown, isStranded } = pairing;
  const movesFirst = spans.subject[1] > spans.subject[0] && spans.subject[0] < spans.lettering[1];
  const waits = movesFirst || spans.scenery[1] > spans.scenery[0];
  const a = (from ?? to) as Annotation;
  const isFalse =
    movesFirst &&
    (hasTypedNumber(a.text ?? '', to?.text) ||
      isRenamed(a.text, to?.text) ||
      (!to?.text && (a.type !== 'label' || travels(pairing))));
  const name = nameIn(a.text);
  const keepsName =
    isFalse && a.text !== to?.text && name !== '' && name === nameIn(to?.text) && !hasTypedNumber(name);
  const goesStale = isFalse && !keepsName;
  const b = to ?? (goesStale ? { ...a, text: undefined } : a);
  const atFirst = !from ? 0 : to ? 1 : clears ? 0 : waits ? LEAVING_OPACITY : 1;
  const turn = to
    ? partOf(spans.lettering, replaces ? LEAVING_SHARE : 0.1, 0.9)
    : partOf(spans.lettering, 0, LEAVING_SHARE);
  const fading =
    isNewFigure || isStranded
      ? fadeOver(spans.scenery, clears ? atFirst : Number(!!from), Number(!!to))
      : over(turn, atFirst, Number(!!to));
  return {
    id,
    was,
    lastKnown,
    shape: over(travels(pairing) ? spans.subject : spans.lettering, a, b),
    opacity: fading,
    keepsName,
    grows: !from && !isNewFigure && (a.type === 'line' || a.type === 'arrow'),
    // Words that are only cut short are so at once, and those that are only added to are not wiped first.
    rewording: goesOnTo(to?.text, a.text)
      ? over(spans.lettering, 1, 1)
      : keepsName || (!goesStale && goesOnTo(a.text, to?.text))
        ? over(partOf(spans.lettering, 0.5, 0.501), 0, 1)
        : over(spans.lettering, goesStale ? 0.5 : 0, 1),
  };
}

export function annotationAt(
  { shape, opacity, rewording, grows, ...own }: AnnotationTrack,
  time: number,
): ShownAnnotation {
  const [[start, from], [end, to]] = shape;
  const shown = numberAt(opacity, time);
  return {
    ...own,
    opacity: grows ? Math.min(1, 4 * shown) : shown,
    drawn: grows ? shown : undefined,
    shape: { from, to, t: sameData(from, to) ? 1 : easedIn([start, end], time) },
    reworded: from.text === to.text ? 1 : numberAt(rewording, time),
  };
}
