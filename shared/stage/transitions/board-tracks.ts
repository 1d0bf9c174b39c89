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

const leftSideOf = (line: string): string | undefined => /^((?:\{\{.*?\}\}|[^=])+?)\s*&?\s*(=|\\approx)/.exec(line)?.[1];

/** Whether two lines say what the same thing is. */
const hasSameLeftSide = (old: BoardItem, fresh: BoardItem): boolean =>
  canGlide(old) && canGlide(fresh) && leftSideOf(old) !== undefined && leftSideOf(old) === leftSideOf(fresh);

/** Whether most of an old line is still in a new one, and is most of that. */
function survivesIn(old: BoardItem, fresh: BoardItem): boolean {
  if (!canGlide(old) || !canGlide(fresh)) return false;
  const [signs, left] = [signsOf(old), signsOf(fresh)];
  return (
    signs.filter((sign) => left.includes(sign) && left.splice(left.indexOf(sign), 1)).length >
    Math.max(0.7 * signs.length, 0.55 * signsOf(fresh).length)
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
    const was =
      take((old, index) => survivesIn(old, item) && staysInOrder(index)) ??
      take((old, index) => hasSameLeftSide(old, item) && staysInOrder(index));
    if (was !== undefined) return { was, rewrites: true, when: 'early' };
    // A matrix or a plot runs with the move, so it has to be there first.
    return { when: typeof item === 'string' || item.type === 'text' ? 'late' : 'early' };
  });
  return arrivals.some(({ when }) => when !== 'late')
    ? arrivals
    : arrivals.map((one, i) => (i === 0 ? { when: 'early' } : one));
}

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
  const settlesFirst = isResized || late.length === 0 || arrivals.some(({ when }) => when === 'early');
  const writing = settlesFirst ? lettering : partOf(lettering, 0.25, 1);
  const keeps = arrivals.some(({ when }) => when === 'kept');
  const spanOf = (one: Arrival): Span => {
    const line = late.indexOf(one);
    if (line >= 0) return partOf(writing, line / late.length, (line + 1) / late.length);
    if (one.rewrites) return quick;
    if (one.when === 'early' && keeps) return partOf(scenery, 0.4, 1);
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
  items: items.map(({ was, rewrites, span }) => ({ was, rewrites, t: easedIn(span, time) })),
});
