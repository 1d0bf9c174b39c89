import { decodeBitmap, type Bitmap } from '../geometry/bitmap';
import { InputError } from '../input/input-error';
import { LIMITS } from '../input/limits';
import { decodeText } from '../input/text';
import { extensionOf, isModelPath, isPicturePath, MODEL_EXTENSIONS } from '../scene/file-kinds';
import { readObj } from './obj';
import { readPly } from './ply';
import { ModelSource, type Model, type ReadFile } from './source';
import { readStl } from './stl';
import { readTable } from './table';

type Reader = (source: ModelSource) => Model | Promise<Model>;

const gltf: Reader = async (source) => (await import('./gltf')).readGltf(source);
const table: Reader = ({ bytes }) => readTable(decodeText(bytes, { exact: true }));

const READERS: Record<string, Reader> = {
  obj: readObj,
  stl: readStl,
  ply: readPly,
  gltf,
  glb: gltf,
  csv: table,
  tsv: table,
};

/** `field` is the object's key that names the file: `path` for a model. */
export type LoadAsset = (
  field: 'path' | 'picture',
  path: string,
  read: ReadFile,
  onProgress?: (fraction: number) => void,
) => Promise<Model | Bitmap>;

export const loadAsset: LoadAsset = async (field, path, read, onProgress) => {
  if (field === 'picture') {
    if (!isPicturePath(path)) throw new InputError('pictures must be .png or .jpg files');
    return decodeBitmap(await read(path, LIMITS.modelBytes));
  }
  if (!isModelPath(path))
    throw new InputError(
      `models must be ${MODEL_EXTENSIONS.map((extension) => `.${extension}`).join(', ')} files`,
    );
  const source = new ModelSource(await read(path, LIMITS.modelBytes), path, read, onProgress);
  return { ...(await READERS[extensionOf(path)](source)), warnings: source.warnings };
};
