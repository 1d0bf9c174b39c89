import { lerp } from './scalar';

export type Vec2 = readonly [number, number];
export type Vec3 = readonly [number, number, number];
export type Vec4 = readonly [number, number, number, number];
export type Vector = readonly number[];

export const ORIGIN: Vec3 = [0, 0, 0];
export const AXES: readonly [Vec3, Vec3, Vec3] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Spelt out for the usual lengths, which is several times as fast as `map`. */
export function mapVector<V extends Vector>(v: V, change: (value: number, index: number) => number): V {
  if (v.length === 2) return [change(v[0], 0), change(v[1], 1)] as Vector as V;
  if (v.length === 3) return [change(v[0], 0), change(v[1], 1), change(v[2], 2)] as Vector as V;
  if (v.length === 4)
    return [change(v[0], 0), change(v[1], 1), change(v[2], 2), change(v[3], 3)] as Vector as V;
  return v.map(change) as Vector as V;
}

export const add = <V extends Vector>(a: V, b: V): V => mapVector(a, (value, i) => value + b[i]);
export const subtract = <V extends Vector>(a: V, b: V): V => mapVector(a, (value, i) => value - b[i]);
export const scale = <V extends Vector>(v: V, factor: number): V => mapVector(v, (value) => value * factor);
export const mix = <V extends Vector>(a: V, b: V, t: number): V =>
  mapVector(a, (value, i) => lerp(value, b[i], t));

export function dot<V extends Vector>(a: V, b: V): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export const length = (v: Vector): number => Math.hypot(...v);
export const distance = <V extends Vector>(a: V, b: V): number => length(subtract(a, b));
export const isFiniteVector = (v: Vector): boolean => v.every(Number.isFinite);

/** The zero vector stays zero. */
export function normalize<V extends Vector>(v: V): V {
  const size = length(v) || 1;
  return mapVector(v, (value) => value / size);
}

export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export function weightedSum<V extends Vector>(values: readonly V[], weights: Vector): V {
  return mapVector(values[0], (_, i) => {
    let sum = 0;
    for (let k = 0; k < values.length; k++) sum += values[k][i] * weights[k];
    return sum;
  });
}

export const centroid = <V extends Vector>(values: readonly V[]): V =>
  weightedSum(
    values,
    values.map(() => 1 / values.length),
  );

export const asPoint = (v: Vec3): Vec4 => [v[0], v[1], v[2], 1];
export const asDirection = (v: Vec3): Vec4 => [v[0], v[1], v[2], 0];
export const xyz = (v: Vec4): Vec3 => [v[0], v[1], v[2]];
export const xy = (v: Vec3 | Vec4): Vec2 => [v[0], v[1]];

/** The ordinary point that a homogeneous one stands for; null at infinity. */
export function divideByW(v: Vec4): Vec3 | null {
  const point: Vec3 = [v[0] / v[3], v[1] / v[3], v[2] / v[3]];
  return isFiniteVector(point) ? point : null;
}
