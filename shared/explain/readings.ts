import { tidy } from '../editing/camera';
import {
  IDENTITY,
  invert,
  isAffine,
  mapRows,
  multiply,
  scaleMatrix,
  transform,
  withRow,
  type Mat4,
} from '../maths/matrix';
import {
  add,
  cross,
  divideByW,
  dot,
  length,
  mapVector,
  normalize,
  scale,
  subtract,
  xyz,
  type Vec3,
} from '../maths/vector';
import { CONVENTIONS, planeDepths, type Convention, type ConventionName } from '../pipeline/conventions';
import { fieldOfView, scaleEdges } from '../pipeline/lenses';
import { distanceAtDepth, lensOfMatrix } from '../pipeline/matrix-lens';
import { eyeFromWorld, type Pose } from '../pipeline/view';
import type { ImageSize, LensProjection } from '../scene/schema';

/** How the numbers were listed, for a matrix that acts on column vectors. */
export type Layout = 'row-major' | 'column-major';

/** One camera that a matrix may be. Scripts rely on these fields: add to them, and rename nothing. */
export interface Reading {
  convention: ConventionName | 'opencv';
  layout: Layout;
  type: LensProjection['type'];
  fovY: number | null;
  aspect: number;
  near: number | null;
  far: number | 'infinity' | null;
  reversedZ: boolean;
  /** Ready for a scene file. */
  projection: LensProjection;
  /** Present when the matrix holds the view as well. */
  eye?: Vec3;
  direction?: Vec3;
  up?: Vec3;
  /** Guessed for intrinsics, from their principal point. */
  image?: ImageSize;
}

/** Printed matrices have been rounded; this much is taken for zero beside entries near 1. */
const NOISE = 2e-4;

const isSmall = (value: number, beside: number): boolean => Math.abs(value) <= NOISE * Math.abs(beside);

/** Whether the zeros are where a projection matrix has them, with no view multiplied in. */
export function hasProjectionShape(m: Mat4): boolean {
  const [x, y, z, w] = m;
  const shared =
    isSmall(x[1], x[0]) &&
    isSmall(y[0], y[1]) &&
    [z[0], z[1], w[0], w[1]].every((entry) => isSmall(entry, Math.hypot(z[2], w[2])));
  return (
    shared &&
    x[0] !== 0 &&
    y[1] !== 0 &&
    (isAffine(m) ? w[3] !== 0 : isSmall(x[3], x[0]) && isSmall(y[3], y[1]) && isSmall(w[3], w[2]))
  );
}

/** Nearly every API leaves w's own coefficient at ±1, which tells a matrix from its transpose. */
export const hasUnitW = (m: Mat4): boolean =>
  Math.abs((isAffine(m) ? Math.abs(m[3][3]) : length(xyz(m[3]))) - 1) < 5e-3;

function readProjection(m: Mat4, convention: Convention, reversedZ: boolean, layout: Layout): Reading | null {
  const lens = lensOfMatrix(m, convention, reversedZ);
  const { perspective, near, left, right, bottom, top } = lens;
  const wSign = perspective ? Math.sign(convention.forwardZ * m[3][2]) : Math.sign(m[3][3]);
  if (wSign !== (perspective ? convention.perspectiveWSign : 1) || right <= left || top <= bottom)
    return null;
  const farDepth = planeDepths(convention, reversedZ)[1];
  const isEndless = perspective && Math.abs(m[2][2] / m[3][2] - farDepth) < 5e-7;
  const far = isEndless ? Infinity : distanceAtDepth(m, convention.forwardZ, farDepth);
  if (!(far > near) || (perspective ? near <= 0 : !Number.isFinite(far))) return null;

  const depths = { near, far: isEndless ? ('infinity' as const) : far, reversedZ };
  const aspect = (right - left) / (top - bottom);
  const fovY = perspective ? (fieldOfView(2 * top) - fieldOfView(2 * bottom)) / 2 : null;
  const [slideX, slideY] = [0, 1].map((axis) => (convention.forwardZ * m[axis][2]) / m[axis][axis]);
  let projection: LensProjection;
  if (fovY === null) {
    const oblique = {
      type: 'oblique',
      angle: (Math.atan2(slideY, slideX) * 180) / Math.PI,
      recede: Math.hypot(slideX, slideY),
      pivot: 0,
    } as const;
    projection = {
      ...(slideX || slideY ? oblique : { type: 'orthographic' }),
      ...scaleEdges(lens, 1),
      ...depths,
    };
  } else if (isSmall(left + right, right) && isSmall(bottom + top, top))
    projection = { type: 'perspective', fovY, aspect, ...depths };
  else projection = { type: 'frustum', ...scaleEdges(lens, near), ...depths };
  return { convention: convention.name, layout, type: projection.type, fovY, aspect, ...depths, projection };
}

/** The camera's pose, if the matrix is a projection times a view. A parallel camera's eye is put on its near plane. */
function poseIn(m: Mat4, convention: Convention, reversedZ: boolean): Pose | null {
  const [zNear, zFar] = planeDepths(convention, reversedZ);
  const perspective = !isAffine(m);
  const sign = perspective ? convention.perspectiveWSign : 1;
  const forward = normalize(perspective ? scale(xyz(m[3]), sign) : scale(xyz(m[2]), zFar - zNear));
  const upward = scale(xyz(m[1]), sign * convention.topY);
  const up = normalize(subtract(upward, scale(forward, dot(upward, forward))));
  // The eye is where x, y and w all vanish.
  const inverse = invert(perspective ? withRow(withRow(m, 2, m[3]), 3, IDENTITY[3]) : m);
  const eye = inverse && divideByW(transform(inverse, [0, 0, perspective ? 0 : zNear, 1]));
  return eye && length(cross(forward, up)) > 0.5 ? { eye, up, target: add(eye, forward) } : null;
}

function readCombined(m: Mat4, convention: Convention, reversedZ: boolean, layout: Layout): Reading | null {
  const pose = poseIn(m, convention, reversedZ);
  const worldFromEye = pose && invert(eyeFromWorld(pose, convention.forwardZ));
  if (!pose || !worldFromEye) return null;
  const projection = mapRows(multiply(m, worldFromEye), (row) =>
    mapVector(row, (entry) => (isSmall(entry, 0.01 * length(row)) ? 0 : entry)),
  );
  const reading = hasProjectionShape(projection)
    ? readProjection(projection, convention, reversedZ, layout)
    : null;
  return reading && { ...reading, eye: pose.eye, direction: subtract(pose.target, pose.eye), up: pose.up };
}

/** People choose round planes, so a reading that needs fewer digits is likelier. */
function digitsOf(value: Reading['near'] | Reading['far'], tolerance: number): number {
  if (typeof value !== 'number') return 1;
  return (
    [1, 2, 3].find((digits) => Math.abs(tidy(value, digits) - value) <= tolerance * Math.abs(value)) ?? 4
  );
}

const RARITY: Record<ConventionName, number> = {
  opengl: 0,
  webgpu: 0.4,
  direct3d: 0.45,
  vulkan: 0.5,
  gortler: 1.2,
  shirley: 1.2,
};

function oddness(reading: Reading): number {
  const convention = reading.convention as ConventionName;
  const reversal = reading.reversedZ ? (CONVENTIONS[convention].depths.includes(0) ? 0.5 : 2.6) : 0;
  const isBehind = (reading.near ?? 0) < 0 && reading.near !== -Number(reading.far);
  return (
    RARITY[convention] +
    reversal +
    digitsOf(reading.near, 2e-5) +
    0.3 * digitsOf(reading.far, 2e-3) +
    (isBehind ? 2 : 0)
  );
}

/** Every camera that gives this matrix, the likeliest first. */
export function readingsOf(m: Mat4, layout: Layout): Reading[] {
  const size = (isAffine(m) ? Math.abs(m[3][3]) : length(xyz(m[3]))) || 1;
  const read = hasProjectionShape(m) ? readProjection : readCombined;
  return Object.values(CONVENTIONS)
    .flatMap((convention) =>
      [false, true].flatMap(
        (reversedZ) => read(scaleMatrix(m, 1 / size), convention, reversedZ, layout) ?? [],
      ),
    )
    .sort((a, b) => oddness(a) - oddness(b));
}

/** OpenCV's K, with the image taken to be centred on its principal point. */
export function readIntrinsics(k: readonly number[]): { reading: Reading; skew: number } | null {
  const layout: Layout = k[6] === 0 && k[7] === 0 ? 'row-major' : 'column-major';
  const entry = (row: number, column: number): number =>
    (layout === 'row-major' ? k[3 * row + column] : k[3 * column + row]) / k[8];
  const [fx, fy, cx, cy] = [entry(0, 0), entry(1, 1), entry(0, 2), entry(1, 2)];
  if (
    entry(1, 0) !== 0 ||
    entry(2, 0) !== 0 ||
    entry(2, 1) !== 0 ||
    !(fx > 0 && fy > 0 && Number.isFinite(fx + fy + cx + cy))
  )
    return null;
  const side = (centre: number, usual: number): number =>
    centre >= 4 && centre <= 4096 ? 2 * Math.round(centre + 0.25) : usual;
  const image = { width: side(cx, 640), height: side(cy, 480) };
  const projection = { type: 'intrinsics', fx, fy, cx, cy, near: 2, far: 8, reversedZ: false } as const;
  const [fovY, aspect] = [fieldOfView(image.height / fy), image.width / fx / (image.height / fy)];
  return {
    skew: entry(0, 1),
    reading: {
      convention: 'opencv',
      layout,
      type: 'intrinsics',
      fovY,
      aspect,
      near: null,
      far: null,
      reversedZ: false,
      projection,
      image,
    },
  };
}
