import { short } from '../../../input/numbers';
import { tr } from '../../../language/phrases';
import { mapMatrix, scaleMatrix, type Mat4 } from '../../../maths/matrix';
import { radians } from '../../../maths/scalar';
import { CONVENTIONS, lowestDepth, type Convention } from '../../../pipeline/03-conventions';
import { clipFromEye, type Lens } from '../../../pipeline/04-projection';
import { lensOf } from '../../../pipeline/cameras/lenses';
import type { Arranged } from '../fitting/measured';
import { isPrintedAffine } from '../fitting/parallel';
import type { Part } from '../kinds/classify';
import { verdictOn } from '../kinds/projection';
import type { Api, Mistake, Reading } from '../reading';
import type { Meant } from './meant';
import { slipsBetween } from './slips';

// The matrix that the user should have, beside the one that they do.

/** What is typed is rounded too: 1.78 stands for 16/9. */
const TYPING_ERROR = 0.003;
const ANY_IMAGE = { width: 1, height: 1 };

/** Where either hand works, the matrix's own is kept. */
function conventionFor(api: Api | undefined, reading: Reading | undefined, { matrix }: Arranged): Convention {
  const read = reading && reading.convention !== 'opencv' ? CONVENTIONS[reading.convention] : undefined;
  if (!api || api === 'opencv')
    return read ?? CONVENTIONS[matrix[3][2] <= 0 ? 'opengl' : matrix[0][0] < 0 ? 'shirley' : 'direct3d'];
  const named = CONVENTIONS[api];
  return read && lowestDepth(named) === 0 && !reading?.mended ? { ...named, forwardZ: read.forwardZ } : named;
}

/** The lens that was meant. What was not said is as the matrix has it; null if that leaves anything open. */
function lensMeant(meant: Meant, reading: Reading | undefined, m: Mat4, perspective: boolean): Lens | null {
  const own =
    reading?.projection && reading.projection.type !== 'matrix'
      ? lensOf(reading.projection, ANY_IMAGE)
      : undefined;
  const [width, height] = own ? [own.right - own.left, own.top - own.bottom] : [2 / m[0][0], 2 / m[1][1]];
  const keepsAngle =
    meant.fovY === undefined ||
    (reading?.type === 'frustum' && Math.abs((reading.fovY ?? 0) / meant.fovY - 1) < TYPING_ERROR);
  const high = keepsAngle ? Math.abs(height) : 2 * Math.tan(radians((meant.fovY ?? 0) / 2));
  const wide = high * (meant.aspect ?? Math.abs(width / height));
  const [x, y] = own ? [(own.right + own.left) / width, (own.top + own.bottom) / height] : [0, 0];
  // A box may have its y down, as a screen does.
  const [across, upward] = [wide / 2, (perspective ? high : Math.sign(height) * high) / 2];
  const [near, far] = [
    meant.near ?? reading?.near ?? NaN,
    meant.far ?? (reading?.far === 'infinity' ? Infinity : (reading?.far ?? NaN)),
  ];
  if (!(near < far && wide > 0 && wide < Infinity) || (!perspective && far === Infinity)) return null;
  const edges = {
    left: (x - 1) * across,
    right: (x + 1) * across,
    bottom: (y - 1) * upward,
    top: (y + 1) * upward,
  };
  return { ...edges, perspective, near, far, reversedZ: false, shear: perspective ? undefined : own?.shear };
}

/** The projection alone, with w at its usual scale, and how far each entry may be off. */
function projectionIn(
  { kind, matrix }: Part,
  source: Arranged,
  reading: Reading | undefined,
): Pick<Arranged, 'matrix' | 'slack'> | null {
  if (kind !== 'view-projection' && matrix) {
    const [, , slope, offset] = matrix[3];
    const size = slope !== 0 && offset !== 0 ? 1 : Math.abs(slope || offset) || 1;
    return { matrix: scaleMatrix(matrix, 1 / size), slack: scaleMatrix(source.slack, 1 / size) };
  }
  if (
    !reading?.projection ||
    reading.projection.type === 'matrix' ||
    reading.convention === 'opencv' ||
    reading.near === null
  )
    return null;
  const alone = clipFromEye(lensOf(reading.projection, ANY_IMAGE), CONVENTIONS[reading.convention]);
  const [least, most] = reading.farRange ?? [1, 1];
  const doubt = 2 * reading.near * (1 / least - (most === 'infinity' ? 0 : 1 / most));
  return {
    matrix: alone,
    slack: mapMatrix(alone, (entry, row) => (row === 2 ? doubt : 0) + 1e-5 * Math.abs(entry)),
  };
}

/** These are guessed from how round the numbers are, which is idle once the numbers that were meant are known. */
const GUESSED_FROM: Record<string, keyof Meant | undefined> = { degrees: 'fovY', radians: 'fovY' };

export function compared(part: Part, meant: Meant, api: Api | undefined): Part {
  const source = part.sources.find(({ matrix }) => matrix === part.matrix);
  if (Object.keys(meant).length === 0) return part;
  const noting = (note: string): Part => ({ ...part, notes: [...part.notes, note] });
  if (!source || !['projection', 'view-projection', 'unknown'].includes(part.kind))
    return part.kind === 'intrinsics' || part.kind === 'inverse'
      ? noting(tr`What you meant is compared only with a projection matrix.`)
      : part;
  const [reading] = part.readings as (Reading | undefined)[];
  const convention = conventionFor(api, reading, source);
  const given = projectionIn(part, source, reading);
  const lens =
    given && lensMeant(meant, reading, given.matrix, meant.fovY !== undefined || !isPrintedAffine(source));
  if (!given || !lens)
    return noting(tr`Give all of fov, aspect, near and far, to see the matrix that you should have.`);
  // Reversed Z is kept where it can be meant.
  const reversedZ = !!reading?.reversedZ && (lowestDepth(convention) === 0 || reading.far === 'infinity');
  const build = (change: Partial<Lens>, own = convention): Mat4 =>
    clipFromEye({ ...lens, reversedZ, ...change }, own);
  const wanted = build({});
  const nudged = [
    build({ near: lens.near * (1 + TYPING_ERROR) }),
    build({ far: lens.far * (1 + TYPING_ERROR) }),
  ];
  const margins = mapMatrix(wanted, (entry, i, j) =>
    i < 2
      ? TYPING_ERROR * Math.abs(entry)
      : nudged.reduce((sum, other) => sum + Math.abs(other[i][j] - entry), 1e-9),
  );
  const couldBe = (i: number, j: number, value: number): boolean =>
    Math.abs(given.matrix[i][j] - value) <=
    1.05 * given.slack[i][j] + (i < 2 ? TYPING_ERROR * Math.abs(value) + 1e-9 : margins[i][j]);
  const differing = wanted.flatMap((row, i) =>
    row.flatMap((entry, j) => (couldBe(i, j, entry) ? [] : `m${i + 1}${j + 1}`)),
  );
  const known = part.mistakes.filter(
    ({ id }) => meant[GUESSED_FROM[id] ?? ('' as keyof Meant)] === undefined,
  );
  const effect = { convention: convention.name, rows: source.matrix, reversedZ };
  const found = slipsBetween({
    given: given.matrix,
    wanted,
    lens,
    convention,
    meant,
    reading,
    build,
    couldBe,
    known,
  }).map((slip): Mistake => ({ ...slip, isLikely: true, effect }));
  const mistakes = [...found, ...known.filter(({ id }) => !found.some((slip) => slip.id === id))]
    .map((mistake) =>
      differing.length === 0 && ['depth-range', 'z-sign', 'near-far-sign'].includes(mistake.id)
        ? { ...mistake, isLikely: false }
        : mistake,
    )
    .sort((a, b) => Number(b.isLikely) - Number(a.isLikely));
  const judged = verdictOn(
    tr`${convention.title} ${lens.perspective ? tr`perspective` : tr`orthographic`} ${part.kind === 'view-projection' ? tr`view-projection ` : ''}matrix`,
    mistakes,
    true,
  );
  const isAsBefore = found.length === 0 && judged.warnings.length === part.warnings.length;
  const aspect = Math.abs((lens.right - lens.left) / (lens.top - lens.bottom));
  return {
    ...part,
    ...judged,
    kind: part.kind === 'unknown' ? 'projection' : part.kind,
    verdict: isAsBefore ? part.verdict : judged.verdict,
    expected: {
      convention: convention.name,
      matrix: mapMatrix(wanted, (entry) => Number(short(entry, 12).replaceAll('−', '-')) + 0),
      given: given.matrix,
      differing,
      aspect,
    },
  };
}
