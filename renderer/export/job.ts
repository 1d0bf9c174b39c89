import { failureOf } from '../../shared/host/failure';
import type { Launch } from '../../shared/host/launch';
import { withPlace } from '../../shared/input/input-error';
import { basename } from '../../shared/input/paths';
import { preferring } from '../../shared/lab/embedding';
import { openInput } from '../../shared/lab/open';
import { planExport } from '../../shared/tools/export/plan';
import { host } from '../host/host';
import { loadInWorker } from '../loading/load-in-worker';
import { runExport } from './run';

/** An export from the command line, in a window that nobody sees. */
export async function runJob(input: string, { output, options }: NonNullable<Launch['job']>): Promise<void> {
  const access = { read: host.readFile, load: loadInWorker };
  try {
    const { scene, assets, embedded } = await openInput(input, access);
    const exporting = runExport(planExport(output, options, scene, assets), {
      ...access,
      read: preferring(embedded, access.read),
    });
    const remarks = await exporting.catch((error: unknown) =>
      Promise.reject(withPlace(basename(output), error)),
    );
    for (const remark of remarks) await host.setProgress(null, remark);
    await host.finishJob(null);
  } catch (error) {
    await host.finishJob(failureOf(error));
  }
}
