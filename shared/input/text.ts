import { tr } from '../language/phrases';
import { InputError } from './input-error';

function detectEncoding([a, b, c, d]: Uint8Array): string {
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0)) {
    throw new InputError(tr`the file is binary or UTF-32; save it as UTF-8 text`);
  }
  // Without a byte-order mark, UTF-16 shows in the zero half of its first, ASCII, character.
  if ((a === 0xff && b === 0xfe) || b === 0) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || a === 0) return 'utf-16be';
  return 'utf-8';
}

/**
 * Reads UTF-8 or UTF-16, with or without a byte-order mark, and makes every line end in \n.
 * `exact` refuses other encodings, for files in which a wrongly guessed letter would matter.
 */
export function decodeText(bytes: Uint8Array, { exact }: { exact: boolean }): string {
  const encoding = detectEncoding(bytes);
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n');
  if (exact && text.includes('\uFFFD')) {
    try {
      new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      const place = lineAndColumn(text, text.indexOf('\uFFFD'));
      throw new InputError(tr`${place}: this character is not UTF-8; save the file as UTF-8`);
    }
  }
  // Some editors add a second mark, and DOS tools end a file with Ctrl+Z.
  // eslint-disable-next-line no-control-regex
  return text.replace(/^\uFEFF+/, '').replace(/\u001a\n?$/, '');
}

/** Bytes 0x80 to 0x9f of Windows-1252, which some versions of Node decode as Latin-1's control codes. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** For files that Excel and Windows' editors save: what is not Unicode is taken for Windows-1252. */
export function decodeLegacyText(bytes: Uint8Array): { text: string; isGuessed: boolean } {
  const text = decodeText(bytes, { exact: false });
  if (!text.includes('\uFFFD') || detectEncoding(bytes) !== 'utf-8') return { text, isGuessed: false };
  const legacy = new TextDecoder('windows-1252')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (code) => WINDOWS_EXTRAS[code.charCodeAt(0) - 0x80]);
  return { text: decodeText(new TextEncoder().encode(legacy), { exact: false }), isGuessed: true };
}

export function lineAndColumn(text: string, offset: number): string {
  const before = text.slice(0, offset);
  return tr`line ${before.split('\n').length}, column ${offset - before.lastIndexOf('\n')}`;
}

export function toBase64(bytes: Uint8Array): string {
  const chunks: string[] = [];
  for (let start = 0; start < bytes.length; start += 8192)
    chunks.push(String.fromCharCode(...bytes.subarray(start, start + 8192)));
  return btoa(chunks.join(''));
}
