import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Switches that Chromium, a debugger or the desktop adds, and that are not ours to read. */
const FOREIGN_SWITCH =
  /^(-psn_|--(no-sandbox|inspect|remote-debugging|user-data-dir|ozone|enable-|disable-|use-|ignore-gpu|force-|lang=|log-))/;

/** What the user typed after the executable's name. Unpackaged, the app's own folder comes first. */
export function ownArguments(argv: readonly string[], appFolder?: string): string[] {
  const start = appFolder
    ? Math.max(
        1,
        argv.findIndex((argument, i) => i > 0 && resolve(argument) === appFolder),
      )
    : 0;
  const own = argv
    .slice(start + 1)
    .filter((argument) => !FOREIGN_SWITCH.test(argument))
    // A file manager may name a file by its address.
    .map((argument) => (argument.startsWith('file://') ? fileURLToPath(argument) : argument));
  // On Windows, Electron quits if anything follows an argument like lesson:ID, unless -- came before.
  return own[0] === '--' ? own.slice(1) : own;
}
