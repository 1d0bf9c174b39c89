import { cameraSchema, imageSchema } from '../document/camera-schema';
import { assetKey, mediaAt, vertexCountOf, type Assets } from '../document/object-mesh';
import { filesIn, findObject, mapFilePaths, mapScenes, statesOf } from '../document/objects';
import { throughPhoto } from '../document/photo/matched';
import type { Scene, Target } from '../document/schema';
import { isUrl } from '../input/file-kinds';
import { inPlace, InputError, isAboutMissingFile, quoted, withPlace } from '../input/input-error';
import { dirname, resolve } from '../input/paths';
import { tr } from '../language/phrases';
import { sameData } from '../maths/same-data';
import type { Asset } from '../models/load';
import type { Standing } from '../pipeline/photographs/standing';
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
  /** The camera of an fSpy project, in that file's own world. */
  fileStation?: Standing;
  warnings: string[];
}

function checkVertex(scene: Scene, assets: Assets, target: Target | undefined): void {
  const object = findObject(scene, target?.object);
  if (!object || target?.vertex === undefined) return;
  const count = vertexCountOf(object, assets);
  if (target.vertex < count) return;
  throw new InputError(
    tr`${quoted(object.id)} has vertices 0 to ${count - 1}, and no vertex ${target.vertex}`,
  );
}

const [USUAL_CAMERA, USUAL_IMAGE] = [cameraSchema.parse({}), imageSchema.parse({})];

/** A photograph's size is its file's. A scene that gives no camera or image of its own then takes the photograph's. */
function withPhotoSizes(scene: Scene, assets: Assets, warnings: string[]): Scene {
  if (!statesOf(scene).some(({ state }) => state.photo)) return scene;
  const sized = (state: Scene): Scene => {
    const { photo, camera, image } = state;
    const { name, facts } = mediaAt(assets, 'backdrop', photo?.path) ?? {};
    const size = photo?.size ?? facts?.size;
    if (!photo || !(size ?? photo.sample)) return state;
    if (size && facts && Math.abs(Math.log((size[0] * facts.size[1]) / (size[1] * facts.size[0]))) > 0.01) {
      const warning = tr`${name} is ${facts.size.join(' × ')}, and its lines were drawn on a picture of ${size.join(' × ')}, so it is stretched`;
      if (!warnings.includes(warning)) warnings.push(warning);
    }
    const own = { ...state, photo: photo.size === size ? photo : { ...photo, size } };
    if (sameData(camera, USUAL_CAMERA)) return throughPhoto(own);
    return sameData(image, USUAL_IMAGE) ? { ...own, image: throughPhoto(own).image } : own;
  };
  return { ...sized(scene), steps: scene.steps.map((step) => mapScenes(step, sized)) };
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
      if (isUrl(file)) throw new InputError(tr`it is a web address, and nothing is ever fetched`);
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
  return { scene: withPhotoSizes(scene, assets, warnings), assets, embedded, warnings };
}
