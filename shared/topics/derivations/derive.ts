import { allOf, msg, tr } from '../../language/phrases';
import {
  IDENTITY,
  isAffine,
  mixMatrices,
  multiply,
  scaleMatrix,
  scaling,
  withRow,
  type Mat4,
} from '../../maths/matrix';
import { times, type Operand } from '../../maths/symbolic/expression';
import { evaluateMatrix, symbolicProduct, type SymbolicMatrix } from '../../maths/symbolic/symbolic-matrix';
import { add, type Vec4 } from '../../maths/vector';
import { lowestDepth } from '../../pipeline/03-conventions';
import type { Pipeline } from '../../pipeline/07-vertex';
import { atFarLimit, lensSymbols } from '../../stage/symbols/lens-symbols';
import { dividePace, withoutW, type TimelineBuilder } from '../../stage/timeline/builder';
import type { SegmentText, Working } from '../../stage/timeline/segment';
import { DERIVATIONS, type DerivationName, type Move, type MoveText } from './derivations';

/** What takes a derivation from the books' frame, and on to the convention's own box. */
function framingMoves({ convention, depths }: Pipeline, nearDepth: number): { first: Move[]; last: Move[] } {
  const { title, forwardZ, topY } = convention;
  const zSign = Math.sign(depths[0] - depths[1]) * nearDepth;
  const reversed = allOf([topY < 0 && '$y$', zSign < 0 && '$z$'].filter((axis) => axis !== false));
  const halve: SymbolicMatrix = withRow(IDENTITY, 2, [0, 0, 0.5, 0.5]);
  return {
    first:
      forwardZ > 0
        ? [
            {
              name: msg`flip z`,
              id: 'mirror-z',
              flip: [1, 1, -1],
              caption: tr`${title} looks along $+z$. Reversing $z$ gives the usual start.`,
            },
          ]
        : [],
    last: [
      ...(reversed
        ? [
            {
              name: msg`reverse`,
              flip: [1, topY, zSign],
              caption: tr`This camera’s NDC has ${reversed} the other way round.`,
            } satisfies Move,
          ]
        : []),
      ...(lowestDepth(convention) === 0
        ? [
            {
              name: msg`depth range`,
              factor: halve,
              caption: tr`${title} keeps depth from $0$ to $1$, in half the cube.`,
            },
          ]
        : []),
    ],
  };
}

/** A flattened scene is drawn with a trace of its depth, or its surfaces would fight. */
const withTraceOfDepth = (m: Mat4, near: number): Mat4 =>
  withRow(m, 2, add<Vec4>(m[2], [0, 0, 0, 0.01 * near * Math.abs(m[2][2])]));

/** `row` is written for an eye that looks along −z. */
function withDepthRow(m: SymbolicMatrix, [x, y, z, w]: readonly Operand[], forwardZ: number): SymbolicMatrix {
  return [m[0], m[1], [x, y, times(-forwardZ, z), w], m[3]];
}

/** The projection transform, one factor at a time. It is drawn divided, since that is where the boxes are. */
export function addDerivation(
  timeline: TimelineBuilder,
  name: DerivationName,
  pipeline: Pipeline,
  typicalW: number,
  isDirect: boolean,
): void {
  const { lens, wSign, convention } = pipeline;
  const symbols = lensSymbols(pipeline);
  const { legend, values } = symbols;
  const { first, last } = framingMoves(pipeline, DERIVATIONS[name].nearDepth);
  const moves = [...first, ...DERIVATIONS[name].moves(symbols, pipeline, isDirect), ...last];
  let product: SymbolicMatrix = IDENTITY;
  let shown = IDENTITY;
  let count = 0;

  const textOf = (
    { name, caption, id = name.replaceAll(' ', '-'), seconds = 2 }: MoveText,
    after: SymbolicMatrix,
    factor?: Working['factor'],
  ): SegmentText => {
    const working = { factor, before: product, after, legend };
    product = after;
    const title = tr(name);
    return {
      id,
      seconds,
      pauses: true,
      title: `${++count}. ${title[0].toUpperCase()}${title.slice(1)}`,
      caption,
      working,
    };
  };
  const factorOf = (
    factorName: string,
    factor: SymbolicMatrix,
    pace = (t: number): number => t,
  ): NonNullable<Working['factor']> => {
    const numbers = evaluateMatrix(factor, values);
    return { name: factorName, symbols: factor, at: (t) => mixMatrices(IDENTITY, numbers, pace(t)) };
  };

  for (const move of moves) {
    if ('flip' in move) {
      const factor = scaling(move.flip);
      timeline.flip(textOf(move, symbolicProduct(factor, product), factorOf(move.name, factor)), move.flip);
      shown = multiply(factor, shown);
      continue;
    }
    const factor = 'factor' in move ? atFarLimit(move.factor, pipeline) : undefined;
    const written = factor
      ? symbolicProduct(factor, product)
      : 'depthRow' in move
        ? withDepthRow(product, move.depthRow, convention.forwardZ)
        : product;
    const [from, to, shownFrom] = [timeline.product, evaluateMatrix(written, values), shown];
    const shownTo = 'isFlat' in move && move.isFlat ? withTraceOfDepth(to, lens.near) : to;
    const pace = (t: number): number =>
      isAffine(from) && !isAffine(to) ? dividePace(t, typicalW / Math.abs(to[0][0])) : t;
    timeline.move(
      textOf(move, written, factor && factorOf(move.name, factor, pace)),
      (t) => mixMatrices(from, to, pace(t)),
      (t) => mixMatrices(shownFrom, shownTo, pace(t)),
    );
    shown = shownTo;
  }
  timeline.segments[timeline.segments.length - 1].alias = 'cube';
  if (!lens.perspective) return;

  const whole = timeline.product;
  const caption = tr`The hardware clips before it divides, so clip space still has the frustum’s shape.`;
  timeline.move(
    textOf({ name: msg`hold back the divide`, caption }, product),
    () => whole,
    (t) => mixMatrices(withoutW(whole), whole, dividePace(1 - t, typicalW)),
  );
  if (wSign > 0) return;
  const negation = scaleMatrix(IDENTITY, -1);
  const why = tr`${convention.title} negates the whole matrix, so that $w = z$. After the divide, no point has moved.`;
  timeline.flip(
    textOf(
      { name: msg`negate`, caption: why },
      symbolicProduct(negation, product),
      factorOf('negate', negation),
    ),
    [-1, -1, -1],
    -1,
  );
}
