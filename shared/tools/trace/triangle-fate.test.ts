import { expect, test } from 'vitest';
import { makeScene } from '../../lab/read';
import { pipelineOf } from '../../pipeline/07-vertex';
import { triangleFate } from './triangle-fate';

// The eye is at z = 5 and looks down −z, from 2 to 8 away. Seen from there, A, B, C run anticlockwise.
const [A, B, C] = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
];
const atZ = (z) => [A, B, C].map(([x, y]) => [x / 10, y / 10, z]);

test.each([
  ['opengl', [A, B, C], /^All .* anticlockwise .* a front face in OpenGL\.$/],
  ['opengl', [A, C, B], /^All .* clockwise .* a back face in OpenGL, so a program that culls/],
  ['vulkan', [A, B, C], / anticlockwise /],
  ['gortler', [A, B, C], / anticlockwise /],
  ['shirley', [A, B, C], / anticlockwise /],
  // Left-handed axes mirror the picture.
  ['direct3d', [A, B, C], / clockwise .* a front face in Direct3D\.$/],
  ['direct3d', [A, C, B], / anticlockwise .* a back face in Direct3D/],
  // A floor seen from above, with one corner behind the eye.
  [
    'opengl',
    [
      [1, -1, 0],
      [-1, -1, 0],
      [0, -1, 9],
    ],
    /^Part .* anticlockwise /,
  ],
  ['opengl', atZ(4), /clipped away: its corners are nearer than the near plane\.$/],
  ['opengl', atZ(5), /clipped away: its corners are in the plane of the eye/],
  ['opengl', atZ(6), /clipped away: its corners are behind the eye\.$/],
  ['opengl', [A, B, [2, 0, 0]], /has no area/],
])('in %s, %j', (convention, vertices, fate) => {
  const scene = makeScene({
    convention,
    camera: {
      eye: [0, 0, 5],
      target: [0, 0, 0],
      projection: { type: 'perspective', fovY: 90, near: 2, far: 8 },
    },
    objects: [{ type: 'triangle', vertices }],
  });
  expect(triangleFate(pipelineOf(scene), scene.objects[0])).toMatch(fate);
});

test('a triangle that is culled is not called in view', () => {
  const scene = makeScene({
    camera: { eye: [0, 0, 5], target: [0, 0, 0] },
    objects: [{ type: 'triangle', vertices: [A, C, B] }],
  });
  const fate = (cull) => triangleFate(pipelineOf(scene), scene.objects[0], undefined, cull);
  expect(fate('back')).toMatch(/^It is culled/);
  expect(fate('front')).toMatch(/^All of it/);
});
