import { createHash } from 'node:crypto';
import { readdir, rm, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';

/** A folder may be shared between machines, and a process number means something on only one. */
const MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 6);

/** Goes into the name of whatever this process must remove, so that a later one can if this one is killed. */
export const OWNER = `frustum-lab-${MACHINE}-${process.pid}`;

// Nothing that a user might name may match: only a hidden part, or this machine's own scratch profile.
const PART = /^\..*\.frustum-lab-([\da-f]{6})-(\d+)-[\da-f]+\.part$/;
const PROFILE = new RegExp(`^frustum-lab-(${MACHINE})-(\\d+)-\\w{6}$`);
const ABANDONED_MILLISECONDS = 24 * 3600 * 1000;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Removes what runs that have ended left in a folder. What cannot be removed is no reason to stop. */
export async function clearLeftovers(folder: string): Promise<void> {
  const names = await readdir(folder).catch(() => []);
  await Promise.allSettled(
    names.map(async (name) => {
      const [, machine, pid] = PART.exec(name) ?? PROFILE.exec(name) ?? [];
      if (!machine) return;
      const path = join(folder, name);
      const hasEnded =
        machine === MACHINE
          ? !isRunning(Number(pid))
          : Date.now() - (await stat(path)).mtimeMs > ABANDONED_MILLISECONDS;
      if (hasEnded) await rm(path, { recursive: true });
    }),
  );
}
