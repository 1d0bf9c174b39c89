import { changeCamera, throughCamera } from '../../shared/document/editing/cameras';
import { addModel } from '../../shared/document/editing/objects';
import { mapFilePaths, statesOf } from '../../shared/document/objects';
import { isModelPath, MODEL_FILE_EXTENSIONS, PICTURE_EXTENSIONS } from '../../shared/input/file-kinds';
import { InputError, withPlace } from '../../shared/input/input-error';
import { basename, extname } from '../../shared/input/paths';
import type { Access } from '../../shared/lab/access';
import { highestVertexUsed, isMissing } from '../../shared/lab/missing';
import { tr } from '../../shared/language/phrases';
import type { Asset } from '../../shared/models/load';
import type { Bitmap } from '../../shared/models/mesh/bitmap';
import type { Model } from '../../shared/models/source';
import { host } from '../host/host';
import { loadForShowing } from '../painting/assets';
import { pdfWorker } from '../painting/pdf-worker';
import { pdfPages } from '../painting/slide-images';
import { assets, content, edit, scene } from './document';
import { notify, warnWhile } from './notices';

/** In the window, a scene opens without the models that are gone, since they can be located there. */
export const access: Access = {
  read: host.readFile,
  load: loadForShowing,
  toleratesMissing: true,
  // A worker starts only once this thread has been idle. If it cannot, the page that needs it says so.
  async expectPdf() {
    if (IS_STANDALONE) return;
    pdfWorker();
    pdfPages().catch(() => undefined);
    await new Promise((resolve) => setTimeout(resolve, 4));
  },
};

async function addAsset(field: 'path' | 'picture', path: string): Promise<Asset> {
  const asset = await access
    .load(field, path, access.read)
    .catch((error: unknown) => Promise.reject(withPlace(basename(path), error)));
  assets.value = new Map([...assets.value, [path, asset]]);
  if ('warnings' in asset)
    for (const warning of asset.warnings ?? []) notify('warning', `${basename(path)}: ${warning}`);
  return asset;
}

export async function insertModel(path: string): Promise<void> {
  const model = (await addAsset('path', path)) as Model;
  edit((current) => addModel(current, basename(path, extname(path)), path, model, assets.value));
}

/** The models among the files that the user chooses. With none, the first file, whose reader says what it is. */
async function chooseModels(): Promise<string[]> {
  const paths = await host.chooseFiles(MODEL_FILE_EXTENSIONS);
  return paths.some(isModelPath) ? paths.filter(isModelPath) : paths.slice(0, 1);
}

export async function chooseAndAddModel(): Promise<void> {
  for (const path of await chooseModels()) await insertModel(path);
}

/** Puts a file that the user finds in the place of a missing one, in every step. */
export async function locateModel(lost: string): Promise<void> {
  const [path] = await chooseModels();
  if (!path) return;
  const before = assets.value;
  const { vertexCount } = (await addAsset('path', path)) as Model;
  const needed = highestVertexUsed(scene.value, lost);
  if (needed >= vertexCount) {
    assets.value = before;
    throw new InputError(
      tr`${basename(path)} has ${vertexCount} vertices, and the scene tracks vertex ${needed}; is it the same model?`,
    );
  }
  edit((current) => mapFilePaths(current, (file) => (file === lost ? path : file)));
}

export const warnOfMissingModels = (): void =>
  warnWhile('models', () =>
    [...assets.value.keys()]
      .filter((path) => isMissing(assets.value, path))
      .filter((path) =>
        statesOf(content.value).some(({ state }) =>
          state.objects.some((object) => object.type === 'model' && object.path === path),
        ),
      )
      .map((path) => ({
        text: host.hasDisk
          ? tr`${basename(path)} is not at ${path}. A box stands in for it.`
          : tr`${basename(path)} was not chosen with the scene. A box stands in for it.`,
        actions: { [tr`Locate…`]: () => locateModel(path) },
      })),
  );

export async function setPicture(id: string | undefined, path: string): Promise<void> {
  const object = scene.value.objects.find((candidate) => candidate.id === id);
  if (!object || object.type === 'point' || object.type === 'line')
    throw new Error(tr`Select a triangle, a shape or a model to put this picture on.`);
  await addAsset('picture', path);
  edit((current) => ({
    ...current,
    objects: current.objects.map((other) => (other.id === id ? { ...other, picture: path } : other)),
  }));
}

export async function choosePicture(id: string): Promise<void> {
  const [path] = await host.chooseFiles(PICTURE_EXTENSIONS);
  if (path) await setPicture(id, path);
}

/** A projector's slide, or a camera's photograph. */
export async function chooseCameraPicture(id: string): Promise<void> {
  const [path] = await host.chooseFiles(PICTURE_EXTENSIONS);
  if (!path) return;
  const { width, height } = (await addAsset('picture', path)) as Bitmap;
  edit((current) =>
    throughCamera(changeCamera(current, id, { picture: path }), id, (own) => ({
      ...own,
      image: { ...own.image, width, height },
    })),
  );
}
