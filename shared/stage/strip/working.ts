import type { Box } from '../../drawing/type/box';
import { IDENTITY, type Mat4 } from '../../maths/matrix';
import { matrixTex, type SymbolicMatrix } from '../../maths/symbolic/symbolic-matrix';
import { AT } from '../../pipeline/stops';
import type { Context } from '../context';
import type { Working } from '../timeline/step';
import { EquationParts, type Equation } from './equation-parts';

/** A step of a derivation: its factor, times the product so far, gives the new product. */
export function workingEquation(context: Context, { factor, before, after, legend }: Working): Equation {
  const { scene, setup, moment } = context;
  const { step, t } = moment;
  const parts = new EquationParts(context, true);
  const inSymbols = scene.show.symbols;
  const term = (
    name: string,
    symbols: SymbolicMatrix,
    now: Mat4,
    final: Mat4,
    from?: [SymbolicMatrix, Mat4],
  ): Box =>
    parts.named(
      inSymbols
        ? parts.symbolicMatrix(matrixTex(symbols), from && matrixTex(from[0]))
        : parts.matrix(now, final, from?.[1]),
      name,
    );

  const start = step.product(0);
  const isLast = setup.steps.findLast((other) => other.leg === step.leg) === step;
  const name = isLast
    ? `${step.leg === AT.world ? 'view' : 'projection'} matrix`
    : factor
      ? 'product'
      : before === after
        ? 'so far'
        : 'with the new $z$ row';
  const result = term(name, after, step.product(t), step.product(1), [before, start]);
  const earlier = term('so far', before, start, start, [before, start]);
  const equation = (box: Box): Equation => ({ box, legend: inSymbols ? legend : undefined });
  if (!factor) return equation(before === after ? result : parts.join(earlier, parts.tex('\\to'), result));
  const own = term(factor.name, factor.symbols, factor.at(t), factor.at(1));
  return equation(before === IDENTITY ? own : parts.product(own, earlier, result));
}
