import { describe, expect, test } from 'vitest';
import { facingForward } from '../document/editing/placing';
import { meshOf } from '../document/object-mesh';
import { makeObject } from '../document/objects';
import { toStage } from '../drawing/panel-space';
import { transform } from '../maths/matrix';
import { rectAround } from '../maths/rect';
import { sameData } from '../maths/same-data';
import { range } from '../maths/scalar';
import { add, asPoint, divideByW, mix, scale, subtract, xy } from '../maths/vector';
import { vertexAt } from '../models/mesh/mesh';
import { startDrag } from '../stage/picking/dragging';
import { pick } from '../stage/picking/picking';
import { depthShare } from '../stage/setup/depths-in-use';
import { haltsOf, momentAt } from '../stage/timeline/timeline';
import { expectClose } from '../testing/expectations';
import { labelFaults } from '../testing/labels';
import { brokenNumbers, commanded, NO_ASSETS, stageAt } from '../testing/stage';
import { DERIVATION_NAMES } from '../topics/derivations/derivations';
import { TOPICS } from '../topics/list';
import { pickedPixel } from '../topics/pixels/picked';
import { runTopicCommand, TOPIC_COMMANDS } from './commands';
import { STARTERS } from './new-scenes';
import { makeScene } from './read';
import { setupOf } from './stage';
import { defaultScene } from './starters';

const REAL = STARTERS.slice(2);
const starter = (title) => STARTERS.find((one) => one.title.startsWith(title)).make();
const words = (view) => view.labels.map(({ text }) => text).join(' ');
const extent = (view, points) =>
  rectAround(points.map((point) => xy(toStage(view.rect, transform(view.panelFromWorld, point)))));
const content = (scene) => setupOf(scene, NO_ASSETS).contentCorners;

/** The same scene in other units. */
const inUnits = (scene, k) => ({
  ...scene,
  camera: {
    ...scene.camera,
    eye: scale(scene.camera.eye, k),
    target: scale(scene.camera.target, k),
    projection: {
      ...scene.camera.projection,
      near: k * scene.camera.projection.near,
      far: scene.camera.projection.far === 'infinity' ? 'infinity' : k * scene.camera.projection.far,
    },
  },
  objects: scene.objects.map((object) => ({ ...object, scale: scale(object.scale, k) })),
});

describe.each(REAL)('$title', ({ make }) => {
  test.each([1, 1000, 0.001])(
    'in units of %d, the model takes a quarter of the world view, and every stop is clean',
    (k) => {
      const scene = inUnits(make(), k);
      const [world] = stageAt(scene).views;
      expect(extent(world, content(scene)).width / world.rect.width).toBeGreaterThan(0.25);
      expect(words(world)).toMatch(/near .*far |far .*near /);
      for (const at of range(15)) {
        const stage = stageAt(scene, at / 2);
        expect([...brokenNumbers(stage.panels), ...labelFaults(stage)]).toEqual([]);
      }
    },
  );

  test('in every derivation, at every halt, the scene is no dot and the box no hairline', () => {
    for (const name of DERIVATION_NAMES) {
      const scene = commanded(`derive.${name}`, make());
      const setup = setupOf(scene, NO_ASSETS);
      for (const at of haltsOf(setup.segments).filter((halt) => halt > 2 && halt < 3)) {
        const view = stageAt(scene, at).views[1];
        const box = extent(
          view,
          (setup.reachedVolume ?? setup.volume).corners.map((corner) =>
            transform(setup.worldFromEye, corner),
          ),
        );
        expect(brokenNumbers(view.marks)).toEqual([]);
        expect(Math.min(box.width, box.height), `${name} at ${at}`).toBeGreaterThan(100);
        expect(extent(view, setup.contentCorners).height, `${name} at ${at}`).toBeGreaterThan(25);
      }
    }
  });

  test('fitting near and far cuts nothing away, keeps the picture, and spreads the depths', () => {
    const [before, after] = [make(), commanded('show.fitDepth', make())].map((scene) =>
      setupOf(scene, NO_ASSETS),
    );
    for (const corner of before.contentCorners) {
      const [was, is] = [before, after].map(({ uprightFromWorld }) =>
        divideByW(transform(uprightFromWorld, corner)),
      );
      expectClose(xy(is), xy(was));
      expect(Math.abs(is[2])).toBeLessThan(1);
    }
    if (depthShare(before) > 0) expect(depthShare(after)).toBeGreaterThan(0.6);
  });
});

test('the course’s two triangles, 7 and 10 away, use (1/7 − 1/10) ÷ (1/0.1 − 1/50) of the depth range', () => {
  const scene = starter('GAMES101, second');
  expectClose(depthShare(setupOf(scene, NO_ASSETS)), (1 / 7 - 1 / 10) / (1 / 0.1 - 1 / 50));
  expect(words(stageAt(scene).views[1])).toContain('This scene uses 0.43% of the depth range.');
  expect(words(stageAt(defaultScene()).views[1])).not.toContain('depth range');
});

test('magnified, they are drawn far apart, under their true depths', () => {
  const scene = starter('GAMES101, second');
  const apart = (shown) =>
    extent(stageAt(shown).views[1], [
      [0, 0, -2, 1],
      [0, 0, -5, 1],
    ]).width;
  const magnified = commanded('show.magnifyDepth', scene);
  expect([apart(scene) < 2, apart(magnified) > 100]).toEqual([true, true]);
  // In Shirley's convention they are at −0.9754 and −0.9840.
  expect(words(stageAt(magnified).views[1])).toMatch(
    /magnified.*= −0\.97\d.*= −0\.98\d|magnified.*= −0\.98\d.*= −0\.97\d/,
  );
});

test('a lens of another shape than the image is remarked on', () => {
  const remark = (aspect) =>
    words(stageAt(makeScene({ camera: { projection: { fovY: 50, near: 1, far: 9, aspect } } })).views[2]);
  expect(remark(1)).toContain('aspect is 1 and the image’s 1.33, so the picture is stretched');
  expect(remark(1.333)).not.toContain('aspect');
});

// A file's cameras need a model that has some, and have tests of their own.
test.each(TOPIC_COMMANDS.filter(({ id }) => !/^derive.none$|compare\.(none|opengl)$|cameraSet/.test(id)))(
  '$label shows something at once',
  (command) => {
    const before = defaultScene();
    const after = runTopicCommand(before, command);
    const at = command.seeks?.(after, setupOf(after, NO_ASSETS)) ?? 7;
    expect(sameData(stageAt(after, at).panels, stageAt(before, at).panels)).toBe(false);
    if (command.id === 'show.pixel')
      expect(pickedPixel(after, setupOf(after, NO_ASSETS)).fragments.length).toBeGreaterThan(0);
    if (command.id === 'show.clipping.plane-by-plane')
      expect(momentAt(setupOf(after, NO_ASSETS).segments, at).segment.id).toBe('clipping-top');
  },
);

test.each([
  [1920, 1080, 'a row'],
  [1024, 768, 'one large'],
  [1080, 1080, 'one large'],
  [1080, 1920, 'a column'],
])('%d × %d is tiled as %s, with no small lettering', (width, height, arrangement) => {
  for (const at of [1, 2, 3, 4, 5, 6, 7]) {
    const stage = stageAt(defaultScene(), at, { width, height });
    const rects = stage.panels.map(({ rect }) => rect);
    const [columns, rows] = ['x', 'y'].map((axis) => new Set(stage.views.map(({ rect }) => rect[axis])).size);
    expect(rows === 1 ? 'a row' : columns === 1 ? 'a column' : 'one large').toBe(arrangement);
    expect(rects.reduce((sum, rect) => sum + rect.width * rect.height, 0)).toBe(width * height);
    const least = Math.min(...stage.panels.flatMap(({ marks }) => marks.flatMap((mark) => mark.size ?? [])));
    expect(least / Math.min(width, height), `at ${at}`).toBeGreaterThan(width > height ? 0.024 : 0.019);
  }
});

describe('handles', () => {
  const cube = makeScene({
    camera: { eye: [0, 1, 6], target: [0, 1, 0], projection: { fovY: 50, near: 2, far: 9 } },
    objects: [{ type: 'cube', id: 'cube', translate: [1.5, 0, 0] }],
    tracked: [],
    stage: { selected: { object: 'cube' } },
  });
  const stage = stageAt(cube, 7, { pointing: { view: 'world' } });
  const [view] = stage.views;
  const onStage = (point) => xy(toStage(view.rect, transform(view.panelFromWorld, asPoint(point))));
  const pointOf = (id) => view.handles.find((handle) => handle.id === id && !handle.isFace).world.at(-1);
  /** Drags from one point of the world to another. */
  const dragged = (id, from, to) => {
    const hit = pick(view, cube, onStage(from), stage.unit);
    expect(hit.handle.id).toBe(id);
    return startDrag(view, cube, setupOf(cube, NO_ASSETS), hit, onStage(from), TOPICS)(onStage(to), false);
  };
  const centre = [1.5, 0, 0];

  test('an arrow moves along its axis alone', () =>
    expectClose(
      dragged('move-y', pointOf('move-y'), add(pointOf('move-y'), [0, 1, 0])).objects[0].translate,
      [1.5, 1, 0],
      0.01,
    ));

  test('an arc turns the object about its middle', () => {
    const [x, , z] = subtract(pointOf('turn-y'), centre);
    expectClose(dragged('turn-y', pointOf('turn-y'), add(centre, [z, 0, -x])).objects[0], {
      rotate: [0, 90, 0],
      translate: centre,
    });
  });

  test('the knob scales it', () =>
    expectClose(
      dragged('scale', pointOf('scale'), mix(centre, pointOf('scale'), 2)).objects[0].scale,
      [2, 2, 2],
      0.01,
    ));

  test('the roll knob turns up about the line of sight', () => {
    const arm = pointOf('roll')[1] - 1;
    expectClose(dragged('roll', pointOf('roll'), [arm, 1, 6]).camera.up, [1, 0, 0]);
  });

  test('a plane is dragged by its face', () => {
    // 9 away and 3 up, along its own ray to 6 away.
    expectClose(dragged('far', [2, 4, -3], [4 / 3, 3, 0]).camera.projection.far, 6, 0.01);
  });

  test('each is named under the pointer, and an export has none', () => {
    for (const [handle, name] of [
      ['target', 'aim'],
      ['roll', 'roll'],
      ['edge', 'field of view'],
    ])
      expect(words(stageAt(cube, 7, { pointing: { view: 'world', handle } }).views[0])).toContain(name);
    expect(stageAt(cube).views[0].handles.map(({ id }) => id)).not.toContain('roll');
  });
});

test('a room that is open towards −z is turned to face the camera, and a closed shape is not', () => {
  const box = meshOf(makeObject({ type: 'cube' }), NO_ASSETS);
  const faces = range(12).map((i) => [...box.triangles.subarray(3 * i, 3 * i + 3)]);
  const walls = faces
    .filter((face) => !face.every((index) => vertexAt(box, index)[2] < 0))
    .flatMap((face) => face.reverse());
  expect(
    [box, { ...box, triangles: Uint32Array.from(walls) }].map((mesh) => facingForward(mesh).rotate),
  ).toEqual([
    [0, 0, 0],
    [0, 180, 0],
  ]);
});

test('on a 4:3 projector the remark on the depth range is shortened', () => {
  const stage = stageAt(starter('GAMES101, second'), 7, { width: 1024, height: 768 });
  expect(words(stage.views[1])).toContain('Uses 0.43% of the depth range.');
});
