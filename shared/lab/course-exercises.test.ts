import { describe, expect, test } from 'vitest';
import { numberNamed, withNumber } from '../document/editing/numbers-by-name';
import { atStep } from '../document/editing/steps';
import { hasControls } from '../document/exercise';
import { onStep } from '../document/random-numbers';
import { range } from '../maths/scalar';
import { CONVENTION_NAMES } from '../pipeline/03-conventions';
import { solvedScene } from '../stage/exercises/solving';
import { IS_THOROUGH } from '../testing/thoroughness';
import { exerciseFaults, isRight } from '../testing/exercise-truth';
import { NO_ASSETS } from '../testing/stage';
import { builtInLesson, exercisesIn, lessonList } from './catalogue';
import { inConvention } from './converting';
import { canVary } from './exercise-checks';
import { posed } from './exercising';
import { scopeOf } from './stage';

const DRAWS = IS_THOROUGH ? 20 : 5;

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
      [asked.scene],
    )
    .filter(
      (scene) =>
        exercise.controls.some((control) => isFarOff(scene, control)) && isRight([{ ...asked, scene }]),
    )
    .map((scene) => exercise.controls.map(({ field }) => numberNamed(scene, field)).join());
}

describe.each(lessonList())('$id', ({ id }) => {
  const lesson = builtInLesson(`lesson:${id}`);
  const exercises = lesson.steps.flatMap((step, index) => (step.exercise ? { ...step, index } : []));

  test('ends with two or three exercises, each with hints and its reasons', () => {
    expect([2, 3]).toContain(exercises.filter(({ exercise }) => exercise.type !== 'function').length);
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
    const scene = atStep(lesson, step.index);
    expect(exerciseFaults(id, scene, DRAWS)).toEqual([]);
    if (hasControls(step.exercise)) expect(looseAnswers(step.exercise, posed(scene, 0))).toEqual([]);
  });

  test.each(IS_THOROUGH ? CONVENTION_NAMES.slice(1) : ['direct3d', 'shirley'])(
    'and so is each in %s',
    (name) => {
      const own = inConvention(lesson, name);
      expect(exercises.flatMap(({ index }) => exerciseFaults(id, atStep(own, index), 2))).toEqual([]);
    },
  );
});

test('no two exercises of the course are remembered as one', () => {
  const keys = lessonList().flatMap(({ id }) => exercisesIn(id));
  expect(new Set(keys).size).toBe(keys.length);
});
