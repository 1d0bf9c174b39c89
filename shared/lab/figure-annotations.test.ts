import { describe, expect, test } from 'vitest';
import { ANNOTATION_TYPES, POINTS_NEEDED } from '../document/figure';
import { writeScene } from './write';
import { range } from '../maths/scalar';
import { bytesOf, expectClose } from '../testing/expectations';
import {
  camera,
  objects,
  onStage,
  panel,
  pathsIn,
  sceneWith,
  scopeOf,
  textOf,
} from '../testing/figure-scene';
import { brokenNumbers, stageAt } from '../testing/stage';
import { readScene } from './read';
import { renameObject } from './renaming';

describe('anchors', () => {
  test.each([
    ['picture(P)', [0, 1.5, -2]],
    ['foot(P)', [0, 0, -4]],
    ['onFar(P)', [0, 7.5, -10]],
    ['ground(P)', [0, 0, -4]],
    ['between(A, B, 0.25)', [1.5, -1, -3]],
    // A and B are seen at heights −1/2 and −1/6. Half-way, −1/3, is 3 away.
    ['onScreen(A, B, 0.5)', [1.5, -1, -3]],
    ['vanishing(A, B)', [1, 0, -2]],
    ['nearTopLeft', [-2, 2, -2]],
    ['farBottom', [0, -10, -10]],
    ['eye + 2 * up', [0, 2, 0]],
    ['vertex("AB", 1)', [3, -1, -6]],
    ['foot(P, A, A + worldY)', [1, 3, -2]],
  ])('%s is at %j in every convention that looks along −z', (source, point) => {
    for (const convention of ['opengl', 'vulkan', 'webgpu', 'shirley'])
      expectClose(scopeOf(sceneWith({ convention })).place(source), [...point, 1]);
  });

  test('a picture is on the film, if there is one, and straight ahead in a parallel projection', () => {
    expectClose(scopeOf(sceneWith({ show: { film: -1 } })).place('picture(P)'), [0, -0.75, 1, 1]);
    const box = { type: 'orthographic', left: -4, right: 4, bottom: -4, top: 4, near: 2, far: 10 };
    expectClose(
      scopeOf(sceneWith({ camera: { ...camera, projection: box } })).place('picture(P)'),
      [0, 3, -2, 1],
    );
  });

  test('lengths and angles are those of the 3-4-5 triangle', () => {
    const scope = scopeOf(sceneWith());
    expectClose(
      ['length(eye, P)', 'tan(angle(P, eye, foot(P)))', 'area(eye, P, foot(P))'].map((source) =>
        scope.number(source),
      ),
      [5, 0.75, 6],
    );
  });

  test.each([
    ['pictur(P)', 'did you mean picture?'],
    ['neartop', 'did you mean nearTop?'],
    ['vertex("AB", 2)', 'has vertices 0 to 1'],
    ['picture(eye)', 'no picture'],
    ['near', 'a point is needed'],
    ['foot(', 'cannot be read'],
    ['constructor.constructor("x")', 'only names'],
  ])('%s is refused with its cause', (source, cause) =>
    expect(() => scopeOf(sceneWith()).place(source)).toThrow(cause),
  );
});

describe('annotations', () => {
  const bracket = {
    type: 'length',
    on: ['foot(P)', 'P'],
    text: '$y = {{P.eye.y}}$',
    color: 'line',
    offset: 0,
    in: ['world', 'ndc', 'image'],
  };

  test('one follows its point, in every view and through the warp', () => {
    for (const y of [3, 1])
      for (const at of [1, 2.5, 4.5, 7]) {
        const scene = sceneWith({
          objects: [{ ...objects[0], position: [1, y, -4] }],
          annotations: { bracket },
        });
        for (const view of stageAt(scene, at).views) {
          expectClose(
            pathsIn(view, 'line')[0].points,
            [onStage(view, [0, 0, -4]), onStage(view, [1, y, -4])],
            1e-6,
          );
          expect(view.labels.map(({ text }) => text)).toContain(`$y = ${y}$`);
        }
      }
  });

  test('every kind draws, with clean numbers, wherever the timeline is', () => {
    for (const type of ANNOTATION_TYPES) {
      const on = ['P', 'eye', 'B'].slice(0, POINTS_NEEDED[type][0]);
      const scene = sceneWith({
        annotations: { one: { type, on, text: 'this', color: 'warning', in: ['world', 'ndc', 'image'] } },
      });
      for (const at of [0, 0.5, 2.5, 4.5, 7]) expect(brokenNumbers(stageAt(scene, at).panels)).toEqual([]);
      expect(
        stageAt(scene).views[0].labels.map(({ text }) => text),
        type,
      ).toContain('this');
    }
  });

  test('a missing anchor is reported in its view, and stays in the file', () => {
    const scene = sceneWith({ annotations: { lost: { type: 'label', on: ['targit'] }, bracket } });
    const [world] = stageAt(scene).views;
    expect(textOf(world)).toContain('lost, on targit: there is no "targit" here; did you mean target?');
    expect(pathsIn(world, 'line').length).toBeGreaterThan(0);
    expect(readScene(bytesOf(writeScene(scene, '/a.frustum'))).scene.annotations).toEqual(scene.annotations);
  });

  test('renaming an object renames it in anchors and live numbers', () => {
    const scene = sceneWith({
      annotations: { bracket, mid: { type: 'label', on: ['between(A, B)'] } },
      board: { items: ['P = {{P.eye.y}}'] },
    });
    const renamed = renameObject(renameObject(scene, 'P', 'my point'), 'AB', 'CD');
    expect(renamed.annotations.mid.on).toEqual(['between(C, D)']);
    expect(renamed.board.items).toEqual(['P = {{vertex("my point", 0).eye.y}}']);
    expect(brokenNumbers(stageAt(renamed).panels)).toEqual([]);
  });

  test('the limits are stated', () => {
    expect(() =>
      sceneWith({ annotations: Object.fromEntries(range(41).map((i) => [`a${i}`, bracket])) }),
    ).toThrow(/annotations.*40/);
    expect(() => sceneWith({ board: { items: range(17).map(String) } })).toThrow(/board.items.*16/);
  });
});

test('a label behind the eye shows in the cube only where that is drawn', () => {
  const annotations = { ghost: { type: 'label', on: ['axis(-20)'], text: 'ghost', in: ['ndc'] } };
  const cube = (wrapAround) =>
    textOf(panel(stageAt(sceneWith({ annotations, show: { wrapAround } })), 'ndc'));
  expect(cube(true)).toContain('ghost');
  expect(cube(false)).not.toContain('ghost');
});
