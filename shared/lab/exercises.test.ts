import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { withCamera } from '../document/editing/camera';
import { withAnnotation } from '../document/editing/figure';
import { numberNamed, withNumber } from '../document/editing/numbers-by-name';
import { atStep, captureStep, changeStep, exerciseOf } from '../document/editing/steps';
import { THEMES } from '../drawing/theme';
import { sameData } from '../maths/same-data';
import { range } from '../maths/scalar';
import { bugOf } from '../stage/exercises/solving';
import { hintsGiven, outcomeOf } from '../stage/exercises/wording';
import { bytesOf } from '../testing/expectations';
import { brokenNumbers, NO_ASSETS, onTheWay, stageOf } from '../testing/stage';
import { another, exerciseFault } from './exercise-checks';
import { starterExercise } from './exercise-starters';
import { authoringAnswer, checked, keepAnswer, posed, revealed, withAttempt } from './exercising';
import { movieOf } from './movie';
import { checkScene, readScene, readSceneValue } from './read';
import { renameObject } from './renaming';
import { scopeOf } from './stage';
import { defaultScene } from './starters';
import { writeScene } from './write';

// The eye is at (0, 1, 5) and sees 90° of a square image, and P is (1, 2, −4) from it. So P's NDC x and y are ¼ and ½.
const FILE = readFileSync(join(__dirname, '../testing/cases/six-exercises.frustum'));
const lesson = readScene(FILE).scene;
const [number, choice, place, goal, picture, bug] = range(6).map((i) => posed(atStep(lesson, i + 1), 0));

const edited = (shown, change, ...rest) => ({ ...shown, scene: change(shown.scene, ...rest) });
const marking = (shown, guess) => checked(shown, NO_ASSETS, guess).attempt.marking;
const withExercise = (shown, change) =>
  edited(shown, changeStep, { exercise: { ...exerciseOf(shown.scene), ...change } });
const outcome = (shown) => outcomeOf(exerciseOf(shown.scene), scopeOf(shown, NO_ASSETS));
const stripText = (shown, options) =>
  stageOf(shown, options)
    .panels.at(-1)
    .marks.flatMap((mark) => mark.text ?? [])
    .join('');

describe('marking', () => {
  test('a number is right to 1% or two decimals, and a wrong sign is pointed out', () => {
    expect([0.5, 0.505, 0.495, 0.51, 0.48, NaN].map((guess) => marking(number, guess).isCorrect)).toEqual([
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
    expect(marking(number, -0.5)).toEqual({
      isCorrect: false,
      reason: 'The size is right. Look at the sign.',
    });
    expect(marking(withExercise(number, { tolerance: 0.1 }), 0.6).isCorrect).toBe(true);
  });

  test('0 is not taken for a tiny answer', () => {
    const tiny = withExercise(number, { answer: '0.0002' });
    expect([0, 0.0002].map((guess) => marking(tiny, guess).isCorrect)).toEqual([false, true]);
  });

  test('a wrong choice gives its own reason', () => {
    expect([0, 1, 2].map((guess) => marking(choice, guess))).toEqual([
      { isCorrect: false, reason: 'That is so only before the projection.' },
      { isCorrect: true, reason: '' },
      { isCorrect: false, reason: 'The eye looks along $-z$.' },
    ]);
  });

  test('a place in the image is right anywhere along its ray', () => {
    expect(
      [
        [1, 3, 1],
        [0.5, 2, 3],
        [1, 2, 1],
      ].map((guess) => marking(place, guess).isCorrect),
    ).toEqual([true, true, false]);
  });

  test('a goal is met by any camera that meets it, and not by moving the point', () => {
    expect(marking(goal)).toEqual({ isCorrect: false, reason: '$P$ is at $y = 0.5$.' });
    expect(marking(edited(goal, withNumber, 'camera.projection.fovY', 53)).isCorrect).toBe(true);
    expect(marking(edited(goal, withCamera, { eye: [0, 1, 3] })).isCorrect).toBe(true);
    expect(marking(edited(goal, withNumber, 'objects.P.position.y', 5)).isCorrect).toBe(false);
  });

  test('a picture matches near its target, which does not move with the student', () => {
    expect(
      [-3, -2.9, -1, 3].map((x) => marking(edited(picture, withNumber, 'camera.eye.x', x)).isCorrect),
    ).toEqual([true, true, false, false]);
  });

  test('the bug is in one entry of the matrix that glFrustum gives', () => {
    expect(bugOf(exerciseOf(bug.scene), scopeOf(bug, NO_ASSETS)).faulty.flat()).toEqual(
      [1, 0, 0, 0, 0, -1, 0, 0, 0, 0, -1.25, -2.25, 0, 0, -1, 0].map((entry) => expect.closeTo(entry, 12)),
    );
    expect(range(16).filter((entry) => marking(bug, entry).isCorrect)).toEqual([5]);
  });
});

test('a faulty matrix that clips the whole scene away says so', () => {
  const footnotes = (value) =>
    stageOf(withExercise(bug, { faults: [{ entry: 'm34', value }] }))
      .views.flatMap(({ marks }) => marks.flatMap((mark) => mark.text ?? []))
      .join('');
  // With m33 = −1.25, a positive m34 puts z beyond w at every distance.
  expect(footnotes('2.25')).toContain('nothing is drawn');
  expect(footnotes('-2')).toContain('Ghost');
});

test('a point that the faulty matrix clips by depth gets no purple ring', () => {
  const rings = (value) =>
    stageOf(withExercise(bug, { faults: [{ entry: 'm34', value }] }))
      .views.find(({ id }) => id === 'image')
      .marks.filter(({ kind, stroke }) => kind === 'dot' && sameData(stroke, THEMES.light.corner));
  expect([rings('2.25').length, rings('-2').length]).toEqual([0, 1]);
});

test('another draws fair numbers, each time different, and the same ones for the same seed', () => {
  const seen = new Set();
  let asked = place;
  for (let draw = 0; draw < 60; draw++) {
    const before = numberNamed(asked.scene, 'objects.P.position.x');
    asked = another(asked, NO_ASSETS);
    const x = numberNamed(asked.scene, 'objects.P.position.x');
    expect(x).not.toBe(before);
    expect(posed(place.scene, asked.attempt.seed).scene.objects).toEqual(asked.scene.objects);
    seen.add(x);
  }
  // It varies from −6 to 6, but at a distance of 4 the picture ends at ±4.
  expect([Math.min(...seen), Math.max(...seen)]).toEqual([-4, 4]);

  expect(writeScene(asked.scene, '/a.frustum')).toBe(writeScene(atStep(lesson, 3), '/a.frustum'));
});

test('hints come one at a time', () => {
  const given = (hints) =>
    hintsGiven(exerciseOf(number.scene), scopeOf(withAttempt(number, { hints }), NO_ASSETS));
  expect([0, 1, 2].map((count) => given(count).at(-1))).toEqual([
    undefined,
    'Divide by the distance.',
    'The distance is 4.',
  ]);
});

test('the answer stands beside the guess, and without one what hangs on it is left out', () => {
  const shown = revealed(checked(number, NO_ASSETS, 2), NO_ASSETS);
  expect(outcome(shown)).toEqual({
    result: 'You said 2. The answer is $y_{ndc}$ = 0.5.',
    explanation: 'It is 2 over 4.',
  });
  expect(shown.scene.board.items).toHaveLength(2);
  expect(revealed(number, NO_ASSETS).scene.board.items).toEqual(['y_{ndc} = {{answer}}']);
  expect(outcome(revealed(goal, NO_ASSETS)).result).toMatch(/ = 53\.13°\.$/);
  expect(revealed(goal, NO_ASSETS).scene.camera.projection.fovY).toBeCloseTo(53.130102, 5);
});

test('the question keeps its numbers when the answer moves the scene', () => {
  const moving = withExercise(number, { reveal: { objects: { P: { position: [0, 0, 0] } } } });
  expect(stripText(revealed(moving, NO_ASSETS))).toMatch(/\(1, 2, −4\).*= 0\.5\./);
});

test('on the way to a question, its choices can name what the step before lacks', () => {
  const asking = withExercise(choice, {
    choices: [{ text: 'Its y is {{P.ndc.y}}' }, { text: 'No' }],
    right: 0,
  });
  const before = {
    ...atStep(lesson, 0),
    objects: [],
    tracked: [],
    board: { items: ['a = b'], place: 'pane', width: 1 },
  };
  for (const progress of [0.13, 0.5])
    expect(stripText(onTheWay(before, asking.scene, progress))).toContain('Its y is 0.5');
});

test('the stage lists choices only where there is nothing else to choose with', () => {
  expect(stripText(choice)).toMatch(/\(i\).Always 1.*\(iii\).<b>z<\/b>/);
  expect(stripText(choice, { words: 'caption' })).not.toContain('(i)');
  expect(stripText(number, { words: 'worksheet' })).toContain('____');
  expect(stageOf(choice, { words: 'none' }).panels.map(({ id }) => id)).toEqual(['world', 'ndc', 'image']);
});

test('a film asks, waits and answers, with a sound frame at every instant', () => {
  const film = movieOf(lesson, NO_ASSETS);
  expect(film.chapters.map(({ answer }) => !!answer)).toEqual([false, true, true, true, true, true, true]);
  for (const { start, rest, answer, end } of film.chapters.slice(1)) {
    expect(
      [rest, answer.start - 0.01, end - 0.01].map((at) => film.sampleAt(at).attempt?.answer !== undefined),
    ).toEqual([false, false, true]);
    for (const at of [0.01, 0.1, 0.25].flatMap((part) => [start + part, answer.start + part]))
      expect(brokenNumbers(stageOf(film.sampleAt(at)).panels)).toEqual([]);
  }
});

describe('making one', () => {
  test.each(['number', 'choice', 'place', 'goal', 'picture', 'bug', 'function'])(
    'a new %s can be asked at once, and is saved',
    (type) => {
      const step = captureStep(defaultScene());
      const made = changeStep(step, { exercise: starterExercise(type, scopeOf({ scene: step }, NO_ASSETS)) });
      checkScene(made);
      expect(exerciseFault(made, NO_ASSETS, 0)).toBeNull();
      expect(readScene(bytesOf(writeScene(made, '/a.frustum'))).scene.steps[0].exercise).toEqual({
        ...exerciseOf(made),
        id: expect.stringMatching(/^\w+$/),
      });
    },
  );

  test('the answer’s picture is kept as changes, so it follows other numbers', () => {
    const arranged = withAnnotation(authoringAnswer(place.scene, NO_ASSETS).scene, 'ray', {
      type: 'line',
      on: ['eye', 'guess'],
    });
    const kept = keepAnswer({ ...arranged, stage: { ...arranged.stage, at: 5 } }, NO_ASSETS);
    expect(exerciseOf(kept).reveal).toEqual({
      stage: { at: 5 },
      annotations: { ray: { type: 'line', on: ['eye', 'guess'] } },
      focus: { layers: { 'image.tracked': null } },
    });
    expect(kept.steps[3].scene).toBe(lesson.steps[3].scene);
  });

  test('an exercise follows an object that is renamed', () => {
    const renamed = renameObject(atStep(lesson, 1), 'P', 'Q');
    expect(exerciseOf(renamed)).toMatchObject({
      answer: 'Q.ndc.y',
      explanation: 'It is {{Q.eye.y}} over {{Q.distance}}.',
      vary: [{ field: 'objects.Q.position.y' }, { field: 'objects.Q.position.z' }],
    });
    expect(renamed.steps[1].caption).toContain('{{Q.eye}}');
  });

  test.each([
    [number, { answer: 'Z.ndc.y' }, /no "Z" here/],
    [number, { answer: '1 / 0' }, /not a finite number/],
    [
      number,
      { vary: [{ field: 'camera.projection.nera', from: 1, to: 2, step: 1 }] },
      /did you mean camera\.projection\.near/,
    ],
    [number, { hints: ['{{nothing}}'] }, /no "nothing" here/],
    [
      number,
      { reveal: { camera: { projection: { near: 99 } } } },
      /^the answer’s picture: camera\.projection\.near \(99\)/,
    ],
    [number, { reveal: { bord: {} } }, /"bord" is not known; did you mean "board"/],
    [number, { reveal: { objects: { pot: { type: 'model', path: 'a.obj' } } } }, /cannot bring in a file/],
    [place, { view: 'ndc' }, /view to click in is hidden/],
    [place, { answer: 'P + 9 * up' }, /outside what the camera sees/],
    [goal, { until: [{ holds: 'P.ndc.y' }] }, /needs one of = < >/],
    [goal, { until: [{ holds: 'near < 2' }] }, /solved before anything is changed/],
    [goal, { until: [{ holds: 'P.ndc.y = 3' }] }, /is not marked right/],
    [bug, { matrix: 'near' }, /is no matrix/],
    [bug, { faults: [{ entry: 'm11', value: '1' }] }, /reads the same/],
  ])('a mistake in one is named: %#', (shown, change, cause) => {
    const faulty = withExercise(shown, change).scene;
    expect(exerciseFault(faulty, NO_ASSETS, 0)).toMatch(cause);
    expect(movieOf(faulty, NO_ASSETS).duration).toBeGreaterThan(0);
  });

  const file = (exercise) => ({ format: 'frustum-lab', version: 1, steps: [{ exercise }] });

  test.each([
    [{ type: 'quiz' }, /^steps\[0\]: exercise\.type must be one of number, choice/],
    [{ type: 'number' }, /exercise\.answer must be/],
    [
      { type: 'choice', choices: [{ text: 'a' }, { text: 'b' }], right: 2 },
      /exercise\.right must be the place of a choice, counted from 0, but is 2/,
    ],
    [
      { type: 'number', answer: '1', vary: [{ field: 'k', from: 2, to: 1 }] },
      /exercise\.vary\[0\]\.to must be at least "from"/,
    ],
  ])('a file’s %j is refused', (exercise, cause) =>
    expect(() => readSceneValue(file(exercise))).toThrow(cause),
  );

  test('a misspelt key is only a warning, and an answer may be written as a number', () => {
    const { warnings, scene } = readSceneValue(file({ type: 'Number', answer: 4, hint: [] }));
    expect(warnings).toEqual([
      expect.stringMatching(/^steps\[0\]: exercise: the key "hint".*did you mean "hints"/),
    ]);
    expect(marking({ scene: atStep(scene, 0) }, 4).isCorrect).toBe(true);
  });
});
