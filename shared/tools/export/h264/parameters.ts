import { BitReader } from './bits';

/** What a slice's header depends on, from ITU-T H.264 7.3.2. */
export interface Parameters {
  /** How many bytes give a unit's length in an MP4. */
  lengthBytes: number;
  frameNumberBits: number;
  /** 0 where the order of pictures follows from their numbers. */
  orderBits: number;
  macroblocks: number;
  setId: number;
  isArithmetic: boolean;
  hasBottomOrder: boolean;
  quantiser: number;
  controlsDeblocking: boolean;
}

const [BASELINE, MAIN, HIGH] = [66, 77, 100];

function readSequence(
  bits: BitReader,
): Pick<Parameters, 'frameNumberBits' | 'orderBits' | 'macroblocks'> | null {
  const [, profile] = [8, 8, 16].map((count) => bits.fixed(count));
  bits.unsigned();
  if (![BASELINE, MAIN, HIGH].includes(profile)) return null;
  if (profile === HIGH) {
    const chromaFormat = bits.unsigned();
    // Two bit depths, then flags for lossless coding and for scaling matrices.
    if (chromaFormat !== 1 || bits.unsigned() + bits.unsigned() + bits.fixed(2) > 0) return null;
  }
  const frameNumberBits = bits.unsigned() + 4;
  const orderType = bits.unsigned();
  const orderBits = orderType === 0 ? bits.unsigned() + 4 : 0;
  const references = bits.unsigned();
  bits.fixed(1);
  const macroblocks = (bits.unsigned() + 1) * (bits.unsigned() + 1);
  const isProgressive = bits.fixed(1) === 1;
  // With one reference there are no B-frames, and no doubt which picture is repeated.
  return orderType !== 1 && references === 1 && isProgressive
    ? { frameNumberBits, orderBits, macroblocks }
    : null;
}

function readPicture(
  bits: BitReader,
): Omit<Parameters, 'lengthBytes' | 'frameNumberBits' | 'orderBits' | 'macroblocks'> | null {
  bits.fixed(8);
  const [setId] = [bits.unsigned(), bits.unsigned()];
  const [isArithmetic, hasBottomOrder] = [bits.fixed(1) === 1, bits.fixed(1) === 1];
  const [sliceGroups] = [bits.unsigned() + 1, bits.unsigned(), bits.unsigned()];
  const [isWeighted] = [bits.fixed(1), bits.fixed(2)];
  const [quantiser] = [26 + bits.signed(), bits.signed(), bits.signed()];
  const [controlsDeblocking, , hasRedundant] = [bits.fixed(1) === 1, bits.fixed(1), bits.fixed(1)];
  return sliceGroups > 1 || isWeighted || hasRedundant
    ? null
    : { setId, isArithmetic, hasBottomOrder, quantiser, controlsDeblocking };
}

/** From an MP4's `avcC` record. Null for a stream of any but the plainest kind. */
export function readParameters(record: Uint8Array): Parameters | null {
  const end = 8 + 256 * record[6] + record[7];
  if ((record[5] & 31) !== 1 || record[end] !== 1) return null;
  const sequence = readSequence(new BitReader(record.subarray(8, end)));
  const picture = readPicture(new BitReader(record.subarray(end + 3)));
  return sequence && picture && { lengthBytes: 1 + (record[4] & 3), ...sequence, ...picture };
}
