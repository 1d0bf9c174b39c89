import { CJK, CJK_FAMILY } from '../../shared/drawing/type/fonts';
import { toBase64 } from '../../shared/input/text';

/** The font that these texts need beyond Latin and Greek, if any. */
export async function fontFor(text: string): Promise<Uint8Array | undefined> {
  const characters = new Set(text.match(CJK));
  return characters.size > 0 ? (await import('./font-subset')).subsetOf(characters) : undefined;
}

/** The same, as a rule of a style sheet. */
export async function fontFaceFor(text: string): Promise<string> {
  const font = await fontFor(text);
  return font
    ? `@font-face{font-family:"${CJK_FAMILY}";src:url(data:font/ttf;base64,${toBase64(font)})}`
    : '';
}
