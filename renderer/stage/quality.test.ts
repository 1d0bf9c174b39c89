import { expect, test } from 'vitest';
import { Governor } from './quality';

const after = (governor, frames, interval, start = 0) =>
  Array.from({ length: frames }, (_, i) => governor.qualityAt(start + i * interval, true)).at(-1);

test('slow frames are drawn more cheaply, quick ones are not, and a rest is always drawn well', () => {
  const [slow, quick] = [new Governor(), new Governor()];
  expect(after(quick, 100, 16)).toEqual({ antialias: true, scale: 1 });
  expect(after(slow, 10, 80)).toEqual({ antialias: false, scale: 0.5 });
  expect(slow.rest()).toEqual({ antialias: true, scale: 1 });
  expect(after(slow, 300, 16, 5000)).toEqual({ antialias: true, scale: 1 });
});
