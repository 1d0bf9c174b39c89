import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cli, CLI, scratch } from '../support/command-line';
import { expect, test } from '../support/fixtures';
import { lesson, run, SIZE } from '../support/exporting';

test('what cannot be done is explained before the work starts', () => {
  for (const [name, flags, message] of [
    ['a.mp4', ['--size', '641x360'], /even sides; try 642x360/],
    ['a.mp4', ['--size', '4096x2160'], /limit of 3840x2160/],
    ['a.mp4', ['--fps', '121'], /limit of 120/],
    ['a.gif', ['--from', '1', '--to', '1'], /--from must be before --to/],
    ['a.mp4', ['--transparent'], /only \.webm/],
    ['a{b}.png', ['--sequence'], /LaTeX cannot/],
  ]) {
    expect(cli(['export', lesson(), '-o', join(scratch(), name), ...flags])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  }
});

test('an export that is stopped or killed leaves the old file as it was, and nothing else for long @slow', async () => {
  const [output, temporary] = [join(scratch(), 'a.mp4'), scratch()];
  const env = { ...process.env, TMPDIR: temporary };
  const left = () => [...readdirSync(dirname(output)), ...readdirSync(temporary)];
  writeFileSync(output, 'old');
  const closeTerminal = (child) => {
    child.stderr.destroy();
    process.kill(-child.pid, 'SIGHUP');
  };
  const killAll = (child) => process.kill(-child.pid, 'SIGKILL');
  for (const end of [
    (child) => child.kill('SIGINT'),
    (child) => child.kill('SIGKILL'),
    closeTerminal,
    killAll,
  ]) {
    const child = spawn(process.execPath, [CLI, 'export', 'lesson:pipeline', '-o', output, ...SIZE], {
      detached: true,
      env,
    });
    expect(String((await once(child.stderr, 'data'))[0])).toMatch(/\d+%, \d+ (s|min) left/);
    // Those that have ended, and wait only to be reaped, do not count.
    const running = () => String(spawnSync('pgrep', ['-g', child.pid, '-r', 'DRS']).stdout);
    expect(running()).not.toBe('');
    end(child);
    await expect.poll(running).toBe('');
    expect(readFileSync(output, 'utf8')).toBe('old');
    expect(left().length > 1, left().join()).toBe(end === killAll);
  }
  await expect
    .poll(
      () => cli(['export', lesson(), '-o', output, ...SIZE, '--to', '0.1'], { env }).status + left().join(),
    )
    .toBe('0a.mp4');
});

test('a full disk is named, and leaves the old file as it was', () => {
  const disk = scratch();
  test.skip(
    spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=64k', 'small', disk]).status !== 0,
    'a small disk cannot be mounted here',
  );
  try {
    writeFileSync(join(disk, 'a.mp4'), 'old');
    const result = cli(['export', 'lesson:pipeline', '-o', join(disk, 'a.mp4'), ...SIZE]);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('a.mp4: the disk is full') });
    expect([readFileSync(join(disk, 'a.mp4'), 'utf8'), readdirSync(disk)]).toEqual(['old', ['a.mp4']]);
  } finally {
    run('umount', disk);
  }
});
