import { openInput } from '../../shared/lab/open';
import { range } from '../../shared/maths/scalar';
import { loadAsset } from '../../shared/models/load';
import type { Subject } from './scenes';

type Files = Record<string, Uint8Array>;

/** Each point is seen by this many cameras. */
const TRACK = 4;

/** COLMAP's text files for a ball of points, and a ring of cameras that look at it. */
export function reconstruction(cameras: number, points: number): Files {
  const pointLine = (i: number): string => {
    const place = [1, 2, 3].map((axis) => Math.sin(i * axis * 12.9898).toFixed(8));
    return `${i} ${place.join(' ')} ${i % 256} 120 90 0.5 ${'1 1 '.repeat(TRACK)}\n`;
  };
  // With one camera, the file stands for the points alone.
  const seen = '1024.125 768.375 123456 '.repeat(cameras > 1 ? (TRACK * points) / cameras : 0);
  const imageLines = (i: number): string => {
    const half = (Math.PI * i) / cameras;
    return `${i} ${Math.cos(half)} 0 ${Math.sin(half)} 0 0 ${Math.sin(i) / 2} 5 1 ${i}.jpg\n${seen}\n`;
  };
  const texts = {
    '/cameras.txt': '1 PINHOLE 1920 1080 1600 1600 960 540\n',
    '/images.txt': range(cameras).map(imageLines).join(''),
    '/points3D.txt': range(points).map(pointLine).join(''),
  };
  return Object.fromEntries(
    Object.entries(texts).map(([path, text]) => [path, new TextEncoder().encode(text)]),
  );
}

export const openReconstruction = (files: Files): Promise<Subject> =>
  openInput('/images.txt', { read: async (path) => files[path], load: loadAsset });
