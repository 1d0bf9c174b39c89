import { expect, test } from 'vitest';
import { mendRecord } from './record';

const bytes = (hex) => Uint8Array.from(Buffer.from(hex.replaceAll(' ', ''), 'hex'));

// The layout of ISO/IEC 14496-15 5.3.3: each set has its length before it.
const SOUND = bytes('0164001fff e1 0006 6764001facd9 01 0004 68ebe3cb fdf8f800');

test('a header byte that is written twice is kept once, and a sound record is left alone', () => {
  expect(mendRecord(bytes('0164001fff e1 0007 676764001facd9 01 0005 6868ebe3cb fdf8f800'))).toEqual(SOUND);
  expect(mendRecord(SOUND)).toEqual(SOUND);
});
