import { failureOf } from '../../shared/host/failure';
import type { Job } from '../../shared/host/launch';
import { isLessonInput } from '../../shared/input/file-kinds';
import { withPlace } from '../../shared/input/input-error';
import { LIMITS } from '../../shared/input/limits';
import { basename } from '../../shared/input/paths';
import { preferring } from '../../shared/lab/embedding';
import { lessonWarnings } from '../../shared/lab/lesson-warnings';
import { openInput } from '../../shared/lab/open';
import { tr } from '../../shared/language/phrases';
import { planExport, type ExportOptions } from '../../shared/tools/export/plan';
import type { ShaderJob } from '../../shared/tools/glsl/calling';
import { host } from '../host/host';
import { Outputs } from '../host/outputs';
import { loadForShowing } from '../painting/assets';
import { loadFonts } from '../painting/fonts';
import { callFunction } from '../shading/functions';
import { runExport } from './run';

const access = { read: host.readFile, load: loadForShowing };

async function exportOne(input: string, output: string, options: ExportOptions): Promise<string[]> {
  const { scene, assets, embedded } = await openInput(input, { ...access, convention: options.convention });
  if (!isLessonInput(input)) {
    // The command has printed all but those that it takes MathJax to find.
    const printed = lessonWarnings(scene, assets);
    for (const fault of lessonWarnings(scene, assets, (await loadFonts()).typeset))
      if (!printed.includes(fault)) await host.setProgress(null, tr`warning: ${basename(input)}: ${fault}`);
  }
  const exporting = runExport(planExport(output, options, scene, assets), {
    ...access,
    read: preferring(embedded, access.read),
  });
  return exporting.catch((error: unknown) => Promise.reject(withPlace(basename(output), error)));
}

async function callFunctions(input: string, output: string): Promise<string[]> {
  const jobs = JSON.parse(
    new TextDecoder().decode(await host.readFile(input, LIMITS.modelBytes)),
  ) as ShaderJob[];
  // JSON has no number for infinity.
  const replies = JSON.stringify(jobs.map(callFunction), (key, value: unknown) =>
    key === 'entries' ? (value as number[]).map(String) : value,
  );
  await Outputs.collect((outputs) => outputs.add(output, replies));
  return [];
}

/** An export from the command line, in a window that nobody sees. */
export async function runJob(job: Job, input = ''): Promise<void> {
  try {
    const remarks =
      'course' in job
        ? await (await import('./course')).exportCourse(job.output, job.course, access)
        : 'runsShaders' in job
          ? await callFunctions(input, job.output)
          : await exportOne(input, job.output, job.options);
    for (const remark of remarks) await host.setProgress(null, remark);
    await host.finishJob(null);
  } catch (error) {
    await host.finishJob(failureOf(error));
  }
}
