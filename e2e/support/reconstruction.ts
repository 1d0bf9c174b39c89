import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { ROOT, scratch } from './command-line';

export const PHOTO_COLORS = [
  [250, 20, 200],
  [20, 250, 200],
  [250, 200, 20],
  [200, 20, 20],
];

/** A COLMAP project, laid out as COLMAP leaves it, whose four photographs are each of one colour. */
export function reconstruction() {
  const folder = scratch();
  cpSync(join(ROOT, 'shared/testing/camera-files/colmap-bin'), join(folder, 'sparse/0'), { recursive: true });
  mkdirSync(join(folder, 'images'));
  PHOTO_COLORS.forEach((color, index) => {
    const data = Buffer.alloc(4 * 64 * 36, Buffer.from([...color, 255]));
    writeFileSync(join(folder, `images/00${index}.jpg`), PNG.sync.write({ width: 64, height: 36, data }));
  });
  return folder;
}
