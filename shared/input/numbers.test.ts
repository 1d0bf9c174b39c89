import { expect, test } from 'vitest';
import { fixed, parseTypedNumber } from './numbers';

test.each([
  ['0,5', 0.5],
  ['−2', -2],
  [' 16 / 9 ', 16 / 9],
  ['1e-3', 0.001],
  ['+.5', 0.5],
  ['', null],
  ['1/0', null],
  ['0x10', null],
  ['1,2,3', null],
])('%j is read as %s', (text, value) => expect(parseTypedNumber(text)).toBe(value));

test('there is no negative zero', () => {
  expect([-0, -0.004, -0.006].map((value) => fixed(value, 2))).toEqual(['0.00', '0.00', '−0.01']);
});
