import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { transpose } from '../maths/matrix';
import { normalize, subtract } from '../maths/vector';
import { pipelineOf } from '../pipeline/pipeline';
import { makeScene } from '../scene/read';
import { defaultScene } from '../scene/starters';
import { anyScene } from '../testing/arbitraries';
import { casesIn, departures, expectClose } from '../testing/expectations';
import { explainMatrix } from './explain';
import { loadReading } from './loading';
import { parseMatrix } from './parse-matrix';

const table = (rows) => rows.map((row) => row.join(' ')).join('\n');

/** gluPerspective, with the angle in radians. */
function glu(angle, aspect, n, f) {
  const c = 1 / Math.tan(angle / 2);
  return [
    [c / aspect, 0, 0, 0],
    [0, c, 0, 0],
    [0, 0, (f + n) / (n - f), (2 * f * n) / (n - f)],
    [0, 0, -1, 0],
  ];
}

const SOUND = glu(Math.PI / 3, 1.5, 0.1, 100);
const ZERO_TO_ONE = [SOUND[0], SOUND[1], [0, 0, 100 / -99.9, 10 / -99.9], SOUND[3]];

test.each(casesIn('pasted-matrices'))('$form', ({ text, reading }) => {
  const { readings, warnings } = explainMatrix(text);
  expect(readings.filter((found) => departures(found, reading, 0.005).length === 0)).not.toEqual([]);
  expect(warnings).toEqual([]);
});

describe('other ways of printing', () => {
  const flat = [2, 0, 0, 0, 0, 3, 0, 0, 0, 0, -1.5, -2.5, 0, 0, -1, 0];
  const rows = [0, 4, 8, 12].map((i) => flat.slice(i, i + 4));
  test.each([
    JSON.stringify(new Float32Array(flat)),
    `(16) [${flat.join(', ')}]`,
    flat.map((value, i) => `m${Math.floor(i / 4)}${i % 4}: ${value}`).join('\n'),
    `{ ${flat.map((value, i) => `M${i}:${value}`).join(' ')} }`,
    `tensor(${JSON.stringify(rows)}, device='cuda:0', dtype=torch.float64)`,
    `Camera 2, frame 17\n${table(rows)}\nPrinted on day 3`,
    `     [,1] [,2] [,3] [,4]\n${rows.map((row, i) => `[${i + 1},] ${row.join(' ')}`).join('\n')}`,
    rows.map((row) => row.join(',')).join('\n'),
    rows.map((row) => row.join('\t').replaceAll('.', ',')).join('\n'),
    rows
      .map((row) => `| ${row.join(' | ')} |`)
      .join('\n')
      .replace('-1.5', '-\\frac{3}{2}')
      .replace('-2.5', '–5/2'),
    `1.0e+02 *\n\n${table(rows.map((row) => row.map((value) => value / 100)))}`,
    `Matrix<float, 4, 4> p2 = {${flat.map((value) => `${value.toFixed(1)}f`).join(', ')}};`,
  ])('%j', (text) => expectClose(parseMatrix(text).numbers, flat));

  test.each([
    [flat.slice(1).join(' '), /15 numbers/],
    [`camera 2\n${flat.slice(1).join(' ')}`, /15 numbers/],
    ['my projection matrix', /no numbers/],
    [table(rows).replace('2', 'NaN'), /"NaN"/],
    [table(rows).replace('-2.5', '\uFFFD2.5'), /unknown encoding/],
    ['1 2 3 4 5 6 7 8 9', /not a camera’s intrinsics/],
  ])('%j is refused', (text, message) => expect(() => explainMatrix(text)).toThrow(message));
});

test('the reading with round planes comes first, and the other is listed', () => {
  expectClose(explainMatrix(table(SOUND)).readings[0], {
    convention: 'opengl',
    fovY: 60,
    aspect: 1.5,
    near: 0.1,
    far: 100,
  });
  expect(
    explainMatrix(table(SOUND)).readings.find(({ convention }) => convention === 'webgpu').near,
  ).toBeCloseTo(20 / 100.1, 9);
  expect(explainMatrix(table(ZERO_TO_ONE)).readings[0]).toMatchObject({
    convention: 'webgpu',
    layout: 'row-major',
    reversedZ: false,
  });
  expect(explainMatrix('1 0 0 0 0 1 0 0 0 0 0 -1 0 0 0.1 0').readings[0]).toMatchObject({
    near: 0.1,
    far: 'infinity',
    reversedZ: true,
    layout: 'column-major',
  });
});

test('any camera is recognised in either layout, alone or with its view, and loads as the same matrix', () => {
  fc.assert(
    fc.property(anyScene, fc.boolean(), fc.boolean(), (scene, isTransposed, withView) => {
      const pipeline = pipelineOf(scene);
      const matrix = withView ? pipeline.clipFromWorld : pipeline.clipFromEye;
      fc.pre(!withView || Math.abs(pipeline.eyeFromWorld[2][0]) > 0.01);
      const { readings } = explainMatrix(JSON.stringify(isTransposed ? transpose(matrix) : matrix));
      const reading = readings.find(
        ({ convention, reversedZ }) =>
          convention === scene.convention && reversedZ === pipeline.lens.reversedZ,
      );
      const loaded = pipelineOf(loadReading(defaultScene(), reading));
      expectClose(withView ? loaded.clipFromWorld : loaded.clipFromEye, matrix, 1e-3);
      if (withView)
        expectClose(reading.direction, normalize(subtract(scene.camera.target, scene.camera.eye)), 1e-6);
      if (withView && pipeline.lens.perspective) expectClose(reading.eye, scene.camera.eye, 1e-6);
    }),
    { numRuns: 200 },
  );
});

test('a 3×3 is read as intrinsics', () => {
  for (const text of ['500 0 319.5\n0 510 239.5\n0 0 1', '[500, 0, 0, 0, 510, 0, 319.5, 239.5, 1]']) {
    expect(explainMatrix(text).readings).toMatchObject([
      { projection: { fx: 500, fy: 510, cx: 319.5, cy: 239.5 }, image: { width: 640, height: 480 } },
    ]);
  }
});

test.each([
  ['transposed', transpose(SOUND)],
  ['degrees', glu(60, 1.5, 0.1, 100)],
  ['degrees', glu(45, 1.5, 0.1, 100)],
  ['radians', glu((Math.PI / 180) * (Math.PI / 3), 1.5, 0.1, 100)],
  ['depth-range', SOUND, 'webgpu'],
  ['depth-range', ZERO_TO_ONE, 'opengl'],
  ['upside-down', [SOUND[0], SOUND[1].map((entry) => -entry), SOUND[2], SOUND[3]], 'opengl'],
  ['upside-down', ZERO_TO_ONE, 'vulkan'],
  ['handedness', ZERO_TO_ONE, 'direct3d'],
  ['one-depth', glu(1, 1.5, 0, 100)],
  ['near', glu(1, 1.5, -1, 100)],
  ['wasted-depth', glu(1, 1.5, 0.0001, 1000)],
])('the mistake “%s” is named, and no other', (id, rows, api = undefined) => {
  expect(
    explainMatrix(table(rows), api)
      .mistakes.filter(({ isLikely }) => isLikely)
      .map((mistake) => mistake.id),
  ).toEqual([id]);
});

test('the effect of a −1..1 matrix on a 0..1 API is that near things are clipped', () => {
  const [{ effect, message }] = explainMatrix(table(glu(1, 1, 1, 3)), 'webgpu').mistakes;
  expect(message).toContain('nearer than 1.5 is clipped');
  expectClose(
    pipelineOf(
      makeScene({
        convention: effect.convention,
        camera: { projection: { type: 'matrix', rows: effect.rows } },
      }),
    ).lens.near,
    1.5,
  );
});
