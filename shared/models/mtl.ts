import { parseTypedNumber } from '../input/numbers';
import { decodeText } from '../input/text';
import { tr } from '../language/phrases';
import { clamp } from '../maths/scalar';
import type { Vec3 } from '../maths/vector';
import type { Bitmap } from './mesh/bitmap';
import type { ModelSource } from './source';

export interface ObjMaterial {
  color?: Vec3;
  bitmap?: Bitmap;
}

/** Options such as `-s 2 2 1` come before a texture's name, which may hold spaces. */
const TEXTURE_OPTIONS = /^(-[a-z]+(\s+(on|off|[rgbmlz]|[-+]?[\d.]+)(?=\s))+\s+)+/i;

/** The diffuse colour and picture of each material, by its name in lower case. */
export async function readMaterials(source: ModelSource, library: string): Promise<Map<string, ObjMaterial>> {
  const materials = new Map<string, ObjMaterial>();
  const bytes = await source.optional(tr`the material file ${JSON.stringify(library.slice(0, 200))}`, () =>
    source.readPart(library),
  );
  const text =
    bytes && (await source.optional(tr`a material file`, () => decodeText(bytes, { exact: false })));
  const folder = library.replace(/[^/\\]*$/, '');
  const pictures = new Map<string, Bitmap | undefined>();
  let current: ObjMaterial = {};
  for (const line of text?.split('\n') ?? []) {
    const [, keyword = '', rest = ''] = /^\s*(\S+)\s+(.*)/.exec(line) ?? [];
    const value = rest.trim();
    if (keyword.toLowerCase() === 'newmtl') materials.set(value.toLowerCase(), (current = {}));
    if (keyword.toLowerCase() === 'kd') {
      const [r, g = r, b = r] = value
        .split(/\s+/)
        .slice(0, 3)
        .map((word) => clamp(parseTypedNumber(word) ?? 0.8, 0, 1));
      current.color = [r, g, b];
    }
    if (keyword.toLowerCase() === 'map_kd') {
      const name = value.replace(TEXTURE_OPTIONS, '').replace(/^"(.*)"$/, '$1');
      if (!pictures.has(name))
        pictures.set(name, await source.picture(/^([a-z]:|[/\\])/i.test(name) ? name : folder + name));
      current.bitmap = pictures.get(name);
    }
  }
  return materials;
}
