import type { BoardItem } from '../../document/figure';
import { gap, heightOf, type Box } from '../../drawing/type/box';
import { inset, type Rect } from '../../maths/rect';
import { range } from '../../maths/scalar';
import type { Vec2 } from '../../maths/vector';
import type { StripHooks } from '../equations/block';
import type { Context } from '../sketching/context';
import { entryOrFault, grows, type Entry } from './items';

/** An item where it stands on the board. */
export interface Written {
  item: BoardItem;
  box: Box;
  /** The left end of its baseline. */
  at: Vec2;
  /** Of its lettering, against a label's. */
  scale: number;
  /** How far along a line its equals sign starts. */
  relation?: number;
}

/** Algebra is written as large as fits, from the first of these multiples of a label's size. */
const SCALES = range(28).map((i) => 1.85 * 0.94 ** i);
/** In label sizes. */
const SPACING = 0.85;
const LEAST_PLOT = 11;

/** Where each starts. Lines meet at their equals signs if there is room, and all else is centred. */
function startsOf(entries: readonly Entry[], width: number): { starts: number[]; isAligned: boolean } {
  const lines = entries.flatMap(({ box, relation }) =>
    relation === undefined ? [] : [[relation, box.width - relation]],
  );
  const [left, right] = [0, 1].map((side) => Math.max(0, ...lines.map((line) => line[side])));
  const isAligned = left + right <= width;
  return {
    isAligned,
    starts: entries.map(({ box, relation }) =>
      relation !== undefined && isAligned ? (width + left - right) / 2 - relation : (width - box.width) / 2,
    ),
  };
}

/** Alignment is given up sooner than make the algebra smaller than this. */
const LEAST_ALIGNED = 1.12;

/** By halving, since all after one that passes pass too. The last, if none does. */
function firstThat<T>(candidates: readonly T[], passes: (candidate: T) => boolean): T {
  let [low, high] = [0, candidates.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(candidates[middle])) high = middle;
    else low = middle + 1;
  }
  return candidates[low];
}

function column(
  items: readonly BoardItem[],
  context: Context,
  room: Rect,
  most: number,
  topics: readonly StripHooks[],
): Written[] {
  const growing = items.filter((item) => grows(item, context, topics));
  const leastGrown = Math.min(LEAST_PLOT * context.style.size, room.height / items.length);
  const tryAt = (scale: number): { fixed: Entry[]; spacing: number; spare: number; fits: boolean } => {
    const fixed = items.map((item) =>
      growing.includes(item) ? { box: gap(0) } : entryOrFault(item, context, scale, room, topics),
    );
    const spacing = SPACING * scale * context.style.size;
    const spare = fixed.reduce((left, { box }) => left - heightOf(box) - spacing, room.height + spacing);
    const isNarrow =
      fixed.every(({ box }) => box.width <= room.width + 1) &&
      (scale < LEAST_ALIGNED || startsOf(fixed, room.width).isAligned);
    return { fixed, spacing, spare, fits: isNarrow && spare >= growing.length * leastGrown };
  };
  const scale = firstThat(SCALES, (candidate) => candidate <= most && tryAt(candidate).fits);
  const { fixed, spacing, spare } = tryAt(scale);
  const grown = { width: room.width, height: Math.max(leastGrown, spare / growing.length) };
  const entries = items.map((item, i) =>
    growing.includes(item) ? entryOrFault(item, context, scale, grown, topics) : fixed[i],
  );
  const { starts } = startsOf(entries, room.width);
  let y =
    room.y +
    Math.max(
      0,
      entries.reduce((left, { box }) => left - heightOf(box) - spacing, room.height + spacing),
    ) /
      2;
  return entries.map(({ box, relation }, i) => {
    const at: Vec2 = [room.x + starts[i], y + box.ascent];
    y += heightOf(box) + spacing;
    return { item: items[i], box, at, scale, relation };
  });
}

const isWriting = (item: BoardItem | undefined): boolean => typeof item === 'string' || item?.type === 'text';

/** One column in a pane. In room that is long and low, each block, plot and run of lines has a column of its own. */
export function arrange(
  items: readonly BoardItem[],
  context: Context,
  room: Rect,
  topics: readonly StripHooks[],
): Written[] {
  if (room.width < 2.4 * room.height) return column(items, context, room, Infinity, topics);
  const groups: BoardItem[][] = [];
  items.forEach((item, i) =>
    isWriting(item) && isWriting(items[i - 1]) ? groups[groups.length - 1].push(item) : groups.push([item]),
  );
  const width = room.width / groups.length;
  return groups.flatMap((group, i) =>
    column(
      group,
      context,
      inset({ ...room, x: room.x + i * width, width }, 10 * context.unit, 0),
      1.5,
      topics,
    ),
  );
}
