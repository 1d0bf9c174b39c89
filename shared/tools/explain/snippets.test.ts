import * as BABYLON from '@babylonjs/core/Maths/math.vector';
import fc from 'fast-check';
import * as THREE from 'three';
import { expect, test } from 'vitest';
import { defaultScene } from '../../lab/starters';
import { transpose } from '../../maths/matrix';
import { pipelineOf } from '../../pipeline/07-vertex';
import { anyLensScene } from '../../testing/arbitraries';
import { expectClose } from '../../testing/expectations';
import { findMatrices } from './finding/find-matrices';
import { snippetOf } from './snippets';

const columns = (matrix) => transpose(matrix).flat();
const inConvention = (scene, known) =>
  pipelineOf({ ...scene, convention: known.includes(scene.convention) ? scene.convention : 'opengl' });

test('the three.js call builds the same matrices in three.js', () => {
  fc.assert(
    fc.property(anyLensScene, (scene) => {
      const camera = new Function(
        'THREE',
        `${snippetOf(scene, 'three')}\ncamera.updateMatrixWorld(); return camera;`,
      )(THREE);
      const { clipFromEye, eyeFromWorld } = inConvention(scene, ['opengl', 'webgpu']);
      expectClose(
        [camera.projectionMatrix.elements, camera.matrixWorldInverse.elements],
        [columns(clipFromEye), columns(eyeFromWorld)],
      );
    }),
    { numRuns: 300 },
  );
  expect(snippetOf(defaultScene(), 'three')).toContain(
    'new THREE.PerspectiveCamera(38, 1.33333333333333, 2.4, 8)',
  );
});

test('the Babylon.js call builds the same matrices in Babylon.js', () => {
  fc.assert(
    fc.property(anyLensScene, (scene) => {
      const built = new Function('BABYLON', `${snippetOf(scene, 'babylon')}\nreturn [projection.m, view.m];`)(
        BABYLON,
      );
      const { clipFromEye, eyeFromWorld } = inConvention(scene, [
        'opengl',
        'opengl-lh',
        'webgpu',
        'direct3d',
      ]);
      expectClose(built, [columns(clipFromEye), columns(eyeFromWorld)], 1e-5);
    }),
    { numRuns: 300 },
  );
});

test.each([
  ['latex', false],
  ['numpy', false],
  ['glsl', true],
  ['c', true],
])('%s holds the matrix in its own order', (name, byColumn) => {
  const { clipFromEye } = pipelineOf(defaultScene());
  expectClose(
    findMatrices(snippetOf(defaultScene(), name))[0].numbers,
    byColumn ? columns(clipFromEye) : clipFromEye.flat(),
    1e-5,
  );
});
