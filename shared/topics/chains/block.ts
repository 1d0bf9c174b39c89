import { faded, type Color } from '../../drawing/color';
import { middled, row, stack } from '../../drawing/type/box';
import { texBox } from '../../drawing/type/lettering';
import { richBox } from '../../drawing/type/paragraph';
import { lerp, roundTo } from '../../maths/scalar';
import type { Factor } from '../../pipeline/01-model';
import { AT } from '../../pipeline/stops';
import type { Block } from '../../stage/equations/block';
import { EquationParts } from '../../stage/equations/equation-parts';
import { findPlaced } from '../../stage/setup/placed';
import { partialModel, placingAt } from '../../stage/setup/placing';
import { nameText } from '../../stage/setup/subjects';
import type { Context } from '../../stage/sketching/context';
import { described, factorsOf, factorSymbol, studied, switches } from './factors';

/** More factors than this are not listed one by one. */
const MOST_LISTED = 6;

/** The model matrix as a product, with the factor that is acting marked, and what each one does. */
export function chainBlock(context: Context, isAskedFor: boolean): Block | null {
  const { scene, setup, moment } = context;
  const placed = findPlaced(setup, { object: studied(scene)?.id ?? '' });
  const isOpen = !!switches.of(scene).chain && moment.segment.fromStop === AT.object;
  if (!placed || !(isAskedFor || isOpen)) return null;
  const factors = factorsOf(scene);
  const placing = placingAt(setup, moment);
  const progress = (factor: Factor): number =>
    placing === 1 ? 1 : (setup.segments[0].factorProgress?.(factor, placing) ?? placing);
  return {
    title: moment.segment.title,
    caption: moment.segment.caption,
    share: 0.66,
    equation(sized, _, room) {
      const parts = new EquationParts(sized);
      const { style, theme, unit } = sized;
      const colorOf = (factor: Factor): Color => faded(theme.ink, lerp(0.35, 1, progress(factor)));
      const symbols = factors.map((factor) =>
        texBox(factorSymbol(factor, factors), {
          ...parts.style,
          size: 1.25 * parts.style.size,
          color: colorOf(factor),
        }),
      );
      const listed = factors.slice(0, MOST_LISTED).map((factor) => {
        const whose = factor.owner === placed.object.id ? '' : `${nameText(factor.owner)}: `;
        return richBox(`$${factorSymbol(factor, factors)}$  ${whose}${described(factor).words}`, {
          ...style,
          color: colorOf(factor),
        });
      });
      const matrix = partialModel(setup, placed, placing);
      const product = parts.join(
        row(symbols.length > 0 ? symbols.reverse() : [parts.tex('I')], 8 * unit),
        parts.tex(
          matrix.flat().every((entry) => Math.abs(entry - roundTo(entry, 0.01)) < 1e-9) ? '=' : '\\approx',
        ),
        parts.matrix(matrix, matrix, matrix),
      );
      const key = stack(listed, 8 * unit);
      return {
        box:
          room.height > 0.5 * room.width
            ? stack([product, key], 34 * unit, 0.5)
            : row([middled(key), product], 44 * unit),
      };
    },
  };
}
