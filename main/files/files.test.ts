import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { AtomicFile } from './atomic-file';
import { Grants } from './grants';
import { OWNER } from './leftovers';
import { readLimited } from './read';

const scratch = () => mkdtempSync(join(tmpdir(), 'frustum-'));

test('a write clears the parts of runs that have ended, and no others', async () => {
  const folder = scratch();
  const ended = OWNER.replace(/\d+$/, String(spawnSync(process.execPath, ['--version']).pid));
  const kept = ['.mine.part', `.b.${OWNER}-0a.part`, '.c.frustum-lab-000000-1-0a.part'];
  for (const name of [...kept, `.d.${ended}-0a.part`]) writeFileSync(join(folder, name), '');
  await (await AtomicFile.begin(join(folder, 'a'))).discard();
  expect(readdirSync(folder).sort()).toEqual(kept.sort());
});

test('a write leaves alone a user’s old folder whose name is like a leftover’s', async () => {
  const folder = scratch();
  const backup = join(folder, 'frustum-lab-202612-31-backup');
  mkdirSync(backup);
  utimesSync(backup, 0, 0);
  await (await AtomicFile.begin(join(folder, 'a'))).discard();
  expect(readdirSync(folder)).toEqual(['frustum-lab-202612-31-backup']);
});

test('the old file stays until the new one is whole, and a discarded one leaves nothing', async () => {
  const folder = scratch();
  const path = join(folder, 'a.frustum');
  writeFileSync(path, 'old');
  for (const [end, expected] of [
    ['discard', 'old'],
    ['keep', 'new'],
  ]) {
    const file = await AtomicFile.begin(path);
    await file.write(0, Buffer.from('new'));
    expect(readFileSync(path, 'utf8')).toBe('old');
    await file[end]();
    expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual([expected, ['a.frustum']]);
  }
  await expect(AtomicFile.begin(join(folder, 'no', 'a.png'))).rejects.toThrow('its folder does not exist');
});

test('a file over the limit, a folder and a missing file are each explained', async () => {
  const folder = scratch();
  writeFileSync(join(folder, 'big'), '');
  truncateSync(join(folder, 'big'), 33 * 2 ** 20);
  await expect(readLimited(join(folder, 'big'), 32 * 2 ** 20)).rejects.toThrow(
    'the file is 33 MB, and the limit is 32 MB',
  );
  await expect(readLimited(folder, 1)).rejects.toThrow('a folder');
  await expect(readLimited(join(folder, 'none'), 1)).rejects.toThrow('no such file');
});

test('a scene reaches models in its own folder, and others only by consent', async () => {
  const folder = scratch();
  mkdirSync(join(folder, 'talk'));
  writeFileSync(join(folder, 'private.obj'), '');
  symlinkSync(join(folder, 'private.obj'), join(folder, 'talk', 'link.obj'));
  const asked = [];
  const grants = new Grants(async (path) => asked.push(path) < 0);
  grants.opened(join(folder, 'talk', 'a.frustum'));

  await grants.checkRead(join(folder, 'talk', 'parts', 'pot.obj'));
  expect(asked).toEqual([]);
  await expect(grants.checkRead(join(folder, 'talk', 'notes.txt'))).rejects.toThrow('not chosen');
  await expect(grants.checkRead(join(folder, 'talk', '..', 'private.obj'))).rejects.toThrow('declined');
  await expect(grants.checkRead(join(folder, 'talk', 'link.obj'))).rejects.toThrow('declined');
  expect(() => grants.checkWrite(join(folder, 'talk', 'b.frustum'))).toThrow('not chosen');
});
