import { CJK_FAMILY } from '../../shared/drawing/type/fonts';
import { fromBase85 } from '../../shared/input/base85';
import { languageOf } from '../../shared/language/catalogue';
import { setLanguage, type Catalogue } from '../../shared/language/language';
import { gunzipped } from '../host/gzip';
import './language';

async function unpacked(id: string): Promise<Blob | undefined> {
  const packed = document.getElementById(id)?.textContent;
  return packed ? gunzipped(fromBase85(packed)) : undefined;
}

/** An exported page speaks the language that it was written in, and brings the glyphs for it. */
export async function startPageLanguage(): Promise<void> {
  const [phrases, font] = await Promise.all([unpacked('phrases'), unpacked('font')]);
  if (font) document.fonts.add(await new FontFace(CJK_FAMILY, await font.arrayBuffer()).load());
  if (phrases) setLanguage(languageOf(JSON.parse(await phrases.text()) as Catalogue));
}
