import { vectorsOf } from '../../document/switches';
import { faded, opaque } from '../../drawing/color';
import { raised, row, stack, widened, type Box } from '../../drawing/type/box';
import { digitsBox, keptBox, standingFor, texBox, type Style } from '../../drawing/type/lettering';
import { cellDigits, gridBox, matrixBox, numberBox, type Cell } from '../../drawing/type/matrix-box';
import { richBox } from '../../drawing/type/paragraph';
import { fixed } from '../../input/numbers';
import { IDENTITY } from '../../maths/matrix';
import type { Rect } from '../../maths/rect';
import type { TexMatrix } from '../../maths/symbolic/symbolic-matrix';
import type { Vec3, Vector } from '../../maths/vector';
import type { Context } from '../sketching/context';

export interface Point {
  entries: readonly Box[];
  name: string;
}

export interface Equation {
  box: Box;
  /** Says what the letters in it stand for. */
  legend?: string;
}

/** Typesets the pieces of an equation in one size. */
export class EquationParts {
  readonly style: Style;
  /** Points are rows and stand on the left, so every matrix is written transposed. */
  readonly usesRows: boolean;

  /** `isBrief` drops a digit, to make room for three matrices. */
  constructor(
    readonly context: Context,
    private readonly isBrief = false,
  ) {
    this.style = { ...context.style, size: 26 * context.unit };
    this.usesRows = vectorsOf(context.scene) === 'row';
  }

  tex(source: string): Box {
    return texBox(source, this.style);
  }

  /** 0 and 1 are written as such. Unless it `holdsStill`, a number keeps room for all its digits. */
  number(value: number, color = this.style.color, holdsStill = false): Box {
    const style = color === this.style.color ? this.style : { ...this.style, color };
    const make = (): Box => this.digits(value, style, holdsStill);
    // Most entries of a matrix stay as they are while a few change.
    return keptBox(
      this.isBrief || holdsStill ? `\0${value} ${this.isBrief} ${holdsStill}` : value,
      style,
      make,
    );
  }

  private digits(value: number, style: Style, holdsStill: boolean): Box {
    const digits = this.isBrief ? 3 : 4;
    const room = numberBox(cellDigits(value, digits), style, digits);
    if (![0, 1, -1].some((plain) => Math.abs(value - plain) < 1e-12)) return room;
    const signed = widened(digitsBox(fixed(value, 0), style), digitsBox('−1', style).width, 1);
    return holdsStill ? signed : widened(signed, room.width, 0.5);
  }

  /**
   * Entries that differ from `reference` in `final` are highlighted, so the highlights hold still during a step.
   * `thingsAt` says what of the figure an entry comes from.
   */
  matrix(
    entries: readonly Vector[],
    final = entries,
    reference: readonly Vector[] = IDENTITY,
    thingsAt?: (row: number, column: number) => string[],
  ): Box {
    const { theme } = this.context;
    const cells = entries.map((line, i) =>
      line.map((value, j): Cell => {
        const isStructural = [value, final[i][j]].every((entry) => Math.abs(entry - IDENTITY[i][j]) < 1e-12);
        const isZero = [value, final[i][j]].every((entry) => Math.abs(entry) < 1e-12);
        const box = this.number(value, isZero ? faded(theme.muted, 0.75) : undefined, isStructural);
        return {
          box: standingFor(box, isStructural ? [] : (thingsAt?.(i, j) ?? []), theme.point, this.style),
          highlight: this.highlight(final[i][j], reference[i][j]),
        };
      }),
    );
    return this.bracketed(cells);
  }

  symbolicMatrix(
    entries: TexMatrix,
    reference: TexMatrix = IDENTITY.map((line) => line.map(String)),
    thingsAt?: (row: number, column: number) => string[],
  ): Box {
    const cells = entries.map((line, i) =>
      line.map((source, j): Cell => ({
        box:
          source === '0'
            ? texBox(source, { ...this.style, color: faded(this.context.theme.muted, 0.75) })
            : standingFor(
                this.tex(source),
                source === String(IDENTITY[i]?.[j]) ? [] : (thingsAt?.(i, j) ?? []),
                this.context.theme.point,
                this.style,
              ),
        highlight: source === reference[i][j] ? undefined : this.context.theme.highlight,
      })),
    );
    return this.bracketed(cells);
  }

  vector(values: Vector, color = this.style.color): Box {
    return this.column(values.map((value) => this.number(value, color)));
  }

  column(boxes: readonly Box[]): Box {
    return matrixBox(
      boxes.map((box) => [{ box }]),
      this.style,
    );
  }

  /** Names a term underneath it. `name` may hold TeX. */
  named(box: Box, name: string, color = this.context.theme.muted): Box {
    const { style, unit } = this.context;
    const body = { ...box, descent: Math.max(box.descent, 72 * unit) };
    return stack([body, richBox(name, { ...style, color })], 8 * unit, 0.5);
  }

  join(...terms: readonly Box[]): Box {
    return row(terms, 20 * this.context.unit);
  }

  /** `matrix` acts on `input`, which is a point or another matrix, in the order that the convention writes them. */
  product(matrix: Box, input: Box, result: Box): Box {
    return this.join(...(this.usesRows ? [input, matrix] : [matrix, input]), this.tex('='), result);
  }

  /** The same for a point, which is named. Rows are too wide for one line, so their result goes above. */
  application(matrix: Box, input: Point, result: Point): Box {
    if (!this.usesRows)
      return this.product(
        matrix,
        ...([input, result].map(({ entries, name }) => this.named(this.column(entries), name)) as [Box, Box]),
      );
    const { unit, style, theme } = this.context;
    const line = ({ entries, name }: Point, sign: string): Box =>
      stack(
        [
          this.join(matrixBox([entries.map((box) => ({ box }))], this.style), this.tex(sign)),
          richBox(name, { ...style, color: theme.muted }),
        ],
        6 * unit,
        0,
      );
    const [above, below] = [line(result, '='), line(input, '\\times')];
    const both = stack([above, below], 14 * unit, 1);
    return this.join(raised(both, both.descent - below.descent - 22 * unit), matrix);
  }

  private bracketed(cells: readonly (readonly Cell[])[]): Box {
    return matrixBox(
      this.usesRows ? cells[0].map((_, j) => cells.map((line) => line[j])) : cells,
      this.style,
    );
  }

  private highlight(value: number, reference: number): Cell['highlight'] {
    return Math.abs(value - reference) > 1e-12 ? this.context.theme.highlight : undefined;
  }
}

export function table(parts: EquationParts, rows: readonly (readonly (Box | string | number)[])[]): Box {
  const { style, theme } = parts.context;
  const cell = (entry: Box | string | number): Box =>
    typeof entry === 'number'
      ? parts.number(entry)
      : typeof entry === 'string'
        ? richBox(entry, { ...style, color: theme.muted })
        : entry;
  return gridBox(
    rows.map((row) => row.map((entry) => ({ box: cell(entry) }))),
    parts.style.size,
    1,
  );
}

export type Room = Pick<Rect, 'width' | 'height'>;

export const swatch = ({ unit, theme }: Context, color: Vec3): Box => ({
  width: 56 * unit,
  ascent: 21 * unit,
  descent: 5 * unit,
  draw: (x, y) => [
    {
      kind: 'box',
      rect: { x, y: y - 21 * unit, width: 56 * unit, height: 26 * unit },
      radius: 4 * unit,
      fill: opaque(color),
      stroke: theme.muted,
      width: unit,
    },
  ],
});
