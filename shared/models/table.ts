import { dsvFormat } from 'd3-dsv';
import { InputError, quoted } from '../input/input-error';
import { parseTypedNumber } from '../input/numbers';
import { range } from '../maths/scalar';
import { assembleMesh } from './mesh/assemble';
import { checkCoordinates, type Model } from './source';

type Rows = string[][];

const numberIn = (cell: string | undefined): number | null =>
  parseTypedNumber((cell ?? '').normalize('NFKC').replace(/^\s*'/, ''));
const numericColumns = (row: readonly string[]): number[] =>
  range(row.length).filter((column) => numberIn(row[column]) !== null);

function split(text: string, delimiter: string): Rows {
  return delimiter === ' '
    ? text.split('\n').map((line) => line.trim().split(/\s+/))
    : dsvFormat(delimiter).parseRows(text);
}

/** The separator that gives the most rows of three numbers. A comma comes late, since it may be decimal. */
function rowsOf(text: string): Rows {
  const sample = text.split('\n', 60).join('\n');
  const merit = (delimiter: string): number =>
    split(sample, delimiter).filter((row) => numericColumns(row).length >= 3).length;
  return split(
    text,
    ['\t', ';', '|', ',', ' '].reduce((best, other) => (merit(other) > merit(best) ? other : best)),
  );
}

const DIVIDED = 'the points have a w, and x, y and z are divided by it';
const SUMMARY =
  /^\W*((grand |sub-?)?totals?|sum(me|ma)?|somme|gesamt|mean|average|avg|median|std|min|max|count)\W*$/i;

/** Points, one a row. The columns are those headed x, y and z, or else the only three of numbers. */
export function readTable(text: string): Model {
  const rows = rowsOf(text);
  const headings = (row: readonly string[]): string[] =>
    row.map((cell) =>
      cell
        .normalize('NFKC')
        .trim()
        .toLowerCase()
        .replace(/[\s*:]*([([].*)?$/, ''),
    );
  const headerAt = rows
    .slice(0, 60)
    .findIndex((row) => [...'xyz'].every((axis) => headings(row).includes(axis)));
  const firstAt = rows.findIndex((row) => numericColumns(row).length >= 3);
  if (firstAt < 0) throw new InputError('no row has the three numbers of a point, its x, y and z');
  const lastAt = rows.findLastIndex((row) => numericColumns(row).length >= 3);
  const hasTotals = rows
    .slice(-12)
    .some((row) => row.some((cell) => SUMMARY.test(cell) && !/min|max/i.test(cell)));
  const header = headerAt >= 0 ? headings(rows[headerAt]) : undefined;
  const columns = header ? [...'xyz'].map((axis) => header.indexOf(axis)) : numericColumns(rows[firstAt]);
  if (columns.length > 3)
    throw new InputError(
      `line ${firstAt + 1} has ${columns.length} numbers; head the columns x, y and z to say which are meant`,
    );
  const named = header?.findIndex((heading) => /^(name|id|label|point)$/.test(heading)) ?? -1;
  const nameColumn =
    named >= 0
      ? named
      : rows[firstAt].findIndex(
          (cell, column) => !columns.includes(column) && cell.trim() !== '' && numberIn(cell) === null,
        );

  // Beside u and v, a w is a velocity's.
  const wColumn = header && !header.includes('v') ? header.indexOf('w') : -1;
  const warnings: string[] = [];
  const positions: number[] = [];
  const names: string[] = [];
  rows.forEach((row, index) => {
    const isRepeatedHeader = header && headings(row).join() === header.join();
    const isBlank = row.every((cell) => cell.trim() === '') || /^\s*(#|```)/.test(row[0]);
    // A row just above the first good one that holds numbers is a bad point, and no title.
    const isTitle = header ? index <= headerAt : index < firstAt && numericColumns(row).length < 2;
    if (isTitle || isBlank || isRepeatedHeader) return;
    const hasNoDigits = columns.every((column) => !/\d/.test(row[column]?.replace(/\^\d/, '') ?? ''));
    const isUnits = header && index < firstAt && hasNoDigits;
    if (isUnits) return;
    // Points may be called min and max too, so those are summaries only beside a mean or a total.
    const summary = row.find((cell, column) => !columns.includes(column) && SUMMARY.test(cell));
    const isSummary = summary && index > firstAt && (!/min|max/i.test(summary) || hasTotals);
    const isFootnote = index > lastAt && hasNoDigits && row.slice(1).every((cell) => cell.trim() === '');
    if (isSummary || isFootnote)
      return void warnings.push(
        `line ${index + 1}, ${quoted((summary ?? row[0]).trim())}, is no point, and is left out`,
      );
    const w = wColumn < 0 || !row[wColumn]?.trim() ? 1 : numberIn(row[wColumn]);
    if (!w)
      throw new InputError(
        `line ${index + 1}: w must be a number other than 0, which makes a direction and no point, but is ${quoted(row[wColumn])}`,
      );
    if (w !== 1 && !warnings.includes(DIVIDED)) warnings.push(DIVIDED);
    columns.forEach((column, axis) => {
      const value = numberIn(row[column]);
      if (value === null)
        throw new InputError(
          `line ${index + 1}: ${'xyz'[axis]} must be a number, but is ${row[column]?.trim() ? quoted(row[column]) : 'missing'}`,
        );
      positions.push(value / w);
    });
    if (header && row.slice(header.length).some((cell) => cell.trim() !== ''))
      throw new InputError(
        `line ${index + 1} has more cells than the header; is a comma used for decimals too?`,
      );
    names.push(row[nameColumn]?.trim().slice(0, 190) ?? '');
  });
  checkCoordinates(positions);
  return { ...assembleMesh({ positions, triangles: [], points: range(names.length) }), names, warnings };
}
