import { describe, expect, test } from 'vitest';
import { atStep } from '../document/editing/steps';
import { ANNOTATION_TYPES, POINTS_NEEDED } from '../document/figure';
import { writeScene } from '../document/write';
import { toStage } from '../drawing/panel-space';
import { THEMES } from '../drawing/theme';
import { readTex } from '../drawing/type/mathjax';
import { replaceTex } from '../drawing/type/rich-text';
import { colorSymbols } from '../drawing/type/tex-tokens';
import { transform } from '../maths/matrix';
import { sameData } from '../maths/same-data';
import { lerp, range } from '../maths/scalar';
import { asPoint, mix, subtract, xy, xyz } from '../maths/vector';
import { blockNames } from '../stage/board/blocks';
import { figureText } from '../stage/figure/narration';
import { thingsAt } from '../stage/pointer/picking';
import { Scope } from '../stage/script/scope';
import { bytesOf, expectClose } from '../testing/expectations';
import { brokenNumbers, fonts, NO_ASSETS, stageAt } from '../testing/stage';
import { TOPICS } from '../topics/list';
import { blendScenes } from './blend-scene';
import { makeScene, readScene } from './read';
import { renameObject } from './renaming';
import { setupOf } from './stage';

// The eye is at the origin and looks along −z, so every expected number can be read off the coordinates.
const camera = {
  eye: [0, 0, 0],
  target: [0, 0, -1],
  projection: { type: 'perspective', fovY: 90, aspect: 1, near: 2, far: 10 },
};
const objects = [
  { type: 'point', id: 'P', position: [0, 3, -4] },
  {
    type: 'line',
    id: 'AB',
    vertices: [
      [1, -1, -2],
      [3, -1, -6],
    ],
  },
];
const sceneWith = (fields = {}) => makeScene({ camera, objects, ...fields });
const scopeOf = (scene) => new Scope(scene, setupOf(scene, NO_ASSETS), TOPICS);
const side = { focus: { scenery: 0, look: 'side' }, stage: { sizes: { ndc: 0, image: 0 } } };
const panel = (stage, id) => stage.panels.find((one) => one.id === id);
const textOf = ({ marks }) => marks.flatMap((mark) => mark.text ?? []).join('');
const pathsIn = (view, role) =>
  view.marks.filter(({ kind, stroke }) => kind === 'path' && sameData(stroke, THEMES.light[role]));
const onStage = (view, point) => xy(toStage(view.rect, transform(view.panelFromWorld, asPoint(point))));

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

describe('the board', () => {
  const glyphs = (marks) =>
    marks.flatMap((mark) =>
      (mark.outlines ?? []).map(({ path, transform }) => ({
        path,
        color: mark.color,
        x: mark.at[0] + mark.size * transform[4],
        y: mark.at[1] + mark.size * transform[5],
      })),
    );
  const named = (marks, tex) =>
    glyphs(marks).filter(({ path }) => path === fonts.typeset(tex).inks[0].outlines[0].path);
  const annotations = { y: { type: 'length', on: ['foot(P)', 'P'], text: '$y$', color: 'line' } };
  const lesson = sceneWith({
    ...side,
    annotations,
    steps: [
      { board: { items: ['\\frac{u}{d} = y'] } },
      { board: { items: ['\\frac{u}{d} = y', 'u + 1 - 1 = d\\,y'] } },
    ],
  });
  const board = (scene, options) => panel(stageAt(scene, 7, options), 'board').marks;

  test('lines meet at their equals signs, and the earlier one is muted', () => {
    const [first, second] = named(board(atStep(lesson, 1)), '=');
    expect(first.x).toBeCloseTo(second.x, 6);
    expect([first.color[3] < 0.7, second.color[3]]).toEqual([true, 1]);
  });

  test('a term glides from the line above to its new place', () => {
    const [from, to] = [atStep(lesson, 0), atStep(lesson, 1)];
    const [start, end] = [named(board(from), 'd')[0], named(board(to), 'd')[1]];
    const xs = [0.6, 0.7, 0.8].map((progress) =>
      Math.max(...named(board(blendScenes(from, to, progress)), 'd').map(({ x }) => x)),
    );
    expect([start.x, ...xs, end.x]).toEqual([...new Set([start.x, ...xs, end.x])].sort((a, b) => a - b));
  });

  test.each([
    ["y + y' + y_0 + \\text{y}", 'y', "{\\color{a}y} + y' + y_0 + \\text{y}"],
    ['\\frac{1}{-z} + 2 - z', '-z', '\\frac{1}{{\\color{a}-z}} + 2 - z'],
    ['\\displaystyle -z', '-z', '\\displaystyle {\\color{a}-z}'],
    ['R_2^{-1} R_2^2 R_2^', 'R_2', '{\\color{a}R_2^{-1}} {\\color{a}R_2^2} {\\color{a}R_2^}'],
    ['w_{a} + w_b', 'w_a', '{\\color{a}w_{a}} + w_b'],
    ['\\tan t', 't', '\\tan {\\color{a}t}'],
  ])('in %s, only %s itself takes the colour', (tex, symbol, colored) =>
    expect(colorSymbols(tex, [{ tex: symbol, ink: 'a' }])).toBe(colored),
  );

  test('a symbol has its thing’s colour, and pointing at either lights both', () => {
    const scene = atStep(lesson, 0);
    const stage = stageAt(scene, 7, { pointing: {} });
    const [y] = named(board(scene), 'y');
    expect(y.color).toEqual(THEMES.light.line);
    const things = thingsAt(stage, [y.x + 8, y.y - 8]);
    const [{ points, width }] = pathsIn(stage.views[0], 'line');
    expect(thingsAt(stage, mix(points[0], points[1], 0.3))).toEqual(things);
    const lit = stageAt(scene, 7, { pointing: { things } });
    expect(pathsIn(lit.views[0], 'line')[0].width).toBeGreaterThan(width);
    expect(
      [stage, lit].map((one) => panel(one, 'board').marks.filter((mark) => mark.things && mark.fill).length),
    ).toEqual([0, 1]);
  });

  test('pointing at the near plane lights the two entries that near is in', () => {
    const scene = sceneWith({ board: { items: [{ type: 'block', name: 'projection-matrix' }] } });
    expect(
      board(scene, { pointing: { handle: 'near' } }).filter((mark) => mark.things && mark.fill),
    ).toHaveLength(2);
  });

  test('yellow marks only the entries that a step changed', () => {
    const scene = sceneWith({
      board: { items: [{ type: 'block', name: 'projection-matrix' }] },
      steps: [{}, { camera: { projection: { far: 20 } } }, {}],
    });
    const yellow = (step) =>
      board(atStep(scene, step)).filter(({ fill }) => sameData(fill, THEMES.light.highlight)).length;
    expect([0, 1, 2].map(yellow)).toEqual([0, 2, 0]);
  });

  test('a point rides on a plot, whose curve breaks at an asymptote', () => {
    const plot = (fields) => board(sceneWith({ board: { items: [{ type: 'plot', ...fields }] } }));
    const marks = plot({ of: ['x * x'], from: 0, to: 4, at: 'P.eye.y' });
    const { points } = pathsIn({ marks }, 'far')[0];
    const [from, to] = [points[0], points.at(-1)];
    expectClose(marks.find(({ kind }) => kind === 'dot').at, [
      lerp(from[0], to[0], 3 / 4),
      lerp(from[1], to[1], 9 / 16),
    ]);
    expect(pathsIn({ marks: plot({ of: ['1 / x'], from: -1, to: 1.01 }) }, 'far')).toHaveLength(2);
  });

  test.each([
    ['\\fract{a}{b}', 'did you mean \\frac?'],
    ['\\frac{a}{b', 'each { needs its }'],
    ['a = {{neer}}', 'did you mean near?'],
    [{ type: 'block', name: 'projecton' }, 'did you mean projection?'],
    [{ type: 'block', name: 'probe' }, 'switch its demonstration on'],
    [{ type: 'plot', of: ['x'], from: 1, to: 1 }, 'from a lower number'],
  ])('%j is reported where it stands', (item, advice) =>
    expect(textOf({ marks: board(sceneWith({ ...side, board: { items: [item], width: 3 } })) })).toContain(
      advice,
    ),
  );

  test('every block can be put on it, in a pane or in the strip', () => {
    const show = {
      probe: { object: 'AB', weights: [0.5, 0.5, 0] },
      ratios: 'AB',
      pixel: [1, 1],
      compare: 'vulkan',
      footprint: [1, 1],
      samples: 'four-depths',
    };
    for (const name of blockNames(TOPICS).filter((one) => one !== 'flatland'))
      for (const place of ['pane', 'strip'])
        expect(
          brokenNumbers(
            stageAt(
              sceneWith({
                show,
                image: { width: 8, height: 8 },
                board: { place, items: ['a = b', { type: 'block', name }] },
              }),
            ).panels,
          ),
          name,
        ).toEqual([]);
  });

  test('its pane is as opaque as the views, so that a video has no hole there', () => {
    const stage = stageAt(atStep(lesson, 0));
    for (const { marks, rect } of stage.panels.filter((one) => !one.solid))
      expect([marks[0].rect, marks[0].fill[3]]).toEqual([rect, 1]);
    expect(board(atStep(lesson, 0), { transparent: true })[0].fill[3]).toBe(0);
  });

  test('the strip shrinks to its caption when the board has a pane', () => {
    expect(panel(stageAt(atStep(lesson, 0)), 'strip').rect.height).toBeLessThan(0.15 * 1080);
  });

  test('a screen reader is told the figure and the algebra', () => {
    expect(replaceTex(figureText(scopeOf(atStep(lesson, 0))), readTex)).toBe(
      'Marked: length y on foot(P), P. On the board: u/d = y.',
    );
  });
});

describe('focus', () => {
  test('from the side, the axis is level and lengths keep their proportions, however the camera is turned', () => {
    for (const convention of ['opengl', 'direct3d']) {
      const scene = sceneWith({
        ...side,
        convention,
        camera: { ...camera, eye: [3, 4, 5], target: [0, 1, 0], up: [0.3, 1, 0] },
      });
      const [view] = stageAt(scene).views;
      const [eye, one, two, above] = ['eye', 'axis(1)', 'axis(2)', 'axis(2) + cameraY'].map((source) =>
        onStage(view, xyz(scopeOf(scene).place(source))),
      );
      const unit = one[0] - eye[0];
      expect(unit).toBeGreaterThan(10);
      expectClose(
        [one, two, above].map((at) => subtract(at, eye)),
        [
          [unit, 0],
          [2 * unit, 0],
          [2 * unit, -unit],
        ],
        1e-6,
      );
    }
  });

  test('what is framed fills the view', () => {
    const [view] = stageAt(sceneWith({ ...side, focus: { ...side.focus, frame: ['eye', 'foot(P)'] } })).views;
    expect(onStage(view, [0, 0, -4])[0] - onStage(view, [0, 0, 0])[0]).toBeGreaterThan(
      0.85 * view.rect.width,
    );
  });

  test('views rearrange, then the subject moves, then its label appears', () => {
    const lesson = sceneWith({
      stage: { at: 4, sizes: { image: 0 } },
      steps: [
        {},
        { stage: { at: 5, sizes: { image: 1 } }, annotations: { one: { type: 'label', on: ['P'] } } },
      ],
    });
    for (const i of range(50)) {
      const { stage, passage } = blendScenes(atStep(lesson, 0), atStep(lesson, 1), i / 50);
      const underWay = [stage.sizes.image, stage.at - 4, passage.labelled];
      expect(underWay.filter((part) => part > 1e-9 && part < 1 - 1e-9).length).toBeLessThanOrEqual(1);
      expect(underWay).toEqual([...underWay].sort((a, b) => b - a));
    }
  });

  test('a hidden object fades from every view and from the picture', () => {
    const lesson = sceneWith({ steps: [{}, { focus: { objects: { AB: 0 } } }] });
    const opacities = (scene) => {
      const [world, ndc, image] = stageAt(scene).views;
      return [world.solid, ndc.solid, image.solid.pictures[0].picture].map(
        ({ meshes }) => meshes.find(({ mesh }) => mesh.vertexCount === 2)?.tint[3],
      );
    };
    expect(opacities(atStep(lesson, 1))).toEqual([undefined, undefined, undefined]);
    for (const opacity of opacities(blendScenes(atStep(lesson, 0), atStep(lesson, 1), 0.13)))
      expect(opacity).toBeCloseTo(0.5, 1);
  });
});

test('a label behind the eye shows in the cube only where that is drawn', () => {
  const annotations = { ghost: { type: 'label', on: ['axis(-20)'], text: 'ghost', in: ['ndc'] } };
  const cube = (wrapAround) =>
    textOf(panel(stageAt(sceneWith({ annotations, show: { wrapAround } })), 'ndc'));
  expect(cube(true)).toContain('ghost');
  expect(cube(false)).not.toContain('ghost');
});
