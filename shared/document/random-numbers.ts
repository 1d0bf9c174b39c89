import { roundTo } from '../maths/scalar';
import type { Exercise, Varied } from './exercise';

/** A number from 0 up to 1 that depends only on its arguments, by MurmurHash3's last mixing. */
export function seededRandom(seed: number, index: number): number {
  let bits = Math.imul(seed, 0x9e3779b1) + Math.imul(index + 1, 0x7f4a7c15);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/** The nearest of a span's values, with no stray digits. */
export const onStep = ({ from, step }: Varied, value: number): number =>
  roundTo(from + step * Math.round((value - from) / step), 1e-9);

export const isOwnNumber = ({ field }: Varied): boolean => !field.includes('.');

/** What each varied field is set to. Seed 0 leaves the scene alone, and gives the exercise's own numbers their least. */
export const drawnNumbers = ({ vary }: Exercise, seed: number): [Varied, number][] =>
  vary.flatMap((varied, index): [Varied, number][] => {
    const { from, to, step } = varied;
    if (seed === 0) return isOwnNumber(varied) ? [[varied, from]] : [];
    const count = Math.floor((to - from) / step + 1e-9) + 1;
    return [[varied, onStep(varied, from + step * Math.floor(count * seededRandom(seed, index)))]];
  });
