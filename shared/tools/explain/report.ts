import { short, tuple } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { CONVENTIONS } from '../../pipeline/03-conventions';
import type { Expected, Reading, Report } from './reading';

/** Beyond these few, the other cameras that give the same numbers are curiosities. */
const READINGS_SHOWN = 3;

/** The likeliest reading, and those of the same story that differ from it in more than a name. */
export function shownReadings(readings: readonly Reading[]): Reading[] {
  const story = readings.filter(({ mended }) => mended === readings[0].mended);
  return story
    .filter(
      (reading, i) => story.findIndex((other) => readingDetails(other) === readingDetails(reading)) === i,
    )
    .slice(0, readings[0]?.projection ? READINGS_SHOWN : undefined);
}

export function readingTitle({ convention, type, reversedZ, flippedX, flippedY, mended }: Reading): string {
  const api = convention === 'opencv' ? 'OpenCV' : CONVENTIONS[convention].title;
  if (type === 'view' || type === 'pose')
    return type === 'view' ? tr`As ${api}’s view matrix` : tr`As ${api}’s pose`;
  const name = `${api} ${type}`;
  return [
    mended ? tr`Meant as ${name}` : name,
    reversedZ && tr`reversed Z`,
    flippedX && tr`x flipped`,
    flippedY && tr`y flipped`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function readingDetails(reading: Reading): string {
  const { projection, fovY, fovX, aspect, shift, near, far, eye, direction, intrinsics, image, layout } =
    reading;
  const among = (values: readonly number[]): string => {
    const largest = Math.max(...values.map(Math.abs));
    return tuple(values, (value) => short(Math.abs(value) < 1e-5 * largest ? 0 : value));
  };
  return [
    fovY !== null && tr`fov y ${short(fovY)}°`,
    fovX !== null && tr`fov x ${short(fovX)}°`,
    aspect !== null && tr`aspect ${short(aspect)}`,
    intrinsics && `fx, fy, cx, cy ${tuple(Object.values(intrinsics), (value) => short(value, 6))}`,
    image && tr`image ${image.width} × ${image.height}`,
    shift && (shift.some((part) => part !== 0) ? tr`axis shifted to ${among(shift)}` : tr`axis centred`),
    projection &&
      'left' in projection &&
      reading.type !== 'perspective' &&
      `l, r, b, t ${among([projection.left, projection.right, projection.bottom, projection.top])}`,
    near !== null && tr`near ${short(near)}`,
    far !== null && tr`far ${far === 'infinity' ? far : short(far)}`,
    eye && direction && tr`eye at ${among(eye)} looking along ${among(direction)}`,
    layout,
  ]
    .filter(Boolean)
    .join(', ');
}

/** An entry as the two matrices show it, with enough digits to tell near from far. */
export const entryText = (value: number): string => short(value, 6);

export const differsAt = ({ differing }: Pick<Expected, 'differing'>, row: number, column: number): boolean =>
  differing.includes(`m${row + 1}${column + 1}`);

export function sideBySide(expected: Pick<Expected, 'given' | 'matrix' | 'differing'>): string[] {
  const cells = [expected.given, expected.matrix].map((matrix) =>
    matrix.map((row, i) => row.map((entry, j) => entryText(entry) + (differsAt(expected, i, j) ? '*' : ' '))),
  );
  const width = 1 + Math.max(...cells.flat(2).map(({ length }) => length));
  return [0, 1, 2, 3].map((i) =>
    cells.map((matrix) => matrix[i].map((cell) => cell.padStart(width)).join('')).join('  |'),
  );
}

const section = (title: string, lines: readonly string[]): string[] =>
  lines.length ? [[title, ...lines.map((line) => `  ${line}`)].join('\n')] : [];

export const matrixName = (name: string, index: number): string =>
  tr`Matrix ${index + 1}${name && `, ${name}`}`;

function eachMatrix({ matrices }: Report): string[] {
  return (matrices.length > 1 ? matrices : []).flatMap(
    ({ name, verdict, warnings, readings, expected }, index) =>
      section(`${matrixName(name, index)}:`, [
        verdict,
        ...warnings,
        ...readings.slice(0, 1).map((reading) => `${readingTitle(reading)}: ${readingDetails(reading)}`),
        ...(expected?.differing.length ? sideBySide(expected) : []),
      ]),
  );
}

export function explanationText(report: Report): string {
  const { verdict, readings, warnings, mistakes, notes, expected } = report;
  const sections = [
    verdict,
    ...section(tr`Warnings:`, warnings),
    ...(expected?.differing.length === 0 ? [tr`It is the matrix that you meant.`] : []),
    ...section(
      tr`Yours, and the one that was meant, as rows for column vectors (* differs):`,
      expected?.differing.length ? sideBySide(expected) : [],
    ),
    ...section(
      tr`Readings, the likeliest first:`,
      shownReadings(readings).map(
        (reading, i) => `${i + 1}. ${readingTitle(reading)}: ${readingDetails(reading)}`,
      ),
    ),
    ...section(tr`Notes:`, notes),
    ...section(
      tr`Take care:`,
      mistakes.filter((mistake) => !mistake.isLikely).map((mistake) => mistake.message),
    ),
    ...eachMatrix(report),
  ];
  return `${sections.join('\n\n')}\n`;
}
