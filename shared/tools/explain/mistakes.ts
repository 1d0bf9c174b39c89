import { short } from '../../input/numbers';
import { msg, tr } from '../../language/phrases';
import { transpose } from '../../maths/matrix';
import { degrees } from '../../maths/scalar';
import { CONVENTIONS, lowestDepth, type Convention } from '../../pipeline/03-conventions';
import { distanceAtDepth } from '../../pipeline/cameras/matrix-lens';
import type { Candidate } from './fitting/candidate';
import { angleTakenForRadians } from './fitting/odds';
import type { Layout, Mistake } from './reading';

export interface Evidence {
  best: Candidate;
  /** The same matrix in the other depth range. */
  rival: Candidate | undefined;
  promised: Layout | undefined;
  /** The convention that the user says they draw with. */
  api: Convention | undefined;
}

type Finding = Omit<Mistake, 'effect'> & { effect?: Partial<Mistake['effect']> };

const likely = (id: string, summary: string, message: string): Finding[] => [
  { id, summary, message, isLikely: true },
];

export const Z_SIGN = msg`a sign in its z row is wrong`;
export const SWAPPED = msg`near and far are swapped`;

function repaired({ best: { repair, convention } }: Evidence): Finding[] {
  switch (repair) {
    case 'corner-one':
      return likely(
        repair,
        tr`a 1 is left in its last corner`,
        tr`The last entry is 1 too large, as when a projection is filled into the identity. That makes w the distance plus 1, so perspective is too weak and the planes are out of place. Set that entry of the projection to 0.`,
      );
    case 'fix-up-transposed':
      return likely(
        repair,
        tr`the depth fix-up was transposed`,
        tr`The matrix that turns depth from −1..1 into 0..1 was typed in the wrong layout, so half of z went into w, where half of w should have gone into z. The picture shrinks and warps near the eye. Transpose the fix-up.`,
      );
    case 'w-sign':
      return likely(
        repair,
        tr`its w row has the wrong sign`,
        tr`The rest of the matrix looks along ${convention.forwardZ < 0 ? '−' : '+'}z, where w comes out with the wrong sign, so everything is clipped. Negate the 1 in the w row.`,
      );
    case 'z-sign':
      return likely(
        repair,
        tr(Z_SIGN),
        tr`The z row’s third entry has the wrong sign, so no point in front of the eye gets a depth inside the cube, and everything is clipped. Negate that entry.`,
      );
    case 'squash-order':
      return likely(
        'product-order',
        tr(WRONG_ORDER.summary),
        tr`The orthographic matrix acts before the squash, so w is a depth in the box and not the distance. The squash must act first: for column vectors, write orthographic × squash.`,
      );
    case 'product-order':
      return likely(repair, tr(WRONG_ORDER.summary), tr(WRONG_ORDER.message));
    default:
      return [];
  }
}

export const WRONG_ORDER = {
  summary: msg`its factors are in the wrong order`,
  message: msg`The w row is still the projection’s own, so the view was applied after the projection. For column vectors write projection × view; for row vectors, view × projection.`,
};

function planes({ best: { fault, convention, reading } }: Evidence): Finding[] {
  const { near, far, reversedZ, modelScale, fovY } = reading;
  if (fault === 'z-sign')
    return likely(
      fault,
      tr(Z_SIGN),
      convention.signedPlanes
        ? tr`The z row’s last entry has the wrong sign, which puts both planes behind the eye, so everything is clipped. Negate that entry. Passing near and far as positive distances, where these formulas take negative z values, does the same.`
        : tr`The z row’s last entry has the wrong sign, which puts both planes behind the eye, so everything is clipped. Negate that entry. Passing near and far as negative z values, where these formulas take distances, does the same.`,
    );
  if (fault === 'near-far-sign')
    return likely(
      fault,
      tr`near and far have the wrong sign`,
      convention.signedPlanes
        ? `${tr`${convention.title}’s formulas take n and f as negative z values, and the top edge as |n|·tan(fov/2). With that sign lost, the picture is turned half a turn, and the depth test may keep the farther surface.`} ${typeof far === 'number' ? tr`Pass n = ${short(-(near ?? 0))} and f = ${short(-far)}.` : tr`Pass n = ${short(-(near ?? 0))}.`}`
        : tr`Both planes lie behind the eye, so everything is clipped. These formulas take near and far as positive distances; check their signs, and that of the z row’s last entry.`,
    );
  if (fault === 'one-depth')
    return likely(
      fault,
      tr`every point gets the same depth`,
      tr`The z row gives every point the same depth, so the depth test cannot tell near from far. That is what near = 0 does; near must be more than 0. A near too small for the printed digits looks the same.`,
    );
  if (near === null || far === null || fovY === null) return [];
  if (fault === 'near')
    return likely(
      fault,
      tr`its near plane is behind the eye`,
      tr`The near plane is at ${short(near, 3)}, behind the eye. Near must be a distance of more than 0.`,
    );
  // Where far is out of reach, a scene is taken to be a thousand units deep.
  const ratio = (far === 'infinity' ? (modelScale ? 0 : 1000) : far) / near;
  if (reversedZ || ratio < 2e5) return [];
  return [
    {
      id: 'wasted-depth',
      summary: tr`near is so small that depth is wasted`,
      message: tr`Near is so small (${short(near, 3)}) that depth is wasted: half of the buffer’s values lie within ${short(2 * near, 3)} of the eye, and distant surfaces will fight. Move near out.`,
      isLikely: ratio > 2e6,
    },
  ];
}

/** With depth 0..1 this is reversed Z, and done on purpose. With −1..1 it gains nothing. */
function swapped({ best: { convention, reading, fault, holdsView }, api }: Evidence): Finding[] {
  const { near, far, reversedZ, fovY } = reading;
  const direction = ({ depths }: Convention): number => Math.sign(depths[1] - depths[0]);
  const isBackwards = direction(convention) * (reversedZ ? -1 : 1) !== direction(api ?? convention);
  if (!isBackwards || fault || near === null || typeof far !== 'number' || (holdsView && fovY === null))
    return [];
  const isFull = lowestDepth(convention) < 0;
  return [
    {
      id: 'planes-swapped',
      summary: tr(SWAPPED),
      message: tr`The plane at ${short(far)} gets the near plane’s depth, and that at ${short(near)} the far plane’s, so the usual depth test keeps the farther surface. ${
        isFull
          ? tr`Pass near first`
          : tr`That is right for reversed Z, with the test turned round and the buffer cleared to 0. Otherwise pass near first`
      }, and then far.`,
      isLikely: isFull,
      effect: { convention: api?.name ?? convention.name, reversedZ: false },
    },
  ];
}

function behindEye({ best: { source, reading, holdsView }, api }: Evidence): Finding[] {
  if (!api || holdsView || reading.fovY !== null) return [];
  const ends = api.depths.map((depth) => distanceAtDepth(source.matrix, api.forwardZ, depth));
  const [nearest, farthest] = [Math.max(...ends), Math.min(...ends)];
  if (!(nearest < 1e-4 * -farthest)) return [];
  const [ahead, other] = api.forwardZ < 0 ? ['−z', '+z'] : ['+z', '−z'];
  return [
    {
      id: 'behind-eye',
      summary: tr`its box lies behind the eye`,
      message: tr`${api.title}’s eye looks along ${ahead}, and this box lies along ${other}, up to ${short(-farthest, 3)} behind it, so all that is in front is clipped. Near and far have the wrong sign, or the matrix is for the other hand, and needs a view matrix to match.`,
      isLikely: true,
      effect: { convention: api.name },
    },
  ];
}

function angleUnits({ best: { scales, reading, holdsView, convention } }: Evidence): Finding[] {
  const { fovY, flippedX, flippedY } = reading;
  if (!scales || fovY === null) return [];
  const meant = angleTakenForRadians(...scales, holdsView ? undefined : flippedX ? -1 : 1);
  const isTurned = flippedX && flippedY && convention.topY > 0;
  if (meant || isTurned || fovY > 175) {
    const symptom = flippedX
      ? tr`The field of view is ${short(fovY, 3)}°, and the picture is turned half a turn.`
      : tr`The field of view is ${short(fovY, 3)}°.`;
    const cause = meant
      ? tr`That is just what ${meant} gives when it is taken for radians: convert it from degrees.`
      : tr`Degrees passed as radians often do that.`;
    return likely('degrees', tr`degrees were passed as radians`, `${symptom} ${cause}`);
  }
  if (fovY >= 3.2) return [];
  const asDegrees = degrees(fovY);
  const isWhole = Math.abs(asDegrees - 5 * Math.round(asDegrees / 5)) < 0.05;
  return [
    {
      id: 'radians',
      summary: tr`radians were passed as degrees`,
      message: tr`The field of view is only ${short(fovY, 3)}°. Unless that is meant, ${short(asDegrees, 3)}° was converted to radians once too often.`,
      isLikely: isWhole || (fovY > 0.4 && fovY < 1.6),
    },
  ];
}

function depthRange({ best, rival, api }: Evidence): Finding[] {
  if (best.convention.signedPlanes || best.fault) return [];
  // A named API's own reading stands if it is round too, but the other is worth a word.
  const isOther = api && lowestDepth(api) !== lowestDepth(best.convention);
  const [made, used] =
    api && !isOther && rival?.hasRoundPlanes && lowestDepth(api) === 0 ? [rival, best] : [best, rival];
  const [near, seen] = [made.reading.near, used?.reading.near];
  const isFull = lowestDepth(made.convention) < 0;
  if (near === null || (best.holdsView && !best.scales) || (!isOther && typeof seen !== 'number')) return [];
  const where = typeof seen === 'number' ? short(seen, 3) : undefined;
  const opening = made === best ? tr`This matrix maps` : tr`The same digits come of a matrix that maps`;
  const message = best.reading.reversedZ
    ? tr`Reversed Z gains precision only when both the matrix and the API have depth 0..1, and this matrix has ${isFull ? '−1..1' : '0..1'}. OpenGL needs glClipControl for that.`
    : isFull
      ? tr`${opening} depth to −1..1. On a 0..1 API (Direct3D, Vulkan, Metal, WebGPU) everything nearer than ${where} is clipped, though near is ${short(near, 3)}.`
      : where
        ? tr`${opening} depth to 0..1. On a −1..1 API (OpenGL, WebGL) half the depth buffer goes unused, and the near plane is at ${where}, not ${short(near, 3)}.`
        : tr`${opening} depth to 0..1. On a −1..1 API (OpenGL, WebGL) half the depth buffer goes unused.`;
  const { forwardZ } = made.convention;
  const other = isFull ? (forwardZ < 0 ? 'webgpu' : 'direct3d') : forwardZ < 0 ? 'opengl' : 'opengl-lh';
  return [
    {
      id: 'depth-range',
      summary: tr`it was made for depth ${isFull ? '−1..1' : '0..1'}`,
      message,
      isLikely: !!isOther && (isFull || !best.reading.reversedZ),
      effect: {
        convention: api && (isOther || made !== best) && api.forwardZ === forwardZ ? api.name : other,
      },
    },
  ];
}

/** Either hand works on any API, with a view to match. Only OpenGL's and the books' views have just one. */
function handedness({ api, best }: Evidence): Finding[] {
  if (!api || best.holdsView || !best.scales || api.forwardZ === best.convention.forwardZ) return [];
  const [axis, hand] = api.forwardZ < 0 ? ['+z', 'left'] : ['−z', 'right'];
  return [
    {
      id: 'handedness',
      summary: tr`it is ${hand}-handed`,
      message: tr`This matrix looks along ${axis}, so it needs a ${hand}-handed view matrix. With the usual one for ${api.title} it sees what is behind the eye.`,
      isLikely: api.forwardZ < 0 && lowestDepth(api) < 0,
      effect: { convention: api.name },
    },
  ];
}

function transposed({ best: { source, convention }, promised, api }: Evidence): Finding[] {
  const isColumns = source.layout === 'column-major';
  const writesColumnVectors = api ? api.vectors === 'column' : convention === CONVENTIONS.opengl;
  return [
    {
      id: 'transposed',
      summary: tr`as written, it is transposed`,
      message: isColumns
        ? tr`These numbers go column by column. That is right for row vectors or column-major storage; taken as the rows of a matrix for column vectors, they give a wrong w and a distorted or empty picture.`
        : tr`These numbers go row by row. Passed to OpenGL or WebGPU in this order they would be transposed, which gives a wrong w and a distorted or empty picture.`,
      isLikely: !!promised && promised !== source.layout && writesColumnVectors,
      effect: { rows: transpose(source.matrix) },
    },
  ];
}

function upsideDown({ best: { convention, reading, scales, fault }, api }: Evidence): Finding[] {
  if (reading.flippedX || fault) return [];
  const isDown = convention.topY * (reading.flippedY ? -1 : 1) < 0;
  const isWrong = !!api && isDown !== api.topY < 0;
  if (!isWrong && (api || (!isDown && convention.forwardZ > 0))) return [];
  const upright = convention.topY > 0 ? convention.name : 'webgpu';
  return [
    {
      id: 'upside-down',
      summary: tr`its picture is upside down`,
      message: isDown
        ? tr`The y scale is negative. That is right for Vulkan, for a screen with y down, and for drawing into some textures; otherwise the picture is upside down.`
        : tr`The y scale is positive. On Vulkan, whose y points down, the picture is upside down unless the viewport flips it.`,
      isLikely: isWrong && !!scales,
      effect: { convention: isDown ? upright : 'vulkan' },
    },
  ];
}

/** The usual mistakes that this matrix shows, and then those that it invites. */
export function mistakesIn(evidence: Evidence): Mistake[] {
  const { convention, source, reading } = evidence.best;
  const usual = { convention: convention.name, rows: source.matrix, reversedZ: reading.reversedZ };
  const found = [
    repaired,
    planes,
    swapped,
    behindEye,
    angleUnits,
    depthRange,
    handedness,
    transposed,
    upsideDown,
  ]
    .flatMap((find) => find(evidence))
    .map((finding) => ({ ...finding, effect: { ...usual, ...finding.effect } }));
  return [true, false].flatMap((isLikely) => found.filter((mistake) => mistake.isLikely === isLikely));
}
