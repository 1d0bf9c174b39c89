import { unzipSync, Zip, ZipDeflate, ZipPassThrough, type UnzipFileInfo } from 'fflate';
import { filesIn } from '../document/objects';
import type { Scene } from '../document/schema';
import { extensionOf, MEDIA_EXTENSIONS, SCENE_EXTENSION } from '../input/file-kinds';
import { InputError, messageOf, NO_SUCH_FILE, quoted, withPlace } from '../input/input-error';
import { checkFileSize, LIMITS } from '../input/limits';
import { basename, isAbsolute, isInside, join, normalize } from '../input/paths';
import { tr } from '../language/phrases';
import type { ReadFile } from '../models/source';
import type { Access } from './access';
import { gather, sizeOf, type Linked } from './embedding';
import { openScene, type Opened } from './open-scene';
import { sceneText, sceneValue } from './write';

// A lecture as one file: a zip of a scene file and all that it refers to. Nothing is ever unpacked onto a disk.

const SCENE_NAME = `lesson.${SCENE_EXTENSION}`;
const MOST_ENTRIES = 20_000;

const leavesArchive = (name: string): boolean =>
  isAbsolute(name) || /^[a-z]:/i.test(name) || /^\.\.(\/|$)/.test(normalize(name));

/** Folders, and what macOS adds when it zips one. */
const isClutter = (name: string): boolean => /[\\/]$|(^|\/)(__MACOSX\/|\._)/.test(name);

function unzipped(bytes: Uint8Array, filter: (entry: UnzipFileInfo) => boolean): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, { filter });
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(tr`this is no zip archive, or it is damaged or cut off (${messageOf(error)})`);
  }
}

/** Its files by name. The whole list is checked before any is unpacked, and none gets more room than it asks for. */
export function unpack(bytes: Uint8Array): Map<string, Uint8Array> {
  let [size, count] = [0, 0];
  unzipped(bytes, (entry) => {
    if (leavesArchive(entry.name))
      throw new InputError(tr`it names a path outside itself: ${quoted(entry.name)}`);
    if (++count > MOST_ENTRIES)
      throw new InputError(tr`it holds more than the limit of ${MOST_ENTRIES} files`);
    if ((size += entry.compression ? entry.originalSize : entry.size) > LIMITS.lectureBytes)
      throw new InputError(tr`it unpacks to more than the limit of ${LIMITS.lectureBytes / 2 ** 30} GB`);
    return false;
  });
  const files = unzipped(bytes, ({ name }) => !isClutter(name));
  return new Map(Object.entries(files).map(([name, content]) => [normalize(name.normalize('NFC')), content]));
}

/** Its files get paths as if the archive were a folder. */
export async function openArchive(bytes: Uint8Array, path: string, access: Access): Promise<Opened> {
  const files = unpack(bytes);
  const scenes = [...files.keys()].filter((name) => extensionOf(name) === SCENE_EXTENSION);
  const name = scenes.length === 1 ? scenes[0] : SCENE_NAME;
  const written = files.get(name);
  if (!written)
    throw new InputError(tr`it must hold one .${SCENE_EXTENSION} file, and holds ${scenes.length || 'none'}`);
  if ([...files.keys()].some((file) => extensionOf(file) === 'pdf')) await access.expectPdf?.();
  const entries = new Map<string, string>();
  const inside = new Map<string, Uint8Array>();
  const read: ReadFile = async (wanted, limit) => {
    const entry = wanted.slice(path.length + 1).normalize('NFC');
    const content = isInside(path, wanted) ? files.get(entry) : undefined;
    if (!content) throw new InputError(tr`${NO_SUCH_FILE} in the archive`, 'no-such-file');
    checkFileSize(content.length, limit);
    entries.set(wanted, entry);
    inside.set(wanted, content);
    return content;
  };
  try {
    checkFileSize(written.length, LIMITS.sceneBytes);
    const opened = await openScene(written, join(path, name), { ...access, read });
    const outside = filesIn(opened.scene).find((file) => !isInside(path, file.path));
    if (outside) throw new InputError(tr`${outside.place} names a path outside the archive`);
    return { ...opened, embedded: new Map([...opened.embedded, ...inside]), entries };
  } catch (error) {
    throw withPlace(name, error);
  }
}

/** Gives the archive, with the entry of each file by its path. `isMissing` files keep their places, empty. */
export async function writeArchive(
  scene: Scene,
  access: Access,
  isMissing: (path: string) => boolean,
): Promise<{ bytes: Uint8Array; entries: Map<string, string> }> {
  const linked: Linked = (path) => (isMissing(path) ? join('missing', basename(path)) : undefined);
  const gathered = await gather(scene, access, { root: 'files', limit: LIMITS.lectureBytes, linked });
  const text = new TextEncoder().encode(sceneText(sceneValue(gathered.scene)));
  checkFileSize(text.length, LIMITS.sceneBytes);
  checkFileSize(text.length + sizeOf(gathered), LIMITS.lectureBytes);
  const pieces: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  for (const [name, { bytes }] of [[SCENE_NAME, { bytes: text }] as const, ...gathered.files]) {
    if (leavesArchive(name))
      throw new InputError(tr`${quoted(name)} lies too far above the model that uses it`);
    // Pictures and sounds hardly shrink, and are most of a lecture.
    const entry = MEDIA_EXTENSIONS.includes(extensionOf(name))
      ? new ZipPassThrough(name)
      : new ZipDeflate(name);
    zip.add(entry);
    entry.push(bytes, true);
  }
  zip.end();
  const size = pieces.reduce((sum, { length }) => sum + length, 0);
  checkFileSize(size, LIMITS.lectureBytes);
  const bytes = new Uint8Array(size);
  pieces.reduce((offset, piece) => (bytes.set(piece, offset), offset + piece.length), 0);
  return { bytes, entries: new Map([...gathered.files].map(([name, { path }]) => [path, name])) };
}
