// A function is right if one reading fits all that it gave. If none does, the fewest slips that make one fit are named.
import { tidy } from '../../document/editing/camera';
import { tr } from '../../language/phrases';
import { IDENTITY, mapMatrix, scaleMatrix, transpose, type Mat4 } from '../../maths/matrix';
import { sameData } from '../../maths/same-data';
import { dot, isFiniteVector, subtract, xyz, type Vec4 } from '../../maths/vector';
import { CONVENTIONS } from '../../pipeline/03-conventions';
import { clipFromEye } from '../../pipeline/04-projection';
import { fieldOfView } from '../../pipeline/cameras/lenses';
import { lensOfMatrix } from '../../pipeline/cameras/matrix-lens';
import { slipsBetween } from '../explain/meant/slips';
import type { FunctionReport } from './finding';
import type { Listing, MatrixRole, Reply } from './signature';
import { CODE_SLIPS, type CodeSlip } from './slips';
import { argumentsOf, EASY_FROM, has, TRIALS, type Passing, type Trial } from './trials';
import { variantsOf, type Setting, type Variant } from './variants';

/** A function's replies to every trial, passed in one way. */
export interface Run {
  passing: Passing;
  replies: readonly Reply[];
}

/** One way to read a run. */
interface Story {
  passing: Passing;
  variant: Variant;
  isTransposed: boolean;
  listing: Listing;
  /** As rows for column vectors. Undefined where the call failed. */
  gave: readonly (Mat4 | undefined)[];
}

type Judgement = Omit<FunctionReport, 'name' | 'line' | 'role' | 'parameters'>;

export const unknown = (reason: string): Judgement => ({
  verdict: 'unknown',
  convention: null,
  mistakes: [],
  remarks: [],
  reason,
});

/** A 3 × 3 matrix is set in the identity. */
function matrixOf(reply: Reply, isTransposed: boolean): Mat4 | undefined {
  if ('error' in reply) return undefined;
  const side = Math.sqrt(reply.entries.length);
  const listed = mapMatrix(IDENTITY, (one, i, j) =>
    i < side && j < side ? reply.entries[side * i + j] : one,
  );
  return isTransposed === (reply.listing === 'columns') ? listed : transpose(listed);
}

/** How far an entry may be off, as a share of its size or of the floor. It lets π be 3.14. */
const SLACK: Record<MatrixRole, [share: number, floor: number]> = {
  perspective: [2e-3, 0.01],
  frustum: [1e-4, 0.1],
  orthographic: [1e-4, 0.1],
  view: [2e-3, 1],
  rotation: [2e-3, 1.2],
  viewport: [1e-5, 1],
};

/** The multiple of `model` that `gave` is, going by their w rows. */
function multipleOf(gave: Mat4, model: Mat4): number {
  const pivot = Math.abs(model[3][2]) >= 1e-9 ? 2 : 3;
  const ratio = gave[3][pivot] / model[3][pivot];
  return Number.isFinite(ratio) && ratio !== 0 ? ratio : 1;
}

function differing({ purpose: { role }, named }: Setting, gave: Mat4, model: Mat4): string[] {
  const [share, floor] = SLACK[role];
  const found = multipleOf(gave, model);
  const multiple = named || role === 'rotation' || role === 'view' ? Math.abs(found) : found;
  const isNear = (value: number, wanted: number): boolean =>
    Number.isFinite(wanted)
      ? Math.abs(value / multiple - wanted) <= share * Math.max(floor, Math.abs(wanted))
      : !Number.isFinite(value);
  // An infinite scale spoils whatever it is multiplied into.
  const isSpoilt = (row: Vec4): boolean => !isFiniteVector(row);
  return model.flatMap((row, i) =>
    isSpoilt(row) && isSpoilt(gave[i])
      ? []
      : row.flatMap((wanted, j) => (isNear(gave[i][j], wanted) ? [] : `m${i + 1}${j + 1}`)),
  );
}

function modelOf({ variant }: Story, trial: Trial, gave: Mat4, slips: readonly CodeSlip[]): Mat4 | null {
  const right = variant.build(trial, gave);
  const making = {
    trial,
    variant,
    rebuilt: (change: Partial<Trial>): Mat4 => variant.build({ ...trial, ...change }, gave) ?? IDENTITY,
  };
  return right && slips.reduce((matrix, [, , gives]) => gives(matrix, making), right);
}

const fits = (setting: Setting, story: Story, slips: readonly CodeSlip[] = [], from = 0): boolean =>
  TRIALS.every((trial, i) => {
    const gave = story.gave[i];
    const model = gave && i >= from && modelOf(story, trial, gave, slips);
    return !gave || i < from || (!!model && differing(setting, gave, model).length === 0);
  });

function storiesOf(setting: Setting, runs: readonly Run[]): Story[] {
  const stories = variantsOf(setting).flatMap((variant) =>
    runs.flatMap(({ passing, replies }) => {
      const [{ listing }] = replies.filter((reply) => 'listing' in reply);
      // A type that has rows and columns of its own holds a convention's vectors the way that they are written.
      const isFree = listing === 'plain' || !setting.named || setting.named.vectors === 'row';
      const ways = !isFree ? [false] : listing === 'plain' ? [true, false] : [false, true];
      return ways.map((isTransposed) => ({
        passing,
        variant,
        isTransposed,
        listing,
        gave: replies.map((reply) => matrixOf(reply, isTransposed)),
      }));
    }),
  );
  const isNatural = ({ listing, isTransposed }: Story): boolean => listing === 'plain' || !isTransposed;
  return [...stories.filter(isNatural), ...stories.filter((story) => !isNatural(story))];
}

function effectOf({ shown }: Setting, story: Story, isNegated: boolean): FunctionReport['effect'] {
  const [given, { clip }] = [story.gave[TRIALS.length], story.variant];
  const right = shown && given && modelOf(story, shown, given, []);
  if (!right) return undefined;
  return clip
    ? {
        given: scaleMatrix(given, isNegated ? -1 : 1),
        right,
        convention: clip.name,
        reversedZ: clip.depths[0] !== CONVENTIONS[clip.name].depths[0],
      }
    : { given, right, forwardZ: Math.sign(dot(xyz(right[2]), subtract(shown.target, shown.eye))) };
}

function told(setting: Setting, story: Story): Omit<Judgement, 'verdict' | 'mistakes'> {
  const { purpose, named } = setting;
  const { variant, passing, listing, isTransposed, gave } = story;
  const index = gave.findIndex(Boolean);
  const [first, right] = [gave[index] as Mat4, modelOf(story, TRIALS[index], gave[index] as Mat4, [])];
  const isNegated = !named && !!variant.clip && !!right && multipleOf(first, right) < 0;
  const remarks = [
    ...(variant.remarks ?? []),
    isNegated &&
      tr`It is a negative multiple of the usual matrix, so w is negative in front of the eye. That divides to the same point, but a GPU would clip everything away.`,
    passing.planeSign < 0 && tr`It takes near and far as negative z values.`,
    passing.startsAsIdentity && tr`The matrix that it is given must start as the identity.`,
    purpose.role === 'rotation' &&
      (listing === 'plain' || isTransposed) &&
      tr`In the other layout it would turn the other way, and its numbers cannot show which was meant.`,
    listing !== 'plain' &&
      isTransposed &&
      tr`It is written for row vectors. With column vectors it would be transposed.`,
  ];
  return {
    convention: isNegated && variant.convention === 'gortler' ? 'shirley' : (variant.convention ?? null),
    unit: has(purpose, 'fov', 'fovY', 'fovX', 'halfFov', 'angle') ? passing.unit : undefined,
    layout: isTransposed === (listing === 'columns') ? 'row-major' : 'column-major',
    remarks: remarks.filter((remark) => typeof remark === 'string'),
    effect: effectOf(setting, story, isNegated),
  };
}

function comparisonOf(setting: Setting, story: Story): NonNullable<FunctionReport['comparison']> | undefined {
  for (const [i, trial] of TRIALS.entries()) {
    const given = story.gave[i];
    const right = given && modelOf(story, trial, given, []);
    const wrong = given && right ? differing(setting, given, right) : [];
    if (!given || !right || wrong.length === 0) continue;
    const written = argumentsOf(setting.purpose, trial, story.passing, setting.habits).map((value) =>
      JSON.stringify(value, (_, part: unknown) =>
        typeof part === 'number' ? tidy(part, 5) : part,
      ).replaceAll(',', ', '),
    );
    const multiple =
      wrong.length < 8 && !setting.named && story.variant.clip ? Math.sign(multipleOf(given, right)) : 1;
    return {
      call: `${setting.name}(${written.join(', ')})`,
      given,
      matrix: mapMatrix(right, (entry) => multiple * entry + 0),
      differing: wrong,
    };
  }
  return undefined;
}

/** Where no known slip gives the whole matrix, Explain goes through it row by row. */
function rowByRow(
  setting: Setting,
  { variant: { clip } }: Story,
  comparison: NonNullable<FunctionReport['comparison']>,
): FunctionReport['mistakes'] {
  const { given, matrix: wanted, differing: entries } = comparison;
  const lens = clip && lensOfMatrix(wanted, clip, false);
  const isPlain =
    lens && setting.purpose.role === 'perspective' && wanted[3][2] === clip.forwardZ * clip.perspectiveWSign;
  const slips = isPlain
    ? slipsBetween({
        ...{ given, wanted, lens, convention: clip, reading: undefined, known: [] },
        meant: { fovY: fieldOfView(lens.top - lens.bottom), aspect: lens.right / lens.top },
        build: (change, own = clip) => clipFromEye({ ...lens, ...change }, own),
        couldBe: (i, j, value) => Math.abs(given[i][j] - value) <= 2e-3 * Math.max(0.01, Math.abs(value)),
      })
    : [];
  return slips.length > 0
    ? slips.map(({ id, message }) => ({ id, message: tr(message) }))
    : [{ id: 'other-entries', message: tr`It differs from the right matrix in ${entries.join(', ')}.` }];
}

/** The fewest slips under which some story fits. */
function explanation(setting: Setting, stories: readonly Story[]): [Story, CodeSlip[]] | undefined {
  const all = CODE_SLIPS[setting.purpose.role].filter(
    ([id]) => !setting.lacksIntegers || id !== 'integer-division',
  );
  const pairs = all.flatMap((first, i) =>
    all.slice(i + 1).flatMap((second) => (first[0] === second[0] ? [] : [[first, second]])),
  );
  for (const sets of [all.map((slip) => [slip]), pairs])
    for (const story of stories) {
      const slips = sets.find((one) => fits(setting, story, one));
      if (slips) return [story, slips];
    }
  return undefined;
}

function judgeWrong(setting: Setting, stories: readonly Story[]): Judgement {
  const [explained, slips] = explanation(setting, stories) ?? [];
  if (slips?.some(([id]) => id === 'translation-missing'))
    return unknown(
      tr`it has no translation, which is right only if the eye is moved to the origin elsewhere`,
    );
  const gapOf = (story: Story): number =>
    TRIALS.reduce((sum, trial, i) => {
      const [gave, right] = [story.gave[i], story.gave[i] && modelOf(story, trial, story.gave[i], [])];
      return sum + (gave && right ? differing(setting, gave, right).length : 16);
    }, 0);
  const story = explained ?? stories.reduce((best, other) => (gapOf(other) < gapOf(best) ? other : best));
  const comparison = comparisonOf(setting, story);
  if (!comparison)
    return unknown(tr`its planes are none of its parameters, and those that it has make no camera`);
  const finite = story.gave.filter((gave) => gave?.every(isFiniteVector));
  if (!slips && finite.length === 0)
    return unknown(tr`it gave numbers that are not finite; it may need values that are set elsewhere`);
  const isGeneral =
    setting.purpose.role === 'rotation'
      ? !/rot/i.test(setting.name) || comparison.differing.length > 8
      : comparison.differing.length > 12;
  if (!slips && (isGeneral || finite.every((gave) => sameData(gave, finite[0]))))
    return unknown(
      tr`what it gives is nothing like a ${setting.purpose.role} matrix, so it may be meant as something else`,
    );
  const mistakes =
    slips?.map(([id, message]) => ({ id, message: tr(message) })) ?? rowByRow(setting, story, comparison);
  return { ...told(setting, story), remarks: [], verdict: 'wrong', mistakes, comparison };
}

/** Each run answers `TRIALS`. */
export function judge(setting: Setting, all: readonly Run[]): Judgement {
  const { purpose, habits, named } = setting;
  // A function may refuse what it is not meant for, such as degrees where it takes radians.
  const runs = all.filter(
    ({ replies }) =>
      replies.slice(0, TRIALS.length).filter((reply) => 'entries' in reply).length >= TRIALS.length - 1,
  );
  if (runs.length === 0) return unknown(all[0].replies.filter((reply) => 'error' in reply)[0].error);
  const [usual, negative] = [true, false].map((isUsual) =>
    storiesOf(
      setting,
      runs.filter(({ passing }) => (passing.planeSign === (habits.planeSign ?? 1)) === isUsual),
    ),
  );
  const right = usual.find((story) => fits(setting, story));
  if (right) return { verdict: 'right', mistakes: [], ...told(setting, right) };

  const assumed = has(purpose, 'axis')
    ? !habits.passesLongAxis && tr`It needs an axis of length 1.`
    : tr`It needs an up that is square to the direction.`;
  const trusting =
    assumed &&
    usual.find(
      (story) =>
        (has(purpose, 'axis') || story.passing.ahead === 'direction') && fits(setting, story, [], EASY_FROM),
    );
  if (trusting) {
    const found = told(setting, trusting);
    return { verdict: 'right', mistakes: [], ...found, remarks: [...found.remarks, assumed] };
  }
  if (purpose.isGuessed)
    return unknown(
      tr`its parameters’ names do not say what they mean, and in the usual order it is not right; name them with --function`,
    );
  if ((!named || usual.length === 0) && negative.some((story) => fits(setting, story)))
    return unknown(
      tr`it is right if near and far are passed as negative z values, and no call in the file shows whether they are`,
    );
  return usual.length > 0
    ? judgeWrong(setting, usual)
    : unknown(tr`it refuses positive distances for near and far`);
}
