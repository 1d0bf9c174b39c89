// The usual slips, each as what it makes of the right matrix. Their ids are Explain's, where it has the same.
import { msg, tr } from '../../language/phrases';
import {
  IDENTITY,
  invert,
  mapMatrix,
  mapRows,
  multiply,
  scaleMatrix,
  scaling,
  transform,
  translation,
  transpose,
  withRow,
  type Mat4,
} from '../../maths/matrix';
import { degrees, radians, range } from '../../maths/scalar';
import {
  add,
  asDirection,
  cross,
  distance,
  dot,
  length,
  mapVector,
  mix,
  ORIGIN,
  scale,
  subtract,
  xyz,
  type Vec3,
  type Vector,
} from '../../maths/vector';
import { lowestDepth } from '../../pipeline/03-conventions';
import type { MatrixRole } from './signature';
import type { Trial } from './trials';
import type { Variant } from './variants';

interface Making {
  trial: Trial;
  variant: Variant;
  /** The right matrix for other arguments. */
  rebuilt(change: Partial<Trial>): Mat4;
}

export type CodeSlip = readonly [id: string, message: string, gives: (right: Mat4, making: Making) => Mat4];

/** Entries are named as on the board: m34 is row 3, column 4. */
const changing =
  (change: (entry: number, making: Making) => number, ...names: number[]): CodeSlip[2] =>
  (right, making) =>
    mapMatrix(right, (entry, i, j) => (names.includes(10 * i + j + 11) ? change(entry, making) : entry));
const times = (factor: number, ...names: number[]): CodeSlip[2] =>
  changing((entry) => factor * entry, ...names);
const before =
  (matrix: Mat4): CodeSlip[2] =>
  (right) =>
    multiply(matrix, right);
const SHIFTS = [14, 24, 34];

/** `tangent` stands where tan(fov / 2) should, and is given the angle in degrees. */
const withTangent = (tangent: (fov: number) => number): CodeSlip[2] =>
  changing((entry, { trial: { fov } }) => (entry * Math.tan(radians(fov / 2))) / tangent(fov), 11, 22);
const aspectIn = ({ trial }: Making): number => trial.width / trial.height;

const OF_ANGLES: CodeSlip[] = [
  [
    'degrees',
    msg`The angle is in degrees, and the tangent takes radians. Multiply it by π / 180.`,
    withTangent((fov) => Math.tan(fov / 2)),
  ],
  [
    'half-angle',
    msg`It takes the tangent of the whole field of view. The top edge is at half of it: divide the angle by 2.`,
    withTangent((fov) => Math.tan(radians(fov))),
  ],
  [
    'half-angle',
    msg`The tangent is halved, and not the angle. Move the half inside the brackets: tan(fov / 2).`,
    withTangent((fov) => Math.tan(radians(fov)) / 2),
  ],
  ['half-angle', msg`The field of view is halved twice.`, withTangent((fov) => Math.tan(radians(fov / 4)))],
  [
    'degrees',
    msg`The angle is in degrees, and is neither converted to radians nor halved.`,
    withTangent(Math.tan),
  ],
  [
    'radians',
    msg`The angle is converted to radians once too often.`,
    withTangent((fov) => Math.tan(radians(radians(fov / 2)))),
  ],
  [
    'tangent',
    msg`It multiplies by the tangent of the half angle. The scale is 1 over it.`,
    withTangent((fov) => 1 / Math.tan(radians(fov / 2))),
  ],
  [
    'tangent',
    msg`It takes the sine of the half angle, where the tangent is needed.`,
    withTangent((fov) => Math.sin(radians(fov / 2))),
  ],
  [
    'tangent',
    msg`It takes the arctangent of the half angle, where the tangent is needed.`,
    withTangent((fov) => Math.atan(radians(fov / 2))),
  ],
  [
    'integer-division',
    msg`The angle comes out as 0, as in the integer division 1 / 2 or 45 / 180. Make one side a float.`,
    withTangent(() => 0),
  ],
  [
    'integer-division',
    msg`The angle is halved as an integer, which drops half a degree. Divide by 2.0.`,
    withTangent((fov) => Math.tan(radians(Math.floor(fov / 2)))),
  ],
  [
    'aspect',
    msg`The aspect is the wrong way up. The x scale is the y scale divided by width / height.`,
    changing((entry, making) => entry * aspectIn(making) ** 2, 11),
  ],
  [
    'aspect',
    msg`The aspect is not used, so the picture is stretched. Divide the x scale by it.`,
    changing((entry, making) => entry * aspectIn(making), 11),
  ],
  [
    'integer-division',
    msg`The aspect is worked out by integer division of the width by the height. Make one of them a float.`,
    changing((entry, making) => (entry * aspectIn(making)) / Math.floor(aspectIn(making)), 11),
  ],
  [
    'fov-axis',
    msg`The field of view is taken from side to side, and should be from bottom to top. Divide the x scale by the aspect, and leave y alone.`,
    changing((entry, making) => entry * aspectIn(making), 11, 22),
  ],
  [
    'aspect',
    msg`The aspect divides the y scale. It belongs with x.`,
    (right, making) =>
      withRow(withRow(right, 0, scale(right[0], aspectIn(making))), 1, scale(right[1], 1 / aspectIn(making))),
  ],
];

const inOtherRange: CodeSlip[2] = (right, { variant }) =>
  withRow(
    right,
    2,
    variant.clip && lowestDepth(variant.clip) < 0
      ? mix(right[2], right[3], 0.5)
      : subtract(scale(right[2], 2), right[3]),
  );

const OF_DEPTH: CodeSlip[] = [
  [
    'planes-swapped',
    msg`Near and far have each other’s depths, so the usual depth test keeps the farther surface. Look at the sign of far − near.`,
    (right, { variant }) =>
      withRow(
        right,
        2,
        variant.clip && lowestDepth(variant.clip) < 0 ? scale(right[2], -1) : subtract(right[3], right[2]),
      ),
  ],
  [
    'depth-range',
    msg`It maps depth to the other of the ranges −1..1 and 0..1, which is not this convention’s.`,
    inOtherRange,
  ],
  [
    'handedness',
    msg`It looks along the other sign of z, so it sees what is behind the eye.`,
    (right) => multiply(right, scaling([1, 1, -1])),
  ],
  [
    'upside-down',
    msg`The y scale has the wrong sign, so the picture is upside down.`,
    before(scaling([1, -1, 1])),
  ],
  [
    'scale-sign',
    msg`The x and y scales have the wrong sign, so the picture is turned half a turn. With a negative near, the top edge is |n|·tan(fov / 2).`,
    before(scaling([-1, -1, 1])),
  ],
  [
    'scale-sign',
    msg`The x scale has the wrong sign, so the picture is mirrored.`,
    before(scaling([-1, 1, 1])),
  ],
  [
    'scale-factor',
    msg`The x and y scales are half what they should be. The cube is 2 wide.`,
    times(0.5, 11, 22),
  ],
  [
    'scale-factor',
    msg`The x and y scales are twice what they should be: 2 is divided by a half width.`,
    times(2, 11, 22),
  ],
  ['z-sign', msg`The z row’s last entry has the wrong sign, so depths fall outside the cube.`, times(-1, 34)],
  [
    'z-sign',
    msg`The z row’s third entry has the wrong sign, so depths fall outside the cube.`,
    times(-1, 33),
  ],
];

const TRANSPOSED: CodeSlip = [
  'transposed',
  msg`It is transposed: its rows are written where the type has its columns.`,
  transpose,
];
const NO_CORNER: CodeSlip = [
  'corner-zero',
  msg`The last entry is 0, so w is 0. It should be 1.`,
  times(0, 44),
];
const NEGATIVE_PLANES = msg`Near and far are passed as positive distances, and these formulas take negative z values. Negate them first.`;

const OF_PERSPECTIVE: CodeSlip[] = [
  ...[1, -1].map((sign): CodeSlip => [
    'corner-one',
    tr`A 1 is left in the last corner, as when the matrix starts from the identity, so w is off by 1. Set it to 0.`,
    changing(() => sign, 44),
  ]),
  [
    'transposed',
    msg`The 1 of the w row and the z row’s last entry are transposed: each has the other’s place.`,
    (right) => mapMatrix(right, (entry, i, j) => (i + j === 5 ? right[j][i] : entry)),
  ],
  [
    'near-far-sign',
    msg`${NEGATIVE_PLANES} As it is, the picture is turned half a turn.`,
    (right, making) =>
      (making.variant.clip?.depths[1] ?? 0) < 0 ? times(-1, 11, 22, 34)(right, making) : right,
  ],
  ...OF_DEPTH,
  [
    'w-sign',
    msg`The w row has the wrong sign, so everything in front of the eye is clipped. Negate its 1.`,
    times(-1, 43),
  ],
  [
    'w-sign',
    msg`The whole matrix is negated, so w has the wrong sign for this convention.`,
    (right) => scaleMatrix(right, -1),
  ],
  [
    'no-perspective',
    msg`The w row is the identity’s, so nothing shrinks with distance.`,
    (right) => withRow(right, 3, IDENTITY[3]),
  ],
  ['no-perspective', msg`The w row is empty. It must take the distance from z.`, times(0, 43)],
  ['other-planes', msg`A factor of 2 is missing from the z row’s last entry.`, times(0.5, 34)],
  [
    'other-planes',
    msg`The z row’s two entries have each other’s place.`,
    (right) => withRow(right, 2, [0, 0, right[2][3], right[2][2]]),
  ],
  [
    'far-for-near',
    msg`The x and y scales use far where they need near: the edges are on the near plane.`,
    changing((entry, { trial }) => (entry * trial.far) / trial.near, 11, 22),
  ],
  [
    'near-missing',
    msg`Near is missing from the x and y scales: the edges are on the near plane.`,
    changing((entry, { trial }) => entry / trial.near, 11, 22),
  ],
  [
    'near-missing',
    msg`Near is in the x and y scales once too often: the top edge is near · tan(fov / 2).`,
    changing((entry, { trial }) => entry * trial.near, 11, 22),
  ],
  ['shift-sign', msg`The shifts for an off-centre window have the wrong sign.`, times(-1, 13, 23)],
  [
    'shift-missing',
    msg`The shifts for an off-centre window are missing, so only a symmetric frustum comes out right.`,
    times(0, 13, 23),
  ],
  ...[1, -1].map((sign): CodeSlip => [
    'shift-column',
    tr`The shifts stand with the constants, where the divide shrinks them. They must multiply z.`,
    (right) => mapRows(right, (row, i) => (i < 2 ? [row[0], row[1], 0, sign * row[2]] : row)),
  ]),
  ...[1, -1].map((sign): CodeSlip => [
    'product-order',
    tr`The orthographic matrix acts before the squash. For column vectors, write orthographic × squash.`,
    (right, { trial: { near, far } }) => {
      const [n, f] = [sign * near, sign * far];
      const squash: Mat4 = [
        [n, 0, 0, 0],
        [0, n, 0, 0],
        [0, 0, n + f, -n * f],
        [0, 0, 1, 0],
      ];
      return multiply(squash, scaleMatrix(right, right[3][2]), invert(squash) ?? IDENTITY);
    },
  ]),
  TRANSPOSED,
];

const IN_LAST_ROW: CodeSlip = [
  'transposed',
  msg`The translation is in the last row, and the rest is written for column vectors.`,
  (right) => mapMatrix(right, (entry, i, j) => (i === 3 || j === 3 ? right[j][i] : entry)),
];

const OF_BOXES: CodeSlip[] = [
  [
    'product-order',
    msg`It scales before it translates. The box’s centre must go to the origin first: for column vectors, write scale × translate.`,
    (right) => mapMatrix(right, (entry, i, j) => (j === 3 && i < 3 ? entry / right[i][i] : entry)),
  ],
  [
    'integer-division',
    msg`The box’s centre comes out as 0, as in the integer division 1 / 2, or is left out. So nothing is translated.`,
    times(0, ...SHIFTS),
  ],
  [
    'translation-sign',
    msg`The translation has the wrong sign. It is minus the box’s centre.`,
    times(-1, ...SHIFTS),
  ],
  ['translation-sign', msg`The translation of x and y has the wrong sign.`, times(-1, 14, 24)],
  [
    'near-far-sign',
    NEGATIVE_PLANES,
    (right, making) => ((making.variant.clip?.depths[1] ?? 0) < 0 ? times(-1, 33)(right, making) : right),
  ],
  ...OF_DEPTH,
  [
    'shift-missing',
    msg`The translation of x and y is missing, so only a centred box comes out right.`,
    times(0, 14, 24),
  ],
  [
    'scale-factor',
    msg`The scales are half what they should be. The cube is 2 wide.`,
    before(scaling([0.5, 0.5, 0.5])),
  ],
  ['scale-factor', msg`The scales lack their factor of 2. The cube is 2 wide.`, times(0.5, 11, 22, 33)],
  ['translation-size', msg`The centre is not halved: it is (left + right) / 2.`, times(2, ...SHIFTS)],
  [
    'integer-division',
    msg`The scales are worked out by integer division. Make one side a float.`,
    (right) => mapMatrix(right, (entry, i, j) => (i === j ? Math.trunc(entry) : entry)),
  ],
  NO_CORNER,
  TRANSPOSED,
];

/** The same camera, with other rows for its axes. */
const withAxes =
  (axesOf: (axes: Vec3[], trial: Trial) => Vec3[]): CodeSlip[2] =>
  (right, { trial }) => {
    const axes = axesOf(right.slice(0, 3).map(xyz), trial);
    return mapRows(right, (row, i) => (i < 3 ? [...axes[i], -dot(axes[i], trial.eye)] : row));
  };
const withShift =
  (shiftOf: (right: Mat4, trial: Trial) => Vector): CodeSlip[2] =>
  (right, { trial }) =>
    mapMatrix(right, (entry, i, j) => (j === 3 && i < 3 ? shiftOf(right, trial)[i] : entry));
const turnedBack = (right: Mat4): Mat4 =>
  mapMatrix(right, (entry, i, j) => (i < 3 && j < 3 ? right[j][i] : entry));
const sineOf = ([, , z]: Vec3[], { up }: Trial): number => length(cross(z, up));

const OF_VIEWS: CodeSlip[] = [
  [
    'translation-order',
    msg`The translation is not rotated: it is minus the eye’s position, and should be minus its dot product with each axis. The product is rotation × translation.`,
    withShift((_, { eye }) => scale(eye, -1)),
  ],
  [
    'translation-sign',
    msg`The translation is not negated. The world must move by minus the eye’s position.`,
    times(-1, ...SHIFTS),
  ],
  [
    'translation-sign',
    msg`The translation is the eye’s own position: it is neither negated nor rotated.`,
    withShift((_, { eye }) => eye),
  ],
  [
    'unnormalised',
    msg`The side vector is not normalised. Up is seldom square to the gaze, so their cross product is shorter than 1.`,
    withAxes((axes, trial) => axes.map((axis, i) => (i < 2 ? scale(axis, sineOf(axes, trial)) : axis))),
  ],
  [
    'unnormalised',
    msg`The side vector is not normalised.`,
    withAxes((axes, trial) => axes.map((axis, i) => (i < 1 ? scale(axis, sineOf(axes, trial)) : axis))),
  ],
  [
    'unnormalised',
    msg`The forward vector is not normalised, so the picture changes with the target’s distance.`,
    withAxes((axes, { eye, target }) =>
      axes.map((axis, i) => (i > 0 ? scale(axis, distance(eye, target)) : axis)),
    ),
  ],
  [
    'unnormalised',
    msg`The forward vector is not normalised.`,
    withAxes((axes, { eye, target }) =>
      axes.map((axis, i) => (i > 1 ? scale(axis, distance(eye, target)) : axis)),
    ),
  ],
  [
    'unnormalised',
    msg`None of the three axes is normalised.`,
    withAxes((axes, trial) =>
      axes.map((axis, i) =>
        scale(
          axis,
          distance(trial.eye, trial.target) ** (i === 1 ? 2 : 1) * (i < 2 ? sineOf(axes, trial) : 1),
        ),
      ),
    ),
  ],
  [
    'up-not-square',
    msg`The up that is passed is used as it is. Work the true up out again, as the cross product of the other two axes.`,
    withAxes(([x, , z], { up }) => [x, up, z]),
  ],
  [
    'cross-order',
    msg`A cross product has its factors in the wrong order, so the up axis points down.`,
    before(scaling([1, -1, 1])),
  ],
  [
    'cross-order',
    msg`A cross product has its factors in the wrong order, so the side axis points left, and the picture is mirrored.`,
    before(scaling([-1, 1, 1])),
  ],
  [
    'forward-sign',
    msg`The third row has the wrong sign: in a right-handed eye space, z points back, away from the target.`,
    before(scaling([1, 1, -1])),
  ],
  [
    'cross-order',
    msg`The side vector’s cross product has its factors in the wrong order, so the picture is turned half a turn.`,
    before(scaling([-1, -1, 1])),
  ],
  [
    'handedness',
    msg`It looks along the other sign of z, away from the target.`,
    before(scaling([-1, 1, -1])),
  ],
  [
    'transposed',
    msg`The rotation is transposed. The camera’s axes are its rows, and not its columns.`,
    turnedBack,
  ],
  [
    'transposed',
    msg`The rotation is transposed. The camera’s axes are its rows, and not its columns.`,
    withAxes((axes) => range(3).map((j) => mapVector(ORIGIN, (_, i) => axes[i][j]))),
  ],
  [
    'not-inverted',
    msg`This is the camera’s pose, from the camera to the world. The view matrix is its inverse.`,
    (right) => invert(right) ?? right,
  ],
  ['translation-missing', msg`It has no translation, so the eye stays at the origin.`, times(0, ...SHIFTS)],
  ['translation-sign', msg`The third entry of the translation has the wrong sign.`, times(-1, 34)],
  [
    'target-for-eye',
    msg`It translates by the target, where it needs the eye.`,
    withShift((right, { target }) => transform(right, asDirection(scale(target, -1)))),
  ],
  [
    'target-as-direction',
    msg`The target is used as the direction. Subtract the eye from it.`,
    (_, { rebuilt, trial }) =>
      rebuilt({ target: length(trial.target) > 0 ? add(trial.eye, trial.target) : [NaN, NaN, NaN] }),
  ],
  IN_LAST_ROW,
  NO_CORNER,
  TRANSPOSED,
];

const withAngle =
  (angleOf: (degrees: number) => number): CodeSlip[2] =>
  (_, { rebuilt, trial }) =>
    rebuilt({ angle: angleOf(trial.angle) });
const partsOf = (right: Mat4, sign: number): Mat4 =>
  mapMatrix(right, (entry, i, j) => (entry + sign * right[j][i]) / 2);

const OF_ROTATIONS: CodeSlip[] = [
  [
    'rotation-sign',
    msg`The signs of the sines are swapped, so it turns clockwise. It is the transpose of the rotation.`,
    transpose,
  ],
  [
    'degrees',
    msg`The angle is in degrees, and sine and cosine take radians. Multiply it by π / 180.`,
    withAngle(degrees),
  ],
  ['radians', msg`The angle is converted to radians once too often.`, withAngle(radians)],
  [
    'integer-division',
    msg`The angle is divided by 180 as an integer, so 45 / 180 is 0. Divide by 180.0.`,
    withAngle((angle) => 180 * Math.trunc(angle / 180)),
  ],
  [
    'integer-division',
    msg`It never turns: the angle comes out as 0, as when integer division makes π / 180 nothing.`,
    withAngle(() => 0),
  ],
  ['half-angle', msg`It turns by half the angle.`, withAngle((angle) => angle / 2)],
  ['half-angle', msg`It turns by twice the angle.`, withAngle((angle) => 2 * angle)],
  ['sine-cosine', msg`Sine and cosine have each other’s place.`, withAngle((angle) => 90 - angle)],
  ...[1, -1].map((sign): CodeSlip => [
    'sine-sign',
    tr`Both sines have the same sign, so it shears. One of them is negative.`,
    (right) => mapMatrix(right, (entry, i, j) => (sign * (i - j) > 0 ? right[j][i] : entry)),
  ]),
  [
    'unnormalised',
    msg`The axis is not normalised, and Rodrigues’ formula needs it at length 1.`,
    (right, { trial: { axis, angle } }) => {
      const [even, odd, size, cosine] = [
        partsOf(right, 1),
        partsOf(right, -1),
        length(axis),
        Math.cos(radians(angle)),
      ];
      return mapMatrix(right, (entry, i, j) =>
        i === 3 || j === 3
          ? entry
          : cosine * IDENTITY[i][j] + size ** 2 * (even[i][j] - cosine * IDENTITY[i][j]) + size * odd[i][j],
      );
    },
  ],
  ...[1, 2].map((by): CodeSlip => [
    'other-axis',
    tr`It turns about another axis than its name says.`,
    (right) =>
      mapMatrix(right, (entry, i, j) => (i < 3 && j < 3 ? right[(i + by) % 3][(j + by) % 3] : entry)),
  ]),
  [
    'axis-lost',
    msg`The 1 on the diagonal for its own axis is missing, so everything is flattened.`,
    (right) =>
      mapMatrix(right, (entry, i, j) => (i === j && i < 3 && Math.abs(entry - 1) < 1e-9 ? 0 : entry)),
  ],
  NO_CORNER,
];

const OF_VIEWPORTS: CodeSlip[] = [
  [
    'width-height',
    msg`The width is used for the y offset, where the height is needed.`,
    changing((entry, { trial }) => entry + (trial.width - trial.height) / 2, 24),
  ],
  [
    'width-height',
    msg`The width is used for the y scale, where the height is needed.`,
    changing((entry, making) => entry * aspectIn(making), 22),
  ],
  [
    'width-height',
    msg`The height is used for the x offset, where the width is needed.`,
    changing((entry, { trial }) => entry + (trial.height - trial.width) / 2, 14),
  ],
  [
    'width-height',
    msg`Width and height have each other’s place.`,
    (_, { rebuilt, trial }) => rebuilt({ width: trial.height, height: trial.width }),
  ],
  [
    'width-height',
    msg`The width is used for y as well.`,
    (_, { rebuilt, trial }) => rebuilt({ height: trial.width }),
  ],
  [
    'integer-division',
    msg`An odd size is halved by integer division, which drops half a pixel. Divide by 2.0.`,
    changing((entry) => Math.trunc(entry), 11, 22, 14, 24),
  ],
  [
    'scale-factor',
    msg`The scales are the whole width and height. NDC is 2 wide, so halve them.`,
    times(2, 11, 22),
  ],
  [
    'shift-missing',
    msg`The half size is not added, so the middle of the picture lands on the corner.`,
    (right, { trial }) => multiply(translation([-trial.width / 2, -trial.height / 2, 0]), right),
  ],
  [
    'shift-missing',
    msg`The viewport’s own corner is not added.`,
    (_, { rebuilt }) => rebuilt({ x: 0, y: 0 }),
  ],
  [
    'product-order',
    msg`It translates before it scales. For column vectors, write translate × scale.`,
    (right) => mapMatrix(right, (entry, i, j) => (j === 3 && i < 2 ? entry * right[i][i] : entry)),
  ],
  [
    'upside-down',
    msg`The y scale has the wrong sign for this convention, so the picture is upside down.`,
    times(-1, 22),
  ],
  NO_CORNER,
  TRANSPOSED,
];

/** The likeliest first. */
const OF_INTEGERS: CodeSlip = [
  'integer-division',
  msg`Every entry has lost its fraction, as when the matrix holds integers. Make it of floats.`,
  (right) => mapMatrix(right, Math.trunc),
];

export const CODE_SLIPS: Record<MatrixRole, readonly CodeSlip[]> = {
  perspective: [...OF_ANGLES, ...OF_PERSPECTIVE, OF_INTEGERS],
  frustum: [...OF_PERSPECTIVE, OF_INTEGERS],
  orthographic: [...OF_BOXES, OF_INTEGERS],
  view: [...OF_VIEWS, OF_INTEGERS],
  rotation: [...OF_ROTATIONS, OF_INTEGERS],
  viewport: OF_VIEWPORTS,
};
