import { short } from '../../../input/numbers';
import { length, xyz } from '../../../maths/vector';
import type { Convention } from '../../../pipeline/03-conventions';
import type { Calibration } from '../finding/calibration';
import type { FoundMatrix } from '../finding/find-matrices';
import { anatomyOf } from '../fitting/anatomy';
import { arrangements, couldBe, measure, type Arranged } from '../fitting/measured';
import { isPrintedAffine } from '../fitting/parallel';
import { explained, type Explanation } from '../reading';
import {
  explainView,
  explainViewport,
  isIdentity,
  isLikelierPose,
  isMirroring,
  isPlacement,
  uniformScaleOf,
} from './affine';
import { explainCalibrated } from './calibrated';
import { explainProjection } from './projection';

/** What a matrix's name says that it is for. */
export type Role = 'view' | 'pose' | 'model' | 'projection' | undefined;

const ROLES: [RegExp, Role][] = [
  [/proj|mvp|ortho|persp/, 'projection'],
  [
    /worldinverse|worldto(cam|view)|w2c|extrinsic|(?<!inv(erse)?)(model)?view(?!port|inv|toworld|model)/,
    'view',
  ],
  [/inv(erse)?view|viewinv|(cam(era)?|view)toworld|c2w|pose|transformmatrix|cam(era)?(matrix)?world/, 'pose'],
  [/model|world|object/, 'model'],
];

/** The nearest line that names a role decides, since those before it may be prose or the last matrix's. */
function roleOf(label: string): Role {
  const lines = label
    .toLowerCase()
    .split('\n')
    .reverse()
    .map((line) => line.replace(/[^a-z2]/g, ''));
  return lines.flatMap((line) => ROLES.find(([pattern]) => pattern.test(line))?.[1] ?? [])[0];
}

/** One matrix of a paste, explained alone. */
export interface Part extends Explanation {
  role: Role;
  sources: Arranged[];
}

function explainAffine(
  source: Arranged,
  found: FoundMatrix,
  role: Role,
  api?: Convention,
): Explanation | null {
  const { matrix } = source;
  const size = uniformScaleOf(source);
  const isMoved = [0, 1, 2].some((i) => matrix[i][3] !== 0);
  const isTurned = [0, 1, 2].some((i) => Math.abs(matrix[i][i]) !== 1);
  if (found.numbers.length === 9)
    return size === 1 ? explained('rotation', 'This is a rotation. It holds no position and no lens.') : null;
  if (size === 1 && role !== 'projection' && (isMoved || isTurned || !isMirroring(matrix)))
    return explainView(source, role === 'pose' || (role !== 'view' && isLikelierPose(source)), api);
  if (size !== null && role !== 'projection' && !isMirroring(matrix))
    return explained(
      'model',
      `This scales by ${short(size)}, turns and moves, as a model matrix does. It is no camera.`,
      { matrix },
    );
  return explainViewport(source);
}

/** Rows that keep z in step with w are a perspective camera's, even where a shear hides its lens. */
function explainSheared(source: Arranged): Explanation | null {
  const { tiltX, tiltY, scaleX, scaleY } = measure(source, anatomyOf);
  if (!couldBe(tiltX, 0) || !couldBe(tiltY, 0) || !(scaleX.value * scaleY.value > 1e-9)) return null;
  return explained(
    'view-projection',
    'This is a perspective matrix with a shear or an uneven scale multiplied in, so its lens cannot be told. Paste the projection alone.',
    { matrix: source.matrix },
  );
}

function explainOne(
  found: FoundMatrix,
  sources: Arranged[],
  role: Role,
  file: Calibration,
  api?: Convention,
): Explanation | null {
  const isWhole = found.numbers.length === 16;
  const affine = sources.filter(isPrintedAffine);
  const firstOf = (explain: (source: Arranged) => Explanation | null, among = affine): Explanation | null =>
    among.map(explain).find((explanation) => explanation !== null) ?? null;
  if (affine.some(isIdentity))
    return explained(
      'identity',
      'This is the identity, which changes nothing. If you expected a camera, the matrix was never set, or never uploaded.',
      isWhole ? { matrix: affine[0].matrix } : {},
    );
  const plain =
    firstOf((source) => explainAffine(source, found, role, api)) ??
    firstOf((source) => explainCalibrated(source, file, isWhole));
  if (plain || !isWhole) return found.numbers.length === 9 && plain?.kind === 'camera-matrix' ? null : plain;

  const camera = explainProjection(sources, found.promised, api);
  const placement = affine.find(isPlacement);
  if (!placement) return camera ?? (affine.length ? null : firstOf(explainSheared, sources));
  const { matrix } = placement;
  // A box of a few units would be a very small one, and only left-handed boxes keep the hand.
  const enlarges = [0, 1, 2].every((i) => length(xyz(matrix[i])) >= 0.5) && !isMirroring(matrix);
  const isUsualBox =
    role === 'projection' || (role !== 'model' && (!enlarges || api?.forwardZ === 1 || api?.topY === -1));
  if (camera && isUsualBox) return camera;
  return explained(
    'model',
    camera
      ? 'This scales and moves. It is probably a model matrix, though a small orthographic camera would give the same numbers.'
      : 'This scales, turns and moves, as a model matrix does. It is no camera.',
    { matrix, readings: camera?.readings ?? [] },
  );
}

const NO_READING = 'No camera of any convention gives this matrix.';

/** Decides what kind of thing a matrix is. Null for fewer than 16 numbers that are nothing known. */
export function classify(found: FoundMatrix, file: Calibration, api: Convention | undefined): Part | null {
  const [sources, role] = [arrangements(found), roleOf(found.label)];
  const known = explainOne(found, sources, role, file, api);
  if (!known && found.numbers.length < 16) return null;
  const verdict = found.numbers.every((entry) => entry === 0)
    ? 'Every entry is 0, so the matrix was never set, or never uploaded.'
    : 'What this matrix is cannot be told: it is no projection, view or viewport in either layout.';
  const { matrix } = sources.find(isPrintedAffine) ?? sources[0];
  return { ...(known ?? explained('unknown', verdict, { matrix, warnings: [NO_READING] })), role, sources };
}
