import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withCamera, withConvention } from '../document/editing/camera';
import { addCamera, NEW_CAMERAS, withSecondRow } from '../document/editing/cameras';
import { withAnnotation, withBoard, withFocus } from '../document/editing/figure';
import { withNumber } from '../document/editing/numbers-by-name';
import { atStep } from '../document/editing/steps';
import { observing, withObserver } from '../document/home-observers';
import { KEYFRAME_FIELDS } from '../document/keyframe';
import { assetKey } from '../document/object-mesh';
import { VIEW_IDS, VIEW_KINDS } from '../document/view-ids';
import { withPosition } from '../document/views';
import { transform } from '../maths/matrix';
import { range } from '../maths/scalar';
import { divideByW } from '../maths/vector';
import { CONVENTION_NAMES } from '../pipeline/03-conventions';
import { Setups } from '../stage/setup/setups';
import { Director } from '../stage/transitions/director';
import { sample } from '../stage/transitions/sample';
import { expectClose } from '../testing/expectations';
import { textOf } from '../testing/figure-scene';
import { brokenNumbers, commanded, inputOf, NO_ASSETS, stageOf } from '../testing/stage';
import { TOPICS } from '../topics/list';
import { builtInLesson } from './catalogue';
import { TOPIC_COMMANDS } from './commands';
import { makeScene } from './read';
import { composeStage, director, setupOf } from './stage';
import { defaultScene } from './starters';

/** All that is painted of a frame. */
const drawn = ({ panels }) =>
  JSON.stringify(
    panels.map(({ rect, marks, solid }) => [rect, marks, solid]),
    (key, value) =>
      key === 'outlines' ? value.length : key === 'mesh' ? value.bounds : key === 'pixels' ? 0 : value,
  );

const planned = (lesson, step) => director.planInto(atStep(lesson, step), NO_ASSETS);

test('the frames of a move are the same in whatever order they are asked for', () => {
  const lesson = builtInLesson('lesson:squash-then-ortho');
  const times = range(9).map((i) => i / 8);
  for (const step of [1, 2, 3]) {
    const plan = planned(lesson, step);
    const forwards = times.map((time) => drawn(stageOf(sample(plan, time))));
    const again = new Director(new Setups(TOPICS)).planInto(atStep(lesson, step), NO_ASSETS);
    for (const i of [5, 0, 8, 2, 7, 1, 4, 6, 3])
      expect(
        drawn(composeStage(inputOf(sample(again, times[i])))) === forwards[i],
        `${step} at ${times[i]}`,
      ).toBe(true);
  }
});

describe('after any edits, a frame from the caches is the one that is composed afresh', () => {
  /** One for each field of a keyframe, so that a new field needs an edit here. */
  const EDITS = {
    convention: (scene, k) => withConvention(scene, CONVENTION_NAMES[k % 7]),
    anyConvention: (scene, k) => ({ ...scene, anyConvention: k % 2 === 0 }),
    camera: (scene, k) => withCamera(scene, { eye: [k / 50, 1.9, 5] }),
    image: (scene, k) => ({
      ...scene,
      image: { ...scene.image, width: 300 + k, background: [k / 100, 1, 1] },
    }),
    cameras: (scene, k) =>
      scene.cameras?.length > 1
        ? withNumber(scene, `cameras.${scene.cameras[0].id}.eye.x`, k / 20)
        : addCamera(scene, Object.keys(NEW_CAMERAS)[k % 4]),
    views: (scene, k) => withSecondRow(scene, scene.cameras?.[k % 2]?.id),
    photo: (scene, k) => ({
      ...scene,
      photo: { sample: k % 2 ? 'room' : 'hall', lines: { x: [[k, 20, 900, 300]] }, centre: 'middle' },
    }),
    objects: (scene, k) => withNumber(scene, 'objects.house.translate.x', k / 100),
    tracked: (scene, k) => ({ ...scene, tracked: [{ object: 'house', vertex: k % 5, label: 'P' }] }),
    show: (scene, k) => commanded(TOPIC_COMMANDS[k % TOPIC_COMMANDS.length].id, scene),
    stage: (scene, k) =>
      k % 4 ? withPosition(scene, (7 * k) / 99) : withObserver(scene, 'ndc', observing(k, 10)),
    annotations: (scene, k) =>
      withAnnotation(scene, 'a', {
        type: 'label',
        on: [`axis(${k / 20})`],
        text: `{{near}} ${k}`,
        in: VIEW_KINDS,
      }),
    board: (scene, k) => withBoard(scene, { items: [`a = ${k}`], place: k % 2 ? 'pane' : 'strip' }),
    focus: (scene, k) =>
      withFocus(scene, { scenery: k / 99, objects: { house: (k % 3) / 2 }, titles: { world: `${k}` } }),
  };

  test('every field is edited', () => expect(Object.keys(EDITS)).toEqual(KEYFRAME_FIELDS));

  test('by a seeded walk', () => {
    const edits = fc.array(fc.tuple(fc.constantFrom(...KEYFRAME_FIELDS), fc.nat(99)), {
      minLength: 8,
      maxLength: 8,
    });
    fc.assert(
      fc.property(edits, (walk) => {
        let scene = defaultScene();
        for (const [field, k] of walk) {
          scene = EDITS[field](scene, k);
          const [kept, fresh] = [stageOf({ scene }), composeStage(inputOf({ scene }))];
          expect(drawn(kept) === drawn(fresh), `after ${field}`).toBe(true);
        }
      }),
      { numRuns: 15 },
    );
  });
});

test('two unrelated cameras fill six views, over one placing of the objects', () => {
  const scene = makeScene({
    objects: [
      { type: 'point', id: 'P', position: [1, 0.5, 0] },
      { type: 'house', id: 'house' },
    ],
    camera: { eye: [0, 0, 4], projection: { fovY: 90, aspect: 1 } },
    cameras: [
      {
        id: 'above',
        eye: [0, 6, 0],
        up: [0, 0, -1],
        projection: { type: 'orthographic', left: -2, right: 2, bottom: -2, top: 2 },
        image: { width: 64, height: 64 },
      },
    ],
  });
  const stage = stageOf({ scene: withSecondRow(scene, 'above') });
  expect(stage.views.map(({ id }) => id)).toEqual(VIEW_IDS);
  expect(brokenNumbers(stage.panels)).toEqual([]);
  // From the eye P is 4 away, at (¼, ⅛). From above, it is half-way to the box's right side.
  const pictured = ({ bodies }) =>
    divideByW(transform(bodies.find(({ id }) => id === 'P').cameraFromObject, [1, 0.5, 0, 1])).slice(0, 2);
  expectClose(stage.views.map(pictured), [
    ...VIEW_KINDS.map(() => [0.25, 0.125]),
    ...VIEW_KINDS.map(() => [0.5, 0]),
  ]);
  expect(setupOf(scene, NO_ASSETS).other('above').setup.placed).toBe(setupOf(scene, NO_ASSETS).placed);
});

describe('a step’s slide', () => {
  const markdown = '# Why $w$?\n\n- <b>near</b> is {{near}}';
  const lesson = makeScene({
    steps: [
      { slide: { markdown } },
      { slide: { markdown, beside: true } },
      {},
      { slide: { picture: 'a.png' } },
    ],
  });
  const panelsAt = (step, options) => stageOf({ scene: atStep(lesson, step) }, options).panels;

  test('stands in place of the views or beside them, and belongs to its step alone', () => {
    expect(
      [0, 1, 2].map((step) =>
        panelsAt(step)
          .map(({ id }) => id)
          .sort()
          .join(' '),
      ),
    ).toEqual(['slide', 'image ndc slide strip world', 'image ndc strip world']);
    expect(textOf(panelsAt(0)[0])).toContain('<b>near</b> is 2');
  });

  test('gives a picture the whole stage', () => {
    const photo = { name: 'a.png', bytes: new Uint8Array(8) };
    const [{ marks }] = panelsAt(3, { assets: new Map([[assetKey('photo', 'a.png'), photo]]) });
    const rect = { x: 0, y: 0, width: 1920, height: 1080 };
    expect(marks.at(-1)).toMatchObject({ kind: 'image', source: photo, rect });
  });
});
