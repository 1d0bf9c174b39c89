import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, statSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from '../../scripts/project';
import { median, pairsOf, ratioOf, type Measurement } from '../pairs';
import { PLAYED_ONCE, PLAYING } from './in-app';
import { bunny, evaluateIn, WORK } from './launching';

// This checkout beside another, through the app's own keys and command line, which every release has.

export const FIRST_RELEASE = '1a16a3b';

/** A folder is taken as it is. A commit is unpacked, and built with this checkout's packages. */
export function builtCheckout(wanted: string): string {
  const folder = existsSync(wanted) ? resolve(wanted) : join(WORK, 'other');
  if (!existsSync(folder)) {
    mkdirSync(folder);
    execFileSync('tar', ['x', '-C', folder], {
      input: execFileSync('git', ['archive', wanted], { cwd: ROOT, maxBuffer: 2 ** 30 }),
    });
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  }
  if (!existsSync(join(folder, 'dist'))) execFileSync('npm', ['run', '--silent', 'build'], { cwd: folder });
  return folder;
}

export interface Played {
  intervals: number[];
  /** How many frames had their quality lowered. */
  rough: number;
  script: number;
}

const percentile = (values: readonly number[], share: number): number =>
  [...values].sort((a, b) => a - b)[Math.floor(share * (values.length - 1))];

const scriptTime = ({ script, intervals }: Played): number => script / intervals.length;
const slowFrame = ({ intervals }: Played): number => percentile(intervals, 0.95);

export async function playingBeside(
  electron: string,
  other: string,
): Promise<Record<'script' | 'slowFrame', Record<string, Measurement>>> {
  const found = { script: {}, slowFrame: {} };
  for (const [title, input] of [['default scene'], ...(bunny ? [['bunny', bunny]] : [])]) {
    const [ours, theirs] = [ROOT, other].map(
      (root) => async () =>
        (await evaluateIn<Played>(electron, 'app', PLAYING, { root, input, warmUp: PLAYED_ONCE })).value,
    );
    const pairs = await pairsOf(5, ours, theirs, [scriptTime, slowFrame]);
    const rough = ratioOf(pairs, (run) => (100 * run.rough) / run.intervals.length);
    const typical = ratioOf(pairs, ({ intervals }) => median(intervals));
    const note = `median ${typical.ours.toFixed(0)} ÷ ${typical.baseline.toFixed(0)} ms, with quality lowered in ${rough.ours.toFixed(0)}% ÷ ${rough.baseline.toFixed(0)}%`;
    Object.assign(found.script, {
      [title]: ratioOf(pairs, scriptTime),
    });
    Object.assign(found.slowFrame, {
      [title]: { ...ratioOf(pairs, slowFrame), note },
    });
  }
  return found;
}

/** The first release's first lesson: 92 seconds, of which a fifth move. */
const LESSON = join(ROOT, 'shared/testing/formats/version-1-pipeline.frustum');

function exportWith(root: string, output: string, ...flags: string[]): number {
  const start = performance.now();
  execFileSync(
    process.execPath,
    [join(root, 'dist/main/cli.cjs'), 'export', LESSON, '-o', output, ...flags],
    { stdio: 'ignore' },
  );
  return (performance.now() - start) / 1000;
}

/** The mean SSIM of one frame a second, against the same checkout's own PNGs. */
function likeness(root: string, video: string): number {
  const frames = `${video}-%04d.png`;
  exportWith(root, frames, '--fps', '1');
  const filter =
    "[0]select='not(mod(n,30))',setpts=N/TB[a];[1]scale=out_color_matrix=bt709:out_range=tv,format=yuv420p,setpts=N/TB[b];[a][b]ssim";
  const { stderr } = spawnSync(
    'ffmpeg',
    ['-i', video, '-framerate', '1', '-i', frames, '-lavfi', filter, '-f', 'null', '-'],
    { encoding: 'utf8' },
  );
  return Number(/All:([\d.]+)/.exec(stderr ?? '')?.[1]);
}

export async function exportingBeside(
  other: string,
): Promise<Record<'time' | 'size', Record<string, Measurement>>> {
  const videos = ['ours.mp4', 'theirs.mp4'].map((name) => join(WORK, name));
  const [ours, theirs] = [ROOT, other].map((root, i) => () => ({
    seconds: exportWith(root, videos[i]),
    size: statSync(videos[i]).size / 1e6,
  }));
  const pairs = await pairsOf(1, ours, theirs, [({ seconds }) => seconds]);
  const note = `SSIM ${[ROOT, other].map((root, i) => likeness(root, videos[i]).toFixed(5)).join(' ÷ ')}`;
  return {
    time: { '': ratioOf(pairs, ({ seconds }) => seconds) },
    size: { '': { ...ratioOf(pairs, ({ size }) => size), note } },
  };
}
