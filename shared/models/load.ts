import { extensionOf, isCameraPath, isModelPath, isPicturePath } from '../input/file-kinds';
import { InputError } from '../input/input-error';
import { LIMITS } from '../input/limits';
import { decodeLegacyText } from '../input/text';
import { tr } from '../language/phrases';
import type { Photographs } from './cameras/photographs';
import { readCameras } from './cameras/read';
import { foreignFormat, unknownFormat } from './foreign-formats';
import { isMediaKind, loadMedia, type Media, type MediaKind } from './media/media';
import { decodeBitmap, type Bitmap } from './mesh/bitmap';
import { readObj } from './obj';
import { readOff } from './off';
import { readPly } from './ply';
import { ModelSource, type Model, type ReadFile } from './source';
import { readStl } from './stl';
import { readTable } from './table';
import { readXyz } from './xyz';

type Reader = (source: ModelSource) => Model | Promise<Model>;

const gltf: Reader = async (source) => (await import('./gltf')).readGltf(source);
const table: Reader = (source) => {
  const { text, isGuessed } = decodeLegacyText(source.bytes);
  const model = readTable(text);
  if (isGuessed && model.names?.some((name) => /[^ -~]/.test(name)))
    source.warn(tr`the names are read as Windows-1252; if they look wrong, save the file as CSV UTF-8`);
  return model;
};

const READERS: Record<string, Reader> = {
  obj: readObj,
  stl: readStl,
  ply: readPly,
  off: readOff,
  xyz: readXyz,
  gltf,
  glb: gltf,
  csv: table,
  tsv: table,
};

export type Asset = Model | Bitmap | Media | Photographs;

/** What a file is for. An object names a model by its `path`, and a texture as its `picture`. */
export type FileField = 'path' | 'picture' | MediaKind;

export type LoadAsset = (
  field: FileField,
  path: string,
  read: ReadFile,
  onProgress?: (fraction: number) => void,
) => Promise<Asset>;

export const loadAsset: LoadAsset = async (field, path, read, onProgress) => {
  if (isMediaKind(field)) return loadMedia(field, path, read);
  if (field === 'picture') {
    if (!isPicturePath(path)) throw new InputError(tr`pictures must be .png or .jpg files`);
    return decodeBitmap(await read(path, LIMITS.modelBytes));
  }
  if (!isModelPath(path) && !isCameraPath(path)) throw foreignFormat(path) ?? unknownFormat();
  const source = new ModelSource(await read(path, LIMITS.modelBytes), path, read, onProgress);
  const model = await (isCameraPath(path)
    ? readCameras(source, extensionOf(path))
    : READERS[extensionOf(path)](source));
  return { ...model, warnings: [...source.warnings, ...(model.warnings ?? [])] };
};
