import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../../scripts/project';
import { range } from '../../shared/maths/scalar';
import { comparePairs, timed, type Measurement } from '../pairs';
import { WORK } from './launching';

const run = promisify(execFile);
const FILES = 30;

/** A class's homework, against building and running each file, unoptimised and on every core. */
export function checkingHomework(): Promise<Measurement> {
  const folder = join(WORK, 'homework');
  mkdirSync(folder);
  const files = range(FILES).map((i) => {
    const source = readFileSync(join(ROOT, `shared/testing/code-cases/eigen-0${1 + (i % 6)}.cpp`), 'utf8');
    const path = join(folder, `student-${i}.cpp`);
    writeFileSync(path, `${source}${/\bmain\s*\(/.test(source) ? '' : 'int main() {}'}\n`);
    return path;
  });
  async function check(): Promise<void> {
    // It exits with 3, since some are wrong.
    const { stdout } = await run('node', [join(ROOT, 'dist/main/cli.cjs'), 'check', folder]).catch(
      (error: { stdout: string }) => error,
    );
    if (!/ wrong /.test(stdout) || / unknown /.test(stdout))
      throw new Error(`Not all were checked:\n${stdout}`);
  }
  async function compileEach(): Promise<void> {
    const left = [...files];
    const work = async (): Promise<void> => {
      for (let file; (file = left.pop());) {
        await run('g++', ['-I/usr/include/eigen3', file, '-o', `${file}.out`]);
        await run(`${file}.out`);
      }
    };
    await Promise.all(range(availableParallelism()).map(work));
  }
  return comparePairs(5, timed(check), timed(compileEach));
}
