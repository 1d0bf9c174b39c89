import { short, tuple } from '../../../input/numbers';
import { tr } from '../../../language/phrases';
import { CONVENTIONS, lowestDepth, type Convention } from '../../../pipeline/03-conventions';
import type { Candidate } from '../fitting/candidate';
import type { Arranged } from '../fitting/measured';
import { isPrintedAffine, parallelCandidates } from '../fitting/parallel';
import { perspectiveCandidates } from '../fitting/perspective';
import { asSquash, asWrongProduct } from '../fitting/slips';
import { mistakesIn, WRONG_ORDER } from '../mistakes';
import { explained, type Explanation, type Kind, type Layout, type Mistake } from '../reading';

const sameRange = (a: Convention, b: Convention): boolean => lowestDepth(a) === lowestDepth(b);

/** Every story of the matrix, the likeliest first. */
function ranked(sources: readonly Arranged[], api: Convention | undefined): Candidate[] {
  const affine = sources.filter(isPrintedAffine);
  const all = (
    affine.length > 0
      ? affine.flatMap((source) => parallelCandidates(source, api))
      : sources.flatMap((source) => perspectiveCandidates(source, api))
  ).sort((a, b) => a.cost - b.cost);
  // Rounder planes in the other depth range prove nothing when the named API's are round too.
  const twin = all[0] && api && !sameRange(api, all[0].convention) ? rivalOf(all[0], all) : undefined;
  return twin?.hasRoundPlanes && twin.cost < all[0].cost + 3
    ? [twin, ...all.filter((other) => other !== twin)]
    : all;
}

const isSameStory = (a: Candidate, b: Candidate): boolean =>
  a.source === b.source && a.repair === b.repair && a.fault === b.fault;

const pointsDown = ({ convention, reading }: Candidate): boolean =>
  convention.topY < 0 !== !!reading.flippedY;

function rivalOf(best: Candidate, all: readonly Candidate[]): Candidate | undefined {
  return all.find(
    (other) =>
      isSameStory(other, best) &&
      !sameRange(other.convention, best.convention) &&
      other.convention.forwardZ === best.convention.forwardZ &&
      other.reading.reversedZ === best.reading.reversedZ &&
      !other.convention.signedPlanes &&
      pointsDown(other) === pointsDown(best),
  );
}

function notesOn(
  { reading, caveat, holdsView, cost }: Candidate,
  rival: Candidate | undefined,
  api?: Convention,
): string[] {
  const { far, farRange, modelScale, reversedZ, flippedX, flippedY, fovY } = reading;
  const [least, most] = farRange ?? [1, 1];
  const isEndless = far === 'infinity' && least > 1e6 * (reading.near ?? 0);
  const isTie =
    !api && rival && rival.cost < cost + 2.5 && typeof rival.reading.near === 'number' && fovY !== null;
  return [
    caveat === 'tilted-near' &&
      tr`Its near plane is oblique, as for a mirror, a portal or water. That tilts the far plane too, so neither has one distance.`,
    caveat === 'planes-unknown' &&
      tr`These digits do not determine near and far. Print more, or paste the projection alone.`,
    caveat === 'skewed' && tr`It has a slight skew, which is left out.`,
    !isEndless &&
      (most === 'infinity' || most > 1.1 * least) &&
      (most === 'infinity'
        ? tr`These digits barely determine far: it may be anything from ${short(least, 2)} up to infinity. Print more digits to narrow it.`
        : tr`These digits barely determine far: it may be anything from ${short(least, 2)} to ${short(most, 2)}. Print more digits to narrow it.`),
    isTie &&
      tr`The digits fit ${rival.convention.title}’s depth range too, with near ${short(rival.reading.near ?? 0, 3)}. Name your API to settle it.`,
    modelScale &&
      tr`The world or a model is scaled by ${new Set(modelScale).size === 1 ? short(modelScale[0]) : tuple(modelScale)} in it, so the eye is given in that model’s coordinates.`,
    holdsView &&
      fovY === null &&
      tr`A parallel camera’s eye could be anywhere on its axis, and is put on the near plane.`,
    reversedZ &&
      (far === 'infinity' || far === null) &&
      tr`Near has the greater depth. That needs the depth test reversed and the buffer cleared to 0.`,
    flippedX &&
      !flippedY &&
      tr`Its x scale is negative, so the picture is mirrored and triangles wind the other way.`,
  ].filter((note) => typeof note === 'string');
}

function nameOf({ convention, reading, holdsView }: Candidate, api: Convention | undefined): string {
  const isOtherHand =
    api && sameRange(api, convention) && api.forwardZ !== convention.forwardZ && lowestDepth(api) === 0;
  const title = isOtherHand
    ? api.forwardZ > 0
      ? tr`right-handed ${api.title}`
      : tr`left-handed ${api.title}`
    : convention.title;
  const lens = reading.type === 'frustum' ? tr`off-axis perspective` : tr(reading.type);
  return holdsView ? tr`${title} ${lens} view-projection matrix` : tr`${title} ${lens} matrix`;
}

export function verdictOn(
  name: string,
  mistakes: readonly Mistake[],
  isCertain = false,
): Pick<Explanation, 'verdict' | 'mistakes' | 'warnings'> {
  const likely = mistakes.filter(({ isLikely }) => isLikely);
  const verdict = likely.length
    ? tr`This ${name} ${isCertain ? tr`has` : tr`probably has`} a mistake: ${likely.map(({ summary }) => summary).join(tr`, and `)}.`
    : tr`This is a sound ${name}.`;
  return { verdict, mistakes: [...mistakes], warnings: likely.map(({ message }) => message) };
}

/** A matrix whose depth falls with distance is sound to some, and a slip to others. */
function otherStory(
  { convention, reading, scales, holdsView }: Candidate,
  mistakes: readonly Mistake[],
  api?: Convention,
): string {
  const swap = mistakes.find(({ id }) => id === 'planes-swapped');
  if (mistakes.some((mistake) => mistake.isLikely && mistake !== swap)) return '';
  if (swap?.isLikely)
    return api || convention.forwardZ > 0 ? '' : tr` In Gortler’s convention it would be sound.`;
  if (swap) return tr` It has reversed Z; if that is not meant, near and far are swapped.`;
  const couldBeSwapped =
    convention.signedPlanes &&
    typeof reading.far === 'number' &&
    (scales ? convention.perspectiveWSign > 0 : !holdsView);
  return !api && couldBeSwapped ? tr` In OpenGL, it has near and far swapped.` : '';
}

/** Slips that leave no camera to be read. */
function explainSlip(
  sources: readonly Arranged[],
  best: Candidate | undefined,
  api?: Convention,
): Explanation | null {
  for (const source of sources) {
    const { matrix } = source;
    const slip = (
      kind: Kind,
      mistake: Omit<Mistake, 'effect' | 'isLikely'>,
      notes: string[] = [],
    ): Explanation => {
      const { name } =
        api ??
        (matrix[3][2] < 0
          ? CONVENTIONS.opengl
          : kind === 'projection'
            ? CONVENTIONS.shirley
            : CONVENTIONS.direct3d);
      const effect = { convention: name, rows: matrix, reversedZ: false };
      return explained(kind, '', {
        matrix,
        notes,
        ...verdictOn(tr`${kind} matrix`, [{ ...mistake, isLikely: true, effect }]),
      });
    };
    const lens = asWrongProduct(source);
    if (lens)
      return slip('view-projection', { id: 'product-order', ...WRONG_ORDER }, [
        tr`The projection in it has fov y ${short(lens.fovY)}° and aspect ${short(lens.aspect)}.`,
      ]);
    const squash = asSquash(source);
    if (squash && !(best && best.cost < squash.cost))
      return slip('projection', {
        id: 'squash-only',
        summary: tr`the orthographic step is missing`,
        message: tr`This only squashes the frustum from near ${short(squash.near)} to far ${short(squash.far)} into a box, and the box is not the NDC cube. Multiply by the orthographic matrix of that box.`,
      });
    const hasNoZRow = matrix[2].every((entry) => entry === 0) && matrix[3].some((entry) => entry !== 0);
    if (hasNoZRow && matrix[0][0] * matrix[1][1] !== 0)
      return slip('projection', {
        id: 'no-depth',
        summary: tr`its z row is all zeros`,
        message: tr`With a z row of zeros every point gets the depth 0, so the depth test cannot tell near from far, and nothing is clipped by either plane. Fill in the row from near and far.`,
      });
    if (
      isPrintedAffine(source) &&
      matrix[2].slice(0, 3).every((entry) => entry === 0) &&
      matrix[0][0] * matrix[1][1] !== 0
    )
      return slip('projection', {
        id: 'one-depth',
        summary: tr`every point gets the same depth`,
        message: tr`The z row gives every point the same depth, so the depth test cannot tell near from far.`,
      });
  }
  return null;
}

/** A projection, alone or with a view multiplied in. Null if no camera gives the matrix. */
export function explainProjection(
  sources: readonly Arranged[],
  promised: Layout | undefined,
  api?: Convention,
): Explanation | null {
  const all = ranked(sources, api);
  const best = all.at(0);
  const slip = explainSlip(sources, best, api);
  if (slip || !best) return slip;
  const rival = rivalOf(best, all);
  const isPlain = ({ reading }: Candidate): boolean => !reading.flippedX && !reading.flippedY;
  const hasCamera = best.fault !== 'near' && best.fault !== 'one-depth';
  const isAsItStands = (other: Candidate): boolean =>
    other.source === best.source && other.repair === 'none' && !other.fault && !isSameStory(other, best);
  const readings = [...all.filter((other) => isSameStory(other, best)), ...all.filter(isAsItStands)]
    .filter((other) => hasCamera && (isPlain(other) || other.cost < best.cost + 3))
    .map(({ reading }) => reading);
  const more = { readings, matrix: best.source.matrix, notes: hasCamera ? notesOn(best, rival, api) : [] };
  if (best.repair === 'inverse')
    return explained(
      'inverse',
      tr`This is the inverse of a camera’s ${nameOf(best, api)}: it carries clip space back.`,
      more,
    );
  const mistakes = mistakesIn({ best, rival, promised, api });
  const judged = verdictOn(nameOf(best, api), mistakes);
  return explained(best.holdsView ? 'view-projection' : 'projection', '', {
    ...more,
    ...judged,
    verdict: judged.verdict + otherStory(best, mistakes, api),
  });
}
