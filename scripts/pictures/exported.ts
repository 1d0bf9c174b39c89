import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defaultScene } from '../../shared/lab/starters';
import { sceneValue } from '../../shared/lab/write';
import { ROOT } from '../project';
import type { StepName } from './chosen';

interface LessonFile {
  steps: { title: string }[];
}

export function exportWith(...args: string[]): void {
  execFileSync(process.execPath, [join(ROOT, 'dist/main/cli.cjs'), 'export', ...args], { stdio: 'inherit' });
}

const fileOf = (lesson: string): LessonFile =>
  JSON.parse(readFileSync(join(ROOT, 'assets/lessons', `${lesson}.frustum`), 'utf8')) as LessonFile;

export function indexOfStep([lesson, heading]: StepName): number {
  const index = fileOf(lesson).steps.findIndex(({ title }) => title === heading);
  if (index < 0) throw new Error(`The lesson ${lesson} has no step headed “${heading}”.`);
  return index;
}

/** A still shows a lesson's end, so the lesson is cut short at the step. */
export function exportStep(
  step: StepName,
  output: string,
  size: string,
  scratch: string,
  ...flags: string[]
): void {
  const file = fileOf(step[0]);
  const shortened = join(scratch, 'shortened.frustum');
  writeFileSync(shortened, JSON.stringify({ ...file, steps: file.steps.slice(0, indexOfStep(step) + 1) }));
  exportWith(shortened, '-o', output, '--size', size, ...flags);
}

const FIRST_WORDS = {
  title: 'One scene, three times',
  caption:
    'The world with a camera, the cube that its frustum becomes, and the picture. The numbers follow $P$.',
};

export function exportDefaultScene(output: string, scratch: string): void {
  const file = join(scratch, 'default.frustum');
  writeFileSync(file, JSON.stringify({ ...sceneValue(defaultScene()), steps: [FIRST_WORDS] }));
  exportWith(file, '-o', output, '--size', '1760x840');
}

/** The README's first picture. It goes there and back, so that it loops. */
export function exportSquash(output: string, scratch: string): void {
  const file = join(scratch, 'squash.frustum');
  const step = (at: string, title: string, caption: string): object => ({
    title,
    caption,
    duration: at === 'eye' ? 1.5 : 4,
    hold: 0.8,
    stage: { at },
    focus: { titles: { ndc: at === 'eye' ? 'Eye space' : 'NDC cube' } },
  });
  const frustum = step('eye', 'The frustum', 'What the camera sees.');
  const scene = {
    format: 'frustum-lab',
    version: 1,
    camera: { eye: [0, 0, 0], target: [0, 0, -1], projection: { fovY: 60, near: 1, far: 3 } },
    image: { width: 480, height: 480 },
    objects: [{ type: 'house', scale: 0.8, rotate: [0, 35, 0], translate: [0, -0.6, -1.9] }],
    show: { equation: 'none', lattice: 'grid', derivation: 'squash', directSquash: true },
    stage: { sizes: { world: 0, image: 0 }, observers: { ndc: { yaw: 66, pitch: 14 } } },
    focus: {
      scenery: 0,
      layers: { frustum: 1, remarks: 0 },
      margin: 40,
      box: [
        [-1.1, -1.7, 1],
        [1.1, 1.7, -3],
      ],
    },
    steps: [
      frustum,
      step('cube', 'The cube', 'The projection squashes the frustum into it.'),
      { ...frustum, hold: 0 },
    ],
  };
  writeFileSync(file, JSON.stringify(scene));
  exportWith(file, '-o', output, '--size', '880x496', '--fps', '15');
}
