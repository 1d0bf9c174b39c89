import { InputError, quoted } from '../input/input-error';
import { tr } from '../language/phrases';

// Which of a table's columns hold x, y and z.

export const headingsOf = (row: readonly string[]): string[] =>
  row.map((cell) =>
    cell
      .normalize('NFKC')
      .trim()
      .toLowerCase()
      .replace(/^#\s*(?=\w)/, '')
      .replace(/[\s*:]*([([].*)?$/, ''),
  );

/** Headings that differ only in their axis, such as pos_x and pos_y, by what they share. */
function familiesIn(headings: readonly string[]): Map<string, number[]> {
  const families = new Map<string, number[]>();
  headings.forEach((heading, column) => {
    for (const { 0: axis, index } of heading.matchAll(/^[xyz]|[xyz]$|(?<=[^a-z])[xyz](?=[^a-z])/g)) {
      const stem = `${heading.slice(0, index)}*${heading.slice(index + 1)}`;
      const columns = families.get(stem) ?? [-1, -1, -1];
      if (columns['xyz'.indexOf(axis)] < 0) columns['xyz'.indexOf(axis)] = column;
      families.set(stem, columns);
    }
  });
  return families;
}

const countOf = (columns: readonly number[]): number => columns.filter((column) => column >= 0).length;
const POSITION = /^\W*(p|pt|pos|position|point|coord\w*|loc|location|vertex|world)[\W_]*$/;

/** How many of the three axes a row names. */
export const axesNamedIn = (headings: readonly string[]): number =>
  Math.max(
    0,
    ...[...familiesIn(headings)].map(([stem, columns]) =>
      stem === '*' || countOf(columns) > 1 ? countOf(columns) : 0,
    ),
  );

/** The columns that a header gives to x, y and z. Throws if it names only some, or several sets. */
export function axisColumns(headings: readonly string[]): number[] {
  const most = axesNamedIn(headings);
  const fullest = [...familiesIn(headings)].filter(([, columns]) => countOf(columns) === most);
  const [stem, columns] =
    fullest.find(([own]) => own === '*') ?? fullest.find(([own]) => POSITION.test(own)) ?? fullest[0];
  if (most < 3) {
    const missing = [...'xyz']
      .filter((_, axis) => columns[axis] < 0)
      .map((axis) => quoted(stem.replace('*', axis)));
    throw new InputError(
      tr`the header has no ${missing.join(tr` and no `)}; add what is missing, with 0 in every row for flat points`,
    );
  }
  if (fullest.length > 1 && stem !== '*' && !POSITION.test(stem))
    throw new InputError(
      tr`the header has both ${fullest
        .slice(0, 2)
        .map(([, own]) => quoted(headings[own[0]]))
        .join(tr` and `)}; head the points’ own columns x, y and z`,
    );
  return columns;
}

export const isNameHeading = (heading: string): boolean => /^(name|id|label|point)$/.test(heading);

/** It counts or times the rows, and so is no coordinate. */
export const isCounterHeading = (heading: string): boolean =>
  isNameHeading(heading) ||
  /^(#|no\.?|nr\.?|number|index|idx|row|frame|time|timestamp|\w+_id)$/.test(heading);
