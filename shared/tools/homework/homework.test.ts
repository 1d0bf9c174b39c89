import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { atStep } from '../../document/editing/steps';
import { builtInLesson } from '../../lab/catalogue';
import { exerciseFault, posedFor } from '../../lab/exercise-checks';
import { isAnswered, revealed } from '../../lab/exercising';
import { makeScene } from '../../lab/read';
import { scopeOf } from '../../lab/stage';
import { range } from '../../maths/scalar';
import { scriptOf } from '../../stage/strip/script';
import { NO_ASSETS } from '../../testing/stage';
import { planExport } from '../export/plan';
import { handoutsOf } from '../export/worksheets';
import { makeAssignment, MOST_PROBLEMS } from './assignment';
import { merged, readMarks, scoreOf, writeMarks } from './marks';

const sum = (id, own = {}) => ({ title: id, exercise: { id, type: 'number', answer: 'near', ...own } });
const lessonOf = (...steps) => ({ scene: makeScene({ title: 'L', steps }), assets: NO_ASSETS });
const built = (id) => ({ scene: builtInLesson(`lesson:${id}`), assets: NO_ASSETS });

describe('an assignment', () => {
  const choice = { exercise: { id: 'c', type: 'choice', choices: [{ text: 'a' }, { text: 'b' }], right: 0 } };
  const given = [
    lessonOf({ title: 'Teach' }, sum('a'), { ...sum('h'), hidden: true }, choice),
    lessonOf(sum('b')),
  ];
  const placesOf = ({ assignment }) =>
    assignment.problems.map(({ id, lesson, step, points, tries }) => [id, lesson, step, points, tries]);

  test('has every exercise that shows, and a choice of two has one try', () =>
    expect(placesOf(makeAssignment('T', given, { points: 2, tries: 5 }))).toEqual([
      ['a', 0, 1, 2, 5],
      ['c', 0, 2, 2, 1],
      ['b', 1, 0, 2, 5],
    ]));

  test('can have some of them, with their own points, and nothing else', () => {
    const made = makeAssignment('T', given, { exercises: [{ id: 'b', points: 7 }], onlyExercises: true });
    expect([placesOf(made), made.lessons.length]).toEqual([[['b', 0, 0, 7, 3]], 1]);
  });

  test.each([
    [given, { exercises: [{ id: 'z' }] }, /no exercise "z"; they have: a, c, b/],
    [[lessonOf(sum('x', { answer: 'Q.ndc.y' }))], {}, /"x" cannot be asked/],
    [[lessonOf(...range(451).map((i) => sum(`e${i}`)))], {}, /451 exercises are more than the limit of 450/],
  ])('refuses what cannot be set', (lessons, options, cause) =>
    expect(() => makeAssignment('T', lessons, options)).toThrow(cause),
  );

  test('marks follow their exercise when the package is changed', () => {
    const [before, after] = [given, [given[1], lessonOf(sum('new'))]].map(
      (lessons) => makeAssignment('T', lessons, {}).assignment,
    );
    const standings = { [before.problems[2].key]: { tries: 2, hints: 2, outcome: 'solved' } };
    const kept = readMarks(writeMarks(before, { sitting: 'abc123', standings }));
    // Two hints at a fifth each.
    expect(scoreOf(after, kept)).toEqual({ earned: 0.6, most: 2, left: 1 });
  });
});

describe('what a platform keeps', () => {
  const standing = fc.record({
    tries: fc.nat(99),
    hints: fc.nat(5),
    outcome: fc.constantFrom('open', 'solved', 'shown'),
  });

  test('is within 4,096 characters for the largest assignment, and reads back', () => {
    const steps = range(MOST_PROBLEMS).map((i) => sum(`${'x'.repeat(60)}${i}`));
    const { assignment } = makeAssignment('T', [lessonOf(...steps)], {});
    const all = fc.array(standing, { minLength: MOST_PROBLEMS, maxLength: MOST_PROBLEMS });
    fc.assert(
      fc.property(all, (list) => {
        const marks = {
          sitting: 'zzzzzz',
          standings: Object.fromEntries(assignment.problems.map(({ key }, i) => [key, list[i]])),
        };
        const text = writeMarks(assignment, marks);
        expect(text.length).toBeLessThanOrEqual(4096);
        expect([Object.keys(marks.standings).length, readMarks(text)]).toEqual([MOST_PROBLEMS, marks]);
      }),
      { numRuns: 5 },
    );
  });

  test('in its first format', () => {
    expect(readMarks('1abc123k3y000211')).toEqual({
      sitting: 'abc123',
      standings: { k3y00: { tries: 2, hints: 1, outcome: 'solved' } },
    });
    expect(['', 'null', '1abc123k3y', '{"a":1}'].map(readMarks)).toEqual(Array(4).fill(undefined));
  });

  test('an answer that one tab has shown is not earned in another', () => {
    const [shown, open] = ['shown', 'open'].map((outcome) => ({
      sitting: 'abc123',
      standings: { k: { tries: 0, hints: 0, outcome } },
    }));
    expect([merged(shown, open), merged(open, shown)]).toEqual([shown, shown]);
  });
});

test('a class gets many different numbers, each fair, and the same on return', () => {
  const lesson = atStep(built('pinhole').scene, 11);
  const seedOf = (student) => posedFor(lesson, NO_ASSETS, student).attempt.seed;
  const students = range(30).map((i) => `s10${i}`);
  const answers = students.map((one) =>
    String(revealed(posedFor(lesson, NO_ASSETS, one), NO_ASSETS).attempt.answer),
  );
  expect(new Set(answers).size).toBeGreaterThan(5);
  expect(students.map(seedOf)).toEqual(students.map(seedOf));
  expect(students.flatMap((one) => exerciseFault(lesson, NO_ASSETS, seedOf(one)) ?? [])).toEqual([]);
});

describe('worksheets', () => {
  const varied = sum('a', { answer: 'k', vary: [{ field: 'k', from: 1, to: 1000, step: 1 }] });
  const { scene } = lessonOf({ title: 'Teach' }, { ...varied, caption: '{{k}}' });
  const handouts = (options) => handoutsOf(planExport('/w.pdf', options, scene, NO_ASSETS));
  const layout = (options) =>
    handouts(options).map(({ path, pages }) =>
      [path, ...pages.map(({ sample }) => (isAnswered(sample) ? 'A' : 'Q'))].join(' '),
    );

  test.each([
    [{}, ['/w.pdf Q Q A']],
    [{ answers: 'none' }, ['/w.pdf Q Q']],
    [{ answers: 'separate', onlyExercises: true }, ['/w.pdf Q', '/w-key.pdf A']],
    [{ answers: 'separate', variants: 2 }, ['/w-01.pdf Q Q', '/w-02.pdf Q Q', '/w-key.pdf A A']],
  ])('%o', (options, files) => expect(layout(options)).toEqual(files));

  test('the key answers each variant’s own question', () => {
    const all = handouts({ answers: 'separate', variants: 3, onlyExercises: true });
    const asked = all
      .slice(0, 3)
      .map(({ pages }) => Number(scriptOf(scopeOf(pages[0].sample, NO_ASSETS)).caption));
    expect(new Set(asked).size).toBe(3);
    expect(all[3].pages.map(({ sample, folio }) => [sample.attempt.answer, folio])).toEqual(
      asked.map((k, i) => [k, `Variant ${i + 1}, page 1`]),
    );
  });
});
