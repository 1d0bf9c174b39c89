import { numberNamed, withNumber } from '../document/editing/numbers-by-name';
import { hasControls, type Exercise, type ExerciseOf } from '../document/exercise';
import { fnv1a } from '../document/exercise-ids';
import type { Assets } from '../document/object-mesh';
import { drawnNumbers, isOwnNumber, onStep } from '../document/random-numbers';
import type { Scene } from '../document/schema';
import type { Shown } from '../document/shown';
import { faultOf, InputError } from '../input/input-error';
import { tr } from '../language/phrases';
import { sameData } from '../maths/same-data';
import { range } from '../maths/scalar';
import { isFiniteVector, type Vec3 } from '../maths/vector';
import { mark, placeIn } from '../stage/exercises/marking';
import { answerOf, bugOf, solvedScene } from '../stage/exercises/solving';
import { choicesOf, labelOf, numberText } from '../stage/exercises/wording';
import type { Scope } from '../stage/expressions/scope';
import { fillPlain } from '../stage/expressions/values';
import { exerciseAt, posed, revealed, withAttempt } from './exercising';
import { scopeOf } from './stage';

function refuse(message: string): never {
  throw new InputError(message);
}

function checkControls(exercise: ExerciseOf<'goal' | 'picture'>, scope: Scope): void {
  if (mark(exercise, scope).isCorrect) refuse(tr`it is solved before anything is changed`);
  const solved = solvedScene(exercise, scope);
  const reached = exercise.controls.reduce((scene, control) => {
    const value = numberNamed(solved, control.field);
    if (!(value >= control.from - 1e-9 && value <= control.to + 1e-9))
      refuse(tr`the solution for ${labelOf(control)}, ${numberText(value)}, is outside its slider`);
    return withNumber(scene, control.field, onStep(control, value));
  }, solved);
  if (!mark(exercise, scope.of(reached)).isCorrect)
    refuse(tr`its solution, as near as the sliders come to it, is not marked right`);
}

function checkQuestion(exercise: Exercise, scope: Scope): void {
  const answer = answerOf(exercise, scope);
  if (!isFiniteVector([answer].flat())) refuse(tr`the answer is not a finite number`);
  if (hasControls(exercise)) checkControls(exercise, scope);
  if (exercise.type === 'choice' && new Set(choicesOf(exercise, scope)).size < exercise.choices.length)
    refuse(tr`two choices read the same`);
  if (exercise.type === 'place') {
    if (scope.scene.stage.sizes[exercise.view] === 0) refuse(tr`the view to click in is hidden`);
    const place = placeIn(exercise.view, scope.setup, answer as Vec3);
    if (exercise.view !== 'world' && place.some((value) => !(Math.abs(value) <= 1 + 1e-9)))
      refuse(tr`the answer lies outside what the camera sees`);
  }
  if (exercise.type !== 'bug') return;
  const { sound, faulty, entry } = bugOf(exercise, scope);
  if (numberText(sound.flat()[entry]) === numberText(faulty.flat()[entry]))
    refuse(tr`the faulty entry reads the same as the sound one`);
}

/** Why the exercise cannot fairly be asked with a seed's numbers; null if it can. */
export const exerciseFault = (lesson: Scene, assets: Assets, seed: number): string | null =>
  faultOf(() => {
    const [exercise, asked] = [exerciseAt(lesson), posed(lesson, seed)];
    const scope = scopeOf(asked, assets);
    for (const varied of exercise.vary) if (!isOwnNumber(varied)) numberNamed(asked.scene, varied.field);
    checkQuestion(exercise, scope);
    const choices = exercise.type === 'choice' ? exercise.choices : [];
    for (const text of [...exercise.hints, ...choices.flatMap(({ text, why = '' }) => [text, why])])
      fillPlain(text, scope);
    const guess = answerOf(exercise, scope);
    fillPlain(
      exercise.explanation,
      scope.showing({ ...asked, attempt: revealed(withAttempt(asked, { guess }), assets).attempt }),
    );
  });

export const canVary = (exercise: Exercise): boolean =>
  exercise.vary.length > 0 || (exercise.type === 'bug' && exercise.faults.length > 1);

const MOST_DRAWS = 60;

/** The question with someone's own numbers: the first fair ones from a seed that depends only on `whose`. */
export function posedFor(lesson: Scene, assets: Assets, whose: string): Required<Shown> {
  const first = 1 + (fnv1a(whose) >>> 2);
  const seeds = canVary(exerciseAt(lesson)) ? range(MOST_DRAWS).map((i) => first + i) : [];
  return posed(lesson, seeds.find((seed) => !exerciseFault(lesson, assets, seed)) ?? 0);
}

/** The question with the next numbers that are fair, and differ from those that are showing. */
export function another({ scene, attempt }: Shown, assets: Assets): Required<Shown> {
  const exercise = exerciseAt(scene);
  const now = attempt?.seed ?? 0;
  const essence = (seed: number): unknown => {
    const asked = posed(scene, seed);
    return [
      exercise.vary.map((varied) => !isOwnNumber(varied) && numberNamed(asked.scene, varied.field)),
      drawnNumbers(exercise, seed).filter(([varied]) => isOwnNumber(varied)),
      exercise.type === 'bug' && bugOf(exercise, scopeOf(asked, assets)).faulty,
    ];
  };
  let fault: string | null = null;
  for (let seed = now + 1; seed <= now + MOST_DRAWS; seed++) {
    fault = exerciseFault(scene, assets, seed);
    if (!fault && !sameData(essence(seed), essence(now))) return posed(scene, seed);
  }
  return refuse(tr`No other numbers could be drawn${fault ? `: ${fault}` : ''}.`);
}
