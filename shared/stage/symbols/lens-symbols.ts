import { tr } from '../../language/phrases';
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
} from '../../maths/symbolic/expression';
import {
  mapEntries,
  matrixTex,
  symbolicProduct,
  type SymbolicMatrix,
  type TexMatrix,
} from '../../maths/symbolic/symbolic-matrix';
import { planeDepths } from '../../pipeline/03-conventions';
import { scaleAndShift } from '../../pipeline/04-projection';
import type { Pipeline } from '../../pipeline/07-vertex';
import { intrinsicsOf, scaleEdges } from '../../pipeline/cameras/lenses';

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
    legend: lens.perspective
      ? tr`$l, r, b, t$ are the edges of the near plane`
      : tr`$l, r, b, t$ are the edges of the box`,
  };
}

const NO_SHIFT: PictureSymbols['shift'] = [expression(0), expression(0)];

function angleSymbols({ lens }: Pipeline, isAcross: boolean): PictureSymbols {
  const [a, c] = ['a', 'c'].map(variable);
  return {
    scale: isAcross ? [c, times(a, c)] : [over(c, a), c],
    shift: NO_SHIFT,
    values: { a: lens.right / lens.top, c: 1 / (isAcross ? lens.right : lens.top) },
    legend: tr`${`$c = \\cot(\\mathrm{fov}_${isAcross ? 'x' : 'y'}/2)$`}, and $a$ is the aspect ratio`,
  };
}

function focalSymbols({ lens }: Pipeline, focalLength: number): PictureSymbols {
  const [F, width, height] = ['F', 'S_x', 'S_y'].map(variable);
  return {
    scale: [over(times(2, F), width), over(times(2, F), height)],
    shift: NO_SHIFT,
    values: { F: focalLength, S_x: 2 * focalLength * lens.right, S_y: 2 * focalLength * lens.top },
    legend: tr`$F$ is the focal length, and $S$ the size of the sensor`,
  };
}

function shiftSymbols({ lens }: Pipeline): PictureSymbols {
  const { sx, sy, cx, cy } = scaleAndShift(lens);
  return {
    scale: [variable('s_x'), variable('s_y')],
    shift: [variable('c_x'), variable('c_y')],
    values: { s_x: sx, s_y: sy, c_x: cx, c_y: cy },
    legend: tr`$s$ scales the picture, and the axis lands at $(c_x, c_y)$`,
  };
}

function intrinsicSymbols({ lens, image }: Pipeline): PictureSymbols {
  const { fx, fy, cx, cy } = intrinsicsOf(lens, image);
  const twice = (name: string, side: string, extra = 0): Expression =>
    over(plus(times(2, variable(name)), extra), variable(side));
  return {
    scale: [twice('f_x', 'W'), twice('f_y', 'H')],
    shift: [minus(twice('c_x', 'W', 1), 1), minus(1, twice('c_y', 'H', 1))],
    values: { f_x: fx, f_y: fy, c_x: cx, c_y: cy, W: image.width, H: image.height },
    legend: tr`$f_x, f_y, c_x, c_y$ are in pixels of a $W \\times H$ image`,
  };
}

function pictureSymbols(pipeline: Pipeline, near: Expression): PictureSymbols {
  const { lens, camera, image } = pipeline;
  const { projection, rig } = camera;
  if (!lens.perspective || projection.type === 'frustum' || (rig && lens.near > 0))
    return edgeSymbols(pipeline, near);
  if (rig || projection.type === 'scale-shift') return shiftSymbols(pipeline);
  if (projection.type === 'intrinsics') return intrinsicSymbols(pipeline);
  if (projection.type === 'focal') return focalSymbols(pipeline, projection.focalLength);
  return angleSymbols(pipeline, projection.type === 'minimum-fov' && image.width < image.height);
}

export function lensSymbols(pipeline: Pipeline): LensSymbols {
  const { lens, convention } = pipeline;
  const sign = convention.signedPlanes ? -1 : 1;
  const [near, far] = ['n', 'f'].map((name) => times(sign, variable(name)));
  const picture = pictureSymbols(pipeline, near);
  const shear: Values = lens.shear
    ? { k_x: lens.shear.slope[0], k_y: lens.shear.slope[1], p: lens.shear.pivot }
    : {};
  return {
    ...picture,
    near,
    far,
    values: { ...picture.values, ...shear, n: sign * lens.near, f: sign * lens.far },
    legend: lens.shear
      ? tr`${picture.legend}; $k$ is the shear, which is zero at distance $p$`
      : picture.legend,
  };
}

/** An oblique lens's shear, in an eye space that looks along this sign of z. */
export function shearSymbols(forwardZ: number): SymbolicMatrix {
  const slide = (name: string): Expression[] => [
    times(forwardZ, variable(name)),
    times(-1, variable(name), variable('p')),
  ];
  return [
    [1, 0, ...slide('k_x')],
    [0, 1, ...slide('k_y')],
    [0, 0, 1, 0],
    [0, 0, 0, 1],
  ];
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
    const box = [
      [scale[0], 0, 0, shift[0]],
      [0, scaleY, 0, shiftY],
      [0, 0, perDepth(times(forwardZ, zFar - zNear)), perDepth(minus(times(zNear, f), times(zFar, n)))],
      [0, 0, 0, 1],
    ];
    return lens.shear ? symbolicProduct(box, shearSymbols(forwardZ)) : box;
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

/** The projection matrix's entries as TeX, and what the letters in them mean. */
export function projectionTex(pipeline: Pipeline): { entries: TexMatrix; legend: string } {
  if (pipeline.camera.projection.type !== 'matrix')
    return { entries: matrixTex(projectionSymbols(pipeline)), legend: lensSymbols(pipeline).legend };
  const entries = pipeline.clipFromEye.map((row, i) =>
    row.map((value, j) =>
      Number.isInteger(value) && Math.abs(value) <= 1 ? String(value) : `m_{${i + 1}${j + 1}}`,
    ),
  );
  return { entries, legend: tr`This camera is given entry by entry` };
}
