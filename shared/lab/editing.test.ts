import fc from 'fast-check';
import { expect, test } from 'vitest';
import { record, redo, startHistory, undo } from '../document/editing/history';
import { addObject, duplicateObject } from '../document/editing/objects';
import { findObject } from '../document/objects';
import { toStage } from '../drawing/panel-space';
import { transform } from '../maths/matrix';
import { distance } from '../maths/vector';
import { HOUSE_PEAK } from '../models/mesh/shapes';
import { startDrag } from '../stage/picking/dragging';
import { pick } from '../stage/picking/picking';
import { between } from '../testing/arbitraries';
import { brokenNumbers, NO_ASSETS, stageAt } from '../testing/stage';
import { TOPICS } from '../topics/list';
import { checkScene } from './read';
import { removeObject, renameObject } from './renaming';
import { setupOf } from './stage';
import { defaultScene } from './starters';

const onScreen = (view, id, point) =>
  toStage(
    view.rect,
    transform(view.bodies.find((body) => body.id === id).panelFromObject, [...point, 1]),
  ).slice(0, 2);

test.each([0, 1, 2])('in view %i a vertex is picked where it is drawn, and follows the pointer', (index) => {
  const scene = defaultScene();
  const view = stageAt(scene).views[index];
  expect(pick(view, scene, onScreen(view, 'house', [0, 1.25, 0.7]), 1).target).toEqual({
    object: 'house',
    vertex: HOUSE_PEAK,
  });

  const start = onScreen(view, 'T', findObject(scene, 'T').vertices[0]);
  const end = [start[0] - 30, start[1] + 20];
  const dragged = startDrag(
    view,
    scene,
    setupOf(scene, NO_ASSETS),
    pick(view, scene, start, 1),
    start,
  )(end, false);
  expect(distance(onScreen(view, 'T', findObject(dragged, 'T').vertices[0]), end)).toBeLessThan(1.5);
});

test('a vertex behind a wall is not picked through it', () => {
  const scene = defaultScene();
  const view = stageAt(scene).views[2];
  expect(pick(view, scene, onScreen(view, 'house', [0.5, 0, 0.6]), 0.2).target.vertex).toBeDefined();
  expect(pick(view, scene, onScreen(view, 'house', [0.5, 0, -0.6]), 0.2).target).toEqual({
    object: 'house',
  });
});

test('no run of drags, however wild, gives an invalid scene, NaN or an empty view', () => {
  const gesture = fc.record({
    view: fc.nat(2),
    handle: fc.nat(30),
    at: between(0, 7),
    to: fc.tuple(between(-3000, 5000), between(-3000, 4000)),
    shift: fc.boolean(),
  });
  let moved = 0;
  fc.assert(
    fc.property(fc.array(gesture, { minLength: 3, maxLength: 5 }), (gestures) => {
      let scene = defaultScene();
      for (const { view: index, handle, at, to, shift } of gestures) {
        const view = stageAt(scene, at).views[index];
        const start =
          view.handles[handle]?.screen[0] ?? onScreen(view, 'T', findObject(scene, 'T').vertices[handle % 3]);
        const hit = pick(view, scene, start, 1);
        const dragged =
          hit &&
          startDrag(
            view,
            scene,
            setupOf(scene, NO_ASSETS),
            hit,
            start,
            TOPICS,
          )?.(
            to.map((value, axis) => start[axis] + (value - 900) / (1 + handle)),
            shift,
          );
        if (dragged) moved++;
        scene = dragged ?? scene;
        checkScene(scene);
        const stage = stageAt(scene, at);
        expect(brokenNumbers(stage)).toEqual([]);
        expect(Math.min(...stage.views.slice(0, 2).map(({ solid }) => solid.strokes.length))).toBeGreaterThan(
          8,
        );
      }
    }),
    { numRuns: 40 },
  );
  expect(moved).toBeGreaterThan(60);
});

test('renaming and deleting keep what refers to an object in step', () => {
  const scene = defaultScene();
  const renamed = renameObject(scene, 'house', 'home');
  expect([renamed.tracked[0].object, renamed.stage.selected.object]).toEqual(['home', 'home']);
  const removed = removeObject(renamed, 'home');
  expect([removed.tracked.map(({ object }) => object), removed.stage.selected]).toEqual([
    ['AB', 'T'],
    undefined,
  ]);
  expect(
    duplicateObject(duplicateObject(scene, 'T'), 'T 2')
      .objects.slice(-2)
      .map(({ id }) => id),
  ).toEqual(['T 2', 'T 3']);
});

test('a gesture undoes as one, and redoes as one', () => {
  const [first, gesture] = [{ scene: defaultScene() }, {}];
  const [second, third] = ['cube', 'sphere'].map((type) => ({ scene: addObject(first.scene, type) }));
  const history = record(record(startHistory(first), second, gesture), third, gesture);
  expect(undo(history).present).toEqual(first);
  expect(redo(undo(history)).present).toEqual(third);
  expect(record(undo(history), second, gesture)).toMatchObject({ past: [first], future: [] });
});
