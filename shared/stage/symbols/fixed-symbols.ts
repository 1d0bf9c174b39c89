import { msg } from '../../language/phrases';
import { times, variable } from '../../maths/symbolic/expression';
import { matrixTex, type SymbolicMatrix, type TexMatrix } from '../../maths/symbolic/symbolic-matrix';
import { viewportYSign } from '../../pipeline/06-viewport';
import type { Pipeline } from '../../pipeline/07-vertex';

const AXIS_NAMES = ['x', 'y', 'z'];
const LAST_ROW = ['0', '0', '0', '1'];

export const MODEL_TEX: TexMatrix = [
  ...AXIS_NAMES.map((axis, i) => [
    ...AXIS_NAMES.map((other, j) => `R_{${i + 1}${j + 1}}s_${other}`),
    `t_${axis}`,
  ]),
  LAST_ROW,
];

export const VIEW_TEX: TexMatrix = [
  ...['u', 'v', 'w'].map((row) => [
    ...AXIS_NAMES.map((axis) => `${row}_${axis}`),
    `-\\mathbf{${row}}\\cdot\\mathbf{e}`,
  ]),
  LAST_ROW,
];

export const VIEW_LEGEND = msg`$\\mathbf u, \\mathbf v, \\mathbf w$ are the camera’s axes, and $\\mathbf e$ is the eye`;

export function viewportTex({ convention, windowFromNdc }: Pipeline): TexMatrix {
  const [halfWidth, halfHeight] = ['W', 'H'].map((name) => times(0.5, variable(name)));
  const rows: SymbolicMatrix = [
    [halfWidth, 0, 0, halfWidth],
    [0, times(viewportYSign(convention), halfHeight), 0, halfHeight],
    windowFromNdc[2],
    windowFromNdc[3],
  ];
  return matrixTex(rows);
}
