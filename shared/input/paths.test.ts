import { win32 } from 'node:path';
import { expect, test } from 'vitest';
import { dirname, isInside, join, relative, resolve } from './paths';

const slashed = (path) => path.replaceAll('\\', '/').replace(/(?<=.)\/$/, '');
const FOLDERS = ['\\\\server\\home\\ada\\week 1', '//server/home/ada', 'C:\\Users\\ada', '\\\\server\\home'];
const FILES = [
  'a.obj',
  '..\\models\\a.obj',
  '\\\\other\\share\\a.obj',
  '\\\\server\\home\\bob\\a.obj',
  'D:\\a.obj',
];

test.each(FOLDERS.flatMap((folder) => FILES.map((file) => [folder, file])))(
  '%s and %s go as on Windows',
  (folder, file) => {
    const full = resolve(folder, file);
    expect(full).toBe(slashed(win32.resolve(folder, file)));
    expect(slashed(dirname(full))).toBe(slashed(win32.dirname(full)));
    expect(join(folder, 'b.mtl')).toBe(slashed(win32.join(folder, 'b.mtl')));
    expect(slashed(win32.resolve(folder, relative(folder, full)))).toBe(full);
  },
);

test('a file on a share is relative to its neighbours, and inside no other share', () => {
  expect(relative('\\\\server\\home\\ada', '//server/home/ada/m/a.obj')).toBe('m/a.obj');
  expect([
    isInside('/server/home', '//server/home/a.obj'),
    isInside('/a', '/a/..b'),
    isInside('/a/b', '/a/c'),
  ]).toEqual([false, true, false]);
});
