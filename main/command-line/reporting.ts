import { messageOf } from '../../shared/input/input-error';

export const BAD_INPUT = 2;

/** Does the work, and returns its exit code. A failure is one line on standard error. */
export async function reportingErrors(work: () => Promise<number | void>): Promise<number> {
  // A terminal that has been closed is no fault. Unheard, the error would hold Electron open with a dialog.
  process.stderr.on('error', () => undefined);
  try {
    return (await work()) ?? 0;
  } catch (error) {
    process.stderr.write(`frustum-lab: ${messageOf(error)}\n`);
    // It may come from another bundle, which has a class of its own.
    return error instanceof Error && error.name === 'InputError' ? BAD_INPUT : 1;
  }
}
