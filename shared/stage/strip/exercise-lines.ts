import { exerciseOf } from '../../document/editing/steps';
import { hasControls, type Exercise } from '../../document/exercise';
import type { Role } from '../../drawing/theme';
import { plainText } from '../../drawing/type/rich-text';
import { unlessFaulty } from '../../input/input-error';
import { tr } from '../../language/phrases';
import { headingOfFunction, solutionOf } from '../exercises/functions';
import { basisOf, bugOf } from '../exercises/solving';
import { choicesOf, hintsGiven, labelOf, matrixTex, numeralOf, outcomeOf } from '../exercises/wording';
import { fillValues } from '../expressions/values';
import type { Context } from '../sketching/context';

export interface StripLine {
  text: string;
  role: Role;
}

const BLANK = '_'.repeat(14);

function blanksOf(exercise: Exercise): string[] {
  if (hasControls(exercise)) return exercise.controls.map((control) => `${labelOf(control)} = ${BLANK}`);
  if (exercise.type === 'function') return [`${plainText(headingOfFunction(exercise.matrix))} ${BLANK}`];
  if (exercise.type === 'number') return [`${exercise.name || tr`Answer`} = ${BLANK}`];
  return exercise.type === 'place' ? [tr`Mark it on the figure.`] : [tr`Ring one.`];
}

/** Choices of no more characters than this in all share a line, which leaves the figure more room. */
const ONE_LINE = 64;

function choiceLines(choices: readonly string[]): string[] {
  const lettered = choices.map((text, i) => `${numeralOf(i)}\u2002${text}`);
  return choices.join('').length <= ONE_LINE ? [lettered.join('\u2003\u2003')] : lettered;
}

/** The matrix that a bug is sought in, mended once it has been found. */
export function givenMatrix(context: Context): string | undefined {
  const exercise = exerciseOf(context.scene);
  if (exercise?.type !== 'bug') return undefined;
  const scope = context.spoken;
  const [bug] = unlessFaulty(() => [bugOf(exercise, basisOf(scope))]);
  return (
    bug &&
    (scope.attempt?.answer === undefined
      ? matrixTex(bug.faulty, scope.scene)
      : matrixTex(bug.sound, scope.scene, bug.entry))
  );
}

/** What stands under an exercise's caption where there is nothing to answer it with: in a talk, a video or a handout. */
export function exerciseLines(context: Context): StripLine[] {
  const exercise = exerciseOf(context.scene);
  if (!exercise) return [];
  const scope = context.spoken;
  const lines = (role: Role, texts: readonly (string | undefined)[]): StripLine[] =>
    texts.flatMap((text) => (text ? { text, role } : []));
  const outcome = outcomeOf(exercise, scope);
  const written =
    exercise.type === 'function' &&
    plainText(solutionOf(exercise.matrix, scope.scene.convention).replace(/\s+/g, ' '));
  if (outcome) return [...lines('line', [written || outcome.result]), ...lines('ink', [outcome.explanation])];
  return [
    ...lines('ink', choiceLines(choicesOf(exercise, scope))),
    ...lines(
      'muted',
      hintsGiven(exercise, scope).map((hint) => tr`Hint: ${hint}`),
    ),
    ...lines(
      'muted',
      context.words === 'worksheet' ? [fillValues(blanksOf(exercise).join('\u2003'), scope)] : [],
    ),
  ];
}
