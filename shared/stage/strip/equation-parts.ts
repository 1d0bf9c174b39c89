import { IDENTITY, type Mat4 } from '../../maths/matrix';
import type { Vector } from '../../maths/vector';
import type { TexMatrix } from '../../symbolic/symbolic-matrix';
import { row, stack, type Box } from '../../typeset/box';
import { richBox, texBox, type Style } from '../../typeset/lettering';
import { cellDigits, matrixBox, numberBox, type Cell } from '../../typeset/matrix-box';
import type { Context } from '../context';

/** Typesets the pieces of an equation in one size. */
export class EquationParts {
  readonly style: Style;

  constructor(readonly context: Context) {
    this.style = { ...context.style, size: 26 * context.unit };
  }

  tex(source: string): Box {
    return texBox(source, this.style);
  }

  number(value: number, color = this.style.color): Box {
    return numberBox(cellDigits(value), { ...this.style, color });
  }

  /** Entries that differ from `reference` in `final` are highlighted, so the highlights hold still during a step. */
  matrix(entries: Mat4, final: Mat4 = entries, reference: Mat4 = IDENTITY): Box {
    const cells = entries.map((line, i) =>
      line.map((value, j): Cell => ({
        box: this.number(value),
        highlight: this.highlight(final[i][j], reference[i][j]),
      })),
    );
    return matrixBox(cells, this.style);
  }

  symbolicMatrix(entries: TexMatrix): Box {
    const cells = entries.map((line, i) =>
      line.map((source, j): Cell => ({
        box: this.tex(source),
        highlight: source === String(IDENTITY[i][j]) ? undefined : this.context.theme.highlight,
      })),
    );
    return matrixBox(cells, this.style);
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

  private highlight(value: number, reference: number): Cell['highlight'] {
    return Math.abs(value - reference) > 1e-12 ? this.context.theme.highlight : undefined;
  }
}
