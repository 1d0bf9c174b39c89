import { boardItems } from '../../document/editing/figure';
import type { BoardItem } from '../../document/figure';
import type { Scene } from '../../document/schema';
import { sameData } from '../../maths/same-data';
import { canGlide, itemsIn } from '../board/board';
import { PLACEHOLDER } from '../expressions/values';
import type { BoardMotion, ItemMotion } from '../sketching/motion';
import { easedIn, partOf, type Span } from './tracks';

/** How an item of the new board comes to be there. What is dropped leaves with the old caption. */
export interface Arrival extends Omit<ItemMotion, 't'> {
  /** It is there from the start, comes before the subject moves, or is written afterwards. */
  when: 'kept' | 'early' | 'late';
}

const isSameItem = (a: BoardItem, b: BoardItem): boolean =>
  sameData(a, b) ||
  (typeof a !== 'string' &&
    typeof b !== 'string' &&
    ((a.type === 'block' && b.type === 'block' && a.name === b.name) ||
      (a.type === 'plot' && b.type === 'plot' && a.of[0] === b.of[0])));

const signsOf = (line: string): string[] =>
  line.replace(PLACEHOLDER, '').match(/\\[A-Za-z]+|[^\s{}\\]/g) ?? [];

const sourceOf = (item: BoardItem): string =>
  typeof item === 'string' ? item : item.type === 'text' ? item.text.replaceAll('$', '') : '';

const leftSideOf = (item: BoardItem): string | undefined =>
  /^((?:\{\{.*?\}\}|[^=])+?)\s*&?\s*(=|\\approx)/.exec(sourceOf(item))?.[1];

/** Whether most of some old signs are still among the new ones, and are most of those. */
function areMostlyIn(signs: readonly string[], fresh: readonly string[]): boolean {
  const left = [...fresh];
  return (
    signs.filter((sign) => left.includes(sign) && left.splice(left.indexOf(sign), 1)).length >
    Math.max(0.7 * signs.length, 0.55 * fresh.length)
  );
}

/** $V_x = …$ is no rewriting of $V_y = …$, however alike they go on. */
function isOfAnotherThing(old: BoardItem, fresh: BoardItem): boolean {
  const [a, b] = [old, fresh].map(leftSideOf);
  return !!a && !!b && a !== b && a.length === b.length;
}

const survivesIn = (old: BoardItem, fresh: BoardItem): boolean =>
  canGlide(old) &&
  canGlide(fresh) &&
  !isOfAnotherThing(old, fresh) &&
  areMostlyIn(signsOf(old), signsOf(fresh));

/** Whether a new item says again what an old one said, in a way that cannot glide: as a matrix, in words, or at another length. */
function isRestatedBy(old: BoardItem, fresh: BoardItem): boolean {
  const [a, b] = [old, fresh].map((item) => sourceOf(item).match(/\\?[A-Za-z]+|\S/g) ?? []);
  const left = leftSideOf(old);
  return (
    (left !== undefined && left === leftSideOf(fresh)) || (!isOfAnotherThing(old, fresh) && areMostlyIn(a, b))
  );
}

export function arrivalsOn(from: Scene, to: Scene): Arrival[] {
  const before = itemsIn(from, to.board?.place ?? 'pane');
  const free = new Set(before.keys());
  const take = (matches: (old: BoardItem, index: number) => boolean): number | undefined =>
    [...free].find((index) => matches(before[index], index) && free.delete(index));
  const kept = boardItems(to).map((item) => take((old) => isSameItem(old, item)));
  const arrivals = boardItems(to).map((item, i): Arrival => {
    if (kept[i] !== undefined) return { was: kept[i], when: 'kept' };
    // A line that came from the other side of one that stays would have to cross it.
    const staysInOrder = (index: number): boolean =>
      kept.every((other, k) => other === undefined || other < index === k < i);
    const was = take((old, index) => survivesIn(old, item) && staysInOrder(index));
    if (was !== undefined) return { was, rewrites: true, when: 'early' };
    // It takes the old one's place as the caption changes.
    const restated = take((old, index) => isRestatedBy(old, item) && staysInOrder(index));
    if (restated !== undefined) return { was: restated, restates: true, when: 'kept' };
    // A matrix or a plot runs with the move, so it has to be there first.
    return { when: typeof item === 'string' || item.type === 'text' ? 'late' : 'early' };
  });
  return arrivals.some(({ when }) => when !== 'late')
    ? arrivals
    : arrivals.map((one, i) => (i === 0 ? { when: 'early' } : one));
}

/** Whether the board must make room for it before the subject moves. */
export const comesFirst = ({ when, restates }: Arrival): boolean => when === 'early' || !!restates;

export interface BoardTracks {
  settling: Span;
  items: readonly (Arrival & { span: Span })[];
}

const REWRITING_SECONDS = 0.7;

/** Room is made first, and then the new lines come one by one. */
export function boardTracks(
  arrivals: readonly Arrival[],
  scenery: Span,
  lettering: Span,
  isResized: boolean,
  seconds: number,
): BoardTracks {
  const quick: Span = [scenery[0], Math.min(scenery[1], scenery[0] + REWRITING_SECONDS / seconds)];
  const late = arrivals.filter(({ when }) => when === 'late');
  const settlesFirst = isResized || late.length === 0 || arrivals.some(comesFirst);
  const writing = settlesFirst ? lettering : partOf(lettering, 0.25, 1);
  const keeps = arrivals.some(({ was }) => was !== undefined);
  const spanOf = (one: Arrival): Span => {
    const line = late.indexOf(one);
    if (line >= 0) return partOf(writing, line / late.length, (line + 1) / late.length);
    if (one.rewrites) return quick;
    if (one.when === 'early' && keeps) return partOf(scenery, 0.6, 1);
    // A board that keeps nothing takes the old one's place in the opening, and so is never blank.
    return one.when === 'early' && isResized ? partOf(scenery, 0, 0.5) : [0, 0];
  };
  return {
    settling: settlesFirst ? partOf(scenery, 0, 0.6) : partOf(lettering, 0, 0.25),
    items: arrivals.map((one) => ({ ...one, span: spanOf(one) })),
  };
}

export const boardAt = ({ settling, items }: BoardTracks, time: number): BoardMotion => ({
  settled: easedIn(settling, time),
  items: items.map(({ was, rewrites, restates, span }) => ({
    was,
    rewrites,
    restates,
    t: easedIn(span, time),
  })),
});
