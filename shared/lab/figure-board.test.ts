import { describe, expect, test } from 'vitest';
import { atStep } from '../document/editing/steps';
import { THEMES } from '../drawing/theme';
import { colorSymbols } from '../drawing/type/tex-tokens';
import { sameData } from '../maths/same-data';
import { lerp } from '../maths/scalar';
import { mix } from '../maths/vector';
import { blockNames } from '../stage/board/blocks';
import { thingsAt } from '../stage/picking/picking';
import { expectClose } from '../testing/expectations';
import { panel, pathsIn, sceneWith, side, textOf } from '../testing/figure-scene';
import { brokenNumbers, fonts, onTheWay, stageAt, stageOf } from '../testing/stage';
import { TOPICS } from '../topics/list';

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
    expect([first.color[3] < 0.8, second.color[3]]).toEqual([true, 1]);
  });

  test('what a step’s earlier beat wrote is not muted', () => {
    const items = ['a = 1', 'b = 2', 'c = 3'];
    const steps = [
      { board: { items: items.slice(0, 1) } },
      { board: { items: items.slice(0, 2) }, beats: [{ board: { items } }] },
    ];
    const signs = named(board(atStep(sceneWith({ ...side, steps }), 1, 1)), '=');
    expect(signs.map(({ color }) => color[3] === 1)).toEqual([false, true, true]);
  });

  test('a term glides from the line above to its new place', () => {
    const [from, to] = [atStep(lesson, 0), atStep(lesson, 1)];
    const [start, end] = [named(board(from), 'd')[0], named(board(to), 'd')[1]];
    const xs = [0.27, 0.28, 0.29].map((time) =>
      Math.max(...named(panel(stageOf(onTheWay(from, to, time)), 'board').marks, 'd').map(({ x }) => x)),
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
      shadowPixel: [4, 4],
      shadowCut: 0.5,
      vertexShader: '',
      planarShadow: { light: 'L', height: -2 },
    };
    const cameras = [
      { id: 'L', role: 'light', eye: [1, 4, 1], target: [0, 0, -3], image: { width: 16, height: 16 } },
    ];
    for (const name of blockNames(TOPICS).filter((one) => one !== 'flatland'))
      for (const place of ['pane', 'strip'])
        expect(
          brokenNumbers(
            stageAt(
              sceneWith({
                show,
                cameras,
                image: { width: 8, height: 8 },
                photo: name === 'photo' ? { sample: 'room' } : undefined,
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
});
