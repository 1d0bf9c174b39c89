import { encode } from 'fast-png';
import { glMatrix, mat4, vec3 } from 'gl-matrix';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openInput } from '../lab/open';
import { loadAsset } from '../models/load';
import { memoryDisk } from './expectations';

glMatrix.setMatrixArrayType(Array);

export const fixture = (name) => new Uint8Array(readFileSync(join(__dirname, 'pictures', name)));

/** Only its header says how large it is, and nothing here decodes it. */
export function pictureOf([width, height]) {
  const bytes = encode({ width: 1, height: 1, data: new Uint8Array(4) }).slice();
  [width, height].forEach((side, i) => new DataView(bytes.buffer).setUint32(16 + 4 * i, side));
  return bytes;
}

export const accessTo = (files) => ({ read: memoryDisk(files), load: loadAsset });
export const opened = (photo, size, fields = {}) =>
  openInput(
    '/a.frustum',
    accessTo({
      '/a.frustum': JSON.stringify({
        format: 'frustum-lab',
        version: 1,
        ...fields,
        photo: { path: 'a.png', ...photo },
      }),
      '/a.png': pictureOf(size),
    }),
  );

/** A camera of gl-matrix's, and where it puts points and edges. */
export function cameraAt({
  eye,
  target = [0, 0.5, 0],
  up = [0, 1, 0],
  focal,
  size,
  centre = size.map((side) => side / 2),
}) {
  const view = mat4.lookAt([], eye, target, up);
  const pixel = (point) => {
    const [x, y, z] = vec3.transformMat4([], point, view);
    return [centre[0] - (focal * x) / z, centre[1] + (focal * y) / z];
  };
  const edge = (from, to) => [...pixel(from), ...pixel(to)];
  const lines = {
    x: [edge([-1, 0, 1], [1, 0, 1]), edge([-1, 1.5, -1], [1, 1.5, -1]), edge([-1, 0, -1], [1, 0, -1])],
    y: [edge([-1, 0, 1], [-1, 1.5, 1]), edge([1, 0, -1], [1, 1.5, -1]), edge([1, 0, 1], [1, 1.5, 1])],
    z: [edge([1, 0, -1], [1, 0, 1]), edge([-1, 1.5, -1], [-1, 1.5, 1]), edge([-1, 0, -1], [-1, 0, 1])],
  };
  const scale = {
    origin: pixel([0, 0, 0]),
    known: { line: edge([1, 0, 1], [1, 1.5, 1]), along: 'y', length: 1.5 },
  };
  return { eye, focal, size, centre, view, pixel, edge, lines, scale };
}

export const USUAL = cameraAt({ eye: [3, 2.5, 4], focal: 1400, size: [1600, 1200] });
