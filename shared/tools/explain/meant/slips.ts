import { short } from '../../../input/numbers';
import { tr } from '../../../language/phrases';
import type { Mat4 } from '../../../maths/matrix';
import { radians } from '../../../maths/scalar';
import { lowestDepth, type Convention } from '../../../pipeline/03-conventions';
import type { Lens } from '../../../pipeline/04-projection';
import { fieldOfView } from '../../../pipeline/cameras/lenses';
import { SWAPPED, Z_SIGN } from '../mistakes';
import type { Mistake, Reading } from '../reading';
import type { Meant } from './meant';

export interface Comparison {
  given: Mat4;
  wanted: Mat4;
  lens: Lens;
  convention: Convention;
  meant: Meant;
  reading: Reading | undefined;
  /** The matrix that was meant, with something changed. */
  build(change: Partial<Lens>, convention?: Convention): Mat4;
  /** Whether the given entry could be this value. */
  couldBe(row: number, column: number, value: number): boolean;
  /** What was found in the matrix by itself. */
  known: readonly Mistake[];
}

type Slip = Pick<Mistake, 'id' | 'summary' | 'message'>;
type Story<T> = [gives: T, id: string, summary: string, message: string];

const slipOf = ([, id, summary, message]: Story<unknown>): Slip => ({ id, summary, message });
const hasSize = ({ given, couldBe }: Comparison, i: number, size: number): boolean =>
  couldBe(i, i, Math.sign(given[i][i]) * Math.abs(size));

function angleSlips(comparison: Comparison): Slip[] {
  const { given, wanted, meant } = comparison;
  const { fovY } = meant;
  if (fovY === undefined || hasSize(comparison, 1, wanted[1][1])) return [];
  const cot = (angle: number): number => 1 / Math.tan(angle);
  const [half, seen] = [
    radians(fovY / 2),
    tr`It sees ${short(fieldOfView(2 / Math.abs(given[1][1])), 3)}°, not ${short(fovY)}°`,
  ];
  const stories: Story<number>[] = [
    [
      cot(2 * half),
      'half-angle',
      tr`the whole angle is in the tangent`,
      tr`${seen}. The top edge is at the tangent of half the field of view: divide the angle by 2.`,
    ],
    [
      cot(half / 2),
      'half-angle',
      tr`the angle is halved twice`,
      tr`${seen}. Halve the field of view only once.`,
    ],
    [
      cot(fovY / 2),
      'degrees',
      tr`degrees were passed as radians`,
      tr`${seen}, which is what ${short(fovY)} gives when it is taken for radians: convert it from degrees.`,
    ],
    [
      cot(fovY),
      'degrees',
      tr`degrees were passed as radians, and not halved`,
      tr`${seen}. Convert the angle from degrees, and take the tangent of half of it.`,
    ],
    [
      cot(radians(half)),
      'radians',
      tr`radians were passed as degrees`,
      tr`${seen}. The angle was converted to radians once too often.`,
    ],
    [
      Math.tan(half),
      'tangent',
      tr`it multiplies by the tangent`,
      tr`${seen}. The y scale is 1 over the tangent of the half angle.`,
    ],
    [
      (cot(half) * wanted[1][1]) / wanted[0][0],
      'fov-axis',
      tr`the angle was taken across, not up`,
      tr`${seen}, and has that angle from side to side. The x scale is the one to divide by the aspect.`,
    ],
  ];
  const story = stories.find(([size]) => hasSize(comparison, 1, size));
  return [
    slipOf(
      story ?? [
        0,
        'other-angle',
        tr`its field of view is another`,
        `${seen}. The y scale should be 1 / tan(fov / 2) = ${short(cot(half))} in size.`,
      ],
    ),
  ];
}

function aspectSlips(comparison: Comparison): Slip[] {
  const { given, meant } = comparison;
  const { aspect } = meant;
  const own = Math.abs(given[1][1] / given[0][0]);
  const gives = (ratio: number): boolean =>
    hasSize(comparison, 0, given[1][1] / ratio) || Math.abs(own / ratio - 1) < 0.003;
  if (aspect === undefined || gives(aspect) || !Number.isFinite(own)) return [];
  const seen =
    own < aspect
      ? tr`Its aspect is ${short(own)}, not ${short(aspect)}, so the picture is stretched sideways.`
      : tr`Its aspect is ${short(own)}, not ${short(aspect)}, so the picture is squeezed sideways.`;
  const cause = gives(1 / aspect)
    ? tr`The x scale is the y scale divided by width / height; this has it the other way up.`
    : gives(Math.floor(aspect))
      ? tr`Dividing the width by the height as integers gives that; make one of them a float.`
      : tr`Divide the x scale by the picture’s width over its height.`;
  return [{ id: 'aspect', summary: tr`its aspect is wrong`, message: `${seen} ${cause}` }];
}

function signSlips({ given, wanted }: Comparison, isAngleWrong: boolean): Slip[] {
  const [x, y] = [0, 1].map((i) => given[i][i] * wanted[i][i] < 0);
  // An angle in the wrong unit may have a negative tangent.
  if ((!x && !y) || (x && y && isAngleWrong)) return [];
  if (!x)
    return [
      {
        id: 'upside-down',
        summary: tr`its picture is upside down`,
        message: tr`The y scale has the wrong sign, so the picture is upside down.`,
      },
    ];
  const [result, cause] = y
    ? [tr`turned half a turn`, tr`The x and y scales have`]
    : ['mirrored', tr`The x scale has`];
  return [
    {
      id: 'scale-sign',
      summary: tr`its picture is ${result}`,
      message: tr`${cause} the wrong sign, so the picture is ${result}.`,
    },
  ];
}

function depthSlips({ wanted, lens, convention, reading, build, couldBe }: Comparison): Slip[] {
  const [, , slope, offset] = wanted[2];
  const fits = ([a, b]: readonly number[]): boolean => couldBe(2, 2, a) && couldBe(2, 3, b);
  if (fits([slope, offset])) return [];
  const isFull = lowestDepth(convention) < 0;
  const otherRange = build({}, { ...convention, depths: isFull ? [0, 1] : [-1, 1] })[2].slice(2);
  const right = tr`It should be (0, 0, ${short(slope, 6)}, ${short(offset, 6)}).`;
  const found =
    reading?.near && reading.far
      ? tr` As it is, near is ${short(reading.near, 3)} and far ${reading.far === 'infinity' ? tr`infinite` : short(reading.far, 3)}.`
      : '';
  const stories: Story<readonly number[]>[] = [
    [[slope, -offset], 'z-sign', tr(Z_SIGN), tr`The z row’s last entry has the wrong sign. ${right}`],
    [[-slope, offset], 'z-sign', tr(Z_SIGN), tr`The z row’s third entry has the wrong sign. ${right}`],
    [
      build({ near: lens.far, far: lens.near })[2].slice(2),
      'planes-swapped',
      tr(SWAPPED),
      tr`The z row is that of near ${short(lens.far)} and far ${short(lens.near)}, so the depth test keeps the farther surface. ${right}`,
    ],
    [
      otherRange,
      'depth-range',
      tr`it was made for depth ${isFull ? '0..1' : '−1..1'}`,
      tr`The z row maps depth to ${isFull ? '0..1' : '−1..1'}, which is not ${convention.title}’s range. ${right}`,
    ],
    [
      [slope, offset / 2],
      'other-planes',
      tr`a factor of 2 is missing from its z row`,
      tr`The z row’s last entry is half what it should be. ${right}`,
    ],
  ];
  return [
    slipOf(
      stories.find(([row]) => fits(row)) ?? [
        [],
        'other-planes',
        tr`its planes are others`,
        tr`The z row is not that of near ${short(lens.near)} and far ${short(lens.far)}.${found} ${right}`,
      ],
    ),
  ];
}

/** Each of these accounts for the z and w rows, and the first two for the signs of x and y as well. */
const OF_THE_WHOLE = [
  'near-far-sign',
  'handedness',
  'product-order',
  'squash-only',
  'fix-up-transposed',
  'no-depth',
  'one-depth',
  'behind-eye',
];

/** The slips that lead from the matrix that was meant to the one that was given. Each row is explained by its smallest change. */
export function slipsBetween(comparison: Comparison): Slip[] {
  const { given, wanted, couldBe, known } = comparison;
  const whole = known.find(({ id, isLikely }) => isLikely && OF_THE_WHOLE.includes(id));
  if (whole?.id === 'squash-only') return [];
  if (given[3][2] === 0 && wanted[3][2] !== 0)
    return [
      {
        id: 'no-perspective',
        summary: tr`its w row takes nothing from z`,
        message: tr`With a 0 in row 4, column 3, w does not grow with distance, so nothing shrinks. The w row should be (0, 0, ${short(wanted[3][2])}, 0).`,
      },
    ];
  const angle = angleSlips(comparison);
  const scales = [...angle, ...aspectSlips(comparison)];
  if (whole) return scales;
  const wRow: Story<boolean>[] = [
    [
      couldBe(3, 2, -wanted[3][2]) && wanted[3][2] !== 0,
      'w-sign',
      tr`its w row has the wrong sign`,
      tr`Row 4, column 3 should be ${short(wanted[3][2])}, or w has the wrong sign, and everything is clipped.`,
    ],
    [
      !couldBe(3, 3, wanted[3][3]) && couldBe(3, 3, 1),
      'corner-one',
      tr`a 1 is left in its last corner`,
      tr`The last entry is the identity’s 1, so w is the distance plus 1. Set it to 0.`,
    ],
  ];
  const slips = [
    ...scales,
    ...signSlips(comparison, angle.length > 0),
    ...depthSlips(comparison),
    ...wRow.filter(([holds]) => holds).map(slipOf),
  ];
  const differs = wanted.some((row, i) => row.some((entry, j) => !couldBe(i, j, entry)));
  return slips.length === 0 && differs
    ? [
        {
          id: 'other-entries',
          summary: tr`it is not the matrix that was meant`,
          message: tr`The marked entries differ from those of the camera that you meant.`,
        },
      ]
    : slips;
}
