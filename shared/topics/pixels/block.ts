import { clippedText, digitsBox, textBox } from '../../drawing/type/lettering';
import { plainText } from '../../drawing/type/rich-text';
import { fixed, tuple } from '../../input/numbers';
import { tr } from '../../language/phrases';
import type { Block } from '../../stage/equations/block';
import { EquationParts, swatch, table } from '../../stage/equations/equation-parts';
import type { Context } from '../../stage/sketching/context';
import { pickedPixel } from './picked';
import { switches } from './switches';

const MOST_ROWS = 4;

export function pixelBlock({ scene, setup }: Context, isAskedFor: boolean): Block | null {
  const pixel = (isAskedFor || !switches.of(scene).unproject) && pickedPixel(scene, setup);
  if (!pixel) return null;
  const { x, y, reason, fragments } = pixel;
  const more =
    fragments.length > MOST_ROWS
      ? tr` These are the nearest ${MOST_ROWS} of ${fragments.length} fragments.`
      : '';
  return {
    title: tr`Pixel ${tuple([x, y])}`,
    caption: plainText(reason) + more,
    share: 0.64,
    equation(sized) {
      const parts = new EquationParts(sized);
      const { style, theme, unit } = sized;
      const rows = fragments
        .slice(0, MOST_ROWS)
        .map(({ id, weights, depth, color, affineColor, wins }) => [
          clippedText(id, 170 * unit, style),
          ...weights,
          digitsBox(` ${fixed(depth, 7)}`, parts.style),
          swatch(sized, color),
          swatch(sized, affineColor),
          textBox(wins ? tr`kept` : tr`dropped`, { ...style, color: wins ? theme.line : theme.warning }),
        ]);
      return {
        box: rows.length
          ? table(parts, [['', '', tr`weights`, '', tr`depth`, tr`colour`, tr`affine`, ''], ...rows])
          : swatch(sized, pixel.color),
      };
    },
  };
}
