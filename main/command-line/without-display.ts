import { createReadStream, createWriteStream, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Worker, workerData } from 'node:worker_threads';

// Chromium opens the display as soon as Electron's first script returns, and crashes if there is none.
// So the plain command runs on a thread of its own, while that script waits.

const RUNNING = -1;
const PARTS = ['./checker.cjs', './pdfjs.cjs'];

const REQUIRING = `globalThis.require = ((usual, made = {}) => (id) => {
  const source = usual('node:worker_threads').workerData.parts[id];
  if (typeof source !== 'string') return usual(id);
  if (!made[id]) new Function('module', 'exports', source)((made[id] = { exports: {} }), made[id].exports);
  return made[id].exports;
})(require);`;

/** Runs the command whose bundle is at `script`, and returns its exit code. */
export function runOnThread(script: string, args: string[]): number {
  const exitCode = new Int32Array(new SharedArrayBuffer(4)).fill(RUNNING);
  // A thread cannot read a file in the app's archive, so it is handed the script, and the bundles that this may ask for.
  const parts = PARTS.map((name) => [name, readFileSync(join(dirname(script), name), 'utf8')]);
  new Worker(REQUIRING + readFileSync(script, 'utf8').replace(/^#!.*/, ''), {
    eval: true,
    argv: args,
    workerData: { exitCode, parts: Object.fromEntries(parts) },
    stdout: true,
    stderr: true,
  });
  Atomics.wait(exitCode, 0, RUNNING);
  return exitCode[0];
}

/** For the command, on that thread. Its usual streams go through the one that is waiting. */
export function standInForProcess(): void {
  const options = { autoClose: false };
  Object.defineProperties(process, {
    stdin: { value: createReadStream('', { fd: 0, ...options }) },
    stdout: { value: createWriteStream('', { fd: 1, ...options }) },
    stderr: { value: createWriteStream('', { fd: 2, ...options }) },
  });
  process.on('exit', (code) => {
    const { exitCode } = workerData as { exitCode: Int32Array };
    Atomics.store(exitCode, 0, code);
    Atomics.notify(exitCode, 0);
  });
}
