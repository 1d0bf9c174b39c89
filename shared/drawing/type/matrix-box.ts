import { fixed } from '../../input/numbers';
import type { Color } from '../color';
import type { Mark } from '../frame';
import { heightOf, middled, row, stack, widened, type Box } from './box';
import { digitsBox, keptBox, type Style } from './lettering';

/** Where a minus sign or a fraction bar lies above the baseline, in ems. */
const MATHS_AXIS = 0.285;

export interface Cell {
  box: Box;
  highlight?: Color;
}

/** The same count of digits for all everyday sizes, so that every number takes about the same room. */
export function cellDigits(value: number, digits = 4): string {
  const size = Math.abs(value);
  // Small enough to print as zero, yet too large to be rounding error.
  if (size < 5 * 10 ** -digits && size > 1e-11) return value.toExponential(1).replaceAll('-', '−');
  const whole = Number(size.toPrecision(digits)).toFixed(digits).indexOf('.');
  return fixed(value, Math.max(0, digits - Math.max(1, whole)));
}

const roomFor = (digits: string, style: Style): number =>
  keptBox(`\0${digits}`, style, () => digitsBox(digits, style)).width;

/** A number in room of a fixed width, right-aligned, so that nothing shifts as it changes. */
export const numberBox = (text: string, style: Style, digits = 4): Box =>
  widened(digitsBox(text, style), roomFor(`−.${'0'.repeat(digits)}`, style), 1);

function highlighted({ box, highlight }: Cell, size: number): Box {
  if (!highlight) return box;
  const [across, down] = [0.16 * size, 0.08 * size];
  return {
    ...box,
    draw: (x, y) => {
      const rect = {
        x: x - across,
        y: y - box.ascent - down,
        width: box.width + 2 * across,
        height: heightOf(box) + 2 * down,
      };
      return [{ kind: 'box', rect, radius: 0.2 * size, fill: highlight }, ...box.draw(x, y)];
    },
  };
}

/** Cells in rows and columns, centred on the maths axis. */
export function gridBox(cells: readonly (readonly Cell[])[], size: number, align = 0.5): Box {
  const widths = cells[0].map((_, j) => Math.max(...cells.map((line) => line[j].box.width)));
  const lines = cells.map((line) =>
    row(
      line.map((cell, j) => highlighted({ ...cell, box: widened(cell.box, widths[j], align) }, size)),
      0.45 * size,
    ),
  );
  return middled(stack(lines, 0.28 * size), MATHS_AXIS * size);
}

export function matrixBox(cells: readonly (readonly Cell[])[], { size, color }: Style): Box {
  const grid = gridBox(cells, size);
  const [margin, serif, overhang] = [0.38 * size, 0.24 * size, 0.2 * size];
  const width = grid.width + 2 * margin;
  const [ascent, descent] = [grid.ascent + overhang, grid.descent + overhang];
  const bracket = (x: number, y: number, inward: number): Mark => ({
    kind: 'path',
    points: [
      [x + inward, y - ascent],
      [x, y - ascent],
      [x, y + descent],
      [x + inward, y + descent],
    ],
    stroke: color,
    width: 0.075 * size,
  });
  return {
    width,
    ascent,
    descent,
    content: grid.content,
    form: 'matrix',
    draw: (x, y) => [...grid.draw(x + margin, y), bracket(x, y, serif), bracket(x + width, y, -serif)],
  };
}
