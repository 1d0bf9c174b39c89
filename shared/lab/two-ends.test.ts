import { describe, expect, test } from 'vitest';
import { withCameraParent, withParent } from '../document/editing/hierarchy';
import { IDENTITY, multiply, transform, translation, transpose } from '../maths/matrix';
import { range } from '../maths/scalar';
import { scale, subtract, xyz } from '../maths/vector';
import { CONVENTION_NAMES, CONVENTIONS } from '../pipeline/03-conventions';
import { pipelineOf } from '../pipeline/07-vertex';
import { finish } from '../stage/raster/fragments';
import { rasterise } from '../stage/raster/rasterise';
import { partialModel, placingAt } from '../stage/setup/placing';
import { haltsOf, momentAt } from '../stage/timeline/timeline';
import { casesIn, departures, expectClose } from '../testing/expectations';
import { NO_ASSETS, stageAt } from '../testing/stage';
import { traceScene } from '../tools/trace/trace';
import { checkScene, makeScene, readSceneValue } from './read';
import { removeObject, renameObject } from './renaming';
import { scopeOf, setupOf } from './stage';

const camera = { eye: [0, 0, 5], target: [0, 0, 0], projection: { fovY: 90, aspect: 1, near: 1, far: 20 } };
const sceneOf = (objects, fields = {}) => makeScene({ camera, objects, ...fields });
const worldOf = (scene, id) =>
  xyz(traceScene(scene, NO_ASSETS).objects.find((object) => object.id === id).vertices[0].world);
const rasterOf = (scene) => finish(rasterise(scene, setupOf(scene, NO_ASSETS)));
const reds = (scene) => rasterOf(scene).bitmap.pixels.filter((_, i) => i % 4 === 0);

describe('chains', () => {
  const point = (transforms, more) => ({ type: 'point', id: 'P', position: [1, 2, 3], transforms, ...more });
  const [turn, move] = [{ rotate: 90, axis: [0, 0, 2] }, { translate: [10, 0, 0] }];

  test.each([
    [
      [turn, move],
      [8, 1, 3],
    ],
    [
      [move, turn],
      [-2, 11, 3],
    ],
    [
      [{ ...move, off: true }, turn],
      [-2, 1, 3],
    ],
    [[{ shear: 2, axes: 'xz' }], [7, 2, 3]],
    [[{ mirror: [1, -1, 0] }], [2, 1, 3]],
  ])('%j takes (1, 2, 3) to %j', (transforms, world) =>
    expectClose(worldOf(sceneOf([point(transforms)]), 'P'), world),
  );

  const nested = (count) =>
    range(count).map((i) => ({ type: 'group', id: `g${i}`, parent: i ? `g${i - 1}` : undefined }));
  test.each([
    [[point([], { parent: 'P' })], 'cycle: "P" → "P"'],
    [
      [
        { type: 'group', id: 'a', parent: 'b' },
        { type: 'group', id: 'b', parent: 'a' },
      ],
      'cycle: "a" → "b" → "a"',
    ],
    [
      [{ type: 'group', id: 'arm' }, point([], { parent: 'arn' })],
      'objects[1].parent "arn" is not an object\'s id; did you mean arm?',
    ],
    [[point([{ rotate: 1, axis: [0, 0, 0] }])], 'objects[0].transforms[0].axis is zero'],
    [[point([{ rotate: 1 }])], 'objects[0].transforms[0]'],
    [[point([{ matrix: transpose(translation([1, 2, 3])) }])], 'transpose it'],
    [nested(33), 'more than 32 objects deep'],
    [[point(range(33).map(() => move))], '32'],
  ])('%j is refused', (objects, cause) => expect(() => sceneOf(objects)).toThrow(cause));

  const family = sceneOf(
    [
      { type: 'group', id: 'top', scale: [2, 1, 3], transforms: [turn] },
      { type: 'cube', id: 'middle', parent: 'top', rotate: [10, 20, 30], transforms: [move] },
      { type: 'group', id: 'other', translate: [4, 5, 6], scale: [1, -2, 1] },
      point([turn], { parent: 'middle' }),
    ],
    { camera: { ...camera, parent: 'middle' } },
  );

  test.each([
    ['deleting', (scene) => removeObject(scene, 'middle')],
    ['deleting twice', (scene) => removeObject(removeObject(scene, 'top'), 'middle')],
    ['re-parenting', (scene) => withCameraParent(withParent(scene, 'P', 'other'), 'other')],
    ['freeing', (scene) => withParent(scene, 'middle', undefined)],
    ['renaming', (scene) => renameObject(scene, 'middle', 'elbow')],
  ])('%s leaves the children and the camera where they were', (_, change) => {
    const changed = change(family);
    checkScene(changed);
    expectClose(
      [worldOf(changed, 'P'), pipelineOf(changed).eyeFromWorld],
      [worldOf(family, 'P'), pipelineOf(family).eyeFromWorld],
    );
  });

  test('a camera at its parent’s origin has that parent’s inverse as its view matrix', () => {
    const scene = sceneOf(
      [{ type: 'group', id: 'rig', transforms: [move, { rotate: 40, axis: [1, 2, 3] }] }],
      { camera: { ...camera, eye: [0, 0, 0], target: [0, 0, -1], parent: 'rig' } },
    );
    const { matrices, objects } = traceScene(scene, NO_ASSETS);
    expectClose(multiply(matrices.view, objects[0].model), IDENTITY);
  });

  test.each([
    ['model', [-2, 1, 3]],
    ['frame', [11, 2, 3]],
  ])('played as the %s moves, the first halt has the point at %j', (chain, halfway) => {
    const scene = sceneOf([{ type: 'group', id: 'g', transforms: [move] }, point([turn], { parent: 'g' })], {
      show: { chain },
    });
    const setup = setupOf(scene, NO_ASSETS);
    expect(haltsOf(setup.segments).slice(0, 3)).toEqual([0, 0.5, 1]);
    const at = (position) =>
      xyz(
        transform(
          partialModel(setup, setup.placed[1], placingAt(setup, momentAt(setup.segments, position))),
          [1, 2, 3, 1],
        ),
      );
    expectClose([0, 0.5, 1].map(at), [[1, 2, 3], halfway, [8, 1, 3]]);
  });

  test('a singular matrix is explained, and has no normal matrix', () => {
    const scene = sceneOf([{ type: 'cube', transforms: [{ scale: [1, 0, 1] }] }]);
    expect(traceScene(scene, NO_ASSETS).objects[0].normalMatrix).toBeNull();
    expect(
      stageAt(scene)
        .views[0].labels.map(({ text }) => text)
        .join(),
    ).toContain('singular');
  });
});

describe('facing', () => {
  const triangle = {
    type: 'triangle',
    color: [0, 0, 0],
    vertices: [
      [-3, -3, 0],
      [3, -3, 0],
      [0, 3, 0],
    ],
  };

  test.each(CONVENTION_NAMES)('in %s, what is culled is what its API calls a back face', (convention) => {
    // A left-handed eye space mirrors the picture, and only Direct3D makes up for that with a clockwise front.
    const isFront = CONVENTIONS[convention].forwardZ < 0 || convention === 'direct3d';
    for (const [transforms, front] of [
      [[], isFront],
      [[{ mirror: [1, 0, 0] }], !isFront],
    ]) {
      const scene = (cull) =>
        sceneOf([{ ...triangle, transforms }], {
          convention,
          image: { width: 8, height: 8 },
          show: { cull },
        });
      expect(traceScene(scene(), NO_ASSETS).objects[0].facing).toBe(front ? 'front' : 'back');
      expect(['back', 'front'].map((cull) => reds(scene(cull)).includes(0))).toEqual([front, !front]);
    }
  });
});

describe('sampling', () => {
  test.each(casesIn('footprints').map((entry, index) => [index, entry]))(
    'footprints agree with cast rays, case %i',
    (_, { scene, expect: expected, tolerance }) => {
      const trace = traceScene(
        readSceneValue(scene).scene,
        NO_ASSETS,
        expected.pixels.map(({ x, y }) => [x, y]),
      );
      // The derivatives are far smaller than 1, so they are held to the tolerance in proportion.
      const enlarged = ({ pixels }) =>
        pixels.map(({ fragments: [{ uv, uvPerX, uvPerY }] }) => [uv, scale(uvPerX, 100), scale(uvPerY, 100)]);
      expect(departures(enlarged(trace), enlarged(expected), tolerance)).toEqual([]);
    },
  );

  test.each(CONVENTION_NAMES)(
    'in %s, the derivatives are the change from one pixel to the next',
    (convention) => {
      const scene = sceneOf(
        [
          {
            type: 'triangle',
            vertices: [
              [-9, -4, 1],
              [9, -4, 0],
              [0, 9, -6],
            ],
          },
        ],
        { convention, image: { width: 4000, height: 4000 } },
      );
      const [here, right, next] = traceScene(scene, NO_ASSETS, [
        [2000, 2000],
        [2001, 2000],
        [2000, 2001],
      ]).pixels.map(({ fragments }) => fragments[0]);
      expectClose(
        [here.uvPerX, here.uvPerY].map((step) => scale(step, 1e3)),
        [right, next].map(({ uv }) => scale(subtract(uv, here.uv), 1e3)),
        1e-3,
      );
    },
  );

  /** A wall that just fills an image of `pixels` a side, with the 64-texel checker across it `times` times. */
  const wall = (pixels, times, show) =>
    sceneOf(
      [
        {
          type: 'triangle',
          color: [1, 1, 1],
          texture: 'checker',
          vertices: [
            [-5, -5, 0],
            [15, -5, 0],
            [-5, 15, 0],
          ],
          uvs: [
            [0, 0],
            [2 * times, 0],
            [0, 2 * times],
          ],
        },
      ],
      { image: { width: pixels, height: pixels }, show },
    );

  test('16 texels to a pixel is level 4, where trilinear gives the checker’s mean and the nearest texel does not', () => {
    const scene = wall(8, 2, { footprint: [3, 3] });
    expectClose(scopeOf({ scene }, NO_ASSETS).number('footprint.level'), 4);
    expect([...new Set(reds(wall(8, 2, { filter: 'trilinear' })))]).toEqual([(255 + 51) / 2]);
    for (const red of reds(wall(8, 2.1, { filter: 'nearest' }))) expect([51, 255]).toContain(red);
  });

  test('magnified, bilinear ramps between texels a quarter and three quarters of the way', () => {
    expect(
      [...new Set(reds(wall(128, 1, { filter: 'bilinear' })).slice(128 * 8, 128 * 9))].sort((a, b) => a - b),
    ).toEqual([51, 102, 204, 255]);
  });

  const white = (vertices) => ({ type: 'triangle', color: [1, 1, 1], vertices });
  const onePixel = (objects, samples) =>
    reds(sceneOf(objects, { image: { width: 1, height: 1, background: [0, 0, 0] }, show: { samples } }))[0];

  test.each([
    [0.1, 0],
    [0.2, 1],
    [0.4, 2],
    [0.7, 3],
    [0.9, 4],
  ])('an upright edge %d of the way across a pixel covers %d of its samples', (share, count) => {
    const x = 10 * share - 5;
    expect(
      onePixel(
        [
          white([
            [x, -40, 0],
            [x, 40, 0],
            [-60, 0, 0],
          ]),
        ],
        'four-depths',
      ),
    ).toBe(Math.round((255 * count) / 4));
  });

  test('two triangles that share an edge leave no seam with four depths, and a dark one with one', () => {
    const halves = [-60, 60].map((x) =>
      white([
        [0, -40, 0],
        [0, 40, 0],
        [x, 0, 0],
      ]),
    );
    expect(['four-depths', 'one-depth'].map((samples) => onePixel(halves, samples))).toEqual([255, 128]);
  });
});
