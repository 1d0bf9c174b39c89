import { IDENTITY, mapRows, type Mat4 } from '../matrix';
import { mapVector } from '../vector';
import { evaluate, expression, plus, times, type Expression, type Operand, type Values } from './expression';
import { expressionTex } from './expression-tex';

export type SymbolicMatrix = readonly (readonly Operand[])[];

/** A matrix's entries as TeX, row by row. */
export type TexMatrix = readonly (readonly string[])[];

export const mapEntries = <T>(m: SymbolicMatrix, change: (entry: Expression) => T): T[][] =>
  m.map((row) => row.map((entry) => change(expression(entry))));

export const symbolicProduct = (a: SymbolicMatrix, b: SymbolicMatrix): SymbolicMatrix =>
  a.map((row) => row.map((_, j) => plus(...row.map((entry, k) => times(entry, b[k][j])))));

export const evaluateMatrix = (m: SymbolicMatrix, values: Values): Mat4 =>
  mapRows(IDENTITY, (row, i) => mapVector(row, (_, j) => evaluate(expression(m[i][j]), values)));

export const matrixTex = (m: SymbolicMatrix): TexMatrix => mapEntries(m, expressionTex);

export const symbolicScaling = (x: Operand, y: Operand, z: Operand): SymbolicMatrix => [
  [x, 0, 0, 0],
  [0, y, 0, 0],
  [0, 0, z, 0],
  [0, 0, 0, 1],
];

export const symbolicTranslation = (x: Operand, y: Operand, z: Operand): SymbolicMatrix => [
  [1, 0, 0, x],
  [0, 1, 0, y],
  [0, 0, 1, z],
  [0, 0, 0, 1],
];
