import { tr } from '../language/phrases';
import { InputError } from './input-error';

const MB = 1024 * 1024;

export const LIMITS = {
  sceneBytes: 32 * MB,
  /** A lecture with its slides and sound, packed or unpacked. */
  lectureBytes: 1024 * MB,
  /** What an exported page carries, in base64. */
  pageBytes: 256 * MB,
  sceneNesting: 64,
  modelBytes: 512 * MB,
  modelTriangles: 5_000_000,
  pictureSide: 8192,
  /** Of a photograph that is matched. It is shown smaller. */
  photoPixels: 200_000_000,
  photoSide: 65_535,
  cameras: 10_000,
  videoSides: [3840, 2160],
  videoFps: 120,
  videoSeconds: 3600,
  /** Players slow down a GIF whose frames last under a fiftieth of a second. */
  gifFps: 50,
  /** Keeps every product of coordinates finite, on the GPU too. */
  coordinate: 1e12,
} as const;

export function checkFileSize(bytes: number, limit: number): void {
  if (bytes <= limit) return;
  throw new InputError(tr`the file is ${Math.ceil(bytes / MB)} MB, and the limit is ${limit / MB} MB`);
}
