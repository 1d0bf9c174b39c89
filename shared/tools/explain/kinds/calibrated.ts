import { short } from '../../../input/numbers';
import { tr } from '../../../language/phrases';
import { cofactors, scaleMatrix, withRow, type Mat4 } from '../../../maths/matrix';
import { sameData } from '../../../maths/same-data';
import { dot, scale, xyz, type Vec3 } from '../../../maths/vector';
import type { LensProjection } from '../../../pipeline/cameras/camera';
import { lensOf } from '../../../pipeline/cameras/lenses';
import type { Calibration } from '../finding/calibration';
import { FLOAT_ERROR } from '../finding/precision';
import { anatomyOf, axesOf, eyeOf } from '../fitting/anatomy';
import { anglesOf, USUAL_PLANES } from '../fitting/lens';
import type { Arranged } from '../fitting/measured';
import { explained, NO_LENS, type Explanation, type Layout, type Reading } from '../reading';

// Cameras as computer vision gives them: in pixels, with y down and no near or far.

type Intrinsics = NonNullable<Reading['intrinsics']>;

/** A focal length under this is in image widths, not in pixels. */
const LEAST_PIXELS = 20;

const isNormalised = ({ fx, fy, cx, cy }: Intrinsics): boolean =>
  Math.max(fx, fy) < LEAST_PIXELS && [cx, cy].every((centre) => centre > 0.2 && centre < 0.8);
const isInPixels = ({ fx, fy }: Intrinsics): boolean =>
  Math.min(fx, fy) >= LEAST_PIXELS && fx < 5 * fy && fy < 5 * fx;

function readingOf(projection: LensProjection, image: Reading['image'], layout: Layout): Reading {
  const lens = lensOf(projection, image ?? { width: 1, height: 1 });
  const centre = (low: number, high: number): number => -(high + low) / (high - low) + 0;
  return {
    convention: 'opencv',
    layout,
    type: 'intrinsics',
    ...NO_LENS,
    ...anglesOf(lens),
    projection,
    shift: [centre(lens.left, lens.right), centre(lens.bottom, lens.top)],
  };
}

export function explainIntrinsics(
  signed: Intrinsics,
  file: Calibration,
  layout: Layout = 'row-major',
  skew = 0,
): Explanation | null {
  const k = { ...signed, fx: Math.abs(signed.fx), fy: Math.abs(signed.fy) };
  const { fx, fy, cx, cy } = k;
  // Two negative focal lengths are a camera turned half a turn. One is a mirror: the picture's y runs up.
  const isYUp = signed.fx * signed.fy < 0;
  const flip = isYUp && { flippedY: true as const };
  const notes = [
    ...(isYUp
      ? [
          tr`It mirrors, as a negative focal length does. That is right for a picture whose y runs up, so cy is counted from the bottom.`,
        ]
      : []),
    ...(file.hasDistortion ? [tr`Lens distortion is no matrix, and is left out.`] : []),
    ...(Math.abs(skew) > 1e-4 * fx ? [tr`The skew, ${short(skew)}, is left out.`] : []),
  ];
  if (isNormalised(k)) {
    const projection = {
      type: 'scale-shift',
      sx: 2 * fx,
      sy: 2 * fy,
      cx: 2 * cx - 1,
      cy: (isYUp ? -1 : 1) * (1 - 2 * cy) + 0,
      ...USUAL_PLANES,
    } as const;
    return explained(
      'intrinsics',
      tr`These are a camera’s intrinsics, normalised so that the image is 1 wide and 1 high.`,
      {
        readings: [{ ...readingOf(projection, undefined, layout), ...flip }],
        notes,
      },
    );
  }
  if (!isInPixels(k)) return null;
  const side = (centre: number, usual: number): number =>
    centre >= 4 ? 2 * Math.round(centre + 0.25) : usual;
  const image = file.image ?? { width: side(cx, 640), height: side(cy, 480) };
  const half = file.countsFromCorner ? 0.5 : 0;
  const projection = {
    type: 'intrinsics',
    fx,
    fy,
    cx: cx - half,
    cy: isYUp ? image.height - 1 - (cy - half) : cy - half,
    ...USUAL_PLANES,
  } as const;
  const guess = tr`The image’s size is not given. The angles hold if it is ${image.width} × ${image.height}.`;
  return explained(
    'intrinsics',
    tr`These are a camera’s intrinsics, in pixels. They have no near or far plane.`,
    {
      readings: [{ ...readingOf(projection, image, layout), intrinsics: k, image, ...flip }],
      notes: file.image ? notes : [guess, ...notes],
    },
  );
}

/** NeRF's files may give no more of the lens than its angle across. */
export function explainAngle({ angleX, angleY, image }: Calibration): Explanation | null {
  if (!angleX) return null;
  const sx = 1 / Math.tan(angleX / 2);
  const sy = angleY ? 1 / Math.tan(angleY / 2) : sx * (image ? image.width / image.height : 1);
  const reading = readingOf(
    { type: 'scale-shift', sx, sy, cx: 0, cy: 0, ...USUAL_PLANES },
    image,
    'row-major',
  );
  return explained(
    'intrinsics',
    tr`This is a NeRF camera, given by its angle. It has no near or far plane.`,
    {
      readings: [{ ...reading, convention: 'opengl', type: 'perspective', ...(image && { image }) }],
      notes: angleY || image ? [] : [tr`The image’s shape is not given, and is taken to be square.`],
    },
  );
}

/** PyTorch3D swaps the last two rows, so that w is z. In pixels, that is K and no projection. */
export function explainPytorch3d(
  { matrix: [x, y, z, w], layout }: Arranged,
  file: Calibration,
): Explanation | null {
  const k = { fx: x[0], fy: y[1], cx: x[2], cy: y[2] };
  const hasForm = sameData([x[1], x[3], y[0], y[3], ...z, ...w], [0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0]);
  const lens = hasForm && k.cx > 4 && k.cy > 4 ? explainIntrinsics(k, file, layout) : null;
  return (
    lens && {
      ...lens,
      verdict: tr`These are a camera’s intrinsics in pixels, as PyTorch3D’s 4×4 holds them. They have no near or far plane.`,
    }
  );
}

/** K for a camera whose axes are not OpenCV's: it has been multiplied by a matrix of 0s and ±1s. */
function explainPermuted({ matrix, layout }: Arranged, file: Calibration): Explanation | null {
  const rows = [0, 1, 2].map((i) => xyz(matrix[i]));
  const filled = (row: Vec3, except = -1): number[] => [0, 1, 2].filter((j) => j !== except && row[j] !== 0);
  const [ahead, ...more] = filled(rows[2]);
  const [across, down] = [0, 1].map((i) => filled(rows[i], ahead));
  if (
    ahead === undefined ||
    more.length > 0 ||
    across.length !== 1 ||
    down.length !== 1 ||
    across[0] === down[0]
  )
    return null;
  if ([0, 1, 2].some((i) => matrix[i][3] !== 0) || Math.abs(Math.abs(rows[2][ahead]) - 1) > FLOAT_ERROR)
    return null;
  const axes = [across[0], down[0], ahead];
  const [cx, cy] = [0, 1].map((i) => Math.abs(rows[i][ahead]));
  const [fx, fy] = [0, 1].map((i) => Math.abs(rows[i][axes[i]]));
  const isInOrder = sameData(axes, [0, 1, 2]);
  const signs = axes.map((axis, i) =>
    Math.sign(rows[i][axis] * (i < 2 ? rows[i][ahead] * rows[2][ahead] || 1 : 1)),
  );
  if (!(cx > fx / 100 && cy > fy / 100) || (isInOrder && signs.every((sign) => sign > 0))) return null;
  const lens = explainIntrinsics(
    { fx, fy: isInOrder && signs[2] > 0 && signs[0] * signs[1] < 0 ? -fy : fy, cx, cy },
    file,
    layout,
  );
  const [right, lower, forward] = axes.map((axis, i) => `${signs[i] < 0 ? '−' : '+'}${'xyz'[axis]}`);
  const note = tr`Its axes are not OpenCV’s: the camera looks along ${forward}, columns grow along ${right}, and rows along ${lower}.`;
  return lens && { ...lens, notes: [note, ...lens.notes] };
}

/** K alone, perhaps padded with zeros, or K · [R | t]. */
export function explainCalibrated(
  source: Arranged,
  file: Calibration,
  isPadded: boolean,
): Explanation | null {
  const { matrix, layout } = source;
  const permuted = explainPermuted(source, file);
  if (permuted) return permuted;
  // The third row is the divisor here, and the whole may have either sign.
  const signed: Mat4 = scaleMatrix(matrix, Math.sign(dot(matrix[0], cofactors(matrix)[0])));
  const m = withRow(signed, 3, signed[2]);
  const { scaleX, scaleY, shiftX, shiftY, skew, size } = anatomyOf(m);
  const tidy = (value: number): number => Number(value.toPrecision(12));
  const k = { fx: tidy(scaleX), fy: tidy(scaleY), cx: tidy(shiftX), cy: tidy(shiftY) };
  const isAlone =
    [m[1][0], m[2][0], m[2][1], m[0][3], m[1][3], m[2][3]].every((entry) => entry === 0) &&
    m[0][0] > 0 &&
    m[1][1] > 0;
  const isOffCentre = k.cx > k.fx / 100 && k.cy > k.fy / 100;
  if (!(Math.abs(skew) < 0.05 * scaleX) || !Number.isFinite(k.cx + k.cy)) return null;
  if ((isPadded || !isAlone) && !isOffCentre) return null;
  if (isPadded && isAlone && Math.abs(size - 1) > FLOAT_ERROR) return null;
  const lens = explainIntrinsics(k, file, layout, skew);
  const eye = eyeOf(m);
  if (!lens || isAlone || !eye) return lens;
  const { up, ahead } = axesOf(m, true);
  return {
    ...lens,
    kind: 'camera-matrix',
    verdict: tr`This is a 3×4 camera matrix, K · [R | t], which carries the world straight to pixels.`,
    readings: lens.readings.map((reading) => ({ ...reading, eye, direction: ahead, up: scale(up, -1) })),
  };
}
