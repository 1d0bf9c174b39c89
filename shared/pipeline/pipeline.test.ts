import fc from 'fast-check';
import { expect, test } from 'vitest';
import { transform } from '../maths/matrix';
import { distance, divideByW, weightedSum } from '../maths/vector';
import { anyPoint, anyScene } from '../testing/arbitraries';
import { expectClose } from '../testing/expectations';
import { clearance, clipPrimitive } from './05-clipping';
import { pipelineOf } from './07-vertex';
import { viewVolume } from './view-volume';

/** Forward z, NDC depth of near and far, and NDC y of the top, from each API's own specification. */
const SPECIFIED = {
  opengl: [-1, -1, 1, 1],
  'opengl-lh': [1, -1, 1, 1],
  webgpu: [-1, 0, 1, 1],
  vulkan: [-1, 0, 1, -1],
  direct3d: [1, 0, 1, 1],
  gortler: [-1, 1, -1, 1],
  shirley: [-1, 1, -1, 1],
};

/** The frustum's corners in eye space, each with the corner of the cube that it should land on. */
function cornersOf({ convention, camera: { projection: p }, image }) {
  const [forward, zNear, zFar, up] = SPECIFIED[convention];
  const top = p.top ?? p.near * Math.tan((p.fovY * Math.PI) / 360);
  const right = p.right ?? (top * image.width) / image.height;
  return [
    [p.near, p.reversedZ ? zFar : zNear],
    [p.far, p.reversedZ ? zNear : zFar],
  ].flatMap(([d, z]) => {
    const k = p.type === 'orthographic' ? 1 : d / p.near;
    return [
      [p.left ?? -right, -1],
      [right, 1],
    ].flatMap(([x, nx]) =>
      [
        [p.bottom ?? -top, -up],
        [top, up],
      ].map(([y, ny]) => ({ eye: [k * x, k * y, forward * d, 1], ndc: [nx, ny, z] })),
    );
  });
}

test('corners map to corners', () => {
  fc.assert(
    fc.property(anyScene, (scene) => {
      for (const { eye, ndc } of cornersOf(scene))
        expectClose(divideByW(transform(pipelineOf(scene).clipFromEye, eye)), ndc);
    }),
    { numRuns: 300 },
  );
});

test('the volume found from the matrix has the frustum’s corners, edges and faces', () => {
  fc.assert(
    fc.property(anyScene, (scene) => {
      const volume = viewVolume(pipelineOf(scene), 10, 1.5 * scene.camera.projection.far);
      fc.pre(cornersOf(scene).every(({ eye }) => Math.hypot(...eye) < 20 * scene.camera.projection.far));
      expect([volume.corners.length, volume.edges.length, volume.faces.length, volume.open]).toEqual([
        8,
        12,
        6,
        false,
      ]);
      for (const { eye } of cornersOf(scene))
        expect(Math.min(...volume.corners.map((corner) => distance(corner, eye)))).toBeLessThan(1e-7);
    }),
  );
});

test('clipped corners are inside, and their weights give their position', () => {
  fc.assert(
    fc.property(anyScene, fc.array(anyPoint(8), { minLength: 2, maxLength: 3 }), (scene, points) => {
      const { clipFromWorld, planes } = pipelineOf(scene);
      const clips = points.map((point) => transform(clipFromWorld, [...point, 1]));
      for (const { clip, weights } of clipPrimitive(clips, planes)) {
        expect(Math.min(...planes.map((plane) => clearance(plane, clip)))).toBeGreaterThan(-1e-9);
        expectClose(weightedSum(clips, weights), clip);
      }
    }),
    { numRuns: 300 },
  );
});
