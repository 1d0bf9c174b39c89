// Every matrix that is a right answer, for each role.
import { tr } from '../../language/phrases';
import { invert, multiply, scaling, translation, withRow, type Mat4 } from '../../maths/matrix';
import { axisRotation } from '../../maths/rotation';
import { radians } from '../../maths/scalar';
import {
  AXES,
  cross,
  length,
  normalize,
  scale,
  subtract,
  type Vec2,
  type Vec3,
  type Vec4,
} from '../../maths/vector';
import { eyeFromWorld } from '../../pipeline/02-view';
import {
  CONVENTIONS,
  lowestDepth,
  type Convention,
  type ConventionName,
} from '../../pipeline/03-conventions';
import { clipFromEye } from '../../pipeline/04-projection';
import { viewportYSign } from '../../pipeline/06-viewport';
import { distanceAtDepth } from '../../pipeline/cameras/matrix-lens';
import type { Habits } from './habits';
import type { Purpose } from './roles';
import { has, sizeIn, type Trial } from './trials';

export interface Variant {
  convention?: ConventionName;
  /** What it does that its convention's name does not say. */
  remarks?: string[];
  /** A projection's own hand, depths and y. */
  clip?: Convention;
  /** What the function is not told is taken from what it `gave`. Null if that is no sound camera. */
  build(trial: Trial, gave: Mat4): Mat4 | null;
}

export interface Setting {
  name: string;
  purpose: Purpose;
  habits: Habits;
  lacksIntegers?: boolean;
  /** The convention that it is held to. */
  named?: Convention;
  /** Each run ends with a reply to this, which is not judged. */
  shown?: Trial;
}

function clipSpaces({ named }: Setting): Omit<Variant, 'build'>[] {
  const { opengl, gortler, direct3d } = CONVENTIONS;
  // A slip is told in the first that it fits, and a left-handed OpenGL is the rarest.
  const usual = Object.values(CONVENTIONS)
    .filter((one) => one.perspectiveWSign > 0)
    .sort((a, b) => Number(a.name === 'opengl-lh') - Number(b.name === 'opengl-lh'));
  const plain = (named ? [named] : usual).map((clip) => ({ convention: clip.name, clip }));
  const reversed = plain
    .filter(({ clip }) => lowestDepth(clip) === 0)
    .map(({ convention, clip }) => ({
      convention,
      clip: { ...clip, depths: [1, 0] as const },
      remarks: [tr`It has reversed Z: near is at 1, and far at 0.`],
    }));
  const downwards = (named ? [] : [opengl, gortler, CONVENTIONS['opengl-lh'], direct3d]).map((clip) => ({
    convention: clip.name,
    clip: { ...clip, topY: -1 as const },
    remarks: [
      tr`Its y points down, as a screen’s does; on an API whose y points up, the picture is upside down.`,
    ],
  }));
  return [...plain, ...reversed, ...downwards];
}

/** Near and far as they were passed, or else as the matrix has them. */
function planesOf({ purpose }: Setting, { near, far }: Trial, gave: Mat4, clip: Convention): Vec2 {
  const [ownNear, ownFar] = clip.depths.map((depth) => distanceAtDepth(gave, clip.forwardZ, depth));
  const isEndless = purpose.role !== 'orthographic' && Math.abs(ownFar) > 1e4 * Math.abs(ownNear);
  return [has(purpose, 'near') ? near : ownNear, has(purpose, 'far') ? far : isEndless ? Infinity : ownFar];
}

type Window = [edges: (trial: Trial, gave: Mat4) => Vec4, remark?: string];

const centred = (across: number, upward: number): Vec4 => [-across, across, -upward, upward];

function windowsOf({ purpose }: Setting): Window[] {
  if (purpose.role === 'perspective') {
    const aspectOf = ({ width, height }: Trial, gave: Mat4): number =>
      has(purpose, 'aspect', 'width') || (has(purpose, 'fovX') && has(purpose, 'fovY'))
        ? width / height
        : Math.abs(gave[1][1] / gave[0][0]);
    const half = ({ fov }: Trial): number => Math.tan(radians(fov / 2));
    const upward: Window = [(trial, gave) => centred(half(trial) * aspectOf(trial, gave), half(trial))];
    const across: Window = [
      (trial, gave) => centred(half(trial), half(trial) / aspectOf(trial, gave)),
      tr`Its field of view is from side to side.`,
    ];
    return has(purpose, 'fovY') ? [upward] : has(purpose, 'fovX') ? [across] : [upward, across];
  }
  const away = ({ near }: Trial): number => (purpose.role === 'frustum' ? near : 1);
  if (has(purpose, 'left')) return [[(trial) => scale(trial.edges, 1 / away(trial))]];
  const middle: Window = [(trial) => scale(centred(...sizeIn(purpose, trial)), 0.5 / away(trial))];
  const corner = (isTop: boolean): Window => [
    (trial) => {
      const [width, height] = sizeIn(purpose, trial);
      return isTop ? [0, width, height, 0] : [0, width, 0, height];
    },
    isTop ? tr`Its origin is at the top left corner.` : tr`Its origin is at the bottom left corner.`,
  ];
  return purpose.role === 'frustum' ? [middle] : [middle, corner(false), corner(true)];
}

function projections(setting: Setting): Variant[] {
  const { purpose } = setting;
  const perspective = purpose.role !== 'orthographic';
  return windowsOf(setting).flatMap(([edgesOf, remark]) =>
    clipSpaces(setting).map((space): Variant => ({
      ...space,
      remarks: [
        ...(space.remarks ?? []),
        ...(remark ? [remark] : []),
        ...(has(purpose, 'near') ? [] : [tr`It takes no near plane, so its depths are not checked.`]),
      ],
      build(trial, gave) {
        const clip = space.clip as Convention;
        const [left, right, bottom, top] = edgesOf(trial, gave);
        const [near, far] = planesOf(setting, trial, gave, clip);
        const lens = { perspective, left, right, bottom, top, near, far, reversedZ: false };
        if (!perspective && !has(purpose, 'near'))
          return withRow(clipFromEye({ ...lens, near: 0, far: 1 }, clip), 2, [0, 0, gave[2][2], gave[2][3]]);
        return near < far && (near > 0 || !perspective) ? clipFromEye(lens, clip) : null;
      },
    })),
  );
}

function views({ purpose, habits, named }: Setting): Variant[] {
  if (!has(purpose, 'target', 'direction', 'ahead'))
    return [{ build: ({ eye }) => translation(scale(eye, -1)) }];
  return (has(purpose, 'up') ? [undefined] : [AXES[1], AXES[2]]).flatMap((fixedUp) => {
    const looking = (
      forwardZ: number,
      own: Omit<Variant, 'build'>,
      change = (view: Mat4): Mat4 | null => view,
    ): Variant => ({
      ...own,
      // A camera that looks along its up has no right answer.
      build: (trial, gave) =>
        fixedUp && length(cross(fixedUp, subtract(trial.target, trial.eye))) === 0
          ? gave
          : change(eyeFromWorld({ ...trial, up: fixedUp ?? trial.up }, forwardZ)),
    });
    const turned =
      (signs: Vec3) =>
      (view: Mat4): Mat4 =>
        multiply(scaling(signs), view);
    const poses = habits.mayBePose
      ? [
          looking(
            named?.forwardZ ?? -1,
            {
              convention: named?.name ?? 'opengl',
              remarks: [tr`It is the camera’s pose. The view matrix is its inverse.`],
            },
            invert,
          ),
        ]
      : [];
    if (named) return [looking(named.forwardZ, { convention: named.name }), ...poses];
    return [
      looking(-1, { convention: 'opengl' }),
      looking(1, { convention: 'opengl-lh' }),
      looking(-1, { remarks: [tr`It has OpenCV’s axes: y down, and z ahead.`] }, turned([1, -1, -1])),
      ...(habits.isLeftHanded
        ? [
            looking(
              -1,
              {
                convention: 'opengl-lh',
                remarks: [tr`It takes a right-handed world to a left-handed eye space.`],
              },
              turned([1, 1, -1]),
            ),
          ]
        : []),
      ...poses,
    ];
  });
}

function rotations({ name, purpose, named }: Setting): Variant[] {
  const about = (axisOf: (trial: Trial) => Vec3, remarks: string[] = []): Variant => ({
    convention: named?.name,
    remarks,
    build: (trial) => axisRotation(normalize(axisOf(trial)), radians(trial.angle)),
  });
  if (has(purpose, 'axis')) return [about(({ axis }) => axis)];
  const letter = /(?:^|_|rot\w*?|^r)([xyz])(?:_|$|mat|axis|rot)/i
    .exec(name.replace(/matrix/i, '_'))?.[1]
    .toLowerCase();
  return [2, 1, 0]
    .filter((axis) => !letter || 'xyz'[axis] === letter)
    .map((axis) => about(() => AXES[axis], letter ? [] : [tr`It turns about ${'xyz'[axis]}.`]));
}

function viewports({ purpose, named }: Setting): Variant[] {
  const pixels: [span: number, centre: number, remarks: string[]][] = [
    [0, 0, []],
    [0, 1, [tr`Pixel centres are at whole numbers.`]],
    [1, 1, [tr`The edges of NDC land on the centres of the outermost pixels.`]],
  ];
  return (named ? [viewportYSign(named)] : [1, -1]).flatMap((ySign) =>
    pixels.map(([span, centre, remarks]): Variant => ({
      convention: named?.name,
      remarks: [...(ySign < 0 ? [tr`Its rows run down.`] : []), ...remarks],
      // Depth is kept, or mapped to a range of the user's own.
      build: ({ width, height, x, y }, [, , [, , slope, offset], [, , , w]]) => [
        [(width - span) / 2, 0, 0, (has(purpose, 'x') ? x : 0) + (width - centre) / 2],
        [0, (ySign * (height - span)) / 2, 0, (has(purpose, 'y') ? y : 0) + (height - centre) / 2],
        [0, 0, slope / (w || 1), offset / (w || 1)],
        [0, 0, 0, 1],
      ],
    })),
  );
}

/** The usual ones first. */
export const variantsOf = (setting: Setting): Variant[] =>
  ({
    perspective: projections,
    frustum: projections,
    orthographic: projections,
    view: views,
    rotation: rotations,
    viewport: viewports,
  })[setting.purpose.role](setting);
