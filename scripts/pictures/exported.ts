import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sceneValue } from '../../shared/lab/write';
import { defaultScene } from '../../shared/lab/starters';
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
export function exportStep(step: StepName, output: string, size: string, scratch: string): void {
  const file = fileOf(step[0]);
  const shortened = join(scratch, 'shortened.frustum');
  writeFileSync(shortened, JSON.stringify({ ...file, steps: file.steps.slice(0, indexOfStep(step) + 1) }));
  exportWith(shortened, '-o', output, '--size', size);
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
