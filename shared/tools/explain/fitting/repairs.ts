import { invert, multiply, scaling, withRow, type Mat4 } from '../../../maths/matrix';
import { add, mapVector, scale, subtract } from '../../../maths/vector';
import { stretchIn } from './anatomy';

/** Something that may have happened to a sound matrix, and how to undo it. */
export interface Repair {
  id:
    | 'none'
    | 'stretch'
    | 'inverse'
    | 'corner-one'
    | 'fix-up-transposed'
    | 'w-sign'
    | 'z-sign'
    | 'product-order'
    | 'squash-order';
  /** The id of the mistake that it is, if it is one. */
  mistake?: string;
  /** How rare it is in a projection alone, and in one with a view multiplied in. */
  cost: { alone: number; withView: number };
  undo(m: Mat4): Mat4 | null;
}

/** Squash × orthographic has the box's z row as its w row, and twice that row's last entry in its own z row. */
function squashAfterOrthographic(wSign: number): Repair {
  return {
    id: 'squash-order',
    mistake: 'product-order',
    cost: { alone: 3, withView: Infinity },
    undo([x, y, [, , slope, offset], [wx, wy, boxScale, boxShift]]) {
      const isBoxRow = Math.hypot(wx, wy) < 0.05 * Math.abs(boxScale);
      if (!isBoxRow || !(Math.abs(slope / boxShift + 2) < 0.05)) return null;
      return [
        x,
        y,
        [0, 0, slope + boxShift, wSign * (boxScale * offset - slope * boxShift)],
        [0, 0, wSign, 0],
      ];
    },
  };
}

export const REPAIRS: readonly Repair[] = [
  { id: 'none', cost: { alone: 0, withView: 0 }, undo: (m) => m },
  {
    id: 'stretch',
    cost: { alone: Infinity, withView: 3 },
    undo(m) {
      const stretch = stretchIn(m);
      return stretch && multiply(m, scaling(mapVector(stretch, (factor) => 1 / factor)));
    },
  },
  { id: 'inverse', cost: { alone: 3, withView: 4 }, undo: invert },
  {
    id: 'corner-one',
    mistake: 'corner-one',
    cost: { alone: 3, withView: 9 },
    undo: (m) => withRow(m, 3, subtract(m[3], [0, 0, 0, 1])),
  },
  {
    // The fix-up is z ← (z + w) / 2. Transposed, it is z ← z / 2 and w ← w + z / 2.
    id: 'fix-up-transposed',
    mistake: 'fix-up-transposed',
    cost: { alone: 4, withView: 7 },
    undo(m) {
      const w = subtract(m[3], m[2]);
      return [m[0], m[1], add(m[2], scale(w, 0.5)), w];
    },
  },
  {
    id: 'w-sign',
    mistake: 'w-sign',
    cost: { alone: 5, withView: Infinity },
    undo: (m) => withRow(m, 3, scale(m[3], -1)),
  },
  {
    id: 'z-sign',
    mistake: 'z-sign',
    cost: { alone: 4.5, withView: Infinity },
    undo: (m) =>
      Math.abs(m[2][2]) > 0.5 * Math.abs(m[3][2])
        ? withRow(m, 2, [m[2][0], m[2][1], -m[2][2], m[2][3]])
        : null,
  },
  ...[1, -1].map(squashAfterOrthographic),
  {
    // A view that only steps back, on the wrong side of the product, adds its distance to the z row's slope.
    id: 'product-order',
    mistake: 'product-order',
    cost: { alone: 12, withView: Infinity },
    undo(m) {
      const step = Math.round(2 * (m[2][2] / m[3][2] - 1)) / 2;
      if (!(step * m[3][2] > 0)) return null;
      const moved = withRow(m, 2, subtract(m[2], scale(m[3], step)));
      return withRow(withRow(moved, 0, [m[0][0], m[0][1], 0, m[0][3]]), 1, [m[1][0], m[1][1], 0, m[1][3]]);
    },
  },
];
