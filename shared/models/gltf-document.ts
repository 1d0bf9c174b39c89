import { GLB_BUFFER, Logger, PlatformIO, type Document, type GLTF } from '@gltf-transform/core';
import {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRMeshQuantization,
  KHRTextureTransform,
} from '@gltf-transform/extensions';
import dracoWasm from 'draco3dgltf/draco_decoder_gltf.wasm';
import createDracoDecoder from 'draco3dgltf/draco_decoder_gltf_nodejs.js';
import { MeshoptDecoder } from 'meshoptimizer/decoder';
import { InputError, withPlace } from '../input/input-error';
import { parseJson } from '../input/json';
import { LIMITS } from '../input/limits';
import { decodeText } from '../input/text';
import { tr } from '../language/phrases';
import { simplifyMaterials } from './gltf-materials';
import type { ModelSource } from './source';

const EXTENSIONS = [
  KHRDracoMeshCompression,
  EXTMeshoptCompression,
  KHRMeshQuantization,
  KHRTextureTransform,
  EXTMeshGPUInstancing,
];
/** Those that `simplifyMaterials` speaks of, and those that change nothing in a plain drawing. */
const PASSED_OVER = /SpecularGlossiness|_texture_(webp|avif|basisu|dds)|materials_unlit|xmp/;
const GLB_MAGIC = 0x46546c67;

/** Every resource is handed over beforehand, so the library itself can reach neither disk nor network. */
class SealedIO extends PlatformIO {
  protected readURI(): never {
    throw new InputError(tr`a part of the model is missing`);
  }
  protected resolve(_: string, path: string): string {
    return path;
  }
  protected dirname(): string {
    return '';
  }
}

function unpack(bytes: Uint8Array): { text: Uint8Array; binary?: Uint8Array } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 20 || view.getUint32(0, true) !== GLB_MAGIC) return { text: bytes };
  if (view.getUint32(4, true) !== 2) throw new InputError(tr`only glTF 2 can be read`);
  if (view.getUint32(8, true) > bytes.length) throw new InputError(tr`the file is cut short`);
  const textEnd = 20 + view.getUint32(12, true);
  return { text: bytes.subarray(20, textEnd), binary: bytes.slice(textEnd + 8) };
}

/** People's files hold bare percent signs too. */
function fileNameOf(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

const isExternal = (uri: string | undefined): uri is string => uri !== undefined && !uri.startsWith('data:');

export async function readGltfDocument(source: ModelSource): Promise<Document> {
  const { text, binary } = unpack(source.bytes);
  const json = parseJson(decodeText(text, { exact: false })).value as GLTF.IGLTF | null;
  if (!json?.asset?.version?.startsWith('2')) throw new InputError(tr`this is not a glTF 2 file`);
  if (json.accessors?.some(({ count }) => count > 3 * LIMITS.modelTriangles))
    throw new InputError(
      tr`the model has more than the limit of ${LIMITS.modelTriangles / 1e6} million triangles`,
    );

  const resources: Record<string, Uint8Array> = binary ? { [GLB_BUFFER]: binary } : {};
  for (const { uri } of json.buffers ?? []) {
    if (isExternal(uri))
      resources[uri] = new Uint8Array(
        await source
          .readPart(fileNameOf(uri))
          .catch((error: unknown) =>
            Promise.reject(withPlace(tr`the buffer ${JSON.stringify(uri.slice(0, 200))}`, error)),
          ),
      );
  }
  simplifyMaterials(json, source);
  // The library would put a missing far plane at 100.
  for (const { perspective } of json.cameras ?? []) if (perspective) perspective.zfar ??= Infinity;
  if (json.animations?.length) source.warn(tr`its animations are not played; it stands in its default pose`);
  if (json.scenes && json.scenes.length > 1)
    source.warn(tr`it has ${json.scenes.length} scenes, and only its default one is shown`);
  // Only base colours are drawn, so only their pictures are read.
  const wanted = new Set(
    json.materials?.map(
      (material) => json.textures?.[material.pbrMetallicRoughness?.baseColorTexture?.index ?? -1]?.source,
    ),
  );
  for (const [index, { uri }] of (json.images ?? []).entries()) {
    if (!isExternal(uri)) continue;
    const bytes =
      wanted.has(index) &&
      (await source.optional(tr`the texture ${JSON.stringify(uri.slice(0, 200))}`, () =>
        source.readPart(fileNameOf(uri)),
      ));
    resources[uri] = bytes || (resources[uri] ?? new Uint8Array(0));
  }
  const isKnown = (name: string): boolean => EXTENSIONS.some(({ EXTENSION_NAME }) => EXTENSION_NAME === name);
  for (const name of new Set([...(json.extensionsUsed ?? []), ...(json.extensionsRequired ?? [])]))
    if (!isKnown(name) && !PASSED_OVER.test(name))
      source.warn(tr`the extension ${JSON.stringify(name.slice(0, 80))} is ignored`);
  json.extensionsRequired = json.extensionsRequired?.filter(isKnown);

  const draco =
    json.extensionsUsed?.includes(KHRDracoMeshCompression.EXTENSION_NAME) &&
    (await createDracoDecoder({ wasmBinary: dracoWasm }));
  await MeshoptDecoder.ready;
  const io = new SealedIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions(EXTENSIONS);
  return io
    .registerDependencies({ 'draco3d.decoder': draco, 'meshopt.decoder': MeshoptDecoder })
    .readJSON({ json, resources: resources as Record<string, Uint8Array<ArrayBuffer>> });
}
