import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { app } from 'electron';
import { LAUNCH_VARIABLE } from '../command-line/spawn-app';
import { clearLeftovers, OWNER } from '../files/leftovers';

const WATCH_MILLISECONDS = 250;

/** An export runs beside the app and beside other exports, so it shares no profile with them. */
export function useScratchProfile(): void {
  const folder = mkdtempSync(join(tmpdir(), `${OWNER}-`));
  app.setPath('userData', folder);
  void clearLeftovers(tmpdir());
  process.on('exit', () => {
    try {
      rmSync(folder, { recursive: true, force: true });
    } catch {
      // Windows keeps some of it locked, and the next export clears it.
    }
  });
}

/** Calls `stop` on a signal, and when the command that started this process has gone. */
export function whenInterrupted(stop: () => void): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
  if (!process.env[LAUNCH_VARIABLE]) return;
  // A command that is killed outright passes on no signal. Its pipe breaks, and its orphans get another parent.
  process.stderr.on('error', stop);
  const parent = process.ppid;
  setInterval(() => process.ppid !== parent && stop(), WATCH_MILLISECONDS);
}
