import { expect, test } from 'vitest';
import { fitting, fixedOrSmall, readTypedNumber, fixed, parseTypedNumber } from './numbers';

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

test.each([
  ['２．５', 2.5],
  ['－３', -3],
  ['0,5', 0.5],
  ['0,125', 0.125],
  ['2,000.5', 2000.5],
  ['2 000', 2000],
])('a person’s %j is %d', (text, value) => expect(readTypedNumber(text)).toBe(value));

test('a comma that may be either is asked about', () =>
  expect(() => readTypedNumber('2,000')).toThrow('could be 2000 or 2'));

test('a small number is never shown as zero, and a long one fits its field', () => {
  expect([fixedOrSmall(0.0002, 3), fixedOrSmall(1e-17, 3), fitting(-1.002002002, 6)]).toEqual([
    '2e−4',
    '0.000',
    '−1.002',
  ]);
});
