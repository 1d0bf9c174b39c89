import { isAssetPath, isCameraPath } from '../../shared/input/file-kinds';
import { basename } from '../../shared/input/paths';

/** A name that no other tab or run has used. */
export const randomName = (): string => crypto.getRandomValues(new Uint32Array(1))[0].toString(36);

const nameOf = (path: string): string => basename(path).normalize('NFC').toLowerCase();

/**
 * A page knows a file by its name alone. Those chosen together get a folder of their own, so that they find each
 * other, and another file of the same name does not replace them.
 */
export class ChosenFiles {
  private readonly folders = new Map<string, Map<string, File>>();
  /** Where a path that leads out of its folder is sought. */
  private besideScene?: Map<string, File>;
  private readonly restored = new Map<string, File>();
  /** The models and pictures that have been read, by path. */
  readonly used = new Map<string, File>();

  add(files: readonly File[]): string[] {
    const names = new Map<string, File>();
    const folder = randomName();
    this.folders.set(folder, names);
    return files.map((file) => {
      if (names.has(nameOf(file.name))) return this.add([file])[0];
      names.set(nameOf(file.name), file);
      if (!isAssetPath(file.name)) this.besideScene = names;
      return `/${folder}/${file.name}`;
    });
  }

  restore(files: ReadonlyMap<string, File>): void {
    for (const [path, file] of files) this.restored.set(path, file);
    this.besideScene = undefined;
  }

  find(path: string): File | undefined {
    const folder = this.folders.get(path.split('/')[1]) ?? this.besideScene;
    const file = folder?.get(nameOf(path)) ?? this.restored.get(path);
    if (file && (isAssetPath(path) || isCameraPath(path))) this.used.set(path, file);
    return file;
  }
}
