import { boardItems } from '../../document/editing/figure';
import { stepBefore } from '../../document/editing/steps';
import type { Board, BoardItem } from '../../document/figure';
import type { Scene } from '../../document/schema';
import { faded } from '../../drawing/color';
import { fadedMark, type Mark, type Panel } from '../../drawing/frame';
import { fadedBox } from '../../drawing/type/box';
import { gliding } from '../../drawing/type/morph';
import { inset, type Rect } from '../../maths/rect';
import { sameData } from '../../maths/same-data';
import { smoothstep } from '../../maths/scalar';
import { mix } from '../../maths/vector';
import type { Context } from '../context';
import { withSymbols } from '../figure/symbols';
import { fillValues } from '../script/values';
import { rulesOf } from '../sketch';
import type { StripHooks } from '../strip/block';
import { arrange, type Written } from './arranging';

type Place = NonNullable<Board['place']>;

/** How much is left of a line that an earlier step wrote. */
const EARLIER = 0.6;

const itemsIn = ({ board }: Scene, place: Place): readonly BoardItem[] =>
  board && (board.place ?? 'pane') === place ? board.items : [];

/** The pane's width, as a multiple of a view's. */
export const boardWidth = (scene: Scene): number =>
  itemsIn(scene, 'pane').length > 0 ? (scene.board?.width ?? 1) : 0;

interface Drawn extends Written {
  marks: Mark[];
}

/** The board of `owner`, with the numbers of the context's scene. */
function drawn(
  context: Context,
  owner: Scene,
  room: Rect,
  place: Place,
  topics: readonly StripHooks[],
): Drawn[] {
  const items = itemsIn(owner, place);
  const before = stepBefore(owner);
  const [then, now] = [before, owner.passage?.to ?? owner].map((scene) => scene && context.scope.of(scene));
  // A line whose numbers have changed is news.
  const isOld = (item: BoardItem): boolean =>
    typeof item === 'string' &&
    !!then &&
    !!now &&
    boardItems(then.scene).includes(item) &&
    fillValues(item, then) === fillValues(item, now);
  const hasNewLine = items.some((item) => typeof item === 'string' && !isOld(item));
  const lettered = { ...context, style: withSymbols(context.style, owner, context) };
  return arrange(items, lettered, room, topics).map((written) => ({
    ...written,
    marks: fadedBox(written.box, hasNewLine && isOld(written.item) ? EARLIER : 1).draw(...written.at),
  }));
}

/** A line that stays glides to its new place. A new one grows out of the line that it replaces, or else the one above it. */
function changing(before: readonly Drawn[], after: readonly Drawn[], t: number): Mark[] {
  const isLine = (one: Drawn | undefined): boolean => typeof one?.item === 'string';
  const same = (one: Drawn, among: readonly Drawn[]): Drawn | undefined =>
    among.find(({ item }) => sameData(item, one.item));
  const leaving = new Set(before.filter((one) => !same(one, after)));
  const arriving = after.flatMap((one, i): Mark[] => {
    const kept = same(one, before);
    if (kept)
      return isLine(one) ? gliding(kept.marks, one.marks, t) : one.box.draw(...mix(kept.at, one.at, t));
    const replaced = isLine(before[i]) && leaving.has(before[i]) ? before[i] : undefined;
    const source = replaced ?? (isLine(after[i - 1]) ? same(after[i - 1], before) : undefined);
    if (!isLine(one) || !source) return one.marks.map((mark) => fadedMark(mark, smoothstep(0.4, 1, t)));
    leaving.delete(source);
    return gliding(source.marks, one.marks, t).map((mark) =>
      replaced ? mark : fadedMark(mark, smoothstep(0, 0.15, t)),
    );
  });
  return [
    ...[...leaving].flatMap(({ marks }) => marks.map((mark) => fadedMark(mark, smoothstep(0.4, 0, t)))),
    ...arriving,
  ];
}

export function boardMarks(
  context: Context,
  room: Rect,
  place: Place,
  topics: readonly StripHooks[],
): Mark[] {
  const { scene } = context;
  const of = (owner: Scene): Drawn[] => drawn(context, owner, room, place, topics);
  const { passage } = scene;
  if (!passage || passage.labelled === 1) return of(scene).flatMap(({ marks }) => marks);
  return passage.labelled === 0 && !sameData(passage.from.board, scene.board)
    ? of(passage.from).flatMap(({ marks }) => marks)
    : changing(of(passage.from), of(scene), passage.labelled);
}

/** The board as a pane beside the views. */
export function boardPane(context: Context, rect: Rect, topics: readonly StripHooks[]): Panel {
  const { unit, veil, theme, transparent } = context;
  const paper: Mark = { kind: 'box', rect, radius: 0, fill: faded(theme.paper, Number(!transparent)) };
  const room = inset(rect, Math.min(34 * unit, rect.width / 8), Math.min(30 * unit, rect.height / 8));
  const marks = veil < 1 ? boardMarks(context, room, 'pane', topics) : [];
  return {
    id: 'board',
    rect,
    marks: [
      paper,
      ...(veil > 0 ? marks.map((mark) => fadedMark(mark, 1 - veil)) : marks),
      ...rulesOf(rect, context),
    ],
  };
}
