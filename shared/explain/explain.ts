import { InputError } from '../input/input-error';
import { short, tuple } from '../input/numbers';
import { IDENTITY, mapRows, transpose, type Mat4 } from '../maths/matrix';
import { mapVector } from '../maths/vector';
import { CONVENTIONS, type ConventionName } from '../pipeline/conventions';
import { mistakesIn, type Mistake } from './mistakes';
import { parseMatrix } from './parse-matrix';
import {
  hasProjectionShape,
  hasUnitW,
  readingsOf,
  readIntrinsics,
  type Layout,
  type Reading,
} from './readings';

/** What `explain --json` prints. Scripts rely on it: add to it, and rename nothing. */
export interface Explanation {
  readings: Reading[];
  /** The messages of the likely mistakes. */
  warnings: string[];
  mistakes: Mistake[];
  /** As rows for column vectors; absent for intrinsics. */
  matrix?: Mat4;
}

const NO_READING = 'No camera of any convention gives this matrix.';

function explainIntrinsics(numbers: readonly number[]): Explanation {
  const found = readIntrinsics(numbers);
  if (!found)
    throw new InputError('these 9 numbers are not a camera’s intrinsics, which read fx 0 cx, 0 fy cy, 0 0 1');
  return {
    readings: [found.reading],
    mistakes: [],
    warnings: found.skew ? [`The skew, ${short(found.skew)}, is left out.`] : [],
  };
}

/** Says what camera a printed matrix is, and what may be wrong with it. `api` is the convention that it is used on. */
export function explainMatrix(text: string, api?: ConventionName): Explanation {
  const { numbers, isTable } = parseMatrix(text);
  if (numbers.length === 9) return explainIntrinsics(numbers);
  const written = mapRows(IDENTITY, (row, i) => mapVector(row, (_, j) => numbers[4 * i + j]));
  const layouts: [Layout, Mat4][] = [
    ['row-major', written],
    ['column-major', transpose(written)],
  ];
  const [{ layout, matrix, readings }] = layouts
    .map(([layout, matrix]) => {
      const readings = readingsOf(matrix, layout);
      const isShaped = hasProjectionShape(matrix);
      return {
        layout,
        matrix,
        readings,
        merit:
          (isShaped || readings.length ? 4 : 0) +
          2 * Number(hasUnitW(matrix)) +
          Number(isShaped) +
          Number(readings.length > 0) / 2,
      };
    })
    .sort((a, b) => b.merit - a.merit);
  const mistakes = mistakesIn({ matrix, layout, isTable, best: readings[0], api });
  const warnings = mistakes.filter((mistake) => mistake.isLikely).map((mistake) => mistake.message);
  return {
    readings,
    mistakes,
    matrix,
    warnings: readings.length || warnings.length ? warnings : [NO_READING],
  };
}

export const readingTitle = ({ convention, type, reversedZ }: Reading): string =>
  `${convention === 'opencv' ? 'OpenCV' : CONVENTIONS[convention].title} ${type}${reversedZ ? ', reversed Z' : ''}`;

export function readingDetails({
  projection,
  fovY,
  aspect,
  near,
  far,
  eye,
  direction,
  image,
  layout,
}: Reading): string {
  const rounded = (value: number): string => short(Math.abs(value) < 1e-5 ? 0 : value);
  return [
    fovY !== null && `fov y ${short(fovY)}°`,
    `aspect ${short(aspect)}`,
    'left' in projection &&
      `l, r, b, t ${tuple([projection.left, projection.right, projection.bottom, projection.top], rounded)}`,
    near !== null && `near ${rounded(near)}`,
    far !== null && `far ${far === 'infinity' ? far : rounded(far)}`,
    eye && direction && `eye at ${tuple(eye, rounded)} looking along ${tuple(direction, rounded)}`,
    image && `if the image is ${image.width} × ${image.height}`,
    layout,
  ]
    .filter(Boolean)
    .join(', ');
}

export function explanationText({ readings, warnings, mistakes }: Explanation): string {
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length ? [[title, ...lines.map((line) => `  ${line}`)].join('\n')] : [];
  const sections = [
    ...section(
      'Readings, the likeliest first:',
      readings.map((reading, i) => `${i + 1}. ${readingTitle(reading)}: ${readingDetails(reading)}`),
    ),
    ...section('Warnings:', warnings),
    ...section(
      'Take care:',
      mistakes.filter((mistake) => !mistake.isLikely).map((mistake) => mistake.message),
    ),
  ];
  return `${sections.join('\n\n')}\n`;
}
