import { boardItems } from '../../document/editing/figure';
import { exerciseOf, stepBefore } from '../../document/editing/steps';
import type { Board, BoardItem } from '../../document/figure';
import type { Scene } from '../../document/schema';
import { faded } from '../../drawing/color';
import { fadedMark, type Mark, type Panel } from '../../drawing/frame';
import { mixSimilarities, movedMark, movedPoint, taking, UNMOVED } from '../../drawing/moving';
import { fadedBox, heightOf, type Box } from '../../drawing/type/box';
import { gliding } from '../../drawing/type/morph';
import { centreOf, inset, type Rect } from '../../maths/rect';
import { sameData } from '../../maths/same-data';
import { add, subtract, type Vec2 } from '../../maths/vector';
import type { StripHooks } from '../equations/block';
import { fillValues } from '../expressions/values';
import { withSymbols } from '../figures/symbols';
import type { Context } from '../sketching/context';
import type { BoardMotion } from '../sketching/motion';
import { rulesOf } from '../sketching/sketch';
import { arrange, type Written } from './arranging';

type Place = NonNullable<Board['place']>;

/** How much is left of a line that an earlier step wrote, and of one that is being rewritten. */
const [EARLIER, REWRITTEN] = [0.72, 0.6];

export const itemsIn = ({ board }: Scene, place: Place): readonly BoardItem[] =>
  board && (board.place ?? 'pane') === place ? board.items : [];

/** A line of algebra. A matrix comes and goes whole, since its brackets are drawn in pieces. */
export const canGlide = (item: BoardItem | undefined): item is string =>
  typeof item === 'string' && !/\\begin|\{\{=[^}]*\[/.test(item);

/** The pane's width, as a multiple of a view's. */
export const boardWidth = (scene: Scene): number =>
  itemsIn(scene, 'pane').length > 0 ? (scene.board?.width ?? 1) : 0;

interface Drawn extends Written {
  marks: Mark[];
}

/** The board as it is written in some room. */
export interface Writing {
  centre: Vec2;
  items: Drawn[];
}

/** How the board is changing, and its writing at both ends. */
export type BoardChange = BoardMotion & { before?: Writing; after?: Writing };

/** `blocks` are the working in the strip, where there is no board. */
export type BoardPanel = Panel & { writing?: Writing; blocks?: readonly Box[] };

function written(context: Context, room: Rect, place: Place, topics: readonly StripHooks[]): Writing {
  const { scene, spoken } = context;
  const items = itemsIn(scene, place);
  // All that a step's own beats write is its news. An exercise needs every line that it shows.
  const before = exerciseOf(scene) ? undefined : stepBefore({ ...scene, stage: { ...scene.stage, beat: 0 } });
  const then = before && spoken.of(before);
  // A line whose numbers have changed is news.
  const isOld = (item: BoardItem): boolean =>
    typeof item === 'string' &&
    !!then &&
    boardItems(then.scene).includes(item) &&
    fillValues(item, then) === fillValues(item, spoken);
  const hasNewLine = items.some((item) => typeof item === 'string' && !isOld(item));
  const lettered = { ...context, style: withSymbols(context.style, spoken.scene, context) };
  return {
    centre: centreOf(room),
    items: arrange(items, lettered, room, topics).map((one) => ({
      ...one,
      marks: fadedBox(one.box, hasNewLine && isOld(one.item) ? EARLIER : 1).draw(...one.at),
    })),
  };
}

const middleOf = ({ at: [x, y], box }: Written): Vec2 => [
  x + box.width / 2,
  y + (box.descent - box.ascent) / 2,
];

/** Live numbers change their widths as they run. Each line is pinned where it will rest, so that the board does not lurch. */
function pinned(now: Writing, after: Writing | undefined, room: Rect): Writing {
  if (after?.items.length !== now.items.length) return now;
  const shift = subtract(now.centre, after.centre);
  const pinOf = ({ at, box, relation = box.width / 2 }: Written): Vec2 => [at[0] + relation, at[1]];
  const items = now.items.map((one, i): Drawn => {
    const end = after.items[i];
    if (typeof one.item !== 'string' || sameData([one.at, one.scale], [add(end.at, shift), end.scale]))
      return one;
    const [from, to] = [pinOf(one), add(pinOf(end), shift)];
    const factor = Math.min(
      end.scale / one.scale,
      (to[0] - room.x) / (from[0] - one.at[0] || 1e-9),
      (room.x + room.width - to[0]) / (one.at[0] + one.box.width - from[0]),
    );
    const by = taking(from, to, factor);
    return {
      ...one,
      at: movedPoint(one.at, by),
      scale: factor * one.scale,
      marks: one.marks.map((mark) => movedMark(mark, by)),
    };
  });
  return { ...now, items };
}

/** An item that stays glides to its new place. A new line grows out of the one that it rewrites, or else the one above it. */
function changing(now: Writing, { before, settled, items }: BoardChange): Mark[] {
  const isLine = (one: Drawn | undefined): boolean => typeof one?.item === 'string';
  const faint = (marks: readonly Mark[], opacity: number): Mark[] =>
    opacity >= 1 ? [...marks] : opacity > 0 ? marks.map((mark) => fadedMark(mark, opacity)) : [];
  const shift = subtract(now.centre, before?.centre ?? now.centre);
  const placed = now.items.map((one, i): Mark[] => {
    const { was, rewrites, restates } = items[i];
    const old = was === undefined || rewrites ? undefined : before?.items[was];
    if (!old || settled === 1) return one.marks;
    const factor = isLine(one)
      ? old.scale / one.scale
      : Math.min(old.box.width / one.box.width, heightOf(old.box) / heightOf(one.box)) || 1;
    const start = restates
      ? taking(middleOf(one), [middleOf(one)[0], middleOf(old)[1] + shift[1]])
      : isLine(one)
        ? taking(one.at, add(old.at, shift), factor)
        : taking(middleOf(one), add(middleOf(old), shift), factor);
    return one.marks.map((mark) => movedMark(mark, mixSimilarities(start, UNMOVED, settled)));
  });
  return now.items.flatMap((one, i) => {
    const { was, rewrites, t } = items[i];
    const old = rewrites && was !== undefined ? before?.items[was] : undefined;
    if (t === 1) return placed[i];
    if (old)
      return gliding(
        faint(
          old.marks.map((mark) => movedMark(mark, { scale: 1, shift })),
          REWRITTEN,
        ),
        one.marks,
        t,
      );
    if (t === 0) return [];
    const growsOut =
      canGlide(one.item) && canGlide(now.items[i - 1]?.item) && items[i - 1].t === 1 && settled === 1;
    return growsOut ? gliding(placed[i - 1], one.marks, t, true) : faint(one.marks, t);
  });
}

export function boardIn(
  context: Context,
  room: Rect,
  place: Place,
  topics: readonly StripHooks[],
  change?: BoardChange,
): { writing: Writing; marks: Mark[] } {
  const writing = written(context, room, place, topics);
  const isChanging = change?.items.length === writing.items.length;
  return {
    writing,
    marks: isChanging
      ? changing(pinned(writing, change.after, inset(room, -20 * context.unit)), change)
      : writing.items.flatMap(({ marks }) => marks),
  };
}

/** For a board that is shown by itself: the working under the views stands in for one that a step lacks. */
export function withBoardAlone(context: Context): Context {
  const { scene } = context;
  const items =
    scene.board?.items ?? (scene.show.equation === 'none' ? [] : [{ type: 'block', name: 'step' } as const]);
  return { ...context, scene: { ...scene, board: { items } } };
}

/** The board as a pane beside the views. While its pane changes, it is written for the `size` that it will have. */
export function boardPane(
  context: Context,
  rect: Rect,
  topics: readonly StripHooks[],
  change?: BoardChange,
  size: Rect = rect,
): BoardPanel {
  const { unit, opacity, theme, transparent } = context;
  const paper: Mark = { kind: 'box', rect, radius: 0, fill: faded(theme.paper, Number(!transparent)) };
  const whole = inset(rect, (rect.width - size.width) / 2, (rect.height - size.height) / 2);
  const room = inset(whole, Math.min(34 * unit, size.width / 8), Math.min(30 * unit, size.height / 8));
  const { writing, marks } = boardIn(context, room, 'pane', topics, change);
  return {
    id: 'board',
    rect,
    writing,
    marks: [
      paper,
      ...(opacity < 1 ? marks.map((mark) => fadedMark(mark, opacity)) : marks),
      ...rulesOf(rect, context),
    ],
  };
}
