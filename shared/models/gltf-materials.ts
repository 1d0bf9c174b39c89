import type { GLTF, Material, Texture } from '@gltf-transform/core';
import { tr } from '../language/phrases';
import { decodeBitmap, type Alpha, type Bitmap } from './mesh/bitmap';
import type { ModelSource } from './source';

const SPECULAR_GLOSSINESS = 'KHR_materials_pbrSpecularGlossiness';

/** Leaves every material with a base colour that can be drawn, and warns of what that loses. */
export function simplifyMaterials(json: GLTF.IGLTF, source: ModelSource): void {
  for (const material of json.materials ?? []) {
    const old = material.extensions?.[SPECULAR_GLOSSINESS] as
      { diffuseFactor?: number[]; diffuseTexture?: GLTF.ITextureInfo } | undefined;
    if (old) {
      source.warn(tr`specular-glossiness materials are drawn in their diffuse colour alone`);
      material.pbrMetallicRoughness = {
        baseColorFactor: old.diffuseFactor,
        baseColorTexture: old.diffuseTexture,
      };
    }
    const info = material.pbrMetallicRoughness?.baseColorTexture;
    const texture = info && json.textures?.[info.index];
    if (texture && texture.source === undefined) {
      const format = /webp|avif|basisu|dds/i
        .exec(Object.keys(texture.extensions ?? {}).join())?.[0]
        .toLowerCase();
      const name =
        { webp: 'WebP', avif: 'AVIF', basisu: 'KTX2', dds: 'DDS' }[format ?? ''] ?? tr`an unknown format`;
      source.warn(tr`textures in ${name} are left out; export the model with PNG or JPEG textures`);
    }
    const { baseColorFactor, baseColorTexture } = material.pbrMetallicRoughness ?? {};
    const hasPicture = texture?.source !== undefined;
    if (material.alphaMode === 'BLEND' && (hasPicture || (baseColorFactor?.[3] ?? 1) < 1))
      source.warn(tr`translucent materials are drawn opaque`);
    material.pbrMetallicRoughness = {
      baseColorFactor,
      baseColorTexture: hasPicture ? baseColorTexture : undefined,
    };
    delete material.normalTexture;
    delete material.occlusionTexture;
    delete material.emissiveTexture;
  }
}

const NOTHING: Bitmap = { width: 1, height: 1, pixels: new Uint8Array(4), hasHoles: true };

/** Decodes each texture once for each way that its alpha is used. */
export class GltfPictures {
  private readonly decoded = new Map<Texture, Map<Alpha, Bitmap | undefined>>();

  constructor(private readonly source: ModelSource) {}

  async of(material: Material | null): Promise<Bitmap | undefined> {
    if (!material) return undefined;
    const [mode, texture] = [material.getAlphaMode(), material.getBaseColorTexture()];
    const cutoff = material.getAlphaCutoff() && material.getAlphaCutoff() / material.getAlpha();
    if (mode === 'MASK' && cutoff > 1) return NOTHING;
    const bytes = texture?.getImage();
    if (!texture || !bytes?.length) return undefined;
    const alpha = mode === 'MASK' ? cutoff : mode === 'OPAQUE' ? 0 : 'over white';
    const known = this.decoded.get(texture) ?? new Map<Alpha, Bitmap | undefined>();
    this.decoded.set(texture, known);
    if (!known.has(alpha))
      known.set(alpha, await this.source.optional(tr`a texture`, () => decodeBitmap(bytes, alpha)));
    return known.get(alpha);
  }
}
