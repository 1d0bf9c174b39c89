import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { addCamera, withSecondRow, withSizes, withViewThrough } from '../document/editing/cameras';
import { atStep } from '../document/editing/steps';
import { THEMES } from '../drawing/theme';
import { IDENTITY, mapMatrix, transform } from '../maths/matrix';
import { sameData } from '../maths/same-data';
import { lerp, range } from '../maths/scalar';
import { add, centroid, divideByW, scale } from '../maths/vector';
import { boundsAround, vertexAt } from '../models/mesh/mesh';
import { CONVENTION_NAMES, CONVENTIONS } from '../pipeline/03-conventions';
import { followVertex, pipelineOf } from '../pipeline/07-vertex';
import { rayThrough } from '../pipeline/13-unprojection';
import { onPicture } from '../stage/picking/picking';
import { anyLensScene, between } from '../testing/arbitraries';
import { casesIn, expectClose } from '../testing/expectations';
import { commanded, NO_ASSETS, onTheWay, stageOf } from '../testing/stage';
import { traceScene } from '../tools/trace/trace';
import { inConvention } from './converting';
import { faultsOfMove } from './move-checks';
import { movieOf } from './movie';
import { checkScene, makeScene, readSceneValue } from './read';
import { removeCamera, renameCamera } from './renaming';
import { scopeOf } from './stage';
import { defaultScene } from './starters';
import { sceneValue } from './write';

const traced = (scene, pixels) => traceScene(scene, NO_ASSETS, pixels).pixels;

describe.each(casesIn('shadows').map((one, index) => ({ ...one, index })))(
  'ray-cast shadows, scene $index',
  ({ scene, expect: { pixels }, tolerance }) => {
    const own = { ...readSceneValue(scene).scene, anyConvention: true };

    test('every pixel has its ray, its point, its place in the map and its verdict', () =>
      expectClose(
        traced(
          own,
          pixels.map(({ x, y }) => [x, y]),
        ),
        pixels,
        tolerance,
      ));

    test.each(CONVENTION_NAMES.slice(1))('the verdicts are the same in %s', (name) => {
      const rowOf = (y) => (CONVENTIONS[name].windowOrigin === 'top left' ? own.image.height - 1 - y : y);
      const found = traced(
        inConvention(own, name),
        pixels.map(({ x, y }) => [x, rowOf(y)]),
      );
      expect(found.map(({ lights }) => lights[0].isLit)).toEqual(pixels.map(({ lights }) => lights[0].isLit));
    });
  },
);

/** A white floor, seen from straight above at 100 pixels to the unit, with x = 0 at pixel 200. */
const fromAbove = (cameras, objects = [], show = {}) =>
  makeScene({
    camera: {
      eye: [0, 9, 0],
      up: [0, 0, -1],
      projection: { type: 'orthographic', left: -2, right: 2, bottom: -2, top: 2, near: 1, far: 10 },
    },
    image: { width: 400, height: 400 },
    objects: [
      {
        type: 'triangle',
        id: 'floor',
        vertices: [
          [-6, 0, 3],
          [6, 0, 3],
          [0, 0, -6],
        ],
        color: [1, 1, 1],
      },
      ...objects,
    ],
    cameras,
    show,
  });

describe('a sun at 45°, whose texels are 0.25 wide and whose depths span 8', () => {
  const sun = (fields) => ({
    id: 'L',
    role: 'light',
    eye: [-3, 3, 0],
    projection: { type: 'orthographic', left: -2, right: 2, bottom: -2, top: 2, near: 1, far: 9 },
    image: { width: 16, height: 16 },
    ...fields,
  });
  // 141 pixels are four texels' shadows on the floor.
  const along = (scene) =>
    traced(
      scene,
      range(141).map((i) => [200 + i, 210]),
    ).map(({ lights }) => lights[0]);
  const litShare = (fields) => along(fromAbove([sun(fields)])).filter(({ isLit }) => isLit).length / 141;

  // The floor's depth runs half a texel times tan 45° to either side of what is stored: 0.125 ÷ 8.
  test.each([
    [{}, 0.5],
    [{ bias: 0.0625 / 8 }, 0.75],
    [{ bias: 0.125 / 8 }, 1],
    [{ slopeBias: 0.25 }, 0.75],
    [{ slopeBias: 0.5 }, 1],
    [{ projection: { ...sun().projection, reversedZ: true }, bias: 0.0625 / 8 }, 0.75],
  ])('with %j lights %d of a bare floor', (fields, share) => expectClose(litShare(fields), share, 0.02));

  const wall = {
    type: 'triangle',
    id: 'wall',
    vertices: [
      [0, 0, -9],
      [0, 0, 9],
      [0, 1, 0],
    ],
  };
  const fine = { image: { width: 1024, height: 1024 } };

  test('a bias of 0.05 parts a shadow from its wall by 0.4 × cos 45°', () => {
    const tests = along(fromAbove([sun({ ...fine, bias: 0.05 })], [wall]));
    expectClose(
      tests.findIndex(({ isLit }) => !isLit),
      28,
      0.04,
    );
    expectClose(
      tests.findLastIndex(({ isLit }) => !isLit),
      98,
      0.02,
    );
  });

  test('a filter three wide gives a straight edge two greys', () => {
    const long = {
      ...wall,
      vertices: [
        [0, 1, -90],
        [0, 1, 90],
        [0, -50, 0],
      ],
    };
    const tests = along(
      fromAbove([sun({ image: { width: 64, height: 64 }, slopeBias: 2, filter: 3 })], [long]),
    );
    expect([...new Set(tests.slice(50).map(({ share }) => Math.round(9 * share)))]).toEqual([0, 3, 6, 9]);
  });

  test('fitted, its box touches the eye’s frustum on all four sides', () => {
    const scene = { ...defaultScene(), cameras: fromAbove([sun({ fit: true })]).cameras };
    const scope = scopeOf({ scene }, NO_ASSETS);
    const corners = ['near', 'far'].flatMap((plane) =>
      ['TopLeft', 'TopRight', 'BottomLeft', 'BottomRight'].map((corner) =>
        scope.value(`L.sees(${plane}${corner}).ndc`),
      ),
    );
    const { min, max } = boundsAround(corners);
    expectClose(
      [min.slice(0, 2), max],
      [
        [-1, -1],
        [1, 1, 1],
      ],
    );
  });

  test('its map in relief stands on the floor', () => {
    const [{ solid }] = stageOf({ scene: fromAbove([sun()], [], { relief: 1 }) }).views;
    const { mesh } = solid.meshes.find((draw) => draw.mesh.triangles.length > 3000);
    // Each tile is six quads, its top first.
    for (let tile = 0; tile < mesh.vertexCount; tile += 24)
      expectClose(centroid(range(4).map((i) => vertexAt(mesh, tile + i)))[1], 0);
  });
});

describe('a projector', () => {
  const [SKY, GROUND, WHITE] = [
    [120, 200, 255],
    [255, 220, 70],
    [255, 255, 255],
  ];
  const projector = (fields) => ({
    id: 'J',
    role: 'projector',
    eye: [0, 1, 0],
    target: [0, 0, 0],
    up: [0, 0, -1],
    projection: { fovY: 90 },
    ...fields,
  });
  const colorsAt = (fields, pixels) =>
    traced(fromAbove([projector(fields)]), pixels).map(({ color }) =>
      color.map((part) => Math.round(255 * part)),
    );

  test('throws the top of its card away from the eye, and nothing beyond its edge', () =>
    expect(
      colorsAt({}, [
        [83, 283],
        [83, 117],
        [20, 283],
      ]),
    ).toEqual([SKY, GROUND, WHITE]));

  test('turned away it throws nothing, unless w is not tested, and then upside down', () => {
    const away = { target: [0, 2, 0] };
    expect(colorsAt(away, [[83, 283]])).toEqual([WHITE]);
    expect(
      colorsAt({ ...away, throwsBackwards: 1 }, [
        [83, 283],
        [83, 117],
      ]),
    ).toEqual([GROUND, SKY]);
  });

  test('dividing at the vertices is harmless only where w is the same at all three', () => {
    const pixels = range(30).map((i) => [115 + 6 * i, 113 + 6 * i]);
    const differs = (fields) =>
      !sameData(colorsAt(fields, pixels), colorsAt({ ...fields, dividesAtVertices: 1 }, pixels));
    expect([differs({}), differs({ eye: [0, 4, 3], projection: { fovY: 30 } })]).toEqual([false, true]);
  });
});

test('the planar shadow matrix drops a point along the light’s ray, and sends the light to zero', () => {
  const scene = fromAbove([{ id: 'L', role: 'light', eye: [1, 4, 2] }], [], {
    planarShadow: { light: 'L', height: 1 },
  });
  const entries = scopeOf({ scene }, NO_ASSETS).value('planar');
  const matrix = mapMatrix(IDENTITY, (_, i, j) => entries[`m${i + 1}${j + 1}`]);
  expectClose(divideByW(transform(matrix, [2, 3, 2, 1])), [4, 1, 2]);
  expectClose(transform(matrix, [1, 4, 2, 1]), [0, 0, 0, 0]);
});

test('whatever the camera, all of a pixel’s ray lands on the pixel’s centre, in front of the eye', () =>
  fc.assert(
    fc.property(anyLensScene, between(0, 1), between(0, 1), (scene, across, upward) => {
      const pipeline = pipelineOf(scene);
      const centre = [across * scene.image.width, upward * scene.image.height];
      const { origin, direction } = rayThrough(pipeline, centre);
      for (const reach of [1, 7]) {
        const { window, eye } = followVertex(pipeline, IDENTITY, add(origin, scale(direction, reach)));
        expectClose(window.slice(0, 2), centre, 1e-6);
        expect(pipeline.convention.forwardZ * eye[2]).toBeGreaterThan(0);
      }
    }),
  ));

test('a second camera to one side sees a ray as a level line, as a stereo rig does', () => {
  const scene = makeScene({
    camera: { eye: [0, 0, 5], projection: { fovY: 90 } },
    cameras: [{ id: 'right', eye: [1, 0, 5], target: [1, 0, 0], projection: { fovY: 90 } }],
    tracked: [],
    show: { pixel: [400, 359] },
  });
  const view = stageOf({ scene: withSecondRow(scene, 'right') }).views.find(({ id }) => id === 'image2');
  const line = view.marks.find(({ kind, stroke }) => kind === 'path' && sameData(stroke, THEMES.light.ink));
  expect(view.labels.map(({ text }) => text)).toContain('epipolar line');
  // It runs from the left edge to the ray's vanishing point, which is the same pixel.
  expectClose(
    line.points.map((end) => onPicture(view, end)),
    [
      [-1, 119.5 / 240],
      [80.5 / 320, 119.5 / 240],
    ],
    1e-3,
  );
});

describe('in a file', () => {
  const light = { id: 'L', role: 'light', eye: [0, 4, 1] };

  test.each([
    [{ cameras: [light, light] }, /cameras\[1\]\.id "L" is already/],
    [{ cameras: [{ ...light, eye: [0, 0, 0] }] }, /cameras\[0\]\.eye is at/],
    [{ cameras: [{ ...light, projection: { near: 9, far: 2 } }] }, /cameras\[0\]\.projection\.near/],
    [{ cameras: [{ ...light, role: 'lamp' }] }, /cameras\[0\]\.role/],
    [{ cameras: [{ ...light, fit: true }] }, /needs an orthographic/],
    [{ cameras: range(5).map((i) => ({ ...light, id: `L${i}` })) }, /5 lights, and the limit is 4/],
    [
      { cameras: [light], views: { cameras: { ndc: 'l' } } },
      /views\.cameras\.ndc "l" is not a camera's id; did you mean L/,
    ],
    [{ cameras: [{ ...light, role: 'camera' }], show: { shadowLight: 'L' } }, /must name a light/],
  ])('%j is refused', (fields, message) => expect(() => makeScene(fields)).toThrow(message));

  test('a step changes a camera by its id, travels to it, and is saved so', () => {
    const lesson = makeScene({ cameras: [light], steps: [{}, { cameras: { L: { bias: 0.01 } } }] });
    expect(sceneValue(lesson).steps[1].cameras).toEqual({ L: { bias: 0.01 } });
    const { bias } = onTheWay(atStep(lesson, 0), atStep(lesson, 1), 0.5).scene.cameras[0];
    expect(bias > 0.002 && bias < 0.008).toBe(true);
  });

  test('a camera’s new name reaches its views and live numbers, and its removal leaves a valid scene', () => {
    const scene = commanded(
      'show.shadowJourney',
      makeScene({ cameras: [light], objects: [{ type: 'floor' }], board: { items: ['n = {{L.near}}'] } }),
    );
    const renamed = renameCamera(scene, 'L', 'lamp');
    expect([renamed.views.plays, renamed.board.items[0]]).toEqual(['lamp', 'n = {{lamp.near}}']);
    expect(() => checkScene(removeCamera(renamed, 'lamp'))).not.toThrow();
  });

  test.each(['K', 'lookup', 'planar'])('a point that is called %s keeps its name', (id) => {
    const scene = makeScene({
      cameras: [light],
      objects: [{ type: 'point', id, position: [1, 2, 3] }],
      show: { planarShadow: { light: 'L' } },
    });
    expect(scopeOf({ scene }, NO_ASSETS).value(`${id}.world`)).toEqual([1, 2, 3]);
  });
});

test('a view that closes keeps its camera while it does', () => {
  const from = withViewThrough(addCamera(defaultScene(), 'spot'), 'image', 'spot');
  const to = withSizes(withViewThrough(from, 'image', 'eye'), { image: 0 });
  const seen = range(20).flatMap((i) =>
    stageOf(onTheWay(from, to, i / 20)).views.filter(({ id }) => id === 'image'),
  );
  expect(seen.length).toBeGreaterThan(2);
  expect(seen.filter(({ camera }) => camera !== 'spot')).toEqual([]);
});

test('a pixel’s journey to the light has no blank view and no jump', () => {
  const movie = movieOf(commanded('show.shadowJourney', defaultScene()), NO_ASSETS, 'play');
  for (const { start, end, title } of movie.chapters)
    expect(
      faultsOfMove((time) => stageOf(movie.sampleAt(lerp(start, end, time)))),
      title,
    ).toEqual([]);
});
