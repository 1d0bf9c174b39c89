import { assetKey, vertexCountOf, type Assets } from '../document/object-mesh';
import { filesIn, findObject, mapFilePaths, statesOf } from '../document/objects';
import type { Scene, Target } from '../document/schema';
import { isUrl } from '../input/file-kinds';
import { inPlace, InputError, isAboutMissingFile, quoted, withPlace } from '../input/input-error';
import { dirname, resolve } from '../input/paths';
import type { Asset } from '../models/load';
import type { Access } from './access';
import { preferring, readEmbedded, type Embedded } from './embedding';
import { placeholderFor } from './missing';
import { readScene } from './read';

/** A scene with everything it refers to. Its file paths are absolute. */
export interface Opened {
  scene: Scene;
  assets: Assets;
  embedded: Embedded;
  /** Where in the archive that it came from each of its files lies, by path. */
  entries?: ReadonlyMap<string, string>;
  /** The file was no scene, and one has been made round it. */
  isImported?: boolean;
  warnings: string[];
}

function checkVertex(scene: Scene, assets: Assets, target: Target | undefined): void {
  const object = findObject(scene, target?.object);
  if (!object || target?.vertex === undefined) return;
  const count = vertexCountOf(object, assets);
  if (target.vertex < count) return;
  throw new InputError(`${quoted(object.id)} has vertices 0 to ${count - 1}, and no vertex ${target.vertex}`);
}

/** Opens a scene file's bytes, as if they lay at `path`. */
export async function openScene(
  bytes: Uint8Array,
  path: string,
  { read, load, toleratesMissing }: Access,
): Promise<Opened> {
  const { scene: written, warnings, files = {} } = readScene(bytes);
  const locate = (file: string): string => resolve(dirname(path), file);
  const scene = mapFilePaths(written, locate);
  const assets = new Map<string, Asset>();
  const embedded = readEmbedded(files, dirname(path));
  const tried = new Set<string>();
  for (const { field, path: file, place: where } of filesIn(written)) {
    const place = `${where} ${JSON.stringify(file)}`;
    if (tried.has(field + locate(file))) continue;
    tried.add(field + locate(file));
    try {
      if (isUrl(file)) throw new InputError('it is a web address, and nothing is ever fetched');
      const asset = await load(field, locate(file), preferring(embedded, read));
      assets.set(assetKey(field, locate(file)), asset);
      if ('warnings' in asset)
        warnings.push(...(asset.warnings ?? []).map((warning) => `${place}: ${warning}`));
    } catch (error) {
      if (field === 'path' && toleratesMissing && isAboutMissingFile(error))
        assets.set(locate(file), placeholderFor(scene, locate(file)));
      else if (field === 'path' || !(error instanceof InputError)) throw withPlace(place, error);
      else warnings.push(`${place}: ${error.message}`);
    }
  }
  for (const { place, state } of statesOf(scene)) {
    state.tracked.forEach((target, i) =>
      inPlace(`${place}tracked[${i}].vertex`, () => checkVertex(state, assets, target)),
    );
    inPlace(`${place}stage.selected.vertex`, () => checkVertex(state, assets, state.stage.selected));
  }
  return { scene, assets, embedded, warnings };
}
