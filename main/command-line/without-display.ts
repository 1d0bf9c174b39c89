import { createReadStream, createWriteStream, readFileSync } from 'node:fs';
import { Worker, workerData } from 'node:worker_threads';

// Chromium opens the display as soon as Electron's first script returns, and crashes if there is none.
// So the plain command runs on a thread of its own, while that script waits.

const RUNNING = -1;

/** Runs the command whose bundle is at `script`, and returns its exit code. */
export function runOnThread(script: string, args: string[]): number {
  const exitCode = new Int32Array(new SharedArrayBuffer(4)).fill(RUNNING);
  // A thread cannot be started from a file in the app's archive.
  new Worker(readFileSync(script, 'utf8'), {
    eval: true,
    argv: args,
    workerData: exitCode,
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
    Atomics.store(workerData as Int32Array, 0, code);
    Atomics.notify(workerData as Int32Array, 0);
  });
}
