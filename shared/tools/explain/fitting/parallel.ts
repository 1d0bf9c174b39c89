import { IDENTITY, invert, multiply, scaleMatrix, transform, type Mat4 } from '../../../maths/matrix';
import { degrees } from '../../../maths/scalar';
import { add, dot, length, normalize, scale, xyz } from '../../../maths/vector';
import { eyeFromWorld } from '../../../pipeline/02-view';
import { planeDepths, type Convention } from '../../../pipeline/03-conventions';
import { scaleEdges } from '../../../pipeline/cameras/lenses';
import { distanceAtDepth, lensOfMatrix } from '../../../pipeline/cameras/matrix-lens';
import { axesOf } from './anatomy';
import {
  costOfStance,
  costOfVariant,
  orientations,
  VARIANTS,
  type Candidate,
  type Variant,
} from './candidate';
import { flipsOf } from './lens';
import { couldBe, entryOf, measureAll, type Arranged } from './measured';
import { chanceOfSize, costOf, intervalOf, roundValueIn } from './odds';

export const isPrintedAffine = (source: Arranged): boolean =>
  [0, 1, 2].every((column) => Math.abs(source.matrix[3][column]) < 1e-14) && source.matrix[3][3] !== 0;

const cosines = (m: Mat4): number[] =>
  [0, 1, 2].map((i) => dot(normalize(xyz(m[i])), normalize(xyz(m[(i + 1) % 3]))));

export const hasSquareRows = (source: Arranged, change = (m: Mat4): Mat4 => m): boolean =>
  measureAll(source, (m) => cosines(change(m))).every(
    (cosine) => couldBe(cosine, 0) || Math.abs(cosine.value) < 2e-4,
  );

/** Nobody means a box that lies all behind the eye. */
const WHOLLY_BEHIND = 9;

function candidatesFor(
  source: Arranged,
  holdsView: boolean,
  variant: Variant,
  api?: Convention,
): Candidate[] {
  const { convention, reversedZ } = variant;
  const { forwardZ } = convention;
  const [x, y, z] = scaleMatrix(source.matrix, 1 / source.matrix[3][3]);
  const m: Mat4 = [x, y, z, IDENTITY[3]];
  const [zNear, zFar] = planeDepths(convention, reversedZ);
  const own = axesOf(m, false);
  const axes = { ...own, ahead: scale(own.ahead, Math.sign(zFar - zNear)) };
  const inverse = invert(m);
  if (!inverse) return [];
  return orientations(axes, convention, holdsView).map(({ flippedX, flippedY, up }) => {
    // A parallel camera has no eye of its own, so it is put in the middle of the near plane.
    const eye = xyz(transform(inverse, [0, 0, zNear, 1]));
    const view = holdsView && invert(eyeFromWorld({ eye, target: add(eye, axes.ahead), up }, forwardZ));
    const alone = view ? multiply(m, view) : m;
    const [near, far] = measureAll(source, (other) =>
      holdsView
        ? [0, (Math.abs(zFar - zNear) * other[3][3]) / length(xyz(other[2]))]
        : [zNear, zFar].map((depth) => distanceAtDepth(other, forwardZ, depth)),
    ).map((plane) => {
      const round =
        plane.slack < 0.05 * Math.abs(plane.value) || couldBe(plane, 0)
          ? roundValueIn(intervalOf(plane))
          : undefined;
      return {
        value: round ?? plane.value,
        isRound: round !== undefined,
        chance: chanceOfSize(intervalOf(plane)),
      };
    });
    const edges = scaleEdges(lensOfMatrix(alone, convention, reversedZ), 1);
    const depths = { near: near.value, far: far.value > near.value ? far.value : near.value + 1, reversedZ };
    const [slideX, slideY] = [0, 1].map((axis) => (holdsView ? 0 : (forwardZ * m[axis][2]) / m[axis][axis]));
    const slant = {
      angle: degrees(Math.atan2(slideY, slideX)),
      recede: Math.hypot(slideX, slideY),
      pivot: 0,
    };
    const projection =
      slant.recede > 1e-6
        ? ({ type: 'oblique', ...edges, ...slant, ...depths } as const)
        : ({ type: 'orthographic', ...edges, ...depths } as const);
    const isAroundEye = Math.abs(near.value + far.value) <= 1e-6 * Math.abs(far.value);
    // A screen with y down is as usual as one with y up.
    const flipCost = flippedY && !holdsView ? -1.8 - (api?.topY === convention.topY ? 1.5 : 0) : 0;
    return {
      cost:
        costOf(near.value === 0 || isAroundEye ? 0.4 : near.chance) +
        costOf(far.chance) +
        costOfVariant(variant, flippedY, source, api) +
        flipCost +
        (flippedX ? 3 : 0) +
        (far.value <= 0 ? WHOLLY_BEHIND : near.value < 0 && !isAroundEye ? 2 : 0) +
        (holdsView ? costOfStance(axes.right, up) : 0),
      source,
      repair: 'none',
      convention,
      holdsView,
      hasRoundPlanes: holdsView || (near.isRound && far.isRound),
      reading: {
        convention: convention.name,
        layout: source.layout,
        type: projection.type,
        fovY: null,
        fovX: null,
        aspect: Math.abs((edges.right - edges.left) / (edges.top - edges.bottom)),
        ...depths,
        projection,
        ...flipsOf(flippedX, flippedY),
        ...(holdsView && { eye, direction: axes.ahead, up }),
      },
    };
  });
}

/** Every orthographic or oblique camera that gives this affine matrix. */
export function parallelCandidates(source: Arranged, api: Convention | undefined): Candidate[] {
  const holdsView = [
    [0, 1],
    [1, 0],
    [2, 0],
    [2, 1],
  ].some(([row, column]) => !couldBe(entryOf(source, row, column), 0));
  if (source.matrix[3][3] < 0 || (holdsView && !hasSquareRows(source))) return [];
  return VARIANTS.flatMap((variant) => candidatesFor(source, holdsView, variant, api));
}
