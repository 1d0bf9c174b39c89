import { short } from '../../../input/numbers';
import { tr } from '../../../language/phrases';
import { cofactors, column, IDENTITY, invert, transpose, type Mat4 } from '../../../maths/matrix';
import { dot, length, normalize, scale, xyz } from '../../../maths/vector';
import { CONVENTIONS } from '../../../pipeline/03-conventions';
import { couldBe, entryOf, measureAll, type Arranged } from '../fitting/measured';
import { hasSquareRows } from '../fitting/parallel';
import { explained, NO_LENS, type Api, type Explanation, type Reading, type Stance } from '../reading';

// Matrices with no perspective that are no projection either.

export const isMirroring = (m: Mat4): boolean => dot(m[0], cofactors(m)[0]) < 0;

const isDiagonal = ({ matrix }: Arranged): boolean =>
  [0, 1, 2].every((i) => [0, 1, 2].every((j) => i === j || matrix[i][j] === 0));

export const isIdentity = (source: Arranged): boolean =>
  IDENTITY.every((row, i) => row.every((entry, j) => couldBe(entryOf(source, i, j), entry)));

/** The one factor by which it scales every length, if it has one. */
export function uniformScaleOf(source: Arranged): number | null {
  const sizes = measureAll(source, (m) => [0, 1, 2].map((i) => length(xyz(m[i]))));
  const areAll = (size: number): boolean =>
    sizes.every(({ value, slack }) => Math.abs(value - size) <= 2 * slack + 2e-4 * size);
  if (!hasSquareRows(source) || source.matrix[3][3] !== 1 || sizes[0].value === 0) return null;
  return areAll(1) ? 1 : areAll(sizes[0].value) ? sizes[0].value : null;
}

/** Where a camera stands, given the matrix that carries its own axes into the world. */
export function stanceOf(worldFromEye: Mat4, forwardZ: number, upY = 1): Stance {
  const axis = (j: number, sign: number): Stance['up'] =>
    normalize(scale(xyz(column(worldFromEye, j)), sign));
  return { eye: xyz(column(worldFromEye, 3)), direction: axis(2, forwardZ), up: axis(1, upY) };
}

/** A view matrix and a pose are each other's inverse, and only habits tell them apart. */
export function isLikelierPose({ matrix: m }: Arranged): boolean {
  const isZero = (entry: number): number => Number(Math.abs(entry) < 1e-4);
  const isTyped = (value: number): boolean => Math.abs(100 * value - Math.round(100 * value)) < 1e-3;
  const signs = (pose: Mat4): number => {
    const { eye, direction } = stanceOf(pose, -1);
    const isLevel = Math.max(isZero(pose[1][0]), isZero(pose[2][0]));
    return 2 * isLevel + 2 * Number(eye.every(isTyped)) + Number(dot(eye, direction) < 0);
  };
  return signs(m) > signs(invert(m) ?? m);
}

/** With no API named, a vision camera is offered too, and first if `isVisionLikelier`. */
export function explainView(
  source: Arranged,
  isPose: boolean,
  api: Api | undefined,
  isVisionLikelier: boolean,
): Explanation {
  const { matrix, layout } = source;
  const [first, second]: Api[] = isVisionLikelier ? ['opencv', 'opengl'] : ['opengl', 'opencv'];
  const readings = (api ? [api] : isMirroring(matrix) ? ['opengl' as const] : [first, second]).flatMap(
    (own) =>
      (isPose ? (['pose', 'view'] as const) : (['view', 'pose'] as const)).map((type): Reading => {
        const worldFromEye = type === 'pose' ? matrix : (invert(matrix) ?? matrix);
        return {
          convention: isMirroring(matrix) && own === 'opengl' ? 'opengl-lh' : own,
          layout,
          type,
          ...NO_LENS,
          ...(own === 'opencv'
            ? stanceOf(worldFromEye, 1, -1)
            : stanceOf(worldFromEye, CONVENTIONS[own].forwardZ)),
        };
      }),
  );
  return explained(
    'view',
    isPose
      ? tr`This only turns and moves, so it is a pose or a view matrix, and holds no projection.`
      : tr`This only turns and moves, so it is a view matrix or a pose, and holds no projection.`,
    {
      matrix,
      readings,
      notes: [
        ...(readings.length > 2
          ? [
              tr`OpenGL’s camera looks along −z with y up, and OpenCV’s along +z with y down. Name your API to settle which way this one looks.`,
            ]
          : []),
        tr`A view matrix carries the world to the eye, and a pose the other way. The numbers cannot say which this is, and a model matrix looks the same.`,
        ...(isMirroring(matrix)
          ? [tr`It also mirrors, as Unity’s does to carry a left-handed world to OpenGL’s eye.`]
          : []),
      ],
    },
  );
}

export function explainViewport(source: Arranged): Explanation | null {
  const [[halfWidth, , , x], [, halfHeight, , y], [, , depth, z]] = source.matrix;
  const covers = (half: number, centre: number): boolean => half >= 8 && centre >= half - 1;
  const keepsDepth = z === depth || (depth === 1 && z === 0);
  if (!isDiagonal(source) || !keepsDepth || !covers(halfWidth, x) || !covers(Math.abs(halfHeight), y))
    return null;
  return explained(
    'viewport',
    halfHeight < 0
      ? tr`This is a viewport matrix, not a camera: it carries NDC to ${short(2 * halfWidth, 6)} × ${short(2 * Math.abs(halfHeight), 6)} pixels, with y turned over.`
      : tr`This is a viewport matrix, not a camera: it carries NDC to ${short(2 * halfWidth, 6)} × ${short(2 * Math.abs(halfHeight), 6)} pixels, with y as it is.`,
    { matrix: source.matrix },
  );
}

/** Scaled along its own axes, turned and moved. */
export const isPlacement = (source: Arranged): boolean =>
  hasSquareRows(source, transpose) && invert(source.matrix) !== null;
