import { expect, test } from 'vitest';
import { atStep } from '../document/editing/steps';
import { mathMlOf, readTex } from '../drawing/type/mathjax';
import { replaceTex } from '../drawing/type/rich-text';
import { describeStage } from '../stage/describing/describe';
import { coordinatesText, placeTerms } from '../stage/describing/positions';
import { answerOf } from '../stage/exercises/solving';
import { sceneWith, side } from '../testing/figure-scene';
import { NO_ASSETS, stageOf } from '../testing/stage';
import { IS_THOROUGH } from '../testing/thoroughness';
import { builtInLesson, lessonList } from './catalogue';
import { checked, revealed } from './exercising';
import { scopeOf } from './stage';

const described = (shown) =>
  describeStage(stageOf(shown, { words: 'none' }), scopeOf(shown, NO_ASSETS)).flatMap(({ lines }) => lines);
const spoken = (shown) => described(shown).map((line) => replaceTex(line, readTex));

test('a figure is told in names and rounded numbers, and a block as a matrix', () => {
  const scene = sceneWith({
    ...side,
    annotations: {
      foot: { type: 'label', on: ['foot(P)'], text: 'foot' },
      y: { type: 'length', on: ['foot(P)', 'at(P, 2.9000000000000004)'], text: '$y$' },
    },
    board: { items: ['\\frac{u}{d} = y', { type: 'block', name: 'projection-matrix' }] },
  });
  expect(spoken({ scene })).toEqual(
    expect.arrayContaining([
      'There is a point P (0, 3, −4).',
      'A line runs from A (1, −1, −2) to B (3, −1, −6).',
      'y: The length from foot to (0, 2.17, −2.9).',
      'u/d = y',
      // From n = 2 and f = 10.
      expect.stringMatching(/0, 0, −1\.50*, −5(\.0*)?; 0, 0, −1/),
    ]),
  );
});

test('an exercise that asks for a number is told no coordinates', () => {
  const steps = [{ exercise: { type: 'number', answer: 'P.ndc.y' } }];
  const scene = atStep(sceneWith({ steps, show: { equation: 'none' } }), 0);
  expect(spoken({ scene }).join()).not.toContain('0.75');
  expect(spoken(revealed({ scene }, NO_ASSETS)).join()).toContain('P (0, 0.75)');
});

test('a formula’s MathML has its structure, and its text stays text', () =>
  expect(mathMlOf('\\frac{\\text{<b>}}{z}')).toMatchObject({
    tag: 'math',
    children: [
      {
        tag: 'mfrac',
        children: [
          { tag: 'mtext', children: ['<b>'] },
          { tag: 'mi', children: ['z'] },
        ],
      },
    ],
  }));

test.each(lessonList().map(({ id }) => id))('%s can be heard, and its places can be typed', (id) => {
  const lesson = builtInLesson(`lesson:${id}`);
  for (const [index, { exercise }] of lesson.steps.entries()) {
    if (!exercise && !IS_THOROUGH && index % 4) continue;
    const scene = atStep(lesson, index);
    const lines = spoken({ scene });
    expect(lines.length, `step ${index}`).toBeGreaterThan(0);
    expect(
      lines.filter((line) => /\d\.\d{7}|NaN|undefined|\\[a-z]|\b(in|on|at)[A-Z]\w+\(/.test(line)),
    ).toEqual([]);
    if (exercise?.type !== 'place') continue;
    const scope = scopeOf({ scene }, NO_ASSETS);
    const view = stageOf({ scene }).views.find(({ id }) => id === exercise.view);
    const { numbersOf, fromNumbers } = placeTerms(exercise, scope, view);
    const answer = numbersOf(answerOf(exercise, scope));
    const typed = fromNumbers(answer.map((value) => Number(value.toFixed(2))));
    expect(checked({ scene }, NO_ASSETS, typed).attempt.marking.isCorrect, `step ${index}`).toBe(true);
    expect(lines.join(), `step ${index} gives its answer away`).not.toContain(coordinatesText(answer));
  }
});
