import { dsvFormat } from 'd3-dsv';
import { InputError, quoted } from '../input/input-error';
import { parseMarkedNumber, type DecimalMark } from '../input/numbers';
import { msg, tr } from '../language/phrases';
import { range } from '../maths/scalar';
import { assembleMesh } from './mesh/assemble';
import { checkCoordinates, type Model } from './source';
import { axesNamedIn, axisColumns, headingsOf, isCounterHeading, isNameHeading } from './table-header';

type Row = readonly string[];

const numberIn = (cell: string | undefined, mark: DecimalMark): number | null =>
  parseMarkedNumber((cell ?? '').replace(/^\s*'/, ''), mark);
const isNumber = (cell: string | undefined): boolean => (numberIn(cell, '.') ?? numberIn(cell, ',')) !== null;
const numericColumns = (row: Row): number[] => range(row.length).filter((column) => isNumber(row[column]));

function split(text: string, delimiter: string): Row[] {
  return delimiter === ' '
    ? text.split('\n').map((line) =>
        line
          .trim()
          .replace(/^# +(?=\p{L})/u, '#')
          .split(/\s+/),
      )
    : dsvFormat(delimiter).parseRows(text);
}

/** The separator that gives the most rows of three numbers, or else the most numbers. A comma comes late, since it may be decimal. */
function delimiterOf(text: string): string {
  const sample = text.split('\n', 60).join('\n');
  const merit = (delimiter: string): number => {
    const rows = split(sample, delimiter);
    const counts = rows.map((row) => numericColumns(row).length);
    const hasHeader = rows.some((row) => axesNamedIn(headingsOf(row)) > 1);
    return (
      counts.filter((count) => count >= 3).length ||
      (Number(hasHeader) + counts.filter(Boolean).length / 100) / 2
    );
  };
  return ['\t', ';', '|', ',', ' '].reduce((best, other) => (merit(other) > merit(best) ? other : best));
}

interface Layout {
  /** The row of headings, or −1. */
  headerAt: number;
  /** The first row that holds a point, or should. */
  firstAt: number;
  columns: number[];
}

const isCommented = (row: Row): boolean => /^\s*(#|```)/.test(row[0] ?? '');

function layoutOf(rows: readonly Row[]): Layout {
  const firstWith = (least: number, from = 0): number => {
    const holds = (row: Row, index: number): boolean =>
      index >= from && row.length >= 3 && numericColumns(row).length >= least;
    const plain = rows.findIndex((row, index) => !isCommented(row) && holds(row, index));
    return plain >= 0 ? plain : rows.findIndex(holds);
  };
  const named = rows.slice(0, 60).map((row) => axesNamedIn(headingsOf(row)));
  const wholeAt = named.indexOf(3);
  if (wholeAt >= 0) {
    const firstAt = [3, 1].map((least) => firstWith(least, wholeAt + 1)).find((at) => at >= 0);
    return {
      headerAt: wholeAt,
      firstAt: firstAt ?? wholeAt + 1,
      columns: axisColumns(headingsOf(rows[wholeAt])),
    };
  }
  const firstAt = [firstWith(3), firstWith(1), rows.findIndex((row) => numericColumns(row).length > 1)].find(
    (at) => at >= 0,
  );
  if (firstAt === undefined)
    throw new InputError(tr`no row has the three numbers of a point, its x, y and z`);
  const first = rows[firstAt];
  const headerAt = rows.findLastIndex(
    (row, index) => index < firstAt && row.length === first.length && numericColumns(row).length === 0,
  );
  const headings = headingsOf(rows[headerAt] ?? []);
  if (named[headerAt] > 0) axisColumns(headings);
  const candidates = range(first.length).filter((column) => !isCounterHeading(headings[column] ?? ''));
  const columns = candidates.filter((column) => isNumber(first[column]));
  if (columns.length > 3)
    throw new InputError(
      tr`line ${firstAt + 1} has ${columns.length} numbers; head the columns x, y and z to say which are meant`,
    );
  if (candidates.length < 3)
    throw new InputError(
      tr`line ${firstAt + 1} has ${candidates.length} coordinates, and a point needs its x, y and z`,
    );
  // With too few numbers, the cells where they should be are read all the same, so that the bad one is named.
  return {
    headerAt,
    firstAt,
    columns:
      columns.length === 3
        ? columns
        : candidates
            .slice(Math.min(candidates.indexOf(columns[0] ?? candidates[0]), candidates.length - 3))
            .slice(0, 3),
  };
}

/** A file has one decimal mark, which any number that reads only one way shows. */
function decimalMarkOf(cells: readonly { cell: string; line: number }[], delimiter: string): DecimalMark {
  const only = (mark: DecimalMark): (typeof cells)[number] | undefined =>
    cells.find(
      ({ cell }) =>
        cell.includes(mark) &&
        numberIn(cell, mark) !== null &&
        numberIn(cell, mark === '.' ? ',' : '.') === null,
    );
  const withCommas = cells.filter(({ cell }) => cell.includes(',') && isNumber(cell));
  if (withCommas.length === 0) return '.';
  const [point, comma] = [
    only('.') ?? withCommas.find(({ cell }) => numberIn(cell, ',') === null),
    only(','),
  ];
  if (point && comma)
    throw new InputError(
      tr`line ${comma.line} has ${quoted(comma.cell)} and line ${point.line} ${quoted(point.cell)}; use one decimal mark throughout`,
    );
  if (point || comma) return point ? '.' : ',';
  // Spreadsheets part cells by semicolons just where the comma is decimal.
  if (delimiter === ';') return ',';
  const [{ cell, line }] = withCommas;
  throw new InputError(
    tr`line ${line}: ${quoted(cell)} could be ${numberIn(cell, '.')} or ${numberIn(cell, ',')}, and no other number shows which; save the file with decimal points and no thousands separator`,
  );
}

const DIVIDED = msg`the points have a w, and x, y and z are divided by it`;
const SUMMARY =
  /^\W*((grand |sub-?)?totals?|sum(me|ma)?|somme|gesamt|mean|average|avg|median|std|min|max|count)\W*$/i;
const SPREADSHEET_ERROR = /^\s*#(N\/A|[A-Z/0]+[!?]|#+)\s*$/;

/** The rows that are points, each with its line, and a warning for each that looks like one and is not. */
function pointRows(
  rows: readonly Row[],
  { headerAt, firstAt, columns }: Layout,
  warnings: string[],
): { row: Row; line: number }[] {
  const header = headingsOf(rows[headerAt] ?? []).join();
  const lastAt = Math.max(
    firstAt,
    rows.findLastIndex((row) => numericColumns(row).length >= 3),
  );
  const hasTotals = rows
    .slice(-12)
    .some((row) => row.some((cell) => SUMMARY.test(cell) && !/min|max/i.test(cell)));
  const hasTablesShape = (row: Row): boolean =>
    row.length === (rows[headerAt] ?? rows[firstAt]).length &&
    (SPREADSHEET_ERROR.test(row[0]) || columns.filter((column) => isNumber(row[column])).length >= 2);
  return rows.flatMap((row, index) => {
    const isBlank = row.every((cell) => cell.trim() === '') || (isCommented(row) && !hasTablesShape(row));
    // A row just above the first good one that holds numbers is a bad point, and no title.
    const isTitle = headerAt >= 0 ? index <= headerAt : index < firstAt && numericColumns(row).length < 2;
    if (isTitle || isBlank) return [];
    const hasNoDigits = columns.every((column) => !/\d/.test(row[column]?.replace(/\^\d/, '') ?? ''));
    const isUnits = index < firstAt && hasNoDigits && !SPREADSHEET_ERROR.test(row[columns[0]] ?? '');
    if (headerAt >= 0 && (isUnits || headingsOf(row).join() === header)) return [];
    // Points may be called min and max too, so those are summaries only beside a mean or a total.
    const summary = row.find((cell, column) => !columns.includes(column) && SUMMARY.test(cell));
    const isSummary = summary && index > firstAt && (!/min|max/i.test(summary) || hasTotals);
    const isFootnote = index > lastAt && hasNoDigits && row.slice(1).every((cell) => cell.trim() === '');
    if (!isSummary && !isFootnote) return { row, line: index + 1 };
    warnings.push(tr`line ${index + 1}, ${quoted((summary ?? row[0]).trim())}, is no point, and is left out`);
    return [];
  });
}

/** Points, one a row. The columns are those headed x, y and z, or else the only three of numbers. */
export function readTable(text: string): Model {
  const delimiter = delimiterOf(text);
  const rows = split(text, delimiter);
  const layout = layoutOf(rows);
  const { columns } = layout;
  const header = layout.headerAt >= 0 ? headingsOf(rows[layout.headerAt]) : undefined;
  const warnings: string[] = [];
  const points = pointRows(rows, layout, warnings);
  if (points.length === 0) throw new InputError(tr`no row has the three numbers of a point, its x, y and z`);
  const named = header?.findIndex(isNameHeading) ?? -1;
  const nameColumn =
    named >= 0
      ? named
      : points[0].row.findIndex(
          (cell, column) => !columns.includes(column) && cell.trim() !== '' && !isNumber(cell),
        );
  // Beside u and v, a w is a velocity's.
  const wColumn =
    header && !header.includes('v') && !columns.includes(header.indexOf('w')) ? header.indexOf('w') : -1;
  const mark = decimalMarkOf(
    text.includes(',') && (delimiter !== ',' || text.includes('"'))
      ? points.flatMap(({ row, line }) =>
          [...columns, wColumn].map((column) => ({ cell: row[column] ?? '', line })),
        )
      : [],
    delimiter,
  );
  const positions = points.flatMap(({ row, line }) => {
    const w = wColumn < 0 || !row[wColumn]?.trim() ? 1 : numberIn(row[wColumn], mark);
    if (!w)
      throw new InputError(
        tr`line ${line}: w must be a number other than 0, which makes a direction and no point, but is ${quoted(row[wColumn])}`,
      );
    if (w !== 1 && !warnings.includes(tr(DIVIDED))) warnings.push(tr(DIVIDED));
    const position = columns.map((column, axis) => {
      const value = numberIn(row[column], mark);
      if (value !== null) return value / w;
      throw new InputError(
        tr`line ${line}: ${'xyz'[axis]} must be a number, but is ${row[column]?.trim() ? quoted(row[column]) : tr`missing`}; mend the cell, or delete the row`,
      );
    });
    if (header && row.slice(header.length).some((cell) => cell.trim() !== ''))
      throw new InputError(
        tr`line ${line} has more cells than the header; is a comma used for decimals too?`,
      );
    return position;
  });
  checkCoordinates(positions);
  const names = points.map(({ row }) => row[nameColumn]?.trim().slice(0, 190) ?? '');
  return { ...assembleMesh({ positions, triangles: [], points: range(names.length) }), names, warnings };
}
