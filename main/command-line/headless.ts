import { spawnSync } from 'node:child_process';
import { hasDisplay } from './electron-binary';

const HEADLESS = '--ozone-platform=headless';

/**
 * Chromium opens the display as soon as the first script has run, and crashes if there is none.
 * Its platform can be chosen only on the command line, so this runs the command again, and ends with it.
 */
export function rerunIfNoDisplay(): void {
  if (hasDisplay() || process.argv.includes(HEADLESS)) return;
  const args = process.argv.slice(1).filter((argument) => !argument.startsWith('--ozone-platform='));
  const { status } = spawnSync(process.execPath, [HEADLESS, '--disable-gpu', ...args], { stdio: 'inherit' });
  process.exit(status ?? 1);
}
