import { failureOf } from '../../shared/host/failure';
import type { Launch } from '../../shared/host/launch';
import { withPlace } from '../../shared/input/input-error';
import { openInput } from '../../shared/scene/open';
import { host, writeWhole } from '../host/host';
import { loadFonts } from '../painting/fonts';
import { renderStill } from './still';

/** An export from the command line, in a window that nobody sees. */
export async function runJob(input: string, { output, options }: NonNullable<Launch['job']>): Promise<void> {
  try {
    const [{ scene, assets }, fonts] = await Promise.all([openInput(input, host.readFile), loadFonts()]);
    const bytes = await renderStill(scene, assets, fonts, options);
    await writeWhole(output, bytes).catch((error: unknown) => Promise.reject(withPlace(output, error)));
    await host.finishJob(null);
  } catch (error) {
    await host.finishJob(failureOf(error));
  }
}
