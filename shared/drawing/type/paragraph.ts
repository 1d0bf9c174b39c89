import bidiFactory, { type EmbeddingLevels } from 'bidi-js';
import { LineBreaker } from 'linebreak';
import { range } from '../../maths/scalar';
import { row, stack, widened, type Box } from './box';
import { cached } from './fonts';
import { BOLD, keptBox, texBox, textBox, type Style } from './lettering';
import { FORMULA, styledPieces, type Piece } from './rich-text';

const bidi = bidiFactory();

const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** Text with a sign in place of each formula. That has no direction of its own, so it keeps its place in the sentence. */
interface Flow {
  text: string;
  /** The piece that each character belongs to. */
  pieces: Piece[];
  /** Absent when all runs left to right. */
  order?: EmbeddingLevels;
}

function flowOf(source: string): Flow {
  const pieces: Piece[] = [];
  let text = '';
  for (const piece of styledPieces(source)) {
    text += piece.isTex ? FORMULA : piece.text;
    while (pieces.length < text.length) pieces.push(piece);
  }
  return { text, pieces, order: RIGHT_TO_LEFT.test(text) ? bidi.getEmbeddingLevels(text) : undefined };
}

/** The stretch from `start` to `end`, as runs of one direction in the order in which they are seen. */
function lineOf({ text, pieces, order }: Flow, start: number, end: number, style: Style): Box {
  const seen = range(end - start).map((i) => start + i);
  for (const [from, to] of order && end > start ? bidi.getReorderSegments(text, order, start, end - 1) : [])
    seen.splice(from - start, to - from + 1, ...seen.slice(from - start, to - start + 1).reverse());
  const levelAt = (index: number): number => order?.levels[index] ?? 0;
  const runs: { first: number; last: number }[] = [];
  seen.forEach((index, i) => {
    const [run, before] = [runs.at(-1), seen[i - 1]];
    const continues = Math.abs(index - before) === 1 && levelAt(index) === levelAt(before);
    if (!run || !continues || pieces[index] !== pieces[before]) runs.push({ first: index, last: index });
    else Object.assign(run, { first: Math.min(run.first, index), last: Math.max(run.last, index) });
  });
  return row(
    runs.map(({ first, last }) => {
      const { text: tex, isTex, isBold, isItalic } = pieces[first];
      if (isTex) return texBox(tex, style);
      const own = isBold || isItalic ? { ...style, weight: isBold ? BOLD : style.weight, isItalic } : style;
      const run = text.slice(first, last + 1).replaceAll('\n', '');
      // The embedding tells the painter which end the run's spaces and stops belong at.
      return textBox(levelAt(first) % 2 ? `\u202B\u200F${run}\u200F\u202C` : run, own);
    }),
  );
}

/** One line of text with TeX in it. */
export const richBox = (source: string, style: Style): Box =>
  keptBox(source, style, () => {
    const flow = flowOf(source);
    return lineOf(flow, 0, flow.text.length, style);
  });

const OPEN_TUPLE = /\((−?[\d.]+, ){1,3}$/;
/** Chinese does not leave one character alone on a last line. */
const LONE_IDEOGRAPH = /^\p{sc=Han}\p{P}*(\n|$)/u;
const UP_TO_LONGEST_WORD = /.{1,30}/gsu;

/** Where a line may end, by Unicode's rules. A formula is a word, and a point's coordinates stay together. */
const breaksOf = cached((text): { position: number; required: boolean }[] =>
  [...new LineBreaker(text.replaceAll(FORMULA, 'x'))].flatMap(({ position, required, substring }) => {
    const forced = [...substring.matchAll(UP_TO_LONGEST_WORD)]
      .slice(1)
      .map(({ index }) => ({ position: position - substring.length + index, required: false }));
    const isInTuple =
      position < text.length && OPEN_TUPLE.test(text.slice(Math.max(0, position - 60), position));
    const isLone = !required && LONE_IDEOGRAPH.test(text.slice(position, position + 8));
    return isInTuple || isLone ? forced : [...forced, { position, required }];
  }),
);

function broken(source: string, width: number, style: Style, align: number): Box {
  const flow = flowOf(source);
  const starts = [0];
  let [used, from] = [0, 0];
  for (const { position, required } of breaksOf(flow.text)) {
    const wide = lineOf({ ...flow, order: undefined }, from, position, style).width;
    if (used > 0 && used + wide > width) {
      starts.push(from);
      used = 0;
    }
    [used, from] = [required ? Infinity : used + wide, position];
  }
  const lines = starts.map((start, i) => {
    const line = lineOf(flow, start, starts[i + 1] ?? flow.text.length, style);
    const level = flow.order?.paragraphs.find(({ end }) => start <= end)?.level ?? 0;
    return level % 2 ? widened(line, width, 1) : line;
  });
  return { ...stack(flow.text ? lines : [], 0.3 * style.size, align), content: source, form: 'rich' };
}

/** Text with TeX in it, broken into lines no wider than `width` where it can be. Right-to-left text is flush right. */
export const paragraph = (source: string, width: number, style: Style, align = 0): Box =>
  keptBox(`${source}\0${width} ${align}`, style, () => broken(source, width, style, align));
