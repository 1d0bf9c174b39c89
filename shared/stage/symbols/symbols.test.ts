import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeScene } from '../../lab/read';
import { evaluateMatrix, matrixTex } from '../../maths/symbolic/symbolic-matrix';
import { pipelineOf } from '../../pipeline/07-vertex';
import { anyLensScene } from '../../testing/arbitraries';
import { expectClose } from '../../testing/expectations';
import { lensSymbols, projectionSymbols } from './lens-symbols';

const rowsOf = (projection, convention = 'opengl') =>
  matrixTex(projectionSymbols(pipelineOf(makeScene({ convention, camera: { projection } })))).map((row) =>
    row.map((entry) => entry.replace(/\{\\color\{\w+\}(\w)\}|\{([a-z])\}(?!\{)/g, '$1$2')).join(' & '),
  );

test('the letters evaluate to the camera’s matrix', () => {
  fc.assert(
    fc.property(anyLensScene, (scene) => {
      const pipeline = pipelineOf(scene);
      expectClose(
        evaluateMatrix(projectionSymbols(pipeline), lensSymbols(pipeline).values),
        pipeline.clipFromEye,
      );
    }),
  );
});

test('glFrustum reads as in its manual', () => {
  expect(rowsOf({ type: 'frustum' })).toEqual([
    '\\frac{2n}{r-l} & 0 & \\frac{r+l}{r-l} & 0',
    '0 & \\frac{2n}{t-b} & \\frac{t+b}{t-b} & 0',
    '0 & 0 & -\\frac{f+n}{f-n} & -\\frac{2fn}{f-n}',
    '0 & 0 & -1 & 0',
  ]);
});

test('an infinite far plane leaves no f', () => {
  expect(rowsOf({ far: 'infinity' })[2]).toBe('0 & 0 & -1 & -2n');
  expect(rowsOf({ far: 'infinity', reversedZ: true }, 'webgpu')[2]).toBe('0 & 0 & 0 & n');
});
