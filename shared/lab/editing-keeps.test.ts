import { describe, expect, test } from 'vitest';
import { convertProjection, withModelCamera, withProjection } from '../document/editing/camera';
import { enlarged } from '../document/editing/enlarging';
import { withParent } from '../document/editing/hierarchy';
import { addModel, duplicateObject, hasRoomToTrack, track, withChecker } from '../document/editing/objects';
import { atStep, changeStep } from '../document/editing/steps';
import { exerciseId } from '../document/exercise-ids';
import { transform } from '../maths/matrix';
import { range } from '../maths/scalar';
import { assembleMesh } from '../models/mesh/assemble';
import { boxCorners } from '../models/mesh/mesh';
import { worldFromObject } from '../pipeline/01-model';
import { followVertex, pipelineOf, worldPose } from '../pipeline/07-vertex';
import { aspectRemark } from '../stage/layers/remarks';
import { layOut } from '../stage/sketching/layout';
import { expectClose } from '../testing/expectations';
import solved from '../testing/formats/version-1-solved.json';
import { NO_ASSETS } from '../testing/stage';
import { fileNameFor } from '../tools/export/file-names';
import { builtInLesson, exercisesIn, searchLessons } from './catalogue';
import { STARTERS } from './new-scenes';
import { makeScene } from './read';
import { setupOf } from './stage';

// An edit changes what it is about, and keeps the rest.

const family = makeScene({
  objects: [
    { type: 'group', id: 'arm', translate: [2, 0, 0], rotate: [0, 90, 0] },
    { type: 'cube', id: 'hand', parent: 'arm', translate: [0, 1, 0] },
    { type: 'cube', id: 'finger', parent: 'hand', transforms: [{ translate: [0, 0, 3] }] },
    { type: 'group', id: 'other', translate: [0, 5, 0] },
  ],
});

test('a group is duplicated with all that hangs on it', () => {
  const copies = duplicateObject(family, 'arm').objects.slice(4);
  expect(copies.map(({ type }) => type)).toEqual(['group', 'cube', 'cube']);
  expect(copies.map(({ parent }) => parent)).toEqual([undefined, copies[0].id, copies[1].id]);
});

test('changing an object’s parent again and again leaves it in place, with one matrix at most', () => {
  const placeIn = ({ objects }) => worldFromObject(objects, objects[1]);
  const moved = ['other', undefined, 'other', 'arm', 'other'].reduce(
    (scene, parent) => withParent(scene, 'hand', parent),
    family,
  );
  expectClose(placeIn(moved), placeIn(family));
  expect(moved.objects[1].transforms).toHaveLength(1);
  expect(withParent(moved, 'hand', 'arm').objects[1].transforms).toBeUndefined();
});

test('a model’s camera is carried by the model’s parents and chain', () => {
  const projection = { type: 'perspective', fovY: 40, near: 1, far: 9 };
  const own = { eye: [0, 0, 1], target: [0, 0, 0], up: [0, 1, 0], projection };
  const hung = { ...family, camera: { ...family.camera, parent: 'other' } };
  // 1 + 3 along z, 1 up, a quarter turn about y, and 2 along x.
  expectClose(worldPose(withModelCamera(hung, family.objects[2], own)).eye, [6, 1, 0], 1e-8);
});

test('models that are added are in view of a camera with a parent, and not inside each other', () => {
  const model = assembleMesh({ positions: [0, 0, 0, 9, 0, 0, 0, 9, 9], triangles: [0, 1, 2] });
  const assets = new Map([['/a.obj', model]]);
  const start = makeScene({
    objects: [{ type: 'group', id: 'rig', translate: [40, 7, -30], rotate: [0, 120, 0] }],
    camera: { parent: 'rig' },
  });
  const scene = range(2).reduce((now) => addModel(now, 'a', '/a.obj', model, assets), start);
  const [a, b] = scene.objects.slice(1).map((object) => {
    const matrix = worldFromObject(scene.objects, object);
    const corners = boxCorners(model.bounds);
    expect(corners.every((corner) => followVertex(pipelineOf(scene), matrix, corner).inside)).toBe(true);
    return [model.bounds.min, model.bounds.max].map((corner) => transform(matrix, [...corner, 1]));
  });
  expect(range(3).some((axis) => a[1][axis] <= b[0][axis] || b[1][axis] <= a[0][axis])).toBe(true);
});

test('a checker that is taken off gives back what it covered', () => {
  const model = { type: 'model', id: 'a', path: '/a.glb' };
  for (const own of [model, { ...model, picture: '/a.png' }])
    expect(withChecker(withChecker(own, true), false, own)).toEqual(own);
});

test('a thirteenth thing is not tracked at the cost of the first', () => {
  const objects = range(13).map((i) => ({ type: 'point', id: `p${i}`, position: [i, 0, 0] }));
  const full = makeScene({ objects, tracked: range(12).map((i) => ({ object: `p${i}` })) });
  expect([hasRoomToTrack(full, { object: 'p12' }), track(full, { object: 'p12' })]).toEqual([false, full]);
});

test.each(['focal', 'frustum', 'orthographic', 'intrinsics', 'scale-shift'])(
  'a camera keeps its own aspect as %s, and back',
  (type) => {
    let scene = makeScene({ camera: { projection: { type: 'perspective', fovY: 40, aspect: 2.39 } } });
    for (const kind of [type, 'perspective']) {
      scene = withProjection(scene, convertProjection(scene, kind));
      const [[x], [, y]] = pipelineOf(scene).clipFromEye;
      expectClose(y / x, 2.39, 2e-3);
    }
  },
);

test('no new scene opens stretched, and Blender’s 50 mm sees 39.6° across', () => {
  const scenes = STARTERS.map((starter) => [starter.title, starter.make()]);
  expect(scenes.flatMap(([name, scene]) => (aspectRemark(setupOf(scene, NO_ASSETS)) ? name : []))).toEqual(
    [],
  );
  const [[x]] = pipelineOf(scenes.find(([name]) => name === 'Blender')[1]).clipFromEye;
  expectClose((360 * Math.atan(1 / x)) / Math.PI, 39.6, 1e-3);
});

test.each([
  { world: 1, ndc: 1, image: 1 },
  { world: 9, ndc: 0, image: 0.5 },
  { world: 1.4, ndc: 0, image: 0 },
])('enlarging a view of %j never shrinks it, and brings in no other', (sizes) => {
  const panes = (shares) => layOut(1920, 1080, { ...shares, board: 1 }, 200);
  const [before, after] = [panes(sizes), panes(enlarged(sizes, 'world'))];
  expect(after.map(({ id }) => id)).toEqual(before.map(({ id }) => id));
  expect(after[0].rect.width).toBeGreaterThan(before[0].rect.width);
});

describe('progress', () => {
  test('what version 1 stored still names the course’s exercises', () => {
    for (const [id, keys] of Object.entries(solved))
      expect(exercisesIn(id)).toEqual(expect.arrayContaining(keys));
  });

  test('rewording an exercise keeps its id, though it was written without one', () => {
    const own = makeScene({ steps: [{ caption: 'What is 2?', exercise: { type: 'number', answer: '2' } }] });
    const pinhole = builtInLesson('lesson:pinhole');
    for (const asked of [atStep(own, 0), atStep(pinhole, pinhole.steps.length - 1)]) {
      const idIn = ({ steps }) => exerciseId(steps.at(-1));
      expect(idIn(changeStep(asked, { caption: 'In other words?' }))).toBe(idIn(asked));
    }
  });
});

test.each([
  ['rasterization', 'rasterising'],
  ['mipmap', 'texture-footprint'],
  ['lookAt', 'view-transform'],
  ['Z fighting', 'depth-precision'],
  ['anti-aliasing', 'antialiasing'],
])('the gallery finds %j', (query, id) => expect(searchLessons(query)[0].id).toBe(id));

test('a title’s last dot is no extension', () => {
  expect(['Cameras v1.10', 'a.frustum', 'ply.obj'].map((name) => fileNameFor(name, 'png'))).toEqual([
    'Cameras v1.10.png',
    'a.png',
    'ply.png',
  ]);
});
