// Remakes the manual's pictures: all of them, or those whose names hold one of the arguments.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { bundle } from '../bundle';
import { chooseTestElectron, ROOT, runScript } from '../project';
import { COURSE, FIGURES } from './chosen';
import { exportDefaultScene, exportSquash, exportStep, exportWith } from './exported';
import { photograph, SCREEN_NAMES } from './screens';
import { shrink } from './shrink';

type Maker = (output: string, scratch: string) => void | Promise<void>;

/** The README shows this command beside its result. */
const CLIP = ['lesson:pinhole', '--from', '41', '--to', '49', '--fps', '12', '--size', '880x496'];

/** It keeps all its colours: a palette would band its triangle. */
const UNSHRUNK = 'three-views.png';

const PICTURES: (readonly [name: string, make: Maker])[] = [
  [UNSHRUNK, exportDefaultScene],
  ['frustum-to-cube.gif', exportSquash],
  ['board.gif', (output) => exportWith(...CLIP, '-o', output)],
  [
    'chinese.png',
    (output, scratch) =>
      exportStep(
        ['squash-then-ortho', 'As a matrix'],
        output,
        '1280x720',
        scratch,
        '--language',
        'zh-CN',
        '--convention',
        'shirley',
      ),
  ],
  ...Object.entries(FIGURES).map(([name, step]): [string, Maker] => [
    `${name}.png`,
    (output, scratch) => exportStep(step, output, '1280x720', scratch),
  ]),
  ...Object.entries(COURSE).map((step): [string, Maker] => [
    `course/${step[0]}.png`,
    (output, scratch) => exportStep(step, output, '880x496', scratch),
  ]),
  ...SCREEN_NAMES.map((name): [string, Maker] => [
    `${name}.png`,
    (output, scratch) => photograph(name, output, scratch),
  ]),
];

runScript(async () => {
  const wanted = process.argv.slice(2);
  await bundle();
  chooseTestElectron();
  const scratch = mkdtempSync(join(tmpdir(), 'frustum-lab-pictures-'));
  try {
    for (const [name, make] of PICTURES) {
      if (wanted.length > 0 && !wanted.some((part) => name.includes(part))) continue;
      const output = join(ROOT, 'docs/pictures', name);
      mkdirSync(dirname(output), { recursive: true });
      await make(output, scratch);
      if (name.endsWith('.png') && name !== UNSHRUNK) shrink(output);
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
});
