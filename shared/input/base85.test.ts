import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromBase85, toBase85 } from './base85';

test('any bytes come back as they were, and their text can close no element', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 40 }), (bytes) => {
      expect(toBase85(bytes)).toMatch(/^[&-;=-{]+$/);
      expect(fromBase85(toBase85(bytes))).toEqual(bytes);
    }),
  );
});
