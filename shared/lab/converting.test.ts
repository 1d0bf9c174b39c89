import { describe, expect, test } from 'vitest';
import { range } from '../maths/scalar';
import { vertexAttributes } from '../models/mesh/shade';
import { CONVENTION_NAMES, CONVENTIONS } from '../pipeline/03-conventions';
import { facingOf } from '../pipeline/08-coverage';
import { inOwnTerms } from '../stage/expressions/variants';
import { expectClose } from '../testing/expectations';
import { NO_ASSETS, stageAt } from '../testing/stage';
import { builtInLesson } from './catalogue';
import { conventionWarnings, inConvention } from './converting';
import { makeScene, readSceneValue } from './read';
import { scopeOf } from './stage';
import { sceneValue } from './write';

const said = (text, convention) => inOwnTerms(text, makeScene({ convention })).replaceAll(/\s|\\,/g, '');

test.each([
  ['{{= near * y / distance}}', 'opengl', '-\\frac{yn}{z}'],
  ['{{= near * y / distance}}', 'direct3d', '\\frac{yn}{z}'],
  ['{{= near * y / distance}}', 'shirley', '\\frac{yn}{z}'],
  ['{{= product(R, T)}}', 'opengl', 'RT'],
  ['{{= product(R, T)}}', 'direct3d', 'TR'],
  ['{{= [[1, a], [0, 1]]}}', 'direct3d', '\\begin{bmatrix}1&0\\\\a&1\\end{bmatrix}'],
  ['{{if zeroToOne and not yDown}}a{{else if leftHanded}}b{{else}}c{{end}}', 'webgpu', 'a'],
  ['{{if zeroToOne and not yDown}}a{{else if leftHanded}}b{{else}}c{{end}}', 'opengl-lh', 'b'],
  ['{{if zeroToOne and not yDown}}a{{else if leftHanded}}b{{else}}c{{end}}', 'vulkan', 'c'],
])('%s in %s is %s', (text, convention, wanted) =>
  expect(said(text, convention).replaceAll(/\{\\color\{\w+\}(\w)\}/g, '$1')).toBe(wanted),
);

test.each([
  ['{{if lefthanded}}a{{end}}', /no trait "lefthanded"; did you mean leftHanded/],
  ['{{if vulkan}}a', /has no \{\{end\}\}/],
  ['{{= 1 / 0}}', /divides by 0/],
])('%s is refused', (text, message) => expect(() => said(text, 'opengl')).toThrow(message));

const lessonWith = (fields) =>
  readSceneValue({
    format: 'frustum-lab',
    version: 1,
    camera: { eye: [0, 0, 5] },
    objects: [{ type: 'point', id: 'P', position: [1, 0.5, 1] }],
    steps: [{ caption: 'Look.' }, { board: { items: ["y' = -n y / z"] } }],
    ...fields,
  }).scene;

/** Where P is in the picture, from its top left corner. */
function seenAt(lesson) {
  const [x, y] = scopeOf({ scene: lesson }, NO_ASSETS).value('P.window');
  return [x, CONVENTIONS[lesson.convention].windowOrigin === 'top left' ? y : lesson.image.height - y];
}

describe.each(CONVENTION_NAMES.slice(1))('in %s', (name) => {
  test('a lesson that holds in any convention keeps its picture, with no warning', () => {
    const lesson = lessonWith({ anyConvention: true });
    expectClose(seenAt(inConvention(lesson, name)), seenAt(lesson));
    expect([inConvention(lesson, name).convention, conventionWarnings(lesson, name)]).toEqual([name, []]);
  });

  test('one with typed formulas is warned of, by step', () =>
    expect(conventionWarnings(lessonWith({}), name)).toEqual([
      expect.stringContaining('in step 2 were typed for OpenGL'),
    ]));

  test('one about its own convention keeps it', () =>
    expect(inConvention(lessonWith({ anyConvention: false }), name).convention).toBe('opengl'));

  test('the culling lesson opens on a front face', () => {
    const scene = inConvention(builtInLesson('lesson:culling'), name);
    const scope = scopeOf({ scene }, NO_ASSETS);
    expect(
      facingOf(
        scope.setup.pipeline,
        ['A', 'B', 'C'].map((corner) => scope.value(`${corner}.clip`)),
      ),
    ).toBe('front');
  });
});

test('a position is saved by its name, and is the same place in a convention with more factors', () => {
  const scene = makeScene({
    show: { derivation: 'squash' },
    stage: { at: 'translate' },
    anyConvention: true,
  });
  expect(sceneValue(scene).stage.at).toBe('translate');
  expect(sceneValue(inConvention(scene, 'direct3d')).stage.at).toBe('translate');
  expect(() => makeScene({ stage: { at: 'squash' } })).toThrow(/stage.at must be one of/);
});

// A camera at z = 5 that looks at the origin, with a right angle of view, near 1 and far 3.
test.each([
  ['inEye(1, 2, 3).world', [1, 2, 2]],
  ['inCube(1, 1, 1).world', [3, 3, 2]],
  ['onFace("top", -1, 0).world', [-1.5, 1.5, 3.5]],
  ['inImage(0, 100).world', [-1, 1, 4]],
  ['inPixel(inEye(0.03, -0.01, 2), 1, 0).world', [0.02, -0.02, 4]],
  ['onGround(inWorld(0, 3, 0), inWorld(1, 2, 2)).world', [3, 0, 6]],
  ['onGround(inWorld(0, 3, 0), worldX - worldY).world', [3, 0, 0]],
  ['inObject(box, 1, 1, 0).world', [3, 1, 0]],
  ['normalOf(box, 1, 1, 0)', [0.5, 1, 0, 0]],
  ['unit(3 * worldX + 4 * worldY)', [0.6, 0.8, 0, 0]],
  ['cross(2 * worldX, worldY)', [0, 0, 2, 0]],
  ['cut(eye, origin, "far").world', [0, 0, 2]],
  ['inside(inEye(1, 0, 2), "right")', 1],
  ['signedArea(origin, inWorld(0, 1, 0), inWorld(2, 0, 0))', -1],
])('%s is %j', (source, wanted) => {
  const scene = makeScene({
    camera: { eye: [0, 0, 5], projection: { fovY: 90, near: 1, far: 3 } },
    image: { width: 100, height: 100 },
    objects: [{ type: 'cube', id: 'box', scale: [2, 1, 1], translate: [1, 0, 0] }],
  });
  expectClose(scopeOf({ scene }, NO_ASSETS).value(source), wanted);
});

test('a lesson that is mirrored into a left-handed world is lit from the same side', () => {
  const lesson = builtInLesson('lesson:pipeline');
  const shades = (scene) => {
    const [{ mesh, material, normalMatrix }] = stageAt(scene).views[0].solid.meshes;
    return range(mesh.triangles.length / 3)
      .map((i) => [...mesh.triangles.slice(3 * i, 3 * i + 3)])
      .map((corners) => vertexAttributes(mesh, material, normalMatrix, corners)[0].color[0])
      .sort();
  };
  expectClose(shades(inConvention(lesson, 'direct3d')), shades(lesson));
});
