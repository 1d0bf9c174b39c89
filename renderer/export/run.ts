import type { Access } from '../../shared/lab/access';
import { tr } from '../../shared/language/phrases';
import type { Format, Plan } from '../../shared/tools/export/plan';
import { subtitles, traceCsv } from '../../shared/tools/export/text-formats';
import { host } from '../host/host';
import { Outputs } from '../host/outputs';
import { loadFonts, withoutTex } from '../painting/fonts';
import { withPhotographs } from '../painting/photographs';
import { yieldToEvents } from '../painting/reference';
import { exportPdf, exportSvg } from './figures';
import { exportGif } from './gif';
import { exportFrames, exportPng } from './png';
import type { Exporter } from './task';

/** The large ones are loaded when they are first wanted. */
const EXPORTERS: Record<Format, Exporter> = {
  mp4: async (task) => (await import('./video')).exportVideo(task),
  webm: async (task) => (await import('./video')).exportVideo(task),
  gif: exportGif,
  png: exportPng,
  frames: exportFrames,
  svg: exportSvg,
  pdf: exportPdf,
  pptx: async (task) => (await import('./slides')).exportSlides(task),
  html: async (task) => (await import('./page')).exportPage(task),
  vtt: ({ plan, outputs }) => outputs.add(plan.path, subtitles(plan, withoutTex)),
  csv: ({ plan, outputs }) => outputs.add(plan.path, traceCsv(plan)),
};

export interface Progress {
  fraction: number;
  text: string;
}

function timeLeft(seconds: number): string {
  return seconds > 90 ? tr`${Math.round(seconds / 60)} min` : `${Math.ceil(seconds)} s`;
}

/** Writes an export whole, or not at all. Resolves to what the user should be told about it. */
export async function runExport(
  plan: Plan,
  access: Access,
  signal?: AbortSignal,
  onProgress?: (progress: Progress) => void,
): Promise<string[]> {
  const remarks = new Set<string>();
  const started = performance.now();
  let [done, total, lastReport] = [0, 1, started];
  const advance = async (units = 1): Promise<void> => {
    const [fraction, now] = [Math.min(1, (done += units) / total), performance.now()];
    const text = tr`${Math.floor(100 * fraction)}%, ${timeLeft(((now - started) / 1000) * (1 / fraction - 1))} left`;
    onProgress?.({ fraction, text });
    if (now - lastReport > 1000) {
      lastReport = now;
      await host.setProgress(fraction, text);
    }
    await yieldToEvents();
    signal?.throwIfAborted();
  };
  await loadFonts();
  const assets = await withPhotographs(plan.scene, plan.assets, access.read);
  try {
    await Outputs.collect((outputs) =>
      EXPORTERS[plan.format]({
        plan: { ...plan, assets },
        outputs,
        access,
        advance,
        expect: (units) => (total = units),
        remark: (text) => remarks.add(text),
      }),
    );
  } finally {
    await host.setProgress(null, '');
  }
  return [...remarks];
}
