import { sinCos } from './scalar';
import { dot, isFiniteVector, mapVector, mix, scale, type Vec3, type Vec4 } from './vector';

/** Four rows, acting on column vectors. */
export type Mat4 = readonly [Vec4, Vec4, Vec4, Vec4];

export const mapRows = (m: Mat4, change: (row: Vec4, index: number) => Vec4): Mat4 => [
  change(m[0], 0),
  change(m[1], 1),
  change(m[2], 2),
  change(m[3], 3),
];

export const mapMatrix = (m: Mat4, change: (entry: number, row: number, column: number) => number): Mat4 =>
  mapRows(m, (row, i) => mapVector(row, (entry, j) => change(entry, i, j)));

export const translation = ([x, y, z]: Vec3): Mat4 => [
  [1, 0, 0, x],
  [0, 1, 0, y],
  [0, 0, 1, z],
  [0, 0, 0, 1],
];

export const scaling = ([x, y, z]: Vec3): Mat4 => [
  [x, 0, 0, 0],
  [0, y, 0, 0],
  [0, 0, z, 0],
  [0, 0, 0, 1],
];

export const IDENTITY: Mat4 = scaling([1, 1, 1]);

/** Spelt out, since most of a frame's arithmetic is this. Starting from 0 leaves no negative zero. */
const dot4 = (a: Vec4, b: Vec4): number => 0 + a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];

export const transform = (m: Mat4, v: Vec4): Vec4 => [
  dot4(m[0], v),
  dot4(m[1], v),
  dot4(m[2], v),
  dot4(m[3], v),
];

export const column = (m: Mat4, j: number): Vec4 => [m[0][j], m[1][j], m[2][j], m[3][j]];
export const transpose = (m: Mat4): Mat4 => [column(m, 0), column(m, 1), column(m, 2), column(m, 3)];

function rowTimes(row: Vec4, m: Mat4): Vec4 {
  const { 0: x, 1: y, 2: z, 3: w } = row;
  const { 0: a, 1: b, 2: c, 3: d } = m;
  return [
    0 + x * a[0] + y * b[0] + z * c[0] + w * d[0],
    0 + x * a[1] + y * b[1] + z * c[1] + w * d[1],
    0 + x * a[2] + y * b[2] + z * c[2] + w * d[2],
    0 + x * a[3] + y * b[3] + z * c[3] + w * d[3],
  ];
}

const product = (left: Mat4, right: Mat4): Mat4 => [
  rowTimes(left[0], right),
  rowTimes(left[1], right),
  rowTimes(left[2], right),
  rowTimes(left[3], right),
];

/** The product as it is written: the last factor acts first. */
export function multiply(...factors: readonly Mat4[]): Mat4 {
  return factors.reduce(product);
}

export const scaleMatrix = (m: Mat4, factor: number): Mat4 => mapRows(m, (row) => scale(row, factor));
export const mixMatrices = (a: Mat4, b: Mat4, t: number): Mat4 => mapRows(a, (row, i) => mix(row, b[i], t));
export const withRow = (m: Mat4, index: number, replacement: Vec4): Mat4 =>
  mapRows(m, (row, i) => (i === index ? replacement : row));

/** True when w stays constant, so that there is no perspective. */
export const isAffine = (m: Mat4): boolean => m[3][0] === 0 && m[3][1] === 0 && m[3][2] === 0;

/** Turns about x, then y, then z. */
export function eulerRotation(anglesDegrees: Vec3): Mat4 {
  const [[sx, cx], [sy, cy], [sz, cz]] = anglesDegrees.map(sinCos);
  return [
    [cz * cy, cz * sy * sx - sz * cx, cz * sy * cx + sz * sx, 0],
    [sz * cy, sz * sy * sx + cz * cx, sz * sy * cx - cz * sx, 0],
    [-sy, cy * sx, cy * cx, 0],
    [0, 0, 0, 1],
  ];
}

/** The three indices that are left when one is struck out. */
const OTHERS = [0, 1, 2, 3].map((struck) => [0, 1, 2, 3].filter((index) => index !== struck));

function cofactor(m: Mat4, row: number, col: number): number {
  const { 0: i, 1: j, 2: k } = OTHERS[col];
  const a = m[OTHERS[row][0]];
  const b = m[OTHERS[row][1]];
  const c = m[OTHERS[row][2]];
  const minor =
    a[i] * (b[j] * c[k] - b[k] * c[j]) -
    a[j] * (b[i] * c[k] - b[k] * c[i]) +
    a[k] * (b[i] * c[j] - b[j] * c[i]);
  return (row + col) % 2 === 0 ? minor : -minor;
}

/** The inverse transpose without its division: it carries normals and planes even under a singular matrix. */
export const cofactors = (m: Mat4): Mat4 =>
  mapRows(m, (row, i) => mapVector(row, (_, j) => cofactor(m, i, j)));

/** Null for a singular matrix, or one whose determinant is lost in rounding. */
export function invert(m: Mat4): Mat4 | null {
  const minors = cofactors(m);
  const determinant = dot(m[0], minors[0]);
  const rounding = 1e-14 * m[0].reduce((sum, entry, j) => sum + Math.abs(entry * minors[0][j]), 0);
  if (!(Math.abs(determinant) > rounding)) return null;
  const inverse = scaleMatrix(transpose(minors), 1 / determinant);
  return inverse.every(isFiniteVector) ? inverse : null;
}
