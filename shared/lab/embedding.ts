import { filesIn, mapFilePaths } from '../document/objects';
import type { Scene } from '../document/schema';
import { sceneText, sceneValue } from './write';
import { InputError, quoted } from '../input/input-error';
import { checkFileSize, LIMITS } from '../input/limits';
import { basename, dirname, join, relative, resolve } from '../input/paths';
import { toBase64 } from '../input/text';
import type { ReadFile } from '../models/source';
import type { Access } from './access';

/** Files carried inside a scene file, by the path at which they would lie beside it. */
export type Embedded = ReadonlyMap<string, Uint8Array>;

export function fromBase64(text: string): Uint8Array {
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    throw new InputError('its embedded data is not valid base64');
  }
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

export function readEmbedded(files: unknown, folder: string): Embedded {
  if (typeof files !== 'object' || files === null)
    throw new InputError('files must be an object of base64 texts, by path');
  return new Map(
    Object.entries(files).map(([path, data]) => {
      if (typeof data !== 'string') throw new InputError(`files: ${quoted(path)} must be base64 text`);
      return [resolve(folder, path), fromBase64(data)];
    }),
  );
}

export const preferring =
  (embedded: Embedded, read: ReadFile): ReadFile =>
  async (path, limit) =>
    embedded.get(path) ?? read(path, limit);

/** The text of a scene file that needs no other. Each model goes in a folder of its own, with whatever it refers to.
 * `linked` gives the path to write for a file that is to stay outside. */
export async function writeEmbedding(
  scene: Scene,
  { read, load }: Access,
  linked: (path: string) => string | undefined = () => undefined,
): Promise<string> {
  const files: Record<string, string> = {};
  const moved = new Map<string, string>();
  for (const { field, path } of filesIn(scene)) {
    const link = linked(path);
    if (link) moved.set(path, link);
    if (moved.has(path)) continue;
    const folder = `embedded/${moved.size + 1}`;
    moved.set(path, join(folder, basename(path)));
    const recording: ReadFile = async (wanted) => {
      const bytes = await read(wanted, LIMITS.sceneBytes);
      files[join(folder, relative(dirname(path), wanted))] = toBase64(bytes);
      return bytes;
    };
    // A picture that was missing when the scene was opened is still only a warning.
    await load(field, path, recording).catch((error: unknown) =>
      field === 'path' ? Promise.reject(error) : undefined,
    );
  }
  const text = sceneText({ ...sceneValue(mapFilePaths(scene, (path) => moved.get(path) ?? path)), files });
  checkFileSize(text.length, LIMITS.sceneBytes);
  return text;
}
