import { short } from '../../../input/numbers';
import { msg, tr } from '../../../language/phrases';
import { length, xyz } from '../../../maths/vector';
import { CONVENTIONS } from '../../../pipeline/03-conventions';
import type { Calibration } from '../finding/calibration';
import type { FoundMatrix } from '../finding/find-matrices';
import { anatomyOf } from '../fitting/anatomy';
import { arrangements, couldBe, entryOf, measure, type Arranged } from '../fitting/measured';
import { isPrintedAffine } from '../fitting/parallel';
import { explained, type Api, type Explanation } from '../reading';
import {
  explainView,
  explainViewport,
  isIdentity,
  isLikelierPose,
  isMirroring,
  isPlacement,
  uniformScaleOf,
} from './affine';
import { explainCalibrated, explainPytorch3d } from './calibrated';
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

/** What is known of a matrix besides its numbers. */
export interface Setting {
  file: Calibration;
  api: Api | undefined;
  /** The text speaks as computer vision does. */
  isVision: boolean;
}

function explainAffine(
  source: Arranged,
  found: FoundMatrix,
  role: Role,
  { api, isVision }: Setting,
): Explanation | null {
  const { matrix } = source;
  const size = uniformScaleOf(source);
  const isMoved = [0, 1, 2].some((i) => matrix[i][3] !== 0);
  const isTurned = [0, 1, 2].some((i) => !couldBe(entryOf(source, i, i), Math.sign(matrix[i][i]) || 1));
  if (found.numbers.length === 9)
    return size === 1
      ? explained('rotation', tr`This is a rotation. It holds no position and no lens.`)
      : null;
  if (size === 1 && role !== 'projection' && (isMoved || isTurned || !isMirroring(matrix)))
    return explainView(source, role === 'pose' || (role !== 'view' && isLikelierPose(source)), api, isVision);
  if (size !== null && role !== 'projection' && !isMirroring(matrix))
    return explained(
      'model',
      tr`This scales by ${short(size)}, turns and moves, as a model matrix does. It is no camera.`,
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
    tr`This is a perspective matrix with a shear or an uneven scale multiplied in, so its lens cannot be told. Paste the projection alone.`,
    { matrix: source.matrix },
  );
}

function explainOne(
  found: FoundMatrix,
  sources: Arranged[],
  role: Role,
  setting: Setting,
): Explanation | null {
  const { file } = setting;
  const api = setting.api && setting.api !== 'opencv' ? CONVENTIONS[setting.api] : undefined;
  const isWhole = found.numbers.length === 16;
  const affine = sources.filter(isPrintedAffine);
  const firstOf = (explain: (source: Arranged) => Explanation | null, among = affine): Explanation | null =>
    among.map(explain).find((explanation) => explanation !== null) ?? null;
  if (affine.some(isIdentity))
    return explained(
      'identity',
      tr`This is the identity, which changes nothing. If you expected a camera, the matrix was never set, or never uploaded.`,
      isWhole ? { matrix: affine[0].matrix } : {},
    );
  const plain =
    firstOf((source) => explainAffine(source, found, role, setting)) ??
    firstOf((source) => explainPytorch3d(source, file), sources) ??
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
      ? tr`This scales and moves. It is probably a model matrix, though a small orthographic camera would give the same numbers.`
      : tr`This scales, turns and moves, as a model matrix does. It is no camera.`,
    { matrix, readings: camera?.readings ?? [] },
  );
}

const NO_READING = msg`No camera of any convention gives this matrix.`;

/** Decides what kind of thing a matrix is. Null for fewer than 16 numbers that are nothing known. */
export function classify(found: FoundMatrix, setting: Setting): Part | null {
  const { call } = found;
  // A call's matrix was built here, row by row.
  const [sources, role] = [arrangements(found).slice(0, call ? 1 : 2), call?.role ?? roleOf(found.label)];
  const own = call && (call.role === 'view' || !setting.api) ? call.convention.name : setting.api;
  const known = explainOne(found, sources, role, { ...setting, api: own });
  if (!known && found.numbers.length < 16) return null;
  const verdict = found.numbers.every((entry) => entry === 0)
    ? tr`Every entry is 0, so the matrix was never set, or never uploaded.`
    : tr`What this matrix is cannot be told: it is no projection, view or viewport in either layout.`;
  const { matrix } = sources.find(isPrintedAffine) ?? sources[0];
  return {
    ...(known ?? explained('unknown', verdict, { matrix, warnings: [tr(NO_READING)] })),
    role,
    sources,
  };
}
