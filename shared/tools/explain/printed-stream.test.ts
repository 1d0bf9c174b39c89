import { mat4 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { defaultScene } from '../../lab/starters';
import { PrintedStream } from './printed-stream';
import { withPrinted } from './with-printed';

const view = (x) => [...mat4.lookAt([], [x, 2, 5], [0, 0, 0], [0, 1, 0])];
const lens = [...mat4.perspective([], Math.PI / 3, 1.5, 0.1, 100)];
const fixed = (numbers) => numbers.map((value) => value.toFixed(6));
const inRows = (m) => [0, 1, 2, 3].map((i) => fixed([m[i], m[4 + i], m[8 + i], m[12 + i]]).join('  '));

const STYLES = {
  'a line each': (m, name, frame) => `frame ${frame} ${name}: ${fixed(m).join(' ')}\n`,
  GLM: (m) =>
    `mat4x4(${[0, 4, 8, 12].map((i) => `(${fixed(m.slice(i, i + 4)).join(', ')})`).join(', ')})\r\n`,
  Eigen: (m) => `${inRows(m).join('\n')}\n`,
  NumPy: (m, name) => `fps 59.9\n${name} =\n[[${inRows(m).join(']\n [')}]]\n`,
};

test.each(Object.entries(STYLES))(
  'the latest view and projection make the camera, printed as %s and cut anywhere',
  (_, print) => {
    const text = print(lens, 'projection', 0) + [1, 2, 3].map((x) => print(view(x), 'view', x)).join('');
    const stream = new PrintedStream();
    for (const piece of (text + print(view(9), 'view', 9).slice(0, 50)).match(/[^]{1,7}/g)) stream.add(piece);
    const { camera } = withPrinted(defaultScene(), stream.latest(false));
    expect(camera.eye).toEqual([3, 2, 5].map((value) => expect.closeTo(value, 3)));
    expect(camera.projection).toMatchObject({ fovY: expect.closeTo(60, 2), near: expect.closeTo(0.1, 4) });
  },
);

test('a last line needs no end, and what is kept does not grow', () => {
  const stream = new PrintedStream();
  for (let i = 0; i < 5000; i++) stream.add(`view${i}: ${view(i).join(' ')}\n${'x'.repeat(99)}\n`);
  stream.add(`\n${lens.join(' ')}`);
  expect([stream.latest(false), stream.latest(true)].map((text) => text.split('\n\n').length)).toEqual([
    1, 2,
  ]);
});
