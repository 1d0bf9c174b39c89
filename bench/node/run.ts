import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { findElectron, hasDisplay } from '../../main/command-line/electron-binary';
import { bundle } from '../../scripts/bundle';
import { chooseTestElectron, ROOT, run, runScript } from '../../scripts/project';
import { comparePairs, median, SETTLED, warmUp, type Measurement } from '../pairs';
import { builtCheckout, exportingBeside, FIRST_RELEASE, playingBeside } from './against';
import { checkingHomework } from './checking';
import { LESSON_RATE, lessonMemory } from './in-app';
import { buildBench, evaluateIn, peakMemoryOfExport } from './launching';
import { lectureOpening, pageTurning } from './lecture';

type Cases = Record<string, Measurement>;

interface Measure {
  most: number;
  unit: string;
  take(electron: string, name: string): Promise<Cases>;
}

const inPageWith =
  (flags: string[]): Measure['take'] =>
  async (electron, name) =>
    (await evaluateIn<Cases>(electron, 'measures', `measures.${name}()`, { flags })).value;
const inPage = inPageWith([]);

async function startUp(electron: string, page: 'app' | 'cube', root = ROOT): Promise<Cases> {
  const ours = async (): Promise<number> => (await evaluateIn(electron, 'app', 'null')).milliseconds;
  const baseline = async (): Promise<number> =>
    (await evaluateIn(electron, page, 'null', { root })).milliseconds;
  await warmUp(1, ours, baseline);
  return { '': await comparePairs(9, ours, baseline) };
}

const args = process.argv.slice(2);

/** Several measures come from one run. */
function once<T>(make: (electron: string) => T): (electron: string) => T {
  let made: T | undefined;
  return (electron) => (made ??= make(electron));
}

const other = once(() =>
  builtCheckout(args.includes('--against') ? args[args.indexOf('--against') + 1] : FIRST_RELEASE),
);
const playing = once((electron) => playingBeside(electron, other(electron)));
const exporting = once((electron) => exportingBeside(other(electron)));

/** Frames come as fast as they can be made, and not with the screen. */
const UNCAPPED = ['--disable-frame-rate-limit', '--disable-gpu-vsync'];

const WEIGHING = ['--js-flags=--expose-gc', '--enable-precise-memory-info'];

const MEASURES: Record<string, Measure> = {
  playbackVsDemo: { most: 0.5, unit: 'ms', take: inPageWith(UNCAPPED) },
  shadowVsDemo: { most: 1, unit: 'ms', take: inPageWith(UNCAPPED) },
  playbackVsThree: { most: 1.5, unit: 'ms', take: inPage },
  redrawVsWebgl: { most: 1.15, unit: 'ms', take: inPage },
  scriptGrowth: { most: 1.2, unit: 'ms', take: inPage },
  startVsBabylon: { most: 1.3, unit: 'ms', take: (electron) => startUp(electron, 'cube') },
  exportVsBare: { most: 0.8, unit: 'ms', take: inPage },
  exportMemoryGrowth: {
    most: 1.2,
    unit: 'MB',
    take: async () => ({
      '': await comparePairs(
        3,
        () => peakMemoryOfExport(30),
        () => peakMemoryOfExport(3),
      ),
    }),
  },
  loadGrowth: { most: 12, unit: 'ms', take: inPage },
  camerasVsPoints: { most: 2, unit: 'ms', take: inPage },
  cameraFrameVsPoints: { most: 1.5, unit: 'ms', take: inPage },
  cameraGrowth: { most: 12, unit: 'ms', take: inPage },
  cameraMemoryGrowth: { most: 12, unit: 'MB', take: inPageWith(WEIGHING) },
  shaderEditVsBare: { most: 1.5, unit: 'ms', take: inPage },
  photoDragVsFrame: { most: 1.2, unit: 'ms', take: inPage },
  checkVsCompiler: { most: 0.5, unit: 'ms', take: async () => ({ '': await checkingHomework() }) },
  lectureVsLesson: {
    most: 2,
    unit: 'ms',
    take: async (electron) => ({ '': await lectureOpening(electron) }),
  },
  pageTurn: { most: 1, unit: 'ms', take: async (electron) => ({ '': await pageTurning(electron) }) },
  scriptVsCheckout: { most: 0.5, unit: 'ms', take: async (electron) => (await playing(electron)).script },
  slowFrameVsCheckout: {
    most: 0.7,
    unit: 'ms',
    take: async (electron) => (await playing(electron)).slowFrame,
  },
  exportVsCheckout: { most: 0.6, unit: 's', take: async (electron) => (await exporting(electron)).time },
  sizeVsCheckout: { most: 0.4, unit: 'MB', take: async (electron) => (await exporting(electron)).size },
};

/** Slow, or of use only with `--against`, and so taken only when named. */
const EXTRAS: Record<string, Measure> = {
  startVsCheckout: { most: 1, unit: 'ms', take: (electron) => startUp(electron, 'app', other(electron)) },
  moveVsCheckout: {
    most: 1,
    unit: 'ms',
    async take(electron) {
      const { baseline } = (await playing(electron)).script['default scene'];
      const { value } = await evaluateIn<Record<string, number>>(
        electron,
        'measures',
        'measures.moveScripts()',
      );
      const moves = Object.entries(value).sort((a, b) => b[1] - a[1]);
      const note = `${moves.filter(([, ours]) => ours > baseline).length} of ${moves.length} are over; the median is ${median(Object.values(value)).toFixed(1)}`;
      return Object.fromEntries(
        moves
          .slice(0, 5)
          .map(([name, ours], i) => [
            name,
            { ratio: ours / baseline, ours, baseline, note: i ? undefined : note },
          ]),
      );
    },
  },
  floors: { most: Infinity, unit: 'ms', take: inPageWith(UNCAPPED) },
  lessonMemoryGrowth: {
    most: 1.2,
    unit: 'MB',
    take: async (electron) => ({
      '': (
        await evaluateIn<Measurement>(
          electron,
          'app',
          lessonMemory(readdirSync(join(ROOT, 'assets/lessons')).length),
          {
            flags: [...WEIGHING, '--force-prefers-reduced-motion'],
          },
        )
      ).value,
    }),
  },
  lessonFrameTime: {
    most: 1,
    unit: 'ms',
    async take(electron) {
      const milliseconds = 1000 / (await evaluateIn<number>(electron, 'app', LESSON_RATE)).value;
      return {
        'against 30 fps': { ratio: milliseconds / (1000 / 30), ours: milliseconds, baseline: 1000 / 30 },
      };
    },
  },
};

const spreadText = (spread: number | null | undefined): string =>
  typeof spread === 'number' ? `±${(100 * spread).toFixed(0)}%` : '±?';

function detailOf(
  title: string,
  unit: string,
  { ratio, ours, baseline, spread, pairs = 1, note }: Measurement,
): string {
  const notes = [`${ours.toFixed(1)} ÷ ${baseline.toFixed(1)} ${unit}`, `n = ${pairs}`, note].filter(Boolean);
  return `${title} ${ratio.toFixed(2)} ${spreadText(spread)} (${notes.join('; ')})`.trim();
}

runScript(async () => {
  if (!hasDisplay())
    return run('xvfb-run', ['-a', '-s', '-screen 0 1920x1200x24', 'npx', 'tsx', __filename, ...args]);
  chooseTestElectron();
  await Promise.all([bundle(), buildBench()]);
  const named = Object.entries({ ...MEASURES, ...EXTRAS }).filter(([name]) => args.includes(name));
  const ratios: Record<string, number> = {};
  const spreads: Record<string, number | null> = {};
  for (const [name, { most, unit, take }] of named.length ? named : Object.entries(MEASURES)) {
    const cases = Object.entries(await take(findElectron(ROOT) ?? '', name));
    const [, { ratio, spread }] = cases.reduce((worst, next) =>
      next[1].ratio > worst[1].ratio ? next : worst,
    );
    ratios[name] = Number(ratio.toFixed(3));
    spreads[name] = spread === undefined ? null : Number(spread.toFixed(3));
    const verdict = `${ratios[name] <= most ? 'met' : 'NOT MET'}${(spread ?? Infinity) > SETTLED ? ', unsettled' : ''}`;
    const details = cases.map(([title, measurement]) => detailOf(title, unit, measurement));
    const target = most === Infinity ? 'no target' : `at most ${String(most).padEnd(5)} ${verdict}`;
    const row = `${name.padEnd(21)}${ratio.toFixed(2).padStart(6)} ${spreadText(spread).padEnd(5)} ${target.padEnd(33)} ${details.join('; ')}`;
    (args.includes('--json') ? console.error : console.log)(row);
  }
  if (args.includes('--json')) console.log(JSON.stringify({ ...ratios, spreads }));
});
