// The few Chinese glyphs that an export uses, cut out of the whole font by HarfBuzz.
import wasm from 'harfbuzzjs/dist/harfbuzz-subset.wasm';
import { fromBase85 } from '../../shared/input/base85';
import { gunzipped } from '../host/gzip';

type Subsetter = { memory: WebAssembly.Memory } & Record<
  | 'malloc'
  | 'hb_blob_create'
  | 'hb_face_create'
  | 'hb_subset_input_create_or_fail'
  | 'hb_subset_input_unicode_set'
  | 'hb_subset_input_set_flags'
  | 'hb_set_add'
  | 'hb_subset_or_fail'
  | 'hb_face_reference_blob'
  | 'hb_blob_get_data'
  | 'hb_blob_get_length',
  (...values: number[]) => number
>;

const [WRITABLE, NO_HINTING, NO_LAYOUT_CLOSURE] = [2, 0x1, 0x200];

/** A TrueType font of these characters. The instance, and so its memory, is thrown away. */
export async function subsetOf(characters: ReadonlySet<string>): Promise<Uint8Array> {
  const [{ default: packed }, { instance }] = await Promise.all([
    import('cjk-font'),
    WebAssembly.instantiate(wasm),
  ]);
  const font = new Uint8Array(await (await gunzipped(fromBase85(packed))).arrayBuffer());
  const hb = instance.exports as Subsetter;
  const at = hb.malloc(font.length);
  new Uint8Array(hb.memory.buffer).set(font, at);
  const [face, input] = [
    hb.hb_face_create(hb.hb_blob_create(at, font.length, WRITABLE, 0, 0), 0),
    hb.hb_subset_input_create_or_fail(),
  ];
  hb.hb_subset_input_set_flags(input, NO_HINTING | NO_LAYOUT_CLOSURE);
  for (const character of characters)
    hb.hb_set_add(hb.hb_subset_input_unicode_set(input), character.charCodeAt(0));
  const blob = hb.hb_face_reference_blob(hb.hb_subset_or_fail(face, input));
  const start = hb.hb_blob_get_data(blob, 0);
  return new Uint8Array(hb.memory.buffer).slice(start, start + hb.hb_blob_get_length(blob));
}
