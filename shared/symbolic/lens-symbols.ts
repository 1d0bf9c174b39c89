import { planeDepths } from '../pipeline/conventions';
import { scaleEdges } from '../pipeline/lenses';
import type { Pipeline } from '../pipeline/pipeline';
import {
  expression,
  limitAtInfinity,
  minus,
  over,
  plus,
  times,
  variable,
  type Expression,
  type Values,
} from './expression';
import { mapEntries, type SymbolicMatrix } from './symbolic-matrix';

/** A lens in the letters that its camera is described by. */
export interface LensSymbols {
  /** The distances to the planes: −n and −f where the convention's n and f are z values. */
  near: Expression;
  far: Expression;
  /** NDC x is `scale[0] · x + shift[0]`, with x over its distance for a perspective lens. */
  scale: [Expression, Expression];
  shift: [Expression, Expression];
  values: Values;
  /** Says what the letters stand for, as text with TeX. */
  legend: string;
}

type PictureSymbols = Omit<LensSymbols, 'near' | 'far'>;

function edgeSymbols({ lens }: Pipeline, near: Expression): PictureSymbols {
  const [l, r, b, t] = ['l', 'r', 'b', 't'].map(variable);
  const twice = times(2, lens.perspective ? near : 1);
  const { left, right, bottom, top } = scaleEdges(lens, lens.perspective ? lens.near : 1);
  return {
    scale: [over(twice, minus(r, l)), over(twice, minus(t, b))],
    shift: [over(plus(r, l), minus(l, r)), over(plus(t, b), minus(b, t))],
    values: { l: left, r: right, b: bottom, t: top },
    legend: `$l, r, b, t$ are the edges of the ${lens.perspective ? 'near plane' : 'box'}`,
  };
}

function angleSymbols({ lens }: Pipeline): PictureSymbols {
  const [a, c] = ['a', 'c'].map(variable);
  return {
    scale: [over(c, a), c],
    shift: [expression(0), expression(0)],
    values: { a: lens.right / lens.top, c: 1 / lens.top },
    legend: '$c = \\cot(\\mathrm{fov}_y/2)$, and $a$ is the aspect ratio',
  };
}

export function lensSymbols(pipeline: Pipeline): LensSymbols {
  const { lens, convention, camera } = pipeline;
  const sign = convention.signedPlanes ? -1 : 1;
  const [near, far] = ['n', 'f'].map((name) => times(sign, variable(name)));
  const picture =
    camera.projection.type === 'perspective' ? angleSymbols(pipeline) : edgeSymbols(pipeline, near);
  return { ...picture, near, far, values: { ...picture.values, n: sign * lens.near, f: sign * lens.far } };
}

/** Takes f out of a matrix when the far plane is at infinity. */
export const atFarLimit = (m: SymbolicMatrix, { lens }: Pipeline): SymbolicMatrix =>
  lens.far === Infinity ? mapEntries(m, (entry) => limitAtInfinity(entry, 'f')) : m;

/** The projection matrix in letters. */
export function projectionSymbols(pipeline: Pipeline): SymbolicMatrix {
  const { lens, convention, wSign } = pipeline;
  const { forwardZ, topY } = convention;
  const { near: n, far: f, scale, shift } = lensSymbols(pipeline);
  const [zNear, zFar] = planeDepths(convention, lens.reversedZ);
  const perDepth = (value: Expression): Expression => over(value, minus(f, n));
  const [scaleY, shiftY] = [times(topY, scale[1]), times(topY, shift[1])];
  if (!lens.perspective) {
    return [
      [scale[0], 0, 0, shift[0]],
      [0, scaleY, 0, shiftY],
      [0, 0, perDepth(times(forwardZ, zFar - zNear)), perDepth(minus(times(zNear, f), times(zFar, n)))],
      [0, 0, 0, 1],
    ];
  }
  const rows = [
    [scale[0], 0, times(forwardZ, shift[0]), 0],
    [0, scaleY, times(forwardZ, shiftY), 0],
    [
      0,
      0,
      perDepth(times(forwardZ, minus(times(zFar, f), times(zNear, n)))),
      perDepth(times(zNear - zFar, f, n)),
    ],
    [0, 0, forwardZ, 0],
  ];
  return atFarLimit(
    mapEntries(rows, (entry) => times(wSign, entry)),
    pipeline,
  );
}
