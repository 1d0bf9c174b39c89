import { msg, tr } from '../../language/phrases';
import { minus, over, plus, times, type Operand } from '../../maths/symbolic/expression';
import {
  symbolicScaling,
  symbolicTranslation,
  type SymbolicMatrix,
} from '../../maths/symbolic/symbolic-matrix';
import type { Vec3 } from '../../maths/vector';
import type { Pipeline } from '../../pipeline/07-vertex';
import { shearSymbols, type LensSymbols } from '../../stage/symbols/lens-symbols';

export const DERIVATION_NAMES = ['orthographic', 'four-factors', 'squash', 'pinhole'] as const;
export type DerivationName = (typeof DERIVATION_NAMES)[number];

export interface MoveText {
  name: string;
  caption: string;
  /** What a file calls the position after it, if not its name. */
  id?: string;
  seconds?: number;
}

/** One move of a derivation. All are written for an eye that looks along −z. */
export type Move = MoveText &
  (
    | { factor: SymbolicMatrix; /** It leaves no depth. */ isFlat?: boolean }
    | { flip: Vec3 }
    /** No factor can bring back what a singular matrix has lost, so the product's z row is rewritten. */
    | { depthRow: readonly Operand[] }
  );

export interface Derivation {
  title: string;
  moves(symbols: LensSymbols, pipeline: Pipeline, isDirect: boolean): Move[];
  /** Where it leaves the near plane in NDC z: −1 or 1. The far plane is opposite. */
  nearDepth: number;
}

const FLIP_Z: Move = {
  name: msg`flip z`,
  flip: [1, 1, -1],
  caption: msg`Reversing $z$ makes it grow with distance.`,
};

/** The box whose picture is `size` times the lens's own. */
function boxMoves({ near, far, scale, shift }: LensSymbols, size: Operand): Move[] {
  const [x, y] = [0, 1].map((axis) => times(size, over(shift[axis], scale[axis])));
  return [
    {
      name: msg`translate`,
      factor: symbolicTranslation(x, y, over(plus(near, far), 2)),
      caption: tr`The centre of the box moves to the origin.`,
    },
    FLIP_Z,
    {
      name: msg`scale`,
      factor: symbolicScaling(over(scale[0], size), over(scale[1], size), over(2, minus(far, near))),
      caption: tr`Each side of the box is scaled to a length of 2.`,
    },
  ];
}

const isOffAxis = ({ lens }: Pipeline): boolean => lens.left !== -lens.right || lens.bottom !== -lens.top;

/** x and y times `size`, over the distance. */
const overDistance = (size: Operand, depthRow: readonly Operand[]): SymbolicMatrix => [
  [size, 0, 0, 0],
  [0, size, 0, 0],
  depthRow,
  [0, 0, -1, 0],
];

function fourFactors({ near, far, scale, shift }: LensSymbols, pipeline: Pipeline): Move[] {
  const [x, y] = [0, 1].map((axis) => times(-1, over(shift[axis], scale[axis])));
  const shear: Move = {
    name: msg`shear`,
    factor: [
      [1, 0, x, 0],
      [0, 1, y, 0],
      [0, 0, 1, 0],
      [0, 0, 0, 1],
    ],
    caption: tr`A shear swings the frustum’s centre line onto the $z$ axis.`,
  };
  const middle = minus(plus(over(0.5, near), over(0.5, far)), 1);
  return [
    ...(isOffAxis(pipeline) ? [shear] : []),
    {
      name: msg`perspective`,
      factor: overDistance(1, [0, 0, 1, 1]),
      caption: tr`With $w = -z$, the frustum’s sides become parallel. It is now a box.`,
    },
    {
      name: msg`translate`,
      factor: symbolicTranslation(0, 0, times(-1, middle)),
      caption: tr`The middle of the box moves to the origin.`,
    },
    FLIP_Z,
    {
      name: msg`scale`,
      factor: symbolicScaling(scale[0], scale[1], over(times(2, far, near), minus(far, near))),
      caption: tr`Each side of the box is scaled to a length of 2.`,
    },
  ];
}

function squash(symbols: LensSymbols, _: Pipeline, isDirect: boolean): Move[] {
  const { near, far } = symbols;
  const depthRow = [0, 0, plus(near, far), times(far, near)];
  const direct: Move = {
    name: msg`squash`,
    // As long as the two that it stands for, so that every other position stays where it is.
    seconds: 4,
    factor: overDistance(near, depthRow),
    caption: tr`The far plane shrinks to the near plane’s size, and both stay where they are. The frustum is a box.`,
  };
  const inTwo: Move[] = [
    {
      name: msg`project`,
      factor: overDistance(near, [0, 0, near, 0]),
      isFlat: true,
      caption: tr`Every point slides along its ray onto the near plane. Depth is lost.`,
    },
    {
      name: msg`keep depth`,
      id: 'squash',
      depthRow,
      caption: tr`This $z$ row leaves both planes where they were. The frustum is a box.`,
    },
  ];
  return [...(isDirect ? [direct] : inTwo), ...boxMoves(symbols, near)];
}

function pinhole({ near, far, scale, shift }: LensSymbols, pipeline: Pipeline): Move[] {
  const perDepth = (value: Operand): Operand => over(value, minus(far, near));
  const shifting: Move = {
    name: msg`shift`,
    factor: symbolicTranslation(shift[0], shift[1], 0),
    isFlat: true,
    caption: tr`A shift brings the picture’s centre to the axis.`,
  };
  return [
    {
      name: msg`pinhole`,
      factor: overDistance(1, [0, 0, 1, 0]),
      isFlat: true,
      caption: tr`Dividing $x$ and $y$ by $-z$ puts everything on a film at $z = -1$.`,
    },
    {
      name: msg`scale`,
      factor: symbolicScaling(scale[0], scale[1], 1),
      isFlat: true,
      caption: tr`The part of the film that is wanted is scaled to a square of side 2.`,
    },
    ...(isOffAxis(pipeline) ? [shifting] : []),
    {
      name: msg`add depth`,
      depthRow: [0, 0, 0, 1],
      caption: tr`This row makes depth $-1/z$, which keeps things in their order.`,
    },
    {
      name: msg`remap depth`,
      factor: [
        [1, 0, 0, 0],
        [0, 1, 0, 0],
        [0, 0, perDepth(times(2, far, near)), perDepth(times(-1, plus(far, near)))],
        [0, 0, 0, 1],
      ],
      caption: tr`A scale and a shift of depth put near at $1$ and far at $-1$.`,
    },
  ];
}

function orthographic(symbols: LensSymbols, { lens }: Pipeline): Move[] {
  const shear: Move = {
    name: msg`shear`,
    factor: shearSymbols(-1),
    caption: tr`A shear stands the slanted box upright.`,
  };
  return [...(lens.shear ? [shear] : []), ...boxMoves(symbols, 1)];
}

export const DERIVATIONS: Record<DerivationName, Derivation> = {
  orthographic: { title: msg`Orthographic in three`, moves: orthographic, nearDepth: -1 },
  'four-factors': { title: msg`Perspective in four`, moves: fourFactors, nearDepth: -1 },
  squash: { title: msg`Squash, then orthographic`, moves: squash, nearDepth: -1 },
  pinhole: { title: msg`From the pinhole`, moves: pinhole, nearDepth: 1 },
};

/** A sentence, if this camera's matrix cannot be reached by this derivation. */
export function whyNotDerivable(name: DerivationName, { camera, lens }: Pipeline): string | null {
  const needs = (what: string): string => tr`“${DERIVATIONS[name].title}” needs ${what}.`;
  if (camera.projection.type === 'matrix') return needs(tr`a camera that is not given as a matrix`);
  if (name === 'orthographic') return lens.perspective ? needs(tr`a parallel camera`) : null;
  if (!lens.perspective) return needs(tr`a perspective camera`);
  if (lens.near === 0) return needs(tr`a near plane in front of the eye`);
  return name === 'squash' && lens.far === Infinity ? needs(tr`a finite far plane`) : null;
}
