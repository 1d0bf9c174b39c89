// Four bytes in five characters, which makes a page a sixteenth smaller than base64 would.
// The digits start at "&" and leave out "<", so they can never end the element that holds them.

const [FIRST, LESS_THAN] = [38, 60];

export function toBase85(bytes: Uint8Array): string {
  const codes = new Uint8Array(5 * Math.ceil(bytes.length / 4));
  for (let group = 0; 4 * group < bytes.length; group++) {
    let value = 0;
    for (let i = 0; i < 4; i++) value = 256 * value + (bytes[4 * group + i] ?? 0);
    for (let i = 4; i >= 0; i--, value = Math.floor(value / 85)) {
      const code = FIRST + (value % 85);
      codes[5 * group + i] = code < LESS_THAN ? code : code + 1;
    }
  }
  // The last character says how many bytes were padding.
  return new TextDecoder().decode(codes) + String(-bytes.length & 3);
}

export function fromBase85(text: string): Uint8Array<ArrayBuffer> {
  const words = new DataView(new ArrayBuffer(4 * Math.floor(text.length / 5)));
  for (let group = 0; 4 * group < words.byteLength; group++) {
    let value = 0;
    for (let i = 0; i < 5; i++) {
      const code = text.charCodeAt(5 * group + i);
      value = 85 * value + code - FIRST - Number(code > LESS_THAN);
    }
    words.setUint32(4 * group, value);
  }
  return new Uint8Array(words.buffer, 0, words.byteLength - Number(text.at(-1)));
}
