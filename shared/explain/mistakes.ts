import { short } from '../input/numbers';
import { isAffine, multiply, scaling, transpose, type Mat4 } from '../maths/matrix';
import { range } from '../maths/scalar';
import { CONVENTIONS, lowestDepth, type ConventionName } from '../pipeline/conventions';
import { fieldOfView } from '../pipeline/lenses';
import { distanceAtDepth } from '../pipeline/matrix-lens';
import { hasProjectionShape, readingsOf, type Layout, type Reading } from './readings';

export interface Mistake {
  id: string;
  message: string;
  /** False for a pitfall: the matrix is sound, but goes wrong if it is used as the message says. */
  isLikely: boolean;
  /** The camera that shows what goes wrong. */
  effect: { convention: ConventionName; rows: Mat4; reversedZ: boolean };
}

export interface Evidence {
  matrix: Mat4;
  layout: Layout;
  isTable: boolean;
  best: Reading | undefined;
  /** The convention that the user says they draw with. */
  api: ConventionName | undefined;
}

type Finding = Omit<Mistake, 'effect'> & { effect?: Partial<Mistake['effect']> };

const likely = (id: string, message: string, effect?: Finding['effect']): Finding => ({
  id,
  message,
  isLikely: true,
  effect,
});

/** The convention that the matrix seems to be meant for, even when it has no sound reading. */
function intended({ best, matrix, api }: Evidence): ConventionName {
  if (best && best.convention !== 'opencv') return best.convention;
  return api ?? (matrix[3][2] > 0 ? 'direct3d' : 'opengl');
}

function transposed(evidence: Evidence): Finding[] {
  const isColumns = evidence.layout === 'column-major';
  const isLikely =
    isColumns && evidence.isTable && CONVENTIONS[evidence.api ?? intended(evidence)].vectors === 'column';
  const message = isColumns
    ? 'As written, this matrix is transposed. That is right for row vectors or column-major storage; used as it stands on column vectors, it gives a wrong w and a distorted or empty picture.'
    : 'These numbers are row by row. Passed to OpenGL or WebGPU in this order they would be transposed, which gives a wrong w and a distorted or empty picture.';
  return [{ id: 'transposed', message, isLikely, effect: { rows: transpose(evidence.matrix) } }];
}

function angleUnits({ matrix: m, best }: Evidence): Finding[] {
  if (isAffine(m) || !hasProjectionShape(m)) return [];
  const [sx, sy] = [m[0][0], m[1][1]].map((entry) => entry / Math.abs(m[3][2]));
  const meant = range(21)
    .map((i) => 20 + 5 * i)
    .find((angle) => Math.abs(Math.abs(sy * Math.tan(angle / 2)) - 1) < 1e-4);
  const angle = fieldOfView(2 / Math.abs(sy));
  const isNegative = sx < 0 && sy < 0 && !best;
  if (meant || isNegative || angle > 150) {
    const symptom = isNegative
      ? 'is negative, which turns the picture upside down'
      : `gives a field of view of ${short(angle, 3)}°`;
    return [
      likely(
        'degrees',
        `The y scale, ${short(sy)}, ${symptom}. Degrees were probably passed as radians${meant ? `: ${meant} would give just this` : ''}.`,
      ),
    ];
  }
  return angle < 3.2
    ? [
        likely(
          'radians',
          `The field of view is only ${short(angle, 3)}°. Were radians passed as degrees, or degrees as radians?`,
        ),
      ]
    : [];
}

function upsideDown(evidence: Evidence): Finding[] {
  const { matrix: m, api, best } = evidence;
  const isDown = best
    ? CONVENTIONS[intended(evidence)].topY < 0
    : hasProjectionShape(m) && m[0][0] > 0 && m[1][1] < 0;
  const wantsDown = api === 'vulkan';
  const message = isDown
    ? 'The y scale is negative. That is right for Vulkan, whose y points down; on any other API the picture is upside down.'
    : 'The y scale is positive. On Vulkan, whose y points down, the picture is upside down unless the viewport flips it.';
  const convention = isDown ? (api && !wantsDown ? api : m[3][2] > 0 ? 'direct3d' : 'webgpu') : 'vulkan';
  if (!isDown && (!best || CONVENTIONS[intended(evidence)].forwardZ > 0)) return [];
  return [
    { id: 'upside-down', message, isLikely: api ? isDown !== wantsDown : isDown, effect: { convention } },
  ];
}

function depthRange(evidence: Evidence): Finding[] {
  const { matrix, layout, api } = evidence;
  // A negative y scale reads only as Vulkan's, whatever the depth range, so it is put right first.
  const best =
    evidence.best?.convention === 'vulkan'
      ? readingsOf(multiply(scaling([1, -1, 1]), matrix), layout)[0]
      : evidence.best;
  if (!best || best.eye || best.reversedZ || typeof best.near !== 'number') return [];
  const own = CONVENTIONS[intended({ ...evidence, best })];
  if (own.signedPlanes || (own.forwardZ > 0 && !api)) return [];
  const isFull = lowestDepth(own) < 0;
  const near = short(distanceAtDepth(matrix, own.forwardZ, isFull ? 0 : -1), 3);
  const message = isFull
    ? `This matrix maps depth to −1..1. On a 0..1 API (Direct3D, Vulkan, Metal, WebGPU) everything nearer than ${near} is clipped, though near is ${short(best.near, 3)}.`
    : `This matrix maps depth to 0..1. On a −1..1 API (OpenGL, WebGL) half the depth buffer goes unused, and the near plane is at ${near}, not ${short(best.near, 3)}.`;
  const isLikely = api !== undefined && lowestDepth(CONVENTIONS[api]) !== lowestDepth(own);
  return [
    {
      id: 'depth-range',
      message,
      isLikely,
      effect: { convention: isLikely ? api : isFull ? 'webgpu' : 'opengl' },
    },
  ];
}

function handedness(evidence: Evidence): Finding[] {
  const { api, best, matrix } = evidence;
  if (
    !api ||
    !best ||
    best.eye ||
    isAffine(matrix) ||
    CONVENTIONS[api].forwardZ === CONVENTIONS[intended(evidence)].forwardZ
  )
    return [];
  const axis = CONVENTIONS[api].forwardZ < 0 ? '+z' : '−z';
  return [
    likely(
      'handedness',
      `This matrix looks along ${axis}, the opposite way to the usual ${CONVENTIONS[api].title} view matrix, so it sees what is behind the eye.`,
      { convention: api },
    ),
  ];
}

function depthRow(evidence: Evidence): Finding[] {
  const { matrix: m, best } = evidence;
  if (!hasProjectionShape(m) && !best) return [];
  if (!best && m[2][isAffine(m) ? 2 : 3] === 0) {
    const cause = isAffine(m) ? '' : ' That is what near = 0 does; near must be more than 0.';
    return [
      likely(
        'one-depth',
        `The z row gives every point the same depth, so the depth test cannot tell near from far.${cause}`,
      ),
    ];
  }
  if (isAffine(m)) return [];
  if (!best) {
    const convention = CONVENTIONS[intended(evidence)];
    const near = distanceAtDepth(m, convention.forwardZ, convention.depths[0]);
    return near <= 0
      ? [
          likely(
            'near',
            `The near plane is at ${short(near, 3)}, behind the eye. Near must be a distance of more than 0.`,
          ),
        ]
      : [];
  }
  const [near, far] = [best.near ?? 1, best.far === 'infinity' ? Infinity : (best.far ?? 1)];
  if (best.reversedZ || (Number.isFinite(far) ? far / near < 5e4 : near >= 0.01)) return [];
  return [
    likely(
      'wasted-depth',
      `Near is so small (${short(near, 3)}) that depth is wasted: half of the buffer’s values lie within ${short(2 * near, 3)} of the eye, and distant surfaces will fight. Move near out.`,
    ),
  ];
}

/** The usual mistakes that this matrix shows, and then those that it invites. */
export function mistakesIn(evidence: Evidence): Mistake[] {
  const usual = {
    convention: intended(evidence),
    rows: evidence.matrix,
    reversedZ: evidence.best?.reversedZ ?? false,
  };
  return [angleUnits, depthRow, handedness, transposed, upsideDown, depthRange]
    .flatMap((find) => find(evidence))
    .map((finding) => ({ ...finding, effect: { ...usual, ...finding.effect } }))
    .filter((mistake) => mistake.isLikely || evidence.best)
    .sort((a, b) => Number(b.isLikely) - Number(a.isLikely));
}
