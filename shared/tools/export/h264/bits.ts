/** Reads a unit of an H.264 stream, bit by bit. */
export class BitReader {
  private readonly bytes: Uint8Array;
  private position = 0;

  constructor(unit: Uint8Array) {
    // A 3 after two zeros is there only so that the data cannot look like a start code.
    this.bytes = unit.filter((byte, i) => !(byte === 3 && unit[i - 1] === 0 && unit[i - 2] === 0));
  }

  fixed(count: number): number {
    let value = 0;
    for (const end = this.position + count; this.position < end; this.position++)
      value = 2 * value + ((this.bytes[this.position >> 3] >> (7 - (this.position & 7))) & 1);
    return value;
  }

  /** An Exp-Golomb number. */
  unsigned(): number {
    let zeros = 0;
    while (zeros < 32 && this.fixed(1) === 0) zeros++;
    return 2 ** zeros - 1 + this.fixed(zeros);
  }

  signed(): number {
    const code = this.unsigned();
    return code % 2 ? (code + 1) / 2 : -code / 2;
  }
}

// Bits are written as text, since a unit of ours has only a few hundred.

export const fixedBits = (value: number, count: number): string =>
  (value % 2 ** count).toString(2).padStart(count, '0');

export function unsignedBits(value: number): string {
  const bits = (value + 1).toString(2);
  return '0'.repeat(bits.length - 1) + bits;
}

export const signedBits = (value: number): string => unsignedBits(value > 0 ? 2 * value - 1 : -2 * value);

export const aligned = (bits: string, filler: '0' | '1'): string =>
  bits.padEnd(8 * Math.ceil(bits.length / 8), filler);

export function unitOf(bits: string): number[] {
  const bytes: number[] = [];
  for (const byte of aligned(bits, '0')
    .match(/.{8}/g)
    ?.map((eight) => parseInt(eight, 2)) ?? []) {
    if (byte <= 3 && bytes.at(-1) === 0 && bytes.at(-2) === 0) bytes.push(3);
    bytes.push(byte);
  }
  return bytes;
}
