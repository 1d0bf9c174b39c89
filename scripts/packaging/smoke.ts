import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runScript } from '../project';

/** Starts a packaged app, given as a command and its flags, and has it export a video. */
runScript(async () => {
  const [command, ...flags] = process.argv.slice(2);
  const output = join(mkdtempSync(join(tmpdir(), 'smoke-')), 'smoke.mp4');
  const { status } = spawnSync(
    command,
    [...flags, '--', 'export', 'lesson:pipeline', '-o', output, '--size', '640x360', '--to', '1'],
    { stdio: 'inherit', timeout: 180_000 },
  );
  if (status !== 0 || !readFileSync(output).includes('avcC'))
    throw new Error(`${command} did not export a video`);
  console.log(`${command} exported a video`);
});
