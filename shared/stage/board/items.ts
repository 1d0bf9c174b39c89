import { cameraNamed, MAIN_CAMERA, noSuchCamera } from '../../document/cameras';
import type { BoardItem, PlotItem } from '../../document/figure';
import type { Scene } from '../../document/schema';
import { withShow } from '../../document/switches';
import type { Color } from '../../drawing/color';
import { gap, row, stack, type Box } from '../../drawing/type/box';
import { graphBox } from '../../drawing/type/graph-box';
import { keptBox, texBox } from '../../drawing/type/lettering';
import { paragraph, richBox } from '../../drawing/type/paragraph';
import { plainText } from '../../drawing/type/rich-text';
import { atRelation, colorSymbols } from '../../drawing/type/tex-tokens';
import { faultOf, InputError, unlessFaulty } from '../../input/input-error';
import { tr } from '../../language/phrases';
import { lerp } from '../../maths/scalar';
import { fitted, scaled, type StripHooks } from '../equations/block';
import type { Room } from '../equations/equation-parts';
import { FAULT, fillTex } from '../expressions/values';
import { checkedText } from '../figures/anchors';
import { leadSubject, nameText } from '../setup/subjects';
import { through, type Context } from '../sketching/context';
import { blockNamed } from './blocks';

/** One item of the board, typeset. A line's `relation` is how far along it its equals sign starts. */
export interface Entry {
  box: Box;
  relation?: number;
}

function lineEntry(line: string, { scope, style }: Context): Entry {
  const tex = fillTex(line.trim().replace(/^\$+([^$]*)\$+$/, '$1'), scope);
  const halves = atRelation(tex);
  const parts = halves
    ? [`\\displaystyle ${halves[0]}`, `\\displaystyle{}${halves[1]}`]
    : [`\\displaystyle ${tex}`];
  const error = parts
    .map(
      (part) =>
        style.fonts.typeset(colorSymbols(part, style.symbols ?? [])).error && style.fonts.typeset(part).error,
    )
    .find(Boolean);
  if (error) throw new InputError(error);
  const boxes = parts.map((part) => keptBox(`\0${part}`, style, () => texBox(part, style)));
  const box: Box = { ...row(boxes), content: halves?.join('') ?? tex, form: 'tex' };
  return { box, relation: halves && !tex.includes('\\qquad') ? boxes[0].width : undefined };
}

const CURVE_ROLES = ['far', 'near', 'line', 'corner'] as const;

function plotEntry(plot: PlotItem, { scope, style, theme }: Context, room: Room): Entry {
  const valueAt = (source: string, x: number): number => scope.number(source, new Map([[plot.variable, x]]));
  const [from, to] = [plot.from, plot.to].map((bound) => scope.number(bound));
  const [low, high, at] = [plot.low, plot.high, plot.at].map((given) =>
    given === undefined ? undefined : scope.number(given),
  );
  const text = (source: string): string => checkedText(source, scope, style.fonts);
  const curves = plot.of.map((source, i) => {
    // A curve may have no value here and there, but one that has none anywhere is a mistake.
    const faults = [0.13, 0.52, 0.91].map((share) => faultOf(() => valueAt(source, lerp(from, to, share))));
    if (faults[0] && faults.every(Boolean)) throw new InputError(faults[0]);
    const of = (x: number): number => unlessFaulty(() => [valueAt(source, x)])[0] ?? NaN;
    return {
      of,
      color: theme[CURVE_ROLES[i]],
      name: plot.names?.[i] && text(plot.names[i]),
      isDashed: i > 0,
    };
  });
  const across = { name: text(plot.across ?? nameText(plot.variable)), low: from, high: to };
  const up = { name: text(plot.up ?? ''), low, high };
  const rider = at === undefined ? undefined : { x: at, color: theme.point };
  return { box: graphBox({ ...room, across, up, curves, rider }, { ...style, color: theme.muted }) };
}

/** Whether an item takes whatever room the others leave. */
export const grows = (item: BoardItem, context: Context, topics: readonly StripHooks[]): boolean =>
  typeof item !== 'string' &&
  (item.type === 'plot' ||
    (item.type === 'block' &&
      unlessFaulty(() => [blockNamed(item.name, context, topics).grows])[0] === true));

/** Words, and the numbers of blocks and plots, are set smaller than the algebra, but never below the usual size. */
const QUIETER = 0.8;

/** Text is set up to this much smaller, sooner than leave a word or two on a second line. */
const LEAST_UNBROKEN = 0.72;

/** Text that begins with a formula is a line of algebra, and no remark on one. */
const STATEMENT = /^\$[^$]*(?:[=<>]|\\(?:approx|propto|to|[gl]e)\b)/;

const isAllWords = ({ board }: Scene): boolean =>
  board?.items.every((item) => typeof item !== 'string' && item.type === 'text') ?? false;

function entryOf(
  item: BoardItem,
  context: Context,
  scale: number,
  room: Room,
  topics: readonly StripHooks[],
): Entry {
  const { scene, scope, theme } = context;
  const quiet = Math.max(Math.min(1, scale), QUIETER * scale);
  if (typeof item === 'string') return lineEntry(item, scaled(context, scale));
  if (item.type === 'plot') return plotEntry(item, scaled(context, Math.min(quiet, 1.1)), room);
  if (item.type === 'text') {
    const isAlgebra = STATEMENT.test(item.text);
    const text = checkedText(item.text, scope, context.style.fonts);
    const usual = isAlgebra ? Math.max(quiet, 0.92 * scale) : quiet;
    const unbroken = (0.98 * usual * room.width) / richBox(text, scaled(context, usual).style).width;
    const isNearly = unbroken < usual && unbroken >= Math.max(1, LEAST_UNBROKEN * usual);
    const { style } = scaled(context, isNearly ? unbroken : usual);
    const color = isAlgebra || isAllWords(scene) ? theme.ink : theme.muted;
    return { box: paragraph(text, room.width, { ...style, color }, 0.5) };
  }
  if (item.camera !== undefined && item.camera !== MAIN_CAMERA && !cameraNamed(scene, item.camera))
    throw new InputError(noSuchCamera(item.camera, scene.cameras?.map(({ id }) => id) ?? []));
  const seen = through(context, item.camera);
  const own = {
    ...seen,
    markedEntries: item.marked,
    scene: withShow(seen.scene, { symbols: item.symbols ?? scene.show.symbols }),
  };
  const block = blockNamed(item.name, own, topics);
  const make = (sized: Context): Box => {
    const { box, legend } = block.equation(
      sized,
      leadSubject(seen.scene, seen.setup),
      block.grows ? room : { ...room, width: (room.width * sized.unit) / context.unit },
    );
    const key = legend && paragraph(tr`${legend}.`, room.width, { ...context.style, color: theme.muted });
    return key ? stack([box, key], 10 * context.unit, 0.5) : box;
  };
  return { box: fitted(own, room, make, block.grows ? 1 : Math.max(quiet, 0.9 * scale)) };
}

/** An item that cannot be drawn shows what was typed, and why. */
export function entryOrFault(
  item: BoardItem,
  context: Context,
  scale: number,
  room: Room,
  topics: readonly StripHooks[],
): Entry {
  let entry: Entry = { box: gap(0) };
  const fault = faultOf(() => (entry = entryOf(item, context, scale, room, topics)));
  if (!fault || context.motion) return entry;
  const { style, theme } = scaled(context, Math.min(1, scale));
  const typed = typeof item === 'string' ? item : item.type === 'text' ? item.text : '';
  const line = (text: string, color: Color): Box =>
    paragraph(plainText(text), room.width, { ...style, color });
  return { box: stack([line(typed, theme.ink), line(`${FAULT} ${fault}`, theme.warning)], 0.3 * style.size) };
}
