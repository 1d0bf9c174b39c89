import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { tr } from '../../shared/language/phrases';

/** What the check needs to know of the machine. */
export interface Kernel {
  isLinuxUser: boolean;
  setting(name: string): string | undefined;
  /** What Electron prints when it aborts on starting; undefined if it starts. */
  abortOf(electron: string): string | undefined;
}

const KERNEL: Kernel = {
  isLinuxUser: process.platform === 'linux' && process.getuid?.() !== 0,
  setting(name) {
    try {
      return readFileSync(`/proc/sys/${name}`, 'utf8').trim();
    } catch {
      return undefined;
    }
  },
  abortOf(electron) {
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
    const { status, stderr } = spawnSync(electron, ['--version'], { env, encoding: 'utf8', timeout: 20_000 });
    return status === 0 ? undefined : stderr;
  },
};

/** The settings with which Ubuntu 24.04, older Debian and hardened kernels forbid user namespaces. */
const FORBIDDING = {
  'kernel/apparmor_restrict_unprivileged_userns': '1',
  'kernel/unprivileged_userns_clone': '0',
  'user/max_user_namespaces': '0',
};

export const isSandboxAbort = (log: string): boolean =>
  /SUID sandbox helper|No usable sandbox|Failed to move to new namespace/.test(log);

export function sandboxRemedy(electron: string): string {
  const helper = `'${posix.join(posix.dirname(electron), 'chrome-sandbox').replaceAll("'", "'\\''")}'`;
  return [
    tr`this system forbids the user namespaces that Chromium’s sandbox needs. Install the deb package, or let its helper run as root:`,
    `  sudo chown root:root ${helper} && sudo chmod 4755 ${helper}`,
  ].join('\n');
}

/** The remedy, if Electron cannot start its sandbox here. A setuid helper or an AppArmor profile lets it, so it is tried. */
export function whyNoSandbox(electron: string, kernel: Kernel = KERNEL): string | null {
  const isSuspect =
    kernel.isLinuxUser && Object.entries(FORBIDDING).some(([name, value]) => kernel.setting(name) === value);
  return isSuspect && isSandboxAbort(kernel.abortOf(electron) ?? '') ? sandboxRemedy(electron) : null;
}
