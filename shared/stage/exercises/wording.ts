import { numberNamed } from '../../document/editing/numbers-by-name';
import { hasControls, type Exercise, type ExerciseControl, type Guess } from '../../document/exercise';
import type { Scene } from '../../document/schema';
import { vectorsOf } from '../../document/switches';
import { translated } from '../../document/translating';
import { plainText } from '../../drawing/type/rich-text';
import { unlessFaulty } from '../../input/input-error';
import { short } from '../../input/numbers';
import { tr } from '../../language/phrases';
import type { Mat4 } from '../../maths/matrix';
import { range } from '../../maths/scalar';
import type { Scope } from '../expressions/scope';
import { fillValues } from '../expressions/values';
import { withoutSentencesOnGuess } from './guess';
import { basisOf, bugOf, solvedScene } from './solving';

// Every text here may hold TeX between dollar signs.

/** Roman, since capitals name points and unknowns. */
export const numeralOf = (choice: number): string => `(${['i', 'ii', 'iii', 'iv', 'v', 'vi'][choice]})`;
export const numberText = (value: number): string => short(Math.abs(value) < 1e-12 ? 0 : value, 4);
/** Entries are counted along the rows for column vectors. This is where one stands as the scene writes the matrix, and the way back. */
export const asWritten = (entry: number, scene: Scene): number =>
  vectorsOf(scene) === 'row' ? 4 * (entry & 3) + (entry >> 2) : entry;

export const entryText = (entry: number): string => tr`row ${(entry >> 2) + 1}, column ${(entry & 3) + 1}`;

export const labelOf = ({ label = '', field }: ExerciseControl, scope?: Scope): string =>
  (scope ? fillValues(label, basisOf(scope)) : translated(label)) ||
  plainText(field.replace(/^(camera\.projection|camera|objects|show)\./, '').replaceAll('.', ' '));

const IS_ANGLE = /\.(fovY?|angle|rotate(\.[xyz012])?)$/;

export const settingText = ({ field }: ExerciseControl, value: number): string =>
  numberText(value) + (IS_ANGLE.test(field) ? '°' : '');

const settingsText = (controls: readonly ExerciseControl[], scene: Scene, scope: Scope): string =>
  controls
    .map(
      (control) => `${labelOf(control, scope)} = ${settingText(control, numberNamed(scene, control.field))}`,
    )
    .join(', ');

export const choicesOf = (exercise: Exercise, scope: Scope): string[] =>
  exercise.type === 'choice' ? exercise.choices.map(({ text }) => fillValues(text, basisOf(scope))) : [];

export const hintsGiven = ({ hints }: Exercise, scope: Scope): string[] =>
  hints.slice(0, scope.attempt?.hints ?? 0).map((hint) => fillValues(hint, basisOf(scope)));

function answerText(exercise: Exercise, basis: Scope, answer: Guess): string {
  if (hasControls(exercise))
    return tr`It is solved by ${settingsText(exercise.controls, solvedScene(exercise, basis), basis)}.`;
  if (exercise.type === 'function') return tr`This is one way to write it.`;
  if (exercise.type === 'place') return tr`The large dot is the answer.`;
  if (exercise.type === 'choice')
    return tr`The answer is ${numeralOf(exercise.right)}: ${choicesOf(exercise, basis)[exercise.right].replace(/[.。]$/, '')}.`;
  if (exercise.type === 'number')
    return tr`The answer is ${exercise.name ? `${fillValues(exercise.name, basis)} = ` : ''}${numberText(Number(answer))}.`;
  const { sound, faulty, entry, why } = bugOf(exercise, basis);
  const [right, wrong] = [sound, faulty].map((matrix) => numberText(matrix.flat()[entry]));
  return tr`The bug is in ${entryText(asWritten(entry, basis.scene))}: ${wrong} should be ${right}. ${fillValues(why, basis)}`.trim();
}

function guessText(exercise: Exercise, scope: Scope): string {
  const { scene, attempt } = scope;
  const { guess, tried } = attempt ?? {};
  if (hasControls(exercise))
    return tried ? tr`You had ${settingsText(exercise.controls, tried, scope)}.` : '';
  if (exercise.type === 'function') return '';
  if (typeof guess !== 'number') return guess ? tr`The ring is your guess.` : '';
  if (exercise.type === 'number') return tr`You said ${numberText(guess)}.`;
  if (attempt?.marking?.isCorrect) return '';
  return tr`You chose ${exercise.type === 'bug' ? entryText(asWritten(guess, scene)) : numeralOf(guess)}.`;
}

/** The guess beside the answer, and then why. Null until the answer is showing. */
export function outcomeOf(exercise: Exercise, scope: Scope): { result: string; explanation: string } | null {
  const answer = scope.attempt?.answer;
  if (answer === undefined) return null;
  const basis = basisOf(scope);
  const parts = unlessFaulty(() => [guessText(exercise, scope), answerText(exercise, basis, answer)]);
  const hasGuess = scope.attempt?.guess !== undefined;
  const whole = translated(exercise.explanation, scope.scene);
  const explanation = hasGuess ? whole : withoutSentencesOnGuess(whole);
  return { result: parts.join(' ').trim(), explanation: fillValues(explanation, basis) };
}

export function matrixTex(matrix: Mat4, scene: Scene, marked?: number): string {
  const entryTex = (value: number, entry: number): string => {
    const digits = numberText(value).replaceAll('−', '-');
    return entry === marked ? `{\\color{line} \\mathbf{${digits}}}` : digits;
  };
  const rows = range(4).map((i) =>
    range(4)
      .map((j) => asWritten(4 * i + j, scene))
      .map((entry) => entryTex(matrix.flat()[entry], entry))
      .join(' & '),
  );
  return `$\\left[\\; \\begin{matrix} ${rows.join(' \\\\ ')} \\end{matrix} \\;\\right]$`;
}
