import { describe, expect, test } from 'vitest';
import { numberNamed, withNumber } from '../document/editing/numbers-by-name';
import { atStep } from '../document/editing/steps';
import { hasControls } from '../document/exercise';
import { range } from '../maths/scalar';
import { add } from '../maths/vector';
import { onStep } from '../stage/exercise/drawing-lots';
import { guessAt, guessOnStage } from '../stage/exercise/pointing';
import { answerOf, solvedScene } from '../stage/exercise/solving';
import { outcomeOf } from '../stage/exercise/wording';
import { fillValues, PLACEHOLDER } from '../stage/script/values';
import { casesIn } from '../testing/expectations';
import { brokenNumbers, NO_ASSETS, stageAt } from '../testing/stage';
import { builtInLesson, exercisesIn, lessonList } from './catalogue';
import { another, canVary, exerciseFault } from './exercise-checks';
import { checked, posed, revealed } from './exercising';
import { scopeOf } from './stage';

const DRAWS = 20;

const MATHS = {
  ...Object.fromEntries(Object.getOwnPropertyNames(Math).map((name) => [name, Math[name]])),
  ...Object.fromEntries(
    ['sin', 'cos', 'tan'].map((name) => [name, (angle) => Math[name]((angle * Math.PI) / 180)]),
  ),
  ...Object.fromEntries(
    ['atan', 'acos'].map((name) => [name, (value) => (Math[name](value) * 180) / Math.PI]),
  ),
};

/** Works a formula as a student would: a, b, c… are the caption's live numbers, as they are printed. */
function worked(formula, caption, scope) {
  const printed = (caption.match(PLACEHOLDER) ?? []).flatMap((live) =>
    fillValues(live, scope).replaceAll('−', '-').replace(/[()]/g, '').split(', ').map(Number),
  );
  const names = {
    ...MATHS,
    ...Object.fromEntries(printed.map((value, i) => [String.fromCharCode(97 + i), value])),
  };
  return new Function(...Object.keys(names), `return ${formula}`)(...Object.values(names));
}

/** A scene and a guess that answer rightly, and others that do not. */
function answersTo({ exercise, caption }, asked, formula) {
  const scope = scopeOf(asked, NO_ASSETS);
  const own = formula && worked(formula, caption, scope);
  if (hasControls(exercise)) {
    const solved = solvedScene(exercise, scope);
    const values = formula ? [own].flat() : exercise.controls.map(({ field }) => numberNamed(solved, field));
    const set = exercise.controls.reduce(
      (scene, control, i) => withNumber(scene, control.field, onStep(control, values[i])),
      asked,
    );
    return { right: [set], wrong: [[asked]] };
  }
  if (exercise.type === 'number') {
    const off = 3 * (exercise.tolerance ?? 0) + 0.2 * Math.abs(own) + 1e-6;
    return { right: [asked, own], wrong: [own + off, own - off].map((guess) => [asked, guess]) };
  }
  const answer = answerOf(exercise, scope);
  if (exercise.type === 'place') {
    const view = stageAt(asked).views.find(({ id }) => id === exercise.view);
    const click = (offset) => [
      asked,
      guessAt(exercise, scope, view, add(guessOnStage(view, answer), offset)),
    ];
    return { right: click([7, -7]), wrong: [click([170, 0]), click([0, -170])] };
  }
  const others = range(exercise.choices?.length ?? 16).filter((index) => index !== answer);
  return { right: [asked, answer], wrong: others.map((index) => [asked, index]) };
}

const isRight = ([scene, guess]) => checked(scene, NO_ASSETS, guess).attempt.marking.isCorrect;

/** The settings of the sliders, all together, that pass though one is well off its solution. */
function looseAnswers(exercise, asked) {
  // Every height within a quarter covers the same samples.
  if (exercise.until?.some(({ holds }) => holds.startsWith('floor'))) return [];
  const solved = solvedScene(exercise, scopeOf(asked, NO_ASSETS));
  const valuesOf = (control) => [
    ...new Set(range(41).map((i) => onStep(control, control.from + ((control.to - control.from) * i) / 40))),
  ];
  const isFarOff = (scene, { field, from, to }) => {
    const answer = numberNamed(solved, field);
    const least = Math.min((to - from) / 10, Math.max(0.08 * Math.abs(answer), (to - from) / 25));
    return Math.abs(numberNamed(scene, field) - answer) > least;
  };
  return exercise.controls
    .reduce(
      (scenes, control) =>
        scenes.flatMap((scene) => valuesOf(control).map((value) => withNumber(scene, control.field, value))),
      [asked],
    )
    .filter((scene) => exercise.controls.some((control) => isFarOff(scene, control)) && isRight([scene]))
    .map((scene) => exercise.controls.map(({ field }) => numberNamed(scene, field)).join());
}

describe.each(lessonList())('$id', ({ id }) => {
  const lesson = builtInLesson(`lesson:${id}`);
  const exercises = lesson.steps.flatMap((step, index) => (step.exercise ? { ...step, index } : []));

  test('ends with two or three exercises, each with hints and its reasons', () => {
    expect([2, 3]).toContain(exercises.length);
    expect(exercises[0].index).toBe(lesson.steps.length - exercises.length);
    expect(exercises.filter(({ exercise }) => canVary(exercise)).length).toBeGreaterThan(0);
    for (const { exercise, notes } of exercises) {
      expect([exercise.hints.length > 0, exercise.explanation !== '', notes !== '']).toEqual([
        true,
        true,
        true,
      ]);
      expect((exercise.choices ?? []).filter(({ why }, i) => !why && i !== exercise.right)).toEqual([]);
    }
  });

  test.each(exercises)('“$title” is solved for many seeds, and refuses wrong answers', (step) => {
    const { exercise, index } = step;
    const formula = casesIn(`worked-solutions/${id}`)[index];
    if (exercise.type === 'number') expect(formula).toBeTypeOf('string');
    let asked = posed(atStep(lesson, index), 0);
    expect(exerciseFault(asked, NO_ASSETS, 0)).toBeNull();
    if (hasControls(exercise)) expect(looseAnswers(exercise, asked)).toEqual([]);
    for (let draw = 0; draw < (canVary(exercise) ? DRAWS : 1); draw++) {
      if (draw > 0) asked = another(asked, NO_ASSETS);
      const { seed } = asked.attempt;
      const { right, wrong } = answersTo(step, asked, formula);
      expect({ seed, right: isRight(right), wrong: wrong.some(isRight) }).toEqual({
        seed,
        right: true,
        wrong: false,
      });
      if (draw % 5 > 0) continue;
      const shown = revealed(checked(wrong[0][0], NO_ASSETS, wrong[0][1]), NO_ASSETS);
      const words = outcomeOf(exercise, scopeOf(shown, NO_ASSETS));
      expect(brokenNumbers([stageAt(asked).panels, stageAt(shown).panels, words])).toEqual([]);
    }
  });
});

test('no two exercises of the course are remembered as one', () => {
  const keys = lessonList().flatMap(({ id }) => exercisesIn(id));
  expect(new Set(keys).size).toBe(keys.length);
});
