import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withCamera } from '../document/editing/camera';
import { withShow } from '../document/switches';
import { THEMES } from '../drawing/theme';
import { sameData } from '../maths/same-data';
import { IMAGE_LAYERS } from '../stage/views/image-view';
import { NDC_LAYERS } from '../stage/views/ndc-view';
import { WORLD_LAYERS } from '../stage/views/world-view';
import { anyScene, between } from '../testing/arbitraries';
import { droppedLabels } from '../testing/labels';
import { brokenNumbers, commanded, labelFaults, stageAt, stageOf } from '../testing/stage';
import { TOPICS } from '../topics/list';
import { makeScene } from './read';
import { defaultScene } from './starters';

const HALF_STOPS = Array.from({ length: 15 }, (_, i) => i / 2);
const textsOf = (panel) => panel.marks.flatMap((mark) => mark.text ?? []).join('');

test.each([
  [1280, 720],
  [1920, 1080],
  [1024, 768],
])('at %i × %i no label overlaps or leaves its view', (width, height) => {
  for (const at of HALF_STOPS) {
    const stage = stageAt(defaultScene(), at, { width, height });
    expect([...labelFaults(stage), ...droppedLabels(stage)]).toEqual([]);
    for (const view of stage.views) expect(view.labels.map(({ text }) => text)).toContain('$P$');
  }
});

test('at 1080p, lettering is 20 px or more and lines 2 px or more', () => {
  for (const at of HALF_STOPS) {
    const { panels } = stageAt(defaultScene(), at);
    expect(
      Math.min(...panels.flatMap(({ marks }) => marks.flatMap((mark) => mark.size ?? []))),
    ).toBeGreaterThanOrEqual(20);
    expect(
      Math.min(...panels.flatMap(({ solid }) => solid?.strokes.map(({ width }) => width) ?? [])),
    ).toBeGreaterThanOrEqual(2);
  }
});

test('any camera at any time gives finite numbers, in numbers and in symbols', () => {
  const { objects, tracked } = defaultScene();
  fc.assert(
    fc.property(anyScene, between(0, 7), fc.boolean(), (scene, at, symbols) => {
      expect(
        brokenNumbers(stageAt({ ...scene, objects, tracked, show: { ...scene.show, symbols } }, at)),
      ).toEqual([]);
    }),
  );
});

test('a frame does not depend on the frames before it', () => {
  const first = stageAt(defaultScene(), 4.3);
  stageAt(makeScene({}), 1);
  const scene = defaultScene();
  // The strip's boxes hold functions, which are never the same twice.
  expect(JSON.stringify(stageAt(scene, 4.3)) === JSON.stringify(first)).toBe(true);
  expect(sameData(stageAt(scene, 2.2).views[0].solid, stageAt(scene, 2.6).views[0].solid)).toBe(true);
});

test('a view that is kept from an earlier time is the one that would be composed', () => {
  const shows = [
    {},
    { clipping: 'plane-by-plane' },
    { derivation: 'squash', splitView: true },
    { clipping: 'off', vanishing: ['railway'], keepZ: true },
  ];
  for (const scene of shows.map((show) => withShow(defaultScene(), show))) {
    for (const at of [0, 0.7, 0.8, 1.3, 1.5, 2.5, 3, 3.05, 3.6, 4.2, 4.7, 4.9, 5.3, 5.5, 6.5, 7]) {
      stageAt(scene, Math.max(0, at - 0.25));
      const kept = stageAt(scene, at).views;
      // Another theme object is enough to make every view be composed afresh.
      const fresh = stageAt(scene, at, { theme: { ...THEMES.light } }).views;
      expect(
        kept.map((view, i) => sameData(view, fresh[i])),
        `at ${at}`,
      ).toEqual([true, true, true]);
    }
  }
});

test('the strip says why a point is not visible, and keeps its name as text', () => {
  const scene = makeScene({ objects: [{ type: 'point', id: '$\\frac{ & <b>$', position: [0, 1, 9] }] });
  for (const at of HALF_STOPS) {
    const strip = textsOf(stageAt(scene, at).panels.at(-1));
    expect(strip).toContain('$\\frac{ & <b>$ is not visible: it is behind the eye.');
  }
});

test('a point at w = 0, and an empty scene, draw without NaN', () => {
  const camera = { eye: [0, 0, 0], target: [0, 0, -1] };
  for (const objects of [[], [{ type: 'point', position: [1, 0, 0] }], [{ type: 'cube', scale: 0 }]]) {
    for (const at of HALF_STOPS)
      expect(brokenNumbers(stageAt(makeScene({ camera, objects }), at))).toEqual([]);
  }
});

test('a camera that has been dollied to infinity does not come back into the picture', () => {
  const eyeLabels = (dolly) =>
    stageAt(withCamera(defaultScene(), { dolly }), 2).views.flatMap(({ labels }) =>
      labels.filter(({ text }) => text === 'eye'),
    );
  expect([0, 0.99, 1].map((dolly) => eyeLabels(dolly).length)).toEqual([2, 0, 0]);
});

test('a narrow image has fewer numbers on its ruler, and skips none', () => {
  for (const image of [0.5, 0.7, 1, 2]) {
    const scene = defaultScene();
    const { labels } = stageAt({ ...scene, stage: { ...scene.stage, sizes: { world: 1, ndc: 1, image } } })
      .views[2];
    const lowest = Math.max(...labels.map(({ rect }) => rect.y));
    const numbers = labels
      .filter(({ rect }) => rect.y > lowest - 2)
      .map(({ text }) => Number(text))
      .sort((a, b) => a - b);
    expect(numbers.pop()).toBe(640);
    expect(numbers).toEqual(numbers.map((_, i) => i * (numbers[1] ?? 0)));
  }
});

test('a caption never breaks inside a point’s coordinates', () => {
  for (let words = 0; words < 30; words++) {
    const scene = makeScene({
      steps: [{ caption: `${'so '.repeat(words)}(−0.422, 0.337, 0.321).` }],
      stage: { step: 0 },
    });
    const strip = stageAt(scene).panels.find(({ id }) => id === 'strip');
    expect(strip.marks.some(({ text }) => text?.includes('(−0.422, 0.337, 0.321).'))).toBe(true);
  }
});

test('the strip holds a block for every switch that has one', () => {
  const scene = commanded('compare.vulkan', withShow(defaultScene(), { pixel: [200, 200], ratios: 'AB' }));
  const text = textsOf(stageAt(scene).panels.find(({ id }) => id === 'strip'));
  for (const part of ['projection matrix, Vulkan', 'weights', 'on screen']) expect(text).toContain(part);
});

test('a switch that Flatland cannot show leaves it', () =>
  expect(
    commanded('show.pixel', commanded('derive.flatland', defaultScene())).show.flatland,
  ).toBeUndefined());

test('a layer can be hidden or dimmed, and the rest stay as they were', () => {
  const worldWith = (layers) => stageAt({ ...defaultScene(), focus: { layers } }).views[0];
  const [plain, changed] = [worldWith({}), worldWith({ grid: 0, objects: 0.25, near: 0 })];
  expect([plain.solid.backdrop.length > 0, changed.solid.backdrop.length]).toEqual([true, 0]);
  expect(changed.solid.meshes.map(({ opacity }) => opacity)).toEqual([0.25, 0.25, 0.25, 0.25, 0.25, 1]);
  expect([plain, changed].map(({ handles }) => handles.some(({ id }) => id === 'near'))).toEqual([
    true,
    false,
  ]);
  expect(changed.solid.pictures).toEqual(plain.solid.pictures);
});

test('every topic’s layer goes before one that its view has', () => {
  const own = { world: WORLD_LAYERS, ndc: NDC_LAYERS, image: IMAGE_LAYERS };
  for (const { before } of TOPICS.flatMap(({ layers = [] }) => layers))
    for (const [view, name] of Object.entries(before))
      expect(own[view].map((layer) => layer.name)).toContain(name);
});

test('the cube keeps its twelve edges under a matrix that has no frustum', () => {
  const rows = [
    [1, 0, 0, 0],
    [0, 1, 0, 0],
    [0, 0, -1.02, 1.01],
    [0, 0, -1, 0],
  ];
  const scene = makeScene({
    camera: { projection: { type: 'matrix', rows } },
    focus: { scenery: 0, layers: { cube: 1 } },
  });
  expect(stageAt(scene, 7).panels.find(({ id }) => id === 'ndc').solid.strokes).toHaveLength(12);
});

test('a photograph’s size leaves room for both rulers', () => {
  const scene = makeScene({ image: { width: 6000, height: 4000 }, stage: { sizes: { ndc: 0 } } });
  for (const width of [1024, 1488, 1920]) {
    const { labels } = stageOf({ scene }, { width, height: 950 }).views.at(-1);
    expect(labels.map(({ text }) => text)).toEqual(
      expect.arrayContaining([expect.stringContaining('6000'), expect.stringContaining('4000')]),
    );
  }
});
