import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, scratch, TETRAHEDRON, writeScene } from './command-line';
import { expect } from './fixtures';

export const AWKWARD = '<script>alert(1)</script> & "é" αβγ 投影';
export const SIZE = ['--size', '640x360'];
export const run = (program, ...args) =>
  execFileSync(program, args, { maxBuffer: 2 ** 28, stdio: ['ignore', 'pipe', 'ignore'] });

export function lesson(more = []) {
  const folder = scratch();
  writeFileSync(join(folder, 'shape.obj'), TETRAHEDRON);
  const objects = [
    { type: 'floor' },
    { type: 'house', translate: [-1, 0, 0] },
    { type: 'model', path: 'shape.obj', scale: 0.12, translate: [0.5, 0, 0] },
    {
      type: 'triangle',
      vertices: [
        [-2, 0.2, -1],
        [2, 0.3, 1],
        [0, 3, 0],
      ],
      colors: [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
    },
    { type: 'point', id: '=1+1', position: [1, 1, 0] },
    ...more,
  ];
  const steps = [
    { title: 'One', caption: AWKWARD, notes: `Say ${AWKWARD}`, hold: 0.5, stage: { at: 'clipped' } },
    {
      title: 'Two',
      caption: 'Near is {{near}}, so $w \\le f$.',
      notes: 'Second',
      duration: 1,
      hold: 0.5,
      stage: { at: 'ndc' },
    },
  ];
  return writeScene({ title: '</title><b>', objects, steps }, folder);
}

export function exported(name, flags = [], input = lesson()) {
  const output = join(scratch(), name);
  const { status, stdout, stderr } = cli(['export', input, '-o', output, ...flags]);
  expect({ status, stdout }, stderr).toEqual({ status: 0, stdout: '' });
  return output;
}

export const probe = (path) =>
  JSON.parse(
    run('ffprobe', '-v', 'error', '-count_frames', '-show_streams', '-show_format', '-of', 'json', path),
  );
