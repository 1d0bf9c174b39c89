export const radians = (degrees: number): number => (degrees * Math.PI) / 180;
export const degrees = (radians: number): number => (radians * 180) / Math.PI;

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

/** Exact at both ends, so that a step ends on the very numbers the next one starts from. */
export const lerp = (a: number, b: number, t: number): number => (a === b ? a : (1 - t) * a + t * b);

/** 0 up to `from`, 1 from `to` on, and a smooth rise between. */
export function smoothstep(from: number, to: number, value: number): number {
  const t = clamp((value - from) / (to - from), 0, 1);
  return t * t * (3 - 2 * t);
}

/** Sine and cosine, exact at quarter turns: a rotation by 90° holds zeros, not 6e-17. */
export function sinCos(angleDegrees: number): [sin: number, cos: number] {
  const quarters = angleDegrees / 90;
  if (!Number.isInteger(quarters)) return [Math.sin(radians(angleDegrees)), Math.cos(radians(angleDegrees))];
  const turn = ((quarters % 4) + 4) % 4;
  return [[0, 1, 0, -1][turn], [1, 0, -1, 0][turn]];
}

/** The smallest of 1, 2 or 5 times a power of ten that is at least `size`. */
export function niceStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((factor) => factor * power >= size * (1 - 1e-9)) ?? 10);
}

/** Rounds to a multiple of a power of ten no larger than `precision`, for numbers that a drag makes. */
export function roundTo(value: number, precision: number): number {
  return Number(value.toFixed(clamp(Math.ceil(-Math.log10(precision)), 0, 20))) + 0;
}

export function range(count: number): number[] {
  const indices: number[] = [];
  for (let index = 0; index + 1 <= count; index++) indices.push(index);
  return indices;
}

/** Part of the way between two values, where both are there. */
export const lerpIfBoth = (a: number | undefined, b: number | undefined, t: number): number | undefined =>
  a === undefined || b === undefined ? b : lerp(a, b, t);

/** Multiples of `step` from `low` to `high`. */
export function ticksBetween(low: number, high: number, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  return range(Math.max(0, Math.floor(high / step + 1e-9) - first + 1)).map((i) => (first + i) * step);
}

/** The shortest signed turn from one angle to another, in degrees. */
export const turnBetween = (from: number, to: number): number =>
  to - from - 360 * Math.round((to - from) / 360);
