import { expect, test } from 'vitest';
import { comparePairs, spreadOf } from './pairs';

// The ranks are those of the sign test's table, for two tails at 10%.
test.each([
  [5, 1],
  [7, 1],
  [8, 2],
  [11, 3],
  [15, 4],
  [21, 7],
  [25, 8],
])('of %i ratios, the interval starts at rank %i', (count, rank) => {
  const ratios = Array.from({ length: count }, (_, i) => i + 1).reverse();
  const middle = (count >> 1) + 1;
  expect(spreadOf(ratios)).toBeCloseTo((middle - rank) / middle, 12);
});

test('four pairs cannot tell', () => expect(spreadOf([1, 1, 1, 1])).toBeUndefined());

const cycling = (...values) => {
  let count = 0;
  return () => values[count++ % values.length];
};

test('pairs are taken until an outlier no longer counts, and no longer', async () =>
  expect(await comparePairs(3, cycling(9, 2, 2, 2, 2, 2, 2, 2, 2), () => 1)).toMatchObject({
    ratio: 2,
    spread: 0,
    pairs: 8,
  }));

test('a ratio that will not settle says so', async () =>
  expect((await comparePairs(3, cycling(1, 2), () => 1)).spread).toBeGreaterThan(0.1));
