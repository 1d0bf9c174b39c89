import { short } from '../../../input/numbers';
import { cofactors, scaleMatrix, withRow, type Mat4 } from '../../../maths/matrix';
import { dot, scale } from '../../../maths/vector';
import type { LensProjection } from '../../../pipeline/cameras/camera';
import { lensOf } from '../../../pipeline/cameras/lenses';
import type { Calibration } from '../finding/calibration';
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
  k: Intrinsics,
  file: Calibration,
  layout: Layout = 'row-major',
  skew = 0,
): Explanation | null {
  const { fx, fy, cx, cy } = k;
  const notes = [
    ...(file.hasDistortion ? ['Lens distortion is no matrix, and is left out.'] : []),
    ...(Math.abs(skew) > 1e-4 * fx ? [`The skew, ${short(skew)}, is left out.`] : []),
  ];
  if (isNormalised(k)) {
    const projection = {
      type: 'scale-shift',
      sx: 2 * fx,
      sy: 2 * fy,
      cx: 2 * cx - 1,
      cy: 1 - 2 * cy,
      ...USUAL_PLANES,
    } as const;
    return explained(
      'intrinsics',
      'These are a camera’s intrinsics, normalised so that the image is 1 wide and 1 high.',
      {
        readings: [readingOf(projection, undefined, layout)],
        notes,
      },
    );
  }
  if (!isInPixels(k)) return null;
  const side = (centre: number, usual: number): number =>
    centre >= 4 ? 2 * Math.round(centre + 0.25) : usual;
  const image = file.image ?? { width: side(cx, 640), height: side(cy, 480) };
  const half = file.countsFromCorner ? 0.5 : 0;
  const projection = { type: 'intrinsics', fx, fy, cx: cx - half, cy: cy - half, ...USUAL_PLANES } as const;
  const guess = `The image’s size is not given. The angles hold if it is ${image.width} × ${image.height}.`;
  return explained(
    'intrinsics',
    'These are a camera’s intrinsics, in pixels. They have no near or far plane.',
    {
      readings: [{ ...readingOf(projection, image, layout), intrinsics: k, image }],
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
  return explained('intrinsics', 'This is a NeRF camera, given by its angle. It has no near or far plane.', {
    readings: [{ ...reading, convention: 'opengl', type: 'perspective', ...(image && { image }) }],
    notes: angleY || image ? [] : ['The image’s shape is not given, and is taken to be square.'],
  });
}

/** K alone, perhaps padded with zeros, or K · [R | t]. */
export function explainCalibrated(
  { matrix, layout }: Arranged,
  file: Calibration,
  isPadded: boolean,
): Explanation | null {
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
  if (isPadded && isAlone && size !== 1) return null;
  const lens = explainIntrinsics(k, file, layout, skew);
  const eye = eyeOf(m);
  if (!lens || isAlone || !eye) return lens;
  const { up, ahead } = axesOf(m, true);
  return {
    ...lens,
    kind: 'camera-matrix',
    verdict: 'This is a 3×4 camera matrix, K · [R | t], which carries the world straight to pixels.',
    readings: lens.readings.map((reading) => ({ ...reading, eye, direction: ahead, up: scale(up, -1) })),
  };
}
