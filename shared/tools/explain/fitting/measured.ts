import { IDENTITY, mapRows, withRow, type Mat4 } from '../../../maths/matrix';
import { length, mapVector, xyz } from '../../../maths/vector';
import { FLOAT_ERROR, type Printed } from '../finding/precision';
import type { Layout } from '../reading';

/** A printed matrix in one of its two layouts, as rows for column vectors. */
export interface Arranged {
  layout: Layout;
  matrix: Mat4;
  /** How far each entry may be from the one that was meant. */
  slack: Mat4;
  /** It comes from a graphics library, and so from no textbook. */
  isFromLibrary?: boolean;
}

/** The zeros and ones that give a matrix its structure, freed of rounding, so that no test of them need allow for it. */
function denoised(m: Mat4): Mat4 {
  const isAffine = m[3].every((entry, j) => Math.abs(entry - IDENTITY[3][j]) < 4 * FLOAT_ERROR);
  return mapRows(isAffine ? withRow(m, 3, IDENTITY[3]) : m, (row, i) =>
    mapVector(row, (entry, j) => {
      if (Math.abs(entry) < (j < 3 ? FLOAT_ERROR : 1e-13) * length(xyz(row))) return 0;
      return i === 3 && Math.abs(Math.abs(entry) - 1) < FLOAT_ERROR ? Math.sign(entry) : entry;
    }),
  );
}

/** Both ways of reading 16, 12 or 9 numbers. What a smaller matrix lacks comes from the identity. */
export function arrangements({
  numbers,
  slack,
  isFromLibrary,
}: Printed & Pick<Arranged, 'isFromLibrary'>): Arranged[] {
  const [rows, columns] = [numbers.length === 16 ? 4 : 3, numbers.length === 9 ? 3 : 4];
  return (['row-major', 'column-major'] as const).map((layout) => {
    const filled = (values: readonly number[], otherwise: number): Mat4 =>
      mapRows(IDENTITY, (row, i) =>
        mapVector(row, (entry, j) =>
          i < rows && j < columns
            ? values[layout === 'row-major' ? columns * i + j : rows * j + i]
            : otherwise * entry,
        ),
      );
    const matrix = denoised(filled(numbers, 1));
    // A product's entry inherits the rounding of the larger terms that cancelled in it.
    const computing = (i: number, j: number): number =>
      FLOAT_ERROR * (j < 3 ? length(xyz(matrix[i])) : Math.abs(matrix[i][j]));
    const errors = mapRows(filled(slack, 0), (row, i) =>
      mapVector(row, (error, j) => error + computing(i, j)),
    );
    // A projection's own w row is typed, not worked out.
    const isTyped = [0, 1, 2, 3].every((j) => Math.abs(matrix[3][j]) === Number(j === 2));
    return {
      layout,
      matrix,
      isFromLibrary,
      slack: isTyped ? withRow(errors, 3, [0, 0, FLOAT_ERROR, 0]) : errors,
    };
  });
}

/** A quantity worked out from printed digits. */
export interface Measured {
  value: number;
  slack: number;
}

export const couldBe = ({ value, slack }: Measured, wanted: number): boolean =>
  Math.abs(value - wanted) <= 1.05 * slack + 1e-12 * Math.abs(wanted);

export const entryOf = ({ matrix, slack }: Arranged, row: number, column: number): Measured => ({
  value: matrix[row][column],
  slack: slack[row][column],
});

/** Works quantities out of a matrix, and finds how far they move when each entry moves by its slack. */
export function measure<Name extends string>(
  { matrix, slack }: Arranged,
  quantities: (matrix: Mat4) => Record<Name, number>,
): Record<Name, Measured> {
  const values = quantities(matrix);
  const nudged = matrix.flatMap((row, i) =>
    row.map((_, j) =>
      quantities(
        withRow(
          matrix,
          i,
          mapVector(row, (entry, k) => (k === j ? entry + slack[i][j] : entry)),
        ),
      ),
    ),
  );
  return Object.fromEntries(
    (Object.keys(values) as Name[]).map((name) => [
      name,
      {
        value: values[name],
        slack: nudged.reduce((sum, other) => sum + (Math.abs(other[name] - values[name]) || 0), 0),
      },
    ]),
  ) as Record<Name, Measured>;
}

export const measureAll = (source: Arranged, quantities: (matrix: Mat4) => readonly number[]): Measured[] =>
  Object.values(measure(source, (matrix) => Object.fromEntries(quantities(matrix).entries())));
