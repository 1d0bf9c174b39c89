import type { Box } from '../../drawing/type/box';
import { tr } from '../../language/phrases';
import { IDENTITY, type Mat4 } from '../../maths/matrix';
import { matrixTex, type SymbolicMatrix } from '../../maths/symbolic/symbolic-matrix';
import { AT } from '../../pipeline/stops';
import type { Context } from '../sketching/context';
import { thingsOfEntry } from '../timeline/at-work';
import type { Working } from '../timeline/segment';
import { EquationParts, type Equation } from './equation-parts';

/** A step of a derivation: its factor, times the product so far, gives the new product. */
export function workingEquation(context: Context, { factor, before, after, legend }: Working): Equation {
  const { scene, setup, moment } = context;
  const { segment, t } = moment;
  const parts = new EquationParts(context, true);
  const inSymbols = scene.show.symbols;
  const thingsAt = (row: number, column: number): string[] => thingsOfEntry(segment.fromStop, row, column);
  const term = (
    name: string,
    symbols: SymbolicMatrix,
    now: Mat4,
    final: Mat4,
    from?: [SymbolicMatrix, Mat4],
    isAtWork = !from,
  ): Box =>
    parts.named(
      inSymbols
        ? parts.symbolicMatrix(
            matrixTex(symbols),
            from && matrixTex(from[0]),
            isAtWork ? thingsAt : undefined,
          )
        : parts.matrix(now, final, from?.[1], isAtWork ? thingsAt : undefined),
      name,
    );

  const start = segment.product(0);
  const isLast = setup.segments.findLast((other) => other.fromStop === segment.fromStop) === segment;
  const name = isLast
    ? segment.fromStop === AT.world
      ? tr`view matrix`
      : tr`projection matrix`
    : factor
      ? tr`product`
      : before === after
        ? tr`so far`
        : tr`with the new $z$ row`;
  const result = term(name, after, segment.product(t), segment.product(1), [before, start], !factor);
  const earlier = term(tr`so far`, before, start, start, [before, start]);
  const equation = (box: Box): Equation => ({ box, legend: inSymbols ? legend : undefined });
  if (!factor) return equation(before === after ? result : parts.join(earlier, parts.tex('\\to'), result));
  const own = term(tr(factor.name), factor.symbols, factor.at(t), factor.at(1));
  return equation(before === IDENTITY ? own : parts.product(own, earlier, result));
}
