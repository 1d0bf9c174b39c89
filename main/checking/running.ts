// Runs other people's programs: with no shell, within limits, and leaving nothing behind.
import { spawn, spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { delimiter } from 'node:path';
import { isAbsolute, join, resolve } from '../../shared/input/paths';
import { msg, tr } from '../../shared/language/phrases';
import type { Reply } from '../../shared/tools/check/signature';

export const RUN_LIMITS = { buildSeconds: 60, seconds: 8, megabytes: 2048, outputBytes: 4 * 2 ** 20 };

export interface Ran {
  stdout: string;
  stderr: string;
  /** Why it did not end well. */
  fault?: string;
  /** It was stopped at a limit, so running it again is no use. */
  wasStopped?: boolean;
}

export const onPath = (name: string): string | undefined =>
  (/[\\/]/.test(name)
    ? [resolve(name)]
    : (process.env.PATH ?? '')
        .split(delimiter)
        .filter(isAbsolute)
        .map((folder) => join(folder, name))
  )
    .flatMap((path) => (process.platform === 'win32' ? [`${path}.exe`, path] : path))
    .find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());

const running = new Set<number>();

function endGroup(pid: number): void {
  running.delete(pid);
  try {
    if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/T', '/F']);
    else process.kill(-pid, 'SIGKILL');
  } catch {
    // All of it has ended already.
  }
}

export const endAll = (): void => [...running].forEach(endGroup);
process.on('exit', endAll);

export function runLimited(
  program: string,
  args: readonly string[],
  folder: string,
  input = '',
  seconds = RUN_LIMITS.seconds,
): Promise<Ran> {
  const [path, limiter] = [onPath(program), onPath('prlimit')];
  if (!path)
    return Promise.resolve({
      stdout: '',
      stderr: '',
      fault: tr`${program} is not on the path`,
      wasStopped: true,
    });
  const bytes = RUN_LIMITS.megabytes * 2 ** 20;
  const [command, ...rest] = [
    ...(limiter ? [limiter, `--data=${bytes}`, `--fsize=${bytes / 2}`, '--core=0', '--'] : []),
    path,
    ...args,
  ];
  const env = {
    ...process.env,
    TMPDIR: folder,
    LC_MESSAGES: 'C',
    PYTHONUTF8: '1',
    OPENBLAS_NUM_THREADS: '1',
    MPLBACKEND: 'Agg',
  };
  const child = spawn(command, rest, {
    cwd: folder,
    env,
    detached: process.platform !== 'win32',
    windowsHide: true,
  });
  const { pid } = child;
  if (pid) running.add(pid);
  return new Promise((done) => {
    const ran: Ran = { stdout: '', stderr: '' };
    const stop = (fault: string): void => {
      Object.assign(ran, { fault: ran.fault ?? fault, wasStopped: true });
      if (pid) endGroup(pid);
    };
    let timer = setTimeout(() => stop(tr`it did not end within ${seconds} seconds`), 1000 * seconds);
    for (const name of ['stdout', 'stderr'] as const)
      child[name].setEncoding('utf8').on('data', (text: string) => {
        if (ran[name].length > RUN_LIMITS.outputBytes)
          stop(tr`it printed more than ${RUN_LIMITS.outputBytes / 2 ** 20} MB`);
        else ran[name] += text;
      });
    child.stdin.on('error', () => undefined).end(input);
    child.on('error', (error) => stop(tr`${program} could not be started: ${error.message}`));
    child.on('exit', (code, signal) => {
      if (code !== 0) ran.fault ??= signal ? tr`it crashed with ${signal}` : tr`it exited with ${code}`;
      clearTimeout(timer);
      if (pid) endGroup(pid);
      // A process that left the group may still hold the pipes open.
      timer = setTimeout(() => [child.stdout, child.stderr].forEach((pipe) => pipe.destroy()), 1000);
    });
    child.on('close', () => done((clearTimeout(timer), ran)));
  });
}

const NUMBER = /^[-+]?(nan|inf|infinity)|^[-+]?[\d.]/i;

function replyOf(line: string): Reply {
  const [, word, rest] = /^@(\w*)\s*(.*)$/.exec(line) ?? [];
  if (word === 'error') return { error: rest.slice(0, 400) };
  const entries = rest
    .split(/[\s,]+/)
    .filter((part) => NUMBER.test(part))
    .map((part) => Number(part.replace(/inf(inity)?/i, 'Infinity')));
  return entries.length === 16 || entries.length === 9
    ? { entries, listing: word === 'rows' || word === 'columns' ? word : 'plain' }
    : { error: tr(NO_MATRIX) };
}

export const NO_MATRIX = msg`it gave no 4 × 4 matrix`;
const MOST_RESTARTS = 30;

/**
 * Gives a program each function's lines, and reads a line that starts with @ in reply to each. A call that ends the
 * program fails alone, and one that never ends takes only its own function with it.
 */
export async function converse(
  run: (input: string) => Promise<Ran>,
  functions: readonly (readonly string[])[],
): Promise<Reply[][]> {
  const replies = functions.map((): Reply[] => []);
  for (let starts = 0; ; starts++) {
    const waiting = functions.flatMap((lines, owner) =>
      lines.slice(replies[owner].length).map((line) => ({ line, owner })),
    );
    if (waiting.length === 0) return replies;
    const { stdout, stderr, fault, wasStopped } = await run(waiting.map(({ line }) => `${line}\n`).join(''));
    const lines = stdout
      .split(/\r?\n/)
      .filter((line) => /^@(rows|columns|error)?(\s|$)/.test(line))
      .slice(0, waiting.length);
    lines.forEach((line, i) => replies[waiting[i].owner].push(replyOf(line)));
    const failed = waiting.slice(lines.length);
    const said = stderr
      .split('\n')
      .findLast((line) => /error|terminate|what\(\)/i.test(line))
      ?.trim()
      .slice(0, 300);
    const error = [fault ?? tr`it ended without a reply`, said].filter(Boolean).join(': ');
    const lost =
      starts >= MOST_RESTARTS
        ? failed
        : wasStopped || (lines.length === 0 && starts > 12)
          ? failed.filter(({ owner }) => owner === failed[0].owner)
          : failed.slice(0, 1);
    for (const { owner } of lost) replies[owner].push({ error });
  }
}
