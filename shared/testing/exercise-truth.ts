import { numberNamed, withNumber } from '../document/editing/numbers-by-name';
import { stepOf } from '../document/editing/steps';
import { hasControls } from '../document/exercise';
import { onStep } from '../document/random-numbers';
import { another, canVary, exerciseFault } from '../lab/exercise-checks';
import { checked, posed, revealed } from '../lab/exercising';
import { scopeOf } from '../lab/stage';
import { range } from '../maths/scalar';
import { add } from '../maths/vector';
import { CONVENTIONS } from '../pipeline/03-conventions';
import { answerOf, solvedScene } from '../stage/exercises/solving';
import { outcomeOf } from '../stage/exercises/wording';
import { fillValues, PLACEHOLDER } from '../stage/expressions/values';
import { conventionNumbers, inOwnTerms } from '../stage/expressions/variants';
import { guessAt, guessOnStage } from '../stage/picking/guessing';
import { casesIn } from './expectations';
import { brokenNumbers, NO_ASSETS, stageOf } from './stage';

// Solves a built-in exercise as a student would, by a formula of its own on the caption's printed numbers.

const MATHS = {
  ...Object.fromEntries(Object.getOwnPropertyNames(Math).map((name) => [name, Math[name]])),
  ...Object.fromEntries(
    ['sin', 'cos', 'tan'].map((name) => [name, (angle) => Math[name]((angle * Math.PI) / 180)]),
  ),
  ...Object.fromEntries(
    ['atan', 'acos'].map((name) => [name, (value) => (Math[name](value) * 180) / Math.PI]),
  ),
};

/** a, b, c… are the caption's live numbers, as they are printed. The student knows their own convention. */
function worked(formula, caption, scope) {
  const printed = (inOwnTerms(caption, scope.scene).match(PLACEHOLDER) ?? []).flatMap((live) =>
    fillValues(live, scope).replaceAll('−', '-').replace(/[()]/g, '').split(', ').map(Number),
  );
  const names = {
    ...MATHS,
    ...conventionNumbers(CONVENTIONS[scope.scene.convention]),
    ...Object.fromEntries(printed.map((value, i) => [String.fromCharCode(97 + i), value])),
  };
  return new Function(...Object.keys(names), `return ${inOwnTerms(formula, scope.scene)}`)(
    ...Object.values(names),
  );
}

/** A scene and a guess that answer rightly, and others that do not. */
export function answersTo({ exercise, caption }, asked, formula) {
  const scope = scopeOf(asked, NO_ASSETS);
  const own = formula && worked(formula, caption, scope);
  if (hasControls(exercise)) {
    const solved = solvedScene(exercise, scope);
    const values = formula ? [own].flat() : exercise.controls.map(({ field }) => numberNamed(solved, field));
    const set = exercise.controls.reduce(
      (scene, control, i) => withNumber(scene, control.field, onStep(control, values[i])),
      asked.scene,
    );
    return { right: [{ ...asked, scene: set }], wrong: [[asked]] };
  }
  if (exercise.type === 'number') {
    const off = 3 * (exercise.tolerance ?? 0) + 0.2 * Math.abs(own) + 1e-6;
    return { right: [asked, own], wrong: [own + off, own - off].map((guess) => [asked, guess]) };
  }
  const answer = answerOf(exercise, scope);
  if (exercise.type === 'place') {
    const view = stageOf(asked).views.find(({ id }) => id === exercise.view);
    const click = (offset) => [
      asked,
      guessAt(exercise, scope, view, add(guessOnStage(view, answer), offset)),
    ];
    return { right: click([7, -7]), wrong: [click([170, 0]), click([0, -170])] };
  }
  const others = range(exercise.choices?.length ?? 16).filter((index) => index !== answer);
  return { right: [asked, answer], wrong: others.map((index) => [asked, index]) };
}

export const isRight = ([shown, guess]) => checked(shown, NO_ASSETS, guess).attempt.marking.isCorrect;

/** What goes wrong when an exercise is asked so many times, and answered rightly and wrongly. */
export function exerciseFaults(id, scene, draws) {
  const step = stepOf(scene);
  const formula = casesIn(`worked-solutions/${id}`)[step.exercise.id];
  const fault =
    exerciseFault(scene, NO_ASSETS, 0) ??
    (step.exercise.type === 'number' && !formula && 'it has no worked solution');
  if (fault) return [fault];
  let asked = posed(scene, 0);
  return range(canVary(step.exercise) ? draws : 1).flatMap((draw) => {
    if (draw > 0) asked = another(asked, NO_ASSETS);
    const { right, wrong } = answersTo(step, asked, formula);
    const shown = revealed(checked(wrong[0][0], NO_ASSETS, wrong[0][1]), NO_ASSETS);
    const words = outcomeOf(step.exercise, scopeOf(shown, NO_ASSETS));
    return [
      ...(isRight(right) ? [] : [`${right[1]} is refused`]),
      ...(wrong.some(isRight) ? ['a wrong answer passes'] : []),
      ...brokenNumbers(draw % 5 > 0 ? words : [stageOf(asked).panels, stageOf(shown).panels, words]),
    ].map((text) => `seed ${asked.attempt.seed}: ${text}`);
  });
}
