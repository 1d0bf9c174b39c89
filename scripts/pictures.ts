// Makes the manual's pictures with the app's own export. Build first.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './project';

/** Each is a lesson's step, counted from 0. */
const PICTURES: Record<string, [lesson: string, step: number]> = {
  'similar-triangles': ['pinhole', 5],
  'other-order': ['transform-order', 3],
  footprint: ['texture-footprint', 1],
  weights: ['interpolation', 6],
};

for (const [name, [lesson, step]] of Object.entries(PICTURES)) {
  const file = JSON.parse(readFileSync(join(ROOT, 'assets/lessons', `${lesson}.frustum`), 'utf8')) as {
    steps: unknown[];
  };
  // A still shows a lesson's end.
  const shortened = join(tmpdir(), `frustum-lab-${name}.frustum`);
  writeFileSync(shortened, JSON.stringify({ ...file, steps: file.steps.slice(0, step + 1) }));
  const output = join(ROOT, 'docs/pictures', `${name}.png`);
  execFileSync(
    process.execPath,
    [join(ROOT, 'dist/main/cli.cjs'), 'export', shortened, '-o', output, '--size', '1120x630'],
    { stdio: 'inherit' },
  );
  rmSync(shortened);
}
