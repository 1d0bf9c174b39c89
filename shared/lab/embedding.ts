import { filesIn, mapFilePaths } from '../document/objects';
import type { Scene } from '../document/schema';
import { isCameraPath, projectFolderOf } from '../input/file-kinds';
import { InputError, quoted, withPlace } from '../input/input-error';
import { checkFileSize, LIMITS } from '../input/limits';
import { basename, dirname, join, relative, resolve } from '../input/paths';
import { toBase64 } from '../input/text';
import { tr } from '../language/phrases';
import { isMediaKind } from '../models/media/media';
import type { ReadFile } from '../models/source';
import type { Access } from './access';
import { sceneText, sceneValue } from './write';

/** Files carried inside a scene file, by the path at which they would lie beside it. */
export type Embedded = ReadonlyMap<string, Uint8Array>;

export function fromBase64(text: string): Uint8Array {
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    throw new InputError(tr`its embedded data is not valid base64`);
  }
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

export function readEmbedded(files: unknown, folder: string): Embedded {
  if (typeof files !== 'object' || files === null)
    throw new InputError(tr`files must be an object of base64 texts, by path`);
  return new Map(
    Object.entries(files).map(([path, data]) => {
      if (typeof data !== 'string') throw new InputError(tr`files: ${quoted(path)} must be base64 text`);
      return [resolve(folder, path), fromBase64(data)];
    }),
  );
}

export const preferring =
  (embedded: Embedded, read: ReadFile): ReadFile =>
  async (path, limit) =>
    embedded.get(path) ?? read(path, limit);

/** A scene whose files lie under one folder, with those files. */
export interface Gathered {
  scene: Scene;
  /** By their new paths, each with the path that it had. */
  files: Map<string, { path: string; bytes: Uint8Array }>;
}

/** The path to write for a file that is to stay outside. */
export type Linked = (path: string) => string | undefined;

/** Each file goes in a folder of its own under `root`, with whatever it refers to. */
export async function gather(
  scene: Scene,
  { read, load }: Access,
  { root, limit, linked }: { root: string; limit: number; linked?: Linked },
): Promise<Gathered> {
  const files: Gathered['files'] = new Map();
  const moved = new Map<string, string>();
  for (const { field, path } of filesIn(scene)) {
    const link = linked?.(path);
    if (link) moved.set(path, link);
    if (moved.has(path)) continue;
    const folder = `${root}/${moved.size + 1}`;
    const home = isCameraPath(path) ? projectFolderOf(path) : dirname(path);
    moved.set(path, join(folder, relative(home, path)));
    const recording: ReadFile = async (wanted) => {
      const bytes = await read(wanted, limit);
      files.set(join(folder, relative(home, wanted)), { path: wanted, bytes });
      return bytes;
    };
    // A texture that was missing when the scene was opened is still only a warning.
    await (isMediaKind(field) ? recording(path, limit) : load(field, path, recording)).catch(
      (error: unknown) =>
        field === 'picture' ? undefined : Promise.reject(withPlace(basename(path), error)),
    );
  }
  return { scene: mapFilePaths(scene, (path) => moved.get(path) ?? path), files };
}

export const sizeOf = ({ files }: Gathered): number =>
  [...files.values()].reduce((sum, { bytes }) => sum + bytes.length, 0);

/** The text of a scene file that needs no other. */
export async function writeEmbedding(
  scene: Scene,
  access: Access,
  linked?: Linked,
  limit: number = LIMITS.sceneBytes,
): Promise<string> {
  const gathered = await gather(scene, access, { root: 'embedded', limit, linked });
  checkFileSize((4 / 3) * sizeOf(gathered), limit);
  const files = Object.fromEntries([...gathered.files].map(([name, { bytes }]) => [name, toBase64(bytes)]));
  const text = sceneText({ ...sceneValue(gathered.scene), files });
  checkFileSize(text.length, limit);
  return text;
}
