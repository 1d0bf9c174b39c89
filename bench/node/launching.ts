import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import { build } from 'esbuild';
import { sandboxFlags } from '../../main/command-line/electron-binary';
import { RENDERER } from '../../scripts/bundle';
import { ROOT } from '../../scripts/project';

export const WORK = mkdtempSync(join(tmpdir(), 'frustum-bench-'));
process.on('exit', () => rmSync(WORK, { recursive: true, force: true, maxRetries: 3 }));

/** The Stanford bunny is not ours to ship, so it is measured only where it is found. */
const BUNNY = join(
  process.env.FRUSTUM_LAB_MODELS ?? join(ROOT, '../shared/models'),
  'classic/stanford-bunny.obj',
);
export const bunny = existsSync(BUNNY) ? BUNNY : undefined;

export async function buildBench(): Promise<void> {
  if (bunny) copyFileSync(bunny, join(WORK, 'bunny.obj'));
  const entryPoints = {
    measures: 'bench/page/measures.ts',
    cube: 'bench/page/babylon-cube.ts',
    style: 'renderer/styles/all.css',
  };
  await build({ ...RENDERER, entryPoints, outdir: WORK });
  await build({
    absWorkingDir: ROOT,
    entryPoints: ['bench/node/shell.ts', 'bench/node/probe.ts'],
    outdir: WORK,
    bundle: true,
    platform: 'node',
    external: ['electron'],
  });
  writeFileSync(
    join(WORK, 'measures.html'),
    '<link rel="stylesheet" href="style.css"><body><script type="module" src="measures.js"></script>',
  );
  writeFileSync(
    join(WORK, 'cube.html'),
    '<body style="margin: 0"><script type="module" src="cube.js"></script>',
  );
}

export interface Starting {
  flags?: string[];
  /** A built checkout, if not this one. */
  root?: string;
  /** What the app opens. */
  input?: string;
  /** An expression to run first, off the clock. */
  warmUp?: string;
}

/** Starts the app itself, or one of the benchmark's pages, and gives an expression's value and the time until it came. */
export async function evaluateIn<T>(
  electron: string,
  page: 'app' | 'measures' | 'cube',
  expression: string,
  { flags = [], root = ROOT, input, warmUp }: Starting = {},
): Promise<{ value: T; milliseconds: number }> {
  const args = [
    '-r',
    join(WORK, 'probe.js'),
    ...sandboxFlags(),
    ...flags,
    `--user-data-dir=${join(WORK, `${page}-${basename(root)}`)}`,
    page === 'app' ? root : join(WORK, 'shell.js'),
    ...(input ? [input] : []),
  ];
  const start = performance.now();
  const child = spawn(electron, args, {
    env: {
      ...process.env,
      BENCH_PAGE: join(WORK, `${page}.html`),
      BENCH_EXPRESSION: expression,
      BENCH_WARM_UP: warmUp,
    },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  let result: { value: T; milliseconds: number } | undefined;
  createInterface({ input: child.stdout }).on('line', (line) => {
    if (line.startsWith('RESULT '))
      result = { value: JSON.parse(line.slice(7)) as T, milliseconds: performance.now() - start };
  });
  await once(child, 'close');
  const failure = result ? (result.value as { error?: string } | null)?.error : 'it gave no result';
  if (!result || failure) throw new Error(`${page} failed: ${failure}`);
  return result;
}

/** The proportional set size of a process group in megabytes, so that shared memory counts once. Linux only. */
function groupMemory(group: number): number {
  const kilobytes = (pid: string): number => {
    try {
      const isMember =
        readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ')[2] === String(group);
      return isMember
        ? Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1] ?? 0)
        : 0;
    } catch {
      return 0;
    }
  };
  return (
    readdirSync('/proc').reduce((sum, name) => sum + (/^\d+$/.test(name) ? kilobytes(name) : 0), 0) / 1024
  );
}

export async function peakMemoryOfExport(seconds: number): Promise<number> {
  const args = [
    join(ROOT, 'dist/main/cli.cjs'),
    'export',
    'lesson:pipeline',
    '-o',
    join(WORK, 'clip.mp4'),
    '--from',
    '7',
    '--to',
    String(7 + seconds),
    '--fps',
    '10',
  ];
  const child = spawn(process.execPath, args, { detached: true, stdio: 'ignore' });
  let peak = 0;
  const timer = setInterval(() => (peak = Math.max(peak, groupMemory(child.pid ?? 0))), 150);
  const [code] = (await once(child, 'close')) as [number];
  clearInterval(timer);
  if (code !== 0) throw new Error('The export failed');
  return peak;
}
