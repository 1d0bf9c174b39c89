// A checked answer, in the terms of SCORM 1.2's cmi.interactions.
import { numberNamed } from '../../document/editing/numbers-by-name';
import { hasControls, type Exercise, type Guess } from '../../document/exercise';
import { answerOf, basisOf, solvedScene } from '../../stage/exercises/solving';
import { Scope } from '../../stage/expressions/scope';
import type { Problem } from './assignment';

export interface Interaction {
  id: string;
  type: 'numeric' | 'choice' | 'fill-in';
  weighting: string;
  student_response: string;
  'correct_responses.0.pattern': string;
  result: 'correct' | 'wrong' | 'neutral';
}

/** A CMIDecimal has no exponent, and Moodle takes none with more than three digits before its point. */
const decimal = (value: number): string | undefined =>
  Math.abs(value) < 999.99 ? String(Number(value.toFixed(6))) : undefined;

const LONGEST_RESPONSE = 255;

function responseOf(exercise: Exercise, guess: Guess, { scene }: Scope): string {
  if (exercise.type === 'choice') return 'abcdef'[Number(guess)];
  if (exercise.type === 'bug') return `m${(Number(guess) >> 2) + 1}${(Number(guess) & 3) + 1}`;
  const numbers = hasControls(exercise)
    ? exercise.controls.map(({ field }) => numberNamed(scene, field))
    : [guess].flat();
  return numbers.map((value) => Number(value.toPrecision(6))).join(' ');
}

/** `written` is a function's source. With no guess, the student has asked for the answer. */
export function interactionOf(
  { id, points }: Problem,
  exercise: Exercise,
  scope: Scope,
  written?: string,
): Interaction {
  const { guess, marking } = scope.attempt ?? {};
  const basis = basisOf(scope);
  const answer = answerOf(exercise, basis);
  const solved = hasControls(exercise) ? scope.of(solvedScene(exercise, basis)) : basis;
  const right = exercise.type === 'function' ? exercise.matrix : responseOf(exercise, answer, solved);
  const common = { id, weighting: decimal(points) ?? '999', 'correct_responses.0.pattern': right };
  if (guess === undefined || !marking)
    return { ...common, type: 'fill-in', student_response: 'answer shown', result: 'neutral' };
  const result = marking.isCorrect ? 'correct' : 'wrong';
  const [said, pattern] = [guess, answer].map((value) => decimal(Number(value)));
  if (exercise.type === 'number' && said && pattern)
    return {
      ...common,
      type: 'numeric',
      student_response: said,
      'correct_responses.0.pattern': pattern,
      result,
    };
  // A platform's spreadsheet must not take a student's words for a formula.
  const response = written
    ? `GLSL ${written.replace(/[^!-~]+/g, ' ')}`.slice(0, LONGEST_RESPONSE)
    : responseOf(exercise, guess, scope);
  return {
    ...common,
    type: exercise.type === 'choice' ? 'choice' : 'fill-in',
    student_response: response,
    result,
  };
}
