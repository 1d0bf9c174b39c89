import { range } from '../../../maths/scalar';
import { aligned, BitReader, fixedBits, signedBits, unitOf, unsignedBits } from './bits';
import type { Parameters } from './parameters';

// An encoder spends as long on a held frame as on half a moving one, and WebCodecs cannot be told to skip it.
// So the frames of a hold are written here: P-frames in which every macroblock is skipped.

const [SLICE, KEY_SLICE] = [1, 5];

/** The numbers of a frame, if later ones may refer to it. */
function numbersOf(
  frame: Uint8Array,
  { lengthBytes, frameNumberBits, orderBits }: Parameters,
): { number: number; order: number } | null {
  for (let at = 0; at < frame.length;) {
    const start = at + lengthBytes;
    const bits = new BitReader(frame.subarray(start, start + 40));
    const [importance, type] = [bits.fixed(3), bits.fixed(5)];
    at = start + frame.subarray(at, start).reduce((length, byte) => 256 * length + byte, 0);
    if (type !== SLICE && type !== KEY_SLICE) continue;
    // Its first macroblock, its type and its parameters.
    range(3).forEach(() => bits.unsigned());
    const number = bits.fixed(frameNumberBits);
    if (type === KEY_SLICE) bits.unsigned();
    return importance > 0 ? { number, order: bits.fixed(orderBits) } : null;
  }
  return null;
}

/** At the coarsest quantiser, the skip flag starts in state 42, the likeliest that it can. */
const COARSEST = 51;

/** Table 9-44, from state 42 on: the width of the less likely symbol, by the quarter that the range is in. */
// prettier-ignore
const UNLIKELY = [
  [16, 20, 23, 27], [15, 19, 22, 25], [14, 18, 21, 24], [14, 17, 20, 23], [13, 16, 19, 22], [12, 15, 18, 21], [12, 14, 17, 20],
  [11, 14, 16, 19], [11, 13, 15, 18], [10, 12, 15, 17], [10, 12, 14, 16], [9, 11, 13, 15], [9, 11, 12, 14], [8, 10, 12, 14],
  [8, 9, 11, 13], [7, 9, 11, 12], [7, 9, 10, 12], [7, 8, 10, 11], [6, 8, 9, 11], [6, 7, 9, 10], [6, 7, 8, 9],
];

/** Skipping and going on are both the likelier symbol, which CABAC writes as zeros. Only the slice's end is not. */
function arithmeticSkips(macroblocks: number): string {
  let [width, zeros] = [510, 0];
  const widen = (): void => {
    for (; width < 256; width *= 2) zeros++;
  };
  for (let i = 0; i < macroblocks; i++) {
    widen();
    width -= UNLIKELY[Math.min(i, UNLIKELY.length - 1)][(width >> 6) & 3];
    widen();
    width -= 2;
  }
  return '0'.repeat(zeros) + fixedBits(width | 1, 9);
}

/** Frames that show `last` again, and may be followed only by a key frame. Null if `last` cannot be repeated. */
export function repeatsOf(last: Uint8Array, count: number, parameters: Parameters): Uint8Array[] | null {
  const { lengthBytes, frameNumberBits, orderBits, macroblocks, isArithmetic } = parameters;
  const before = numbersOf(last, parameters);
  if (!before) return null;
  const skips = isArithmetic ? arithmeticSkips(macroblocks) : `${unsignedBits(macroblocks)}1`;
  return range(count).map((i) => {
    const header = [
      fixedBits((2 << 5) + SLICE, 8),
      // It starts at the first macroblock, and is a P slice.
      [0, 0, parameters.setId].map(unsignedBits).join(''),
      fixedBits(before.number + i + 1, frameNumberBits),
      orderBits
        ? fixedBits(before.order + 2 * (i + 1), orderBits) + (parameters.hasBottomOrder ? signedBits(0) : '')
        : '',
      // One reference, in the usual order, and kept in the usual way.
      `1${unsignedBits(0)}00`,
      isArithmetic ? unsignedBits(0) : '',
      signedBits(COARSEST - parameters.quantiser),
      parameters.controlsDeblocking ? unsignedBits(1) : '',
    ].join('');
    const unit = unitOf((isArithmetic ? aligned(header, '1') : header) + skips);
    return Uint8Array.from([
      ...range(lengthBytes).map((k) => unit.length >> (8 * (lengthBytes - 1 - k))),
      ...unit,
    ]);
  });
}
