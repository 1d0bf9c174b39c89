import { opaque } from '../../drawing/color';
import type { Mark } from '../../drawing/frame';
import { row, stack, type Box } from '../../drawing/type/box';
import { textBox } from '../../drawing/type/lettering';
import { tr } from '../../language/phrases';
import { inset } from '../../maths/rect';
import { range } from '../../maths/scalar';
import { bitmapOf, filtered, LEVEL_COLORS, mipOf } from '../../models/mesh/filtering';
import type { Block } from '../../stage/equations/block';
import type { Context } from '../../stage/sketching/context';

/** The same corner of each level, which at level 0 is this many texels wide. */
const CORNER = 16;
/** A level's coloured frame stands so many units off its tile, clear of the outlined texel. */
const RIM = 8;
const ROWS = [
  [0, 1, 2],
  [3, 4],
];

/** The checker's first mip levels, with one texel of each outlined. It shows only where the board asks for it. */
export function levelsBlock(_: Context, isAskedFor: boolean): Block | null {
  const tile = ({ theme, unit, style }: Context, level: number): Box => {
    const [bitmap, count, side] = [mipOf(bitmapOf('checker'), level), CORNER >> level, 200 * unit];
    const cells = (x: number, y: number): Mark[] =>
      range(count * count).map((i) => {
        const [column, line] = [i % count, Math.floor(i / count)];
        const color = filtered(
          bitmap,
          [(column + 0.5) / bitmap.width, 1 - (line + 0.5) / bitmap.height],
          0,
          'nearest',
        );
        const rect = {
          x: x + (column * side) / count,
          y: y - side + (line * side) / count,
          width: side / count,
          height: side / count,
        };
        return { kind: 'box', rect, radius: 0, fill: opaque(color), stroke: theme.grid, width: 0.8 * unit };
      });
    const rim = (x: number, y: number): Mark => ({
      kind: 'box',
      rect: inset({ x, y: y - side, width: side, height: side }, -RIM * unit, -RIM * unit),
      radius: 0,
      stroke: opaque(LEVEL_COLORS[level]),
      width: 6 * unit,
    });
    const texel = (x: number, y: number): Mark => ({
      kind: 'box',
      rect: { x, y: y - side, width: side / count, height: side / count },
      radius: 0,
      stroke: theme.point,
      width: 3 * unit,
    });
    return stack(
      [
        { width: side, ascent: side, descent: 0, draw: (x, y) => [...cells(x, y), rim(x, y), texel(x, y)] },
        textBox(tr`level ${level}`, style),
      ],
      (12 + RIM) * unit,
      0.5,
    );
  };
  const equation: Block['equation'] = (sized) => ({
    box: stack(
      ROWS.map((levels) =>
        row(
          levels.map((level) => tile(sized, level)),
          (22 + 2 * RIM) * sized.unit,
        ),
      ),
      (22 + 2 * RIM) * sized.unit,
      0.5,
    ),
  });
  return isAskedFor ? { title: tr`Mip levels`, caption: '', share: 0.6, equation } : null;
}
