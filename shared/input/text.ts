import { InputError } from './input-error';

function detectEncoding([a, b, c, d]: Uint8Array): string {
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0)) {
    throw new InputError('the file is binary or UTF-32; save it as UTF-8 text');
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
      throw new InputError(`${place}: this character is not UTF-8; save the file as UTF-8`);
    }
  }
  // Some editors add a second mark, and DOS tools end a file with Ctrl+Z.
  // eslint-disable-next-line no-control-regex
  return text.replace(/^\uFEFF+/, '').replace(/\u001a\n?$/, '');
}

export function lineAndColumn(text: string, offset: number): string {
  const before = text.slice(0, offset);
  return `line ${before.split('\n').length}, column ${offset - before.lastIndexOf('\n')}`;
}
