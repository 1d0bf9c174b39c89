import { IDENTITY, invert, multiply, scaleMatrix, type Mat4 } from '../../../maths/matrix';
import { add, scale, type Vec3 } from '../../../maths/vector';
import { eyeFromWorld } from '../../../pipeline/02-view';
import { planeDepths, type Convention } from '../../../pipeline/03-conventions';
import type { Reading } from '../reading';
import { anatomyOf, axesOf, eyeOf, stretchIn, type Anatomy } from './anatomy';
import {
  costOfStance,
  costOfVariant,
  orientations,
  VARIANTS,
  type Candidate,
  type Variant,
} from './candidate';
import { perspectiveLens } from './lens';
import { couldBe, measure, measureAll, type Arranged, type Measured } from './measured';
import { chanceOfAngle, chanceOfExtra, chanceOfSize, costOf, intervalOf } from './odds';
import { fitPlanes, type Planes } from './planes';
import { REPAIRS, type Repair } from './repairs';

/** A pose is six more numbers to account for. Every matrix that holds one pays the same. */
const HOLDING_A_VIEW = 4;
/** A slip is named when undoing it gives round planes, and otherwise only for want of any sound camera. */
const UNPROVEN = 8;
/** Calibrated cameras have a little skew. More than this is no lens, but a shear or the wrong layout. */
const MOST_SKEW = 0.02;

/** The entries that are zero unless a view is multiplied in. */
const viewEntries = (m: Mat4): number[] => [m[0][3], m[1][0], m[1][3], m[3][0], m[3][1], m[3][3]];

/** A matrix with a repair undone, and all that can be said of it before a convention is chosen. */
interface Body {
  source: Arranged;
  repair: Repair;
  matrix: Mat4;
  anatomy: Record<keyof Anatomy, Measured>;
  holdsView: boolean;
  isTilted: boolean;
  cost: number;
}

function bodyOf(source: Arranged, repair: Repair): Body | null {
  const matrix = repair.undo(source.matrix);
  if (!matrix) return null;
  const undone = (m: Mat4): Mat4 => repair.undo(m) ?? IDENTITY;
  const anatomy = measure(source, (m) => anatomyOf(undone(m)));
  const { size, scaleX, scaleY, shiftX, shiftY, skew, tiltX, tiltY } = anatomy;
  if (![size, scaleX, scaleY].every(({ value, slack }) => value > slack && value < 1e12)) return null;
  if (!couldBe(skew, 0) && Math.abs(skew.value) > MOST_SKEW * scaleX.value) return null;
  const holdsView = measureAll(source, (m) => viewEntries(undone(m))).some((entry) => !couldBe(entry, 0));
  const isTilted = !couldBe(tiltX, 0) || !couldBe(tiltY, 0);
  const isUnit = couldBe(size, 1);
  const oddities = [isTilted, !isUnit, !couldBe(skew, 0)].filter(Boolean).length;
  // With enough excuses any sixteen numbers are a camera.
  if (oddities > (repair.id === 'none' ? 1 : 0) || (isTilted && holdsView && !couldBe(shiftX, 0)))
    return null;
  // A projection with an oblique near plane has an inverse that looks like a camera's, seen from elsewhere.
  if (repair.id === 'inverse' && holdsView && viewEntries(source.matrix).every((entry) => entry === 0))
    return null;
  const stretches = repair.id === 'stretch' ? measureAll(source, (m) => stretchIn(m) ?? []) : [];
  const cost =
    (holdsView ? HOLDING_A_VIEW + repair.cost.withView : repair.cost.alone) +
    (isUnit ? 0 : costOf((holdsView ? 0.2 : 0.01) * chanceOfSize(intervalOf(size)))) +
    costOf(chanceOfAngle(scaleX, scaleY)) +
    [shiftX, shiftY, skew, tiltX, tiltY].reduce((sum, extra) => sum + costOf(chanceOfExtra(extra)), 0) +
    stretches.reduce((sum, factor) => sum + costOf(chanceOfSize(intervalOf(factor))), 0);
  return Number.isFinite(cost) ? { source, repair, matrix, anatomy, holdsView, isTilted, cost } : null;
}

function planesOf({ anatomy, holdsView, isTilted }: Body, { convention, reversedZ }: Variant): Planes | null {
  const { depthLimit, depthRate, size } = anatomy;
  // A projection alone that is scaled is the same projection. In a product, it is the model that was scaled.
  const unit = holdsView ? 1 : size.value;
  const rate = {
    value: (convention.perspectiveWSign * depthRate.value) / unit,
    slack: depthRate.slack / unit,
  };
  return fitPlanes(depthLimit, rate, planeDepths(convention, reversedZ), { isTilted, holdsView });
}

function modelScaleOf({ source, repair, anatomy: { size }, holdsView }: Body): Vec3 | undefined {
  if (repair.id === 'stretch') return stretchIn(source.matrix) ?? undefined;
  return holdsView && !couldBe(size, 1) ? [size.value, size.value, size.value] : undefined;
}

/** The projection itself, for a near plane that no lens has. */
function withoutView(m: Mat4, { eye, direction, up }: Reading, { forwardZ }: Convention): Mat4 {
  const view = eye && direction && up && eyeFromWorld({ eye, target: add(eye, direction), up }, forwardZ);
  return multiply(m, (view && invert(view)) ?? IDENTITY);
}

function candidatesFor(body: Body, variant: Variant, api: Convention | undefined): Candidate[] {
  const { source, repair, matrix, anatomy, holdsView, isTilted } = body;
  const { convention, reversedZ } = variant;
  const planes = planesOf(body, variant);
  const eye = holdsView ? eyeOf(repair.id === 'stretch' ? source.matrix : matrix) : undefined;
  if (!planes || eye === null) return [];
  if (repair.id === 'product-order' && !(planes.areRound && Number.isFinite(planes.far))) return [];
  if (planes.fault && (repair.id !== 'none' || !couldBe(anatomy.size, 1))) return [];
  const axes = axesOf(scaleMatrix(matrix, convention.perspectiveWSign), true);
  return orientations(axes, convention, holdsView).map(({ flippedX, flippedY, up }) => {
    // Books with negative planes turn the picture half a turn when a sign is lost.
    const isTurned = holdsView ? costOfStance(axes.right, up) > 2 : flippedX && flippedY;
    const lostSign =
      planes.fault ?? (isTurned && !holdsView && convention.signedPlanes ? 'near-far-sign' : undefined);
    // With the picture upright, one entry is all that is wrong.
    const fault = lostSign === 'near-far-sign' && !isTurned ? 'z-sign' : lostSign;
    const isTurnedBack = isTurned && fault === 'near-far-sign';
    const flips = { flippedX: flippedX && !isTurnedBack, flippedY: flippedY && (holdsView || !isTurnedBack) };
    const stance = eye && { eye, direction: axes.ahead, up: scale(up, isTurnedBack ? -1 : 1) };
    const mended = fault ?? repair.mistake;
    const modelScale = modelScaleOf(body);
    const reading: Reading = {
      convention: convention.name,
      layout: source.layout,
      ...perspectiveLens(anatomy, planes, { ...flips, topY: convention.topY, reversedZ }),
      ...stance,
      ...(modelScale && { modelScale }),
      ...(mended && { mended }),
    };
    if (isTilted)
      reading.projection = { type: 'matrix', rows: withoutView(matrix, reading, convention), reversedZ };
    return {
      cost:
        body.cost +
        planes.cost +
        (fault ? (fault === 'near-far-sign' && convention.signedPlanes ? (planes.fault ? 2 : 3) : 4) : 0) +
        (mended && planes.near !== null && !planes.areRound ? (planes.isNearRound ? 1 : UNPROVEN) : 0) +
        costOfVariant(variant, flips.flippedY, source, api) +
        (flips.flippedX ? 3 : 0) +
        (stance ? costOfStance(axes.right, stance.up) : 0),
      source,
      repair: repair.id,
      fault,
      convention,
      holdsView,
      reading,
      hasRoundPlanes: planes.areRound,
      scales: [anatomy.scaleX, anatomy.scaleY],
      caveat: isTilted
        ? 'tilted-near'
        : planes.near === null
          ? 'planes-unknown'
          : couldBe(anatomy.skew, 0)
            ? undefined
            : 'skewed',
    };
  });
}

/** Every perspective camera that gives this matrix, soundly or after a known slip. */
export const perspectiveCandidates = (source: Arranged, api: Convention | undefined): Candidate[] =>
  REPAIRS.flatMap((repair) => bodyOf(source, repair) ?? []).flatMap((body) =>
    VARIANTS.flatMap((variant) => candidatesFor(body, variant, api)),
  );
