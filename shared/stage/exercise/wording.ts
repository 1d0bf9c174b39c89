import { numberNamed } from '../../document/editing/numbers-by-name';
import { hasControls, type Exercise, type ExerciseControl, type Guess } from '../../document/exercise';
import type { Scene } from '../../document/schema';
import { plainText } from '../../drawing/type/rich-text';
import { short } from '../../input/numbers';
import type { Mat4 } from '../../maths/matrix';
import { unlessFaulty } from '../figure/anchors';
import type { Scope } from '../script/scope';
import { fillValues } from '../script/values';
import { withoutSentencesOnGuess } from './guess';
import { basisOf, bugOf, solvedScene } from './solving';

// Every text here may hold TeX between dollar signs.

export const letterOf = (choice: number): string => 'ABCDEF'[choice];
export const numberText = (value: number): string => short(Math.abs(value) < 1e-12 ? 0 : value, 4);
export const entryText = (entry: number): string => `row ${(entry >> 2) + 1}, column ${(entry & 3) + 1}`;

export const labelOf = ({ label, field }: ExerciseControl): string =>
  label || plainText(field.replace(/^(camera\.projection|camera|objects|show)\./, '').replaceAll('.', ' '));

const IS_ANGLE = /\.(fovY?|angle|rotate(\.[xyz012])?)$/;

export const settingText = ({ field }: ExerciseControl, value: number): string =>
  numberText(value) + (IS_ANGLE.test(field) ? '°' : '');

const settingsText = (controls: readonly ExerciseControl[], scene: Scene): string =>
  controls
    .map((control) => `${labelOf(control)} = ${settingText(control, numberNamed(scene, control.field))}`)
    .join(', ');

export const choicesOf = (exercise: Exercise, scope: Scope): string[] =>
  exercise.type === 'choice' ? exercise.choices.map(({ text }) => fillValues(text, basisOf(scope))) : [];

export const hintsGiven = ({ hints }: Exercise, scope: Scope): string[] =>
  hints.slice(0, scope.scene.attempt?.hints ?? 0).map((hint) => fillValues(hint, basisOf(scope)));

function answerText(exercise: Exercise, basis: Scope, answer: Guess): string {
  if (hasControls(exercise))
    return `It is solved by ${settingsText(exercise.controls, solvedScene(exercise, basis))}.`;
  if (exercise.type === 'place') return 'The answer is marked in green.';
  if (exercise.type === 'choice')
    return `The answer is ${letterOf(exercise.right)}: ${choicesOf(exercise, basis)[exercise.right].replace(/\.$/, '')}.`;
  if (exercise.type === 'number')
    return `The answer is ${exercise.name ? `${exercise.name} = ` : ''}${numberText(Number(answer))}.`;
  const { sound, faulty, entry, why } = bugOf(exercise, basis);
  const [right, wrong] = [sound, faulty].map((matrix) => numberText(matrix.flat()[entry]));
  return `The bug is in ${entryText(entry)}: ${wrong} should be ${right}. ${fillValues(why, basis)}`.trim();
}

function guessText(exercise: Exercise, { attempt }: Scene): string {
  const { guess, tried } = attempt ?? {};
  if (hasControls(exercise)) return tried ? `You had ${settingsText(exercise.controls, tried)}.` : '';
  if (typeof guess !== 'number') return guess ? 'The ring is your guess.' : '';
  if (exercise.type === 'number') return `You said ${numberText(guess)}.`;
  if (attempt?.marking?.isCorrect) return '';
  return `You chose ${exercise.type === 'bug' ? entryText(guess) : letterOf(guess)}.`;
}

/** The guess beside the answer, and then why. Null until the answer is showing. */
export function outcomeOf(exercise: Exercise, scope: Scope): { result: string; explanation: string } | null {
  const answer = scope.scene.attempt?.answer;
  if (answer === undefined) return null;
  const basis = basisOf(scope);
  const parts = unlessFaulty(() => [guessText(exercise, scope.scene), answerText(exercise, basis, answer)]);
  const hasGuess = scope.scene.attempt?.guess !== undefined;
  const explanation = hasGuess ? exercise.explanation : withoutSentencesOnGuess(exercise.explanation);
  return { result: parts.join(' ').trim(), explanation: fillValues(explanation, basis) };
}

export function matrixTex(matrix: Mat4, marked?: number): string {
  const entryTex = (value: number, entry: number): string => {
    const digits = numberText(value).replaceAll('−', '-');
    return entry === marked ? `{\\color{line} \\mathbf{${digits}}}` : digits;
  };
  const rows = matrix.map((row, i) => row.map((value, j) => entryTex(value, 4 * i + j)).join(' & '));
  return `$\\left[\\; \\begin{matrix} ${rows.join(' \\\\ ')} \\end{matrix} \\;\\right]$`;
}
