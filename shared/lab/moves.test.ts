import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { atStep, beatOf, keyframesOf } from '../document/editing/steps';
import { toStage } from '../drawing/panel-space';
import { transform } from '../maths/matrix';
import { centreOf } from '../maths/rect';
import { lerp, range } from '../maths/scalar';
import { dot, normalize, subtract, xy } from '../maths/vector';
import { momentAt } from '../stage/timeline/timeline';
import { sample } from '../stage/transitions/sample';

import { expectClose } from '../testing/expectations';
import { NO_ASSETS, stageOf } from '../testing/stage';
import { builtInLesson, lessonList } from './catalogue';
import { faultsOfMove, framesOf } from './move-checks';
import { movieOf } from './movie';
import { makeScene, readScene, readSceneValue } from './read';
import { director, setupOf } from './stage';
import { defaultScene } from './starters';

const movesOf = (lesson) =>
  keyframesOf(lesson).flatMap((scene) => {
    const plan = director.planInto(scene, NO_ASSETS);
    const { step, beat = 0 } = scene.stage;
    return plan ? { plan, name: `${step}.${beat}`, seconds: beatOf(scene).duration } : [];
  });

const faultsOf = (plan) => faultsOfMove(framesOf(plan, stageOf));

const formulasOn = ({ panels }) =>
  panels.flatMap(({ id, marks }) => (id === 'board' ? marks.filter(({ kind }) => kind === 'formula') : []));

/** Formulas that only the old step has, and that still show a second into the move. */
function staleFormulas({ plan, seconds }) {
  const [before, now, after] = [0, Math.min(1, 1 / seconds), 1].map((time) =>
    formulasOn(stageOf(sample(plan, time))),
  );
  const isIn = (marks, { outlines }) => marks.some((mark) => mark.outlines === outlines);
  const kept = plan.tracks.board.items.flatMap(({ was }) => was ?? []);
  const isAllDropped = kept.length === 0;
  return isAllDropped
    ? now.filter((mark) => mark.color[3] > 0.05 && isIn(before, mark) && !isIn(after, mark))
    : [];
}

test.each(lessonList())('no move of $id has a blank view, a jump or a stale board', ({ id }) => {
  const moves = movesOf(builtInLesson(`lesson:${id}`)).filter(({ plan }) => plan.tracks);
  expect(moves.length).toBeGreaterThan(2);
  for (const move of moves) expect([faultsOf(move.plan), staleFormulas(move)], move.name).toEqual([[], []]);
});

test('at most a quarter of the moves in the course’s videos are cuts', () => {
  const lessons = lessonList().map(({ id }) => builtInLesson(`lesson:${id}`));
  const moves = lessons.flatMap(movesOf);
  const answers = lessons.flatMap(({ steps }) => steps.filter(({ exercise }) => exercise));
  expect(moves.filter(({ plan }) => !plan.tracks).length / (moves.length + answers.length)).toBeLessThan(
    0.25,
  );
});

test('Play has no blank view and no jump', () => {
  const movie = movieOf(defaultScene(), NO_ASSETS, 'play');
  for (const { start, end, title } of movie.chapters) {
    const faults = faultsOfMove((time) => stageOf(movie.sampleAt(lerp(start, end, time))));
    expect(faults, title).toEqual([]);
  }
});

describe('the checks themselves', () => {
  const at = (x) =>
    makeScene({
      objects: [{ type: 'house', id: 'house', translate: [x, 0, 0] }],
      focus: { frame: ['origin - 3 * worldX', 'origin + 3 * worldX'] },
    });
  const empty = { ...at(0), objects: [], focus: { scenery: 0 } };
  const kindsIn = (sceneAt) =>
    faultsOfMove((time) => stageOf({ scene: sceneAt(time) })).map(({ kind }) => kind);

  test('find a jump, and pass a glide', () => {
    expect(kindsIn((time) => at(time < 0.4 ? -1 : 1))).toContain('jump');
    expect(kindsIn((time) => at(2 * time - 1))).toEqual([]);
  });

  test('find a blink', () =>
    expect(kindsIn((time) => (time > 0.3 && time < 0.6 ? empty : at(0)))).toContain('blank'));
});

// The durations are those that version 1's own code gives.
test.each([
  ['pipeline', 92],
  ['homogeneous', 56.5],
  ['depth-precision', 62],
  ['transform-order', 161],
])('a saved version 1 copy of %s still takes %d s', (id, seconds) => {
  const { scene } = readScene(readFileSync(join(__dirname, `../testing/formats/version-1-${id}.frustum`)));
  expect(movieOf(scene, NO_ASSETS).duration).toBe(seconds);
});

describe('between two steps', () => {
  const stepsOf = (first, second) =>
    readSceneValue({
      format: 'frustum-lab',
      version: 1,
      objects: [{ type: 'point', id: 'P', position: [0, 1, 0] }],
      steps: [first, { duration: 4, objects: { P: { position: [1, 1, 0] } }, ...second }],
    }).scene;
  const halfWay = (lesson) => sample(director.planInto(atStep(lesson, 1), NO_ASSETS), 0.45);
  const labelled = (text) => ({ annotations: { name: { type: 'label', on: ['P'], text } } });
  const marksOf = ({ tween }) => tween.views.world.annotations;

  test('a name that is only added to stays, and no old name or typed number outlasts the truth', () => {
    expect(marksOf(halfWay(stepsOf(labelled('$y_1$'), labelled('$y_1 = 2$'))))[0].reworded).toBe(0);
    expect(marksOf(halfWay(stepsOf(labelled('$A$'), labelled("$A'$"))))[0].reworded).toBe(0.5);
    expect(marksOf(halfWay(stepsOf(labelled('at $0$'), labelled('at $1$'))))[0].reworded).toBe(0.5);
  });

  const wordsAt = (shown) => stageOf(shown).views[0].labels.map(({ text }) => text);

  test.each([
    ['$x = 0$', '$x = 1$', '$x$'],
    ['near: $z = -1$', 'near: $z = 1$', 'near'],
  ])('between %s and %s the name stays, without either number', (before, after, name) => {
    const words = wordsAt(halfWay(stepsOf(labelled(before), labelled(after))));
    expect([name, before, after].map((text) => words.includes(text))).toEqual([true, false, false]);
  });

  const marked = (mark) => ({ annotations: { mark: { on: ['origin', 'P'], ...mark } } });

  test('a leaving bracket rides without its words', () => {
    const lesson = stepsOf(marked({ type: 'length', text: '$W$' }), { annotations: { mark: null } });
    expect(wordsAt({ scene: atStep(lesson, 0) })).toContain('$W$');
    expect(marksOf(halfWay(lesson))[0].opacity).toBe(0.5);
    expect(wordsAt(halfWay(lesson))).not.toContain('$W$');
  });

  test('a line that becomes an arrow is never out of sight', () => {
    const lesson = stepsOf(marked({ type: 'line' }), marked({ type: 'arrow' }));
    expect(marksOf(halfWay(lesson)).map(({ opacity }) => opacity)).toEqual([1]);
  });

  test('an old mark has gone before a new one shows', () => {
    const lesson = stepsOf(marked({ type: 'line' }), {
      annotations: { mark: null, name: { type: 'label', on: ['P'] } },
    });
    const plan = director.planInto(atStep(lesson, 1), NO_ASSETS);
    const seen = range(50).map((i) =>
      marksOf(sample(plan, 0.5 + i / 100)).filter(({ opacity }) => opacity > 0),
    );
    expect(new Set(seen.map((marks) => marks.map(({ id }) => id).join()))).toEqual(
      new Set(['\0mark', 'name']),
    );
  });

  test('an arrow’s name stays beyond its tip as it turns round', () => {
    const turned = (angle) => ({
      objects: { P: { rotate: [0, 0, angle] } },
      focus: { look: 'behind', margin: 40, frame: ['inWorld(-2, -2, 0)', 'inWorld(2, 2, 0)'] },
    });
    const lesson = stepsOf({ ...turned(0), ...marked({ type: 'arrow', text: 'tip' }) }, turned(170));
    const plan = director.planInto(atStep(lesson, 1), NO_ASSETS);
    for (const time of [0.3, 0.5, 0.7]) {
      const [{ labels, anchors, rect, panelFromWorld }] = stageOf(sample(plan, time)).views;
      const [tail, tip] = [
        xy(toStage(rect, transform(panelFromWorld, [0, 0, 0, 1]))),
        anchors['annotation:mark'],
      ];
      const name = centreOf(labels.find(({ text }) => text === 'tip').rect);
      expect(dot(normalize(subtract(name, tip)), normalize(subtract(tip, tail)))).toBeGreaterThan(0.6);
    }
  });

  test('a line whose left side stays is never out of sight, and a board that keeps nothing is never blank', () => {
    const boards = (before, after) => stepsOf({ board: { items: before } }, { board: { items: after } });
    const [rewritten, replaced] = [
      boards(['a = 1', 'D = w + z = 10'], ['a = 1', 'D = 7']),
      boards(['a = 1'], ['b \\cdot c']),
    ].map((lesson) => director.planInto(atStep(lesson, 1), NO_ASSETS));
    expect(sample(rewritten, rewritten.schedule.opening[1]).tween.board.items[1]).toEqual({
      was: 1,
      restates: true,
      t: 1,
    });
    expect(sample(replaced, replaced.schedule.opening[1]).tween.board.items[0].t).toBe(1);
  });

  test('what leaves rides the motion, muted, unless the move clears it', () => {
    const leaving = { annotations: { name: null } };
    expect(marksOf(halfWay(stepsOf(labelled('$P$'), leaving)))[0].opacity).toBe(0.5);
    expect(marksOf(halfWay(stepsOf(labelled('$P$'), { ...leaving, move: { clear: true } })))[0].opacity).toBe(
      0,
    );
  });

  test('a camera that only turns stays where it is', () => {
    const lesson = stepsOf({ camera: { eye: [0, 1, 5] } }, { camera: { target: [4, 2, 0] } });
    expectClose(halfWay(lesson).scene.camera.eye, [0, 1, 5]);
  });

  test('a view’s heading names both ends', () => {
    const titled = (world) => ({ focus: { titles: { world } } });
    const { scene } = halfWay(stepsOf(titled('Before, from above'), titled('After, from above')));
    expect(scene.focus.titles.world).toBe('Before → After, from above');
    const paired = halfWay(stepsOf(titled('Pairs $(y, w)$'), titled('After'))).scene;
    expect(paired.focus.titles.world).toBe('Pairs $(y, w)$ → After');
  });
});

test('the direct squash never takes the far plane off its place', () => {
  const lesson = builtInLesson('lesson:squash-then-ortho');
  const plan = director.planInto(atStep(lesson, 1), NO_ASSETS);
  for (const time of range(11).map((i) => i / 10)) {
    const { scene } = sample(plan, time);
    const { segment, t } = momentAt(setupOf(scene, NO_ASSETS).segments, scene.stage.at);
    const [, , z, w] = transform(segment.drawn(t), [0, 0, -5, 1]);
    expect(z / w).toBeCloseTo(-5, 6);
  }
});
