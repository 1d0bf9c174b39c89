import type { Exercise, ExerciseOf, Guess } from '../../document/exercise';
import { isGround } from '../../document/objects';
import type { Attempt } from '../../document/shown';
import type { ViewKind } from '../../document/view-ids';
import { InputError, quoted } from '../../input/input-error';
import { tr } from '../../language/phrases';
import { transform } from '../../maths/matrix';
import { asPoint, distance, divideByW, xy, type Vec3, type Vec4 } from '../../maths/vector';
import { boxCorners } from '../../models/mesh/mesh';
import type { Scope } from '../expressions/scope';
import { fillValues } from '../expressions/values';
import type { Setup } from '../setup/setup';
import { answerOf, basisOf, solvedScene, triedScene } from './solving';

type Marking = NonNullable<Attempt['marking']>;

const RIGHT: Marking = { isCorrect: true, reason: '' };
const wrong = (reason = ''): Marking => ({ isCorrect: false, reason });

/** In NDC units, of which a picture is 2 wide; in the world, as a share of how far the scene reaches. */
const NEAR_ENOUGH = { place: 0.12, inWorld: 0.05, picture: 0.06 };

/** One per cent, or two decimals where those say enough. */
const usualTolerance = (answer: number): number =>
  Math.max(0.01 * Math.abs(answer), Math.min(0.0051, 0.06 * Math.abs(answer)), 1e-9);

function markNumber(guess: number, answer: number, tolerance = usualTolerance(answer)): Marking {
  const isNear = (value: number): boolean => Math.abs(value - answer) <= tolerance * (1 + 1e-9);
  return isNear(guess) ? RIGHT : wrong(isNear(-guess) ? tr`The size is right. Look at the sign.` : '');
}

const inCube = ({ uprightFromWorld }: Setup, point: Vec4): Vec3 =>
  divideByW(transform(uprightFromWorld, point)) ?? [Infinity, Infinity, Infinity];

/** A point as a view measures it. */
export function placeIn(view: ViewKind, setup: Setup, point: Vec3): readonly number[] {
  if (view === 'world') return point;
  const ndc = inCube(setup, asPoint(point));
  return view === 'ndc' ? ndc : xy(ndc);
}

function markPlace(
  { view, tolerance }: ExerciseOf<'place'>,
  setup: Setup,
  guess: Vec3,
  answer: Vec3,
): Marking {
  const most = tolerance ?? (view === 'world' ? NEAR_ENOUGH.inWorld * setup.reach : NEAR_ENOUGH.place);
  const gap = distance(placeIn(view, setup, guess), placeIn(view, setup, answer));
  return gap <= most ? RIGHT : wrong(gap <= 2 * most ? tr`It is close.` : '');
}

function holds(condition: string, scope: Scope, tolerance?: number): boolean {
  const parts = condition.split(/(<=?|>=?|==?|≤|≥)/);
  if (parts.length !== 3)
    throw new InputError(tr`${quoted(condition)} needs one of = < > between two numbers`);
  const [left, right] = [parts[0], parts[2]].map((side) => scope.number(side));
  if (parts[1].startsWith('='))
    return Math.abs(left - right) <= (tolerance ?? 0.02 * Math.max(1, Math.abs(right)));
  const margin = /[<≤]/.test(parts[1]) ? right - left : left - right;
  return /[=≤≥]/.test(parts[1]) ? margin >= 0 : margin > 0;
}

function markGoal({ until, tolerance }: ExerciseOf<'goal'>, tried: Scope): Marking {
  const unmet = until.find((condition) => !holds(condition.holds, tried, tolerance));
  return unmet ? wrong(fillValues(unmet.otherwise ?? '', tried)) : RIGHT;
}

/** The corners of the objects' boxes, as the camera sees them. */
const cornersSeen = (setup: Setup): Vec4[] =>
  setup.placed
    .filter(({ object }) => !isGround(object))
    .flatMap(({ mesh, worldFromObject }) =>
      boxCorners(mesh.bounds).map((corner) =>
        transform(setup.uprightFromWorld, transform(worldFromObject, asPoint(corner))),
      ),
    );

/** Corners further out than this are left out of the comparison, since nobody can see them. */
const EDGE = 1.3;

function markPicture(tried: Setup, target: Setup, tolerance = NEAR_ENOUGH.picture): Marking {
  const own = cornersSeen(tried);
  const gaps = cornersSeen(target).flatMap(([x, y, , w], i) => {
    if (!(Math.max(Math.abs(x), Math.abs(y)) < EDGE * w)) return [];
    const [ownX, ownY, , ownW] = own[i];
    return ownW > 0 ? Math.hypot(ownX / ownW - x / w, ownY / ownW - y / w) : Infinity;
  });
  if (gaps.length === 0) throw new InputError(tr`the target picture shows nothing to match`);
  const worst = gaps.reduce((most, gap) => Math.max(most, gap));
  return worst <= tolerance ? RIGHT : wrong(worst <= 2 * tolerance ? tr`It is close.` : '');
}

/** Where the scene is to be changed, the scene is the guess. */
export function mark(exercise: Exercise, scope: Scope, guess: Guess = NaN): Marking {
  const basis = basisOf(scope);
  const answer = answerOf(exercise, basis);
  switch (exercise.type) {
    case 'number':
      return markNumber(Number(guess), Number(answer), exercise.tolerance);
    case 'choice':
      return guess === answer ? RIGHT : wrong(fillValues(exercise.choices[Number(guess)]?.why ?? '', basis));
    case 'function':
      return guess === answer ? RIGHT : wrong();
    case 'bug':
      return guess === answer ? RIGHT : wrong(tr`That entry is sound.`);
    case 'place':
      return typeof guess === 'number' ? wrong() : markPlace(exercise, basis.setup, guess, answer as Vec3);
    case 'goal':
      return markGoal(exercise, scope.of(triedScene(exercise, scope)));
    case 'picture':
      return markPicture(
        scope.of(triedScene(exercise, scope)).setup,
        scope.of(solvedScene(exercise, basis)).setup,
        exercise.tolerance,
      );
  }
}
