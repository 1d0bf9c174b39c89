import { describe, expect, test } from 'vitest';
import { withCamera } from '../document/editing/camera';
import { addObject } from '../document/editing/objects';
import { deleteSteps, duplicateSteps, shiftSteps } from '../document/editing/sorting';
import { captureStep, changeStep, isOffScript, stepOf } from '../document/editing/steps';
import { withShow } from '../document/switches';
import { typesetTex } from '../drawing/type/mathjax';
import { outcomeOf } from '../stage/exercises/wording';
import { fillValues } from '../stage/expressions/values';
import { isQuestion } from '../stage/strip/script';
import { bytesOf } from '../testing/expectations';
import { droppedLabels } from '../testing/labels';
import { brokenNumbers, labelFaults, NO_ASSETS, stageOf } from '../testing/stage';
import { builtInLesson, LECTURES, lessonList, searchLessons } from './catalogue';
import { movieOf } from './movie';
import { checkScene, readScene, readSceneValue } from './read';
import { removeObject } from './renaming';
import { scopeOf } from './stage';
import { defaultScene } from './starters';
import { writeScene } from './write';

const reopened = (lesson) => readScene(bytesOf(writeScene(lesson, '/a.frustum')));
const untitled = ({ scene, ...own }) => ({
  ...own,
  scene: { ...scene, title: undefined, summary: undefined },
});
const essence = ({ steps }) => steps.map((step) => ({ ...untitled(step), beats: step.beats?.map(untitled) }));

test('there are 36 lessons of 4 to 17 steps, and most ask a question', () => {
  const lessons = lessonList();
  expect(lessons).toHaveLength(36);
  expect(lessons.filter(({ steps }) => steps < 4 || steps > 17)).toEqual([]);
  const asking = lessons.filter(({ id }) =>
    builtInLesson(`lesson:${id}`)
      .steps.slice(0, -1)
      .some(({ caption }) => isQuestion(caption)),
  );
  expect(asking.length).toBeGreaterThan(17);
  expect(searchLessons('Alberti').map(({ id }) => id)).toEqual([
    'rays-and-projection',
    'painters-perspective',
  ]);
});

test.each(LECTURES)('$id is one deck of its lessons’ steps, which saves and opens', ({ id, lessons }) => {
  const deck = builtInLesson(`lesson:${id}`);
  const captions = ({ steps }) => steps.map(({ caption }) => caption);
  expect(captions(deck)).toEqual(lessons.flatMap((one) => captions(builtInLesson(`lesson:${one}`))));
  expect(essence(reopened(deck).scene)).toEqual(essence(deck));
});

describe.each(lessonList())('$id', ({ id }) => {
  test('has notes of 30 to 80 words a step', () => {
    const steps = builtInLesson(`lesson:${id}`).steps.filter(({ exercise }) => !exercise);
    expect(
      steps
        .map(({ notes }) => notes)
        .filter((notes) => notes.split(' ').length < 30 || notes.split(' ').length > 80),
    ).toEqual([]);
  });

  test('plays with no fault, and every label is drawn, in its view and over no other', () => {
    const film = movieOf(builtInLesson(`lesson:${id}`), NO_ASSETS);
    expect(brokenNumbers(film.chapters)).toEqual([]);
    for (const { start, rest } of film.chapters.flatMap((chapter) =>
      [chapter, chapter.answer ?? []].flat(),
    )) {
      for (const seconds of [start, (start + rest) / 2]) {
        const moving = film.sampleAt(seconds);
        checkScene(moving.scene);
        expect(brokenNumbers(stageOf(moving).panels)).toEqual([]);
      }
      for (const size of [{}, { width: 1024, height: 768 }]) {
        const stage = stageOf(film.sampleAt(rest), size);
        expect(
          [...brokenNumbers(stage.panels), ...labelFaults(stage), ...droppedLabels(stage)],
          `${rest} s`,
        ).toEqual([]);
      }
    }
  });

  test('is the same after it is saved and opened', () => {
    const lesson = builtInLesson(`lesson:${id}`);
    expect(reopened(lesson).warnings).toEqual([]);
    expect(essence(reopened(lesson).scene)).toEqual(essence(lesson));
  });
});

test('steps are captured, reordered, duplicated and deleted, and each keeps its own scene', () => {
  let lesson = changeStep(captureStep(defaultScene()), { caption: 'first' });
  lesson = withShow(addObject(removeObject(withCamera(lesson, { eye: [0, 3, 5] }), 'T'), 'cube'), {
    film: -1,
  });
  expect(isOffScript(lesson)).toBe(true);
  lesson = duplicateSteps(shiftSteps(changeStep(captureStep(lesson), { caption: 'second' }), [1], -1), [0]);
  expect(isOffScript(lesson)).toBe(false);
  const summary = ({ steps }) =>
    steps.map(({ caption, scene }) => [
      caption,
      scene.camera.eye[1],
      scene.objects.at(-1).id,
      scene.show.film,
    ]);
  const [first, second] = [
    ['first', 1.9, 'T', undefined],
    ['second', 3, 'cube', -1],
  ];
  expect(summary(reopened(lesson).scene)).toEqual([second, second, first]);
  expect(summary(deleteSteps(lesson, [0]))).toEqual([second, first]);
});

test('a slider’s label has its live values filled in where the answer names it', () => {
  const film = movieOf(builtInLesson('lesson:orthographic'), NO_ASSETS);
  const { answer } = film.chapters.find(({ step }) => step.exercise?.controls?.[0].label === '${{= near}}$');
  const scope = scopeOf(film.sampleAt(answer.rest), NO_ASSETS);
  const said = outcomeOf(stepOf(scope.scene).exercise, scope);
  expect(said.result.replace(/\\color\{\w+\}|[{}$]/g, '')).toBe('It is solved by n = 3, f = 7.');
});

test('a fault in a step names the step', () => {
  const file = (step) => ({ format: 'frustum-lab', version: 1, steps: [{}, step] });
  expect(() => readSceneValue(file({ camera: { projection: { near: 9 } } }))).toThrow(
    /^steps\[1\]: camera\.projection\.near \(9\) must be less/,
  );
  expect(() => readSceneValue(file({ duration: 'long' }))).toThrow(/^steps\[1\]: duration must be a number/);
  expect(readSceneValue(file({ captoin: 'x' })).warnings).toEqual([
    expect.stringMatching(/^steps\[1\]: the key "captoin"/),
  ]);
});

test.each([
  ['{{far / near}} {{-near:2}}', '4 −2.00'],
  ['{{P.eye}} {{P.clip.w}} {{projection.m43}}', '(1, 0, −5) 5 −1'],
  ['$x^{2}$ {{Z.eye}}', '$x^{2}$ ⚠ there is no "Z" here; did you mean P?'],
  ['{{P.constructor}} {{near()}}', '⚠ there is no "constructor" here ⚠ there is no function "near"'],
])('%s reads %s', (caption, filled) => {
  const { scene } = readSceneValue({
    format: 'frustum-lab',
    version: 1,
    camera: { eye: [0, 0, 5] },
    objects: [{ type: 'point', id: 'P', position: [1, 0, 0] }],
  });
  expect(fillValues(caption, scopeOf({ scene }, NO_ASSETS))).toBe(filled);
});

test.each([
  '\\href{http://a}{b}',
  '\\require{html}',
  '\\style{color:red}{x}',
  '\\definecolor{near}{rgb}{0,0,0}',
  '\\DeclareMathOperator{\\sin}{no}',
  '\\llap{xxxxxxxxxx}',
  '\\rule{999em}{1em}',
  '\\frac{',
])('%s is an error, and draws nothing', (tex) =>
  expect(typesetTex(tex)).toMatchObject({ error: expect.any(String), inks: [] }),
);

test('a minus after a comma and a space is spaced as a sign', () =>
  expect(typesetTex('(1,\\ -2)').width).toBeCloseTo(typesetTex('(1,\\ {-2})').width, 6));
