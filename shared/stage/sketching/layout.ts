import { byView, isInSecondRow, kindOf, VIEW_IDS, type ViewId, type ViewKind } from '../../document/view-ids';
import type { Rect } from '../../maths/rect';
import { lerp, smoothstep } from '../../maths/scalar';

export type ViewChoice = ViewId | 'all';
export type PaneId = ViewId | 'board' | 'slide';
/** Each pane's width, as a multiple of its usual share. */
export type PaneSizes = Record<PaneId, number> & {
  /** The second row of views stands beside the first. Absent where there is no second row. */
  isOneRow?: boolean;
};

/** In units, which are pixels on a 1080-line stage. Lettering of this size is 2.4% of its height. */
export const LABEL_SIZE = 26;
/** For what a figure is about. */
export const SUBJECT_SIZE = 33;
export const TITLE_HEIGHT = 62;

const sharesOf = (views: Record<ViewKind, number>): PaneSizes => ({
  ...byView(VIEW_IDS, (view) => views[kindOf(view)]),
  board: 0.39,
  slide: 0.6,
});

export const SHARES = sharesOf({ world: 0.39, ndc: 0.335, image: 0.275 });
/** In a narrow row the picture would be a thumbnail, since its rulers need the same room as ever. */
const NARROW_SHARES = sharesOf({ world: 0.365, ndc: 0.31, image: 0.325 });
export const PANE_IDS: readonly PaneId[] = ['slide', ...VIEW_IDS, 'board'];

/** Width over height. A wider stage has its panes in a row, and a narrower one in a column. */
export const [ROW_FROM, COLUMN_BELOW] = [1.36, 0.62];

export interface Pane {
  id: PaneId;
  rect: Rect;
}

/** Pixels to a unit. `leastText` is the size in pixels below which lettering must not fall. */
export function unitOf(width: number, height: number, choice: ViewChoice | PaneId, leastText = 0): number {
  const aspect = width / height;
  const fitting =
    choice !== 'all'
      ? Math.min(width, height) / 900
      : aspect >= ROW_FROM
        ? height / 1080
        : Math.min(width / lerp(900, 1280, smoothstep(0.7, 1, aspect)), height / 960);
  return Math.max(fitting, leastText / LABEL_SIZE);
}

/** Cuts a rectangle in proportion, on whole pixels. */
export function divided(rect: Rect, weights: readonly number[], way: 'across' | 'down'): Rect[] {
  const [start, size] = way === 'across' ? (['x', 'width'] as const) : (['y', 'height'] as const);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  let share = 0;
  return weights.map((weight) => {
    const from = Math.round(share * rect[size]);
    share += weight / total;
    return { ...rect, [start]: rect[start] + from, [size]: Math.round(share * rect[size]) - from };
  });
}

type Weighted = { id: PaneId; weight: number };

const inLine = (rect: Rect, panes: readonly Weighted[], way: 'across' | 'down'): Pane[] =>
  divided(
    rect,
    panes.map(({ weight }) => weight),
    way,
  ).map((part, i) => ({ id: panes[i].id, rect: part }));

/** The first pane large, and the rest small beside or beneath it. */
function oneLarge(rect: Rect, [first, ...rest]: readonly Weighted[]): Pane[] {
  const isWide = rect.width > 1.15 * rect.height;
  const small = Math.max(...rest.map(({ weight }) => weight));
  const [large, others] = divided(rect, [1.15 * first.weight, small], isWide ? 'across' : 'down');
  // A board's weight is its width, and it is no higher than the view above it.
  const shares = rest.map(({ id, weight }) => ({
    id,
    weight: id === 'board' ? Math.min(weight, rest[0].weight) : weight,
  }));
  return [{ id: first.id, rect: large }, ...inLine(others, shares, isWide ? 'down' : 'across')];
}

function arranged(rect: Rect, panes: readonly Weighted[], aspect: number): Pane[] {
  if (aspect >= ROW_FROM || panes.length === 1) return inLine(rect, panes, 'across');
  if (aspect < COLUMN_BELOW) return inLine(rect, panes, 'down');
  if (panes.length === 2) return inLine(rect, panes, rect.width > 1.15 * rect.height ? 'across' : 'down');
  const board = panes.find(({ id }) => id === 'board');
  if (!board || (panes.length === 3 && rect.width > 1.15 * rect.height)) return oneLarge(rect, panes);
  // Algebra needs width, so the board goes beneath the views.
  const [above, below] = divided(rect, [SHARES.world, Math.min(board.weight, SHARES.board)], 'down');
  return [...inLine(above, panes.slice(0, -1), 'across'), { id: 'board', rect: below }];
}

/** The views are one block among the other panes, and a row is as high as its largest view is large. */
function inTwoRows(rect: Rect, panes: readonly Weighted[], sizes: PaneSizes, aspect: number): Pane[] {
  const views = panes.filter(({ id }) => id !== 'board' && id !== 'slide');
  const rows = [false, true].map((isSecond) => views.filter(({ id }) => isInSecondRow(id) === isSecond));
  const weight = Math.max(...rows.map((row) => row.reduce((sum, pane) => sum + pane.weight, 0)));
  const blocks = panes.flatMap((pane) =>
    pane === views[0] ? { ...pane, weight } : views.includes(pane) ? [] : pane,
  );
  const heights = rows.map((row) => Math.max(0, ...row.map(({ id }) => sizes[id])));
  return arranged(rect, blocks, aspect).flatMap((pane) =>
    pane.id === views[0].id
      ? divided(pane.rect, heights, 'down').flatMap((line, i) => inLine(line, rows[i], 'across'))
      : pane,
  );
}

/** The panes above a strip of this height, arranged to suit the stage's shape. */
export function layOut(width: number, height: number, sizes: PaneSizes, stripHeight: number): Pane[] {
  const narrowness = width / height < ROW_FROM ? 0 : smoothstep(1.75, 1.55, width / height);
  const panes = PANE_IDS.map((id) => ({
    id,
    weight: lerp(SHARES[id], NARROW_SHARES[id], narrowness) * sizes[id],
  })).filter(({ weight }) => weight > 0);
  const [whole, aspect] = [{ x: 0, y: 0, width, height: height - stripHeight }, width / height];
  const hasTwoRows = !sizes.isOneRow && panes.some(({ id }) => isInSecondRow(id));
  return (hasTwoRows ? inTwoRows(whole, panes, sizes, aspect) : arranged(whole, panes, aspect)).filter(
    ({ rect }) => rect.width > 0 && rect.height > 0,
  );
}
