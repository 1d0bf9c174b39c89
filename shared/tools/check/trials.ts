// The arguments that a function is tried on. 45° and a square picture hide faults, so there are others.
import { radians } from '../../maths/scalar';
import { normalize, subtract, type Vec2, type Vec3, type Vec4 } from '../../maths/vector';
import { fieldOfView } from '../../pipeline/cameras/lenses';
import type { AngleUnit, Habits } from './habits';
import { meaningOf, type Meaning, type Purpose } from './roles';

/** Angles are in degrees, and the planes are distances. */
export interface Trial {
  fov: number;
  width: number;
  height: number;
  near: number;
  far: number;
  /** Left, right, bottom and top. */
  edges: Vec4;
  x: number;
  y: number;
  eye: Vec3;
  target: Vec3;
  up: Vec3;
  angle: number;
  axis: Vec3;
}

const ROWS: [
  fov: number,
  width: number,
  height: number,
  near: number,
  far: number,
  edges: Vec4,
  eye: Vec3,
  target: Vec3,
  up: Vec3,
  angle: number,
  axis: Vec3,
][] = [
  [60, 800, 500, 2, 9, [-2, 6, -1, 4], [3, 4, 6], [1, 1, -1], [0, 1, 0], 30, [1, 2, 3]],
  [35, 641, 361, 1, 50, [-7, 2, -5, 3], [-5, 2, 1], [2, -1, 3], [0, 1, 0], -70, [-2, 1, 2]],
  [100, 480, 720, 3, 7, [1, 4, -6, -2], [2, -3, -4], [-1, 2, 2], [0.6, 0, 0.8], 200, [4, 0, -3]],
  [45, 700, 700, 0.1, 50, [-1, 1, -1, 1], [0, 0, 5], [0, 0, 0], [0, 1, 0], 45, [0, 0, 1]],
  [75, 1920, 1080, 0.5, 400, [-3, 5, -2, 7], [7, 3, 1], [3, 0, 1], [-0.6, 0.8, 0], 115, [0, 0.6, 0.8]],
];

/** The first is the one that is shown. Every up is of unit length, and only the last two are square to the gaze and have unit axes. */
export const TRIALS: readonly Trial[] = ROWS.map(
  ([fov, width, height, near, far, edges, eye, target, up, angle, axis], i) => ({
    ...{ fov, width, height, near, far, edges, eye, target, up, angle, axis },
    x: 20 + 7 * i,
    y: 10 - 3 * i,
  }),
);
export const EASY_FROM = 3;

/** One way to pass a trial. */
export interface Passing {
  unit: AngleUnit;
  planeSign: 1 | -1;
  startsAsIdentity: boolean;
  ahead: 'target' | 'direction';
}

export const has = ({ slots }: Purpose, ...meanings: Meaning[]): boolean =>
  slots.some((slot) => meanings.some((one) => one === meaningOf(slot)));

export function passingsFor(purpose: Purpose, { units, planeSign }: Habits): Passing[] {
  const signs: (1 | -1)[] = planeSign || !has(purpose, 'near') ? [planeSign ?? 1] : [1, -1];
  const aheads: Passing['ahead'][] = has(purpose, 'ahead')
    ? ['target', 'direction']
    : [has(purpose, 'direction') ? 'direction' : 'target'];
  const starts = purpose.slots.includes('out') ? [false, true] : [false];
  return signs.flatMap((sign) =>
    units.flatMap((unit) =>
      aheads.flatMap((ahead) =>
        starts.map((startsAsIdentity) => ({ unit, planeSign: sign, ahead, startsAsIdentity })),
      ),
    ),
  );
}

/** Where a picture's size is a length in the world, it is that of the trial's edges. */
export function sizeIn({ role }: Purpose, { width, height, edges: [left, right, bottom, top] }: Trial): Vec2 {
  return role === 'frustum' || role === 'orthographic' ? [right - left, top - bottom] : [width, height];
}

/** The arguments, in the order of the parameters. */
export function argumentsOf(
  purpose: Purpose,
  trial: Trial,
  { unit, planeSign, ahead }: Passing,
  { isAspectTurned }: Habits,
): (number | Vec3)[] {
  const angle = (value: number): number => (unit === 'radians' ? radians(value) : value);
  const [width, height] = sizeIn(purpose, trial);
  const [left, right, bottom, top] = trial.edges;
  const direction = normalize(subtract(trial.target, trial.eye));
  const across = fieldOfView((2 * Math.tan(radians(trial.fov / 2)) * width) / height);
  const values: Record<Meaning, number | Vec3> = {
    ...trial,
    ...{ width, height, left, right, bottom, top, direction },
    fov: angle(trial.fov),
    fovY: angle(trial.fov),
    fovX: angle(has(purpose, 'fovY') ? across : trial.fov),
    halfFov: angle(trial.fov / 2),
    aspect: isAspectTurned ? height / width : width / height,
    near: planeSign * trial.near,
    far: planeSign * trial.far,
    ahead: ahead === 'target' ? trial.target : direction,
    angle: angle(trial.angle),
    minDepth: 0,
    maxDepth: 1,
  };
  return purpose.slots.flatMap((slot) => {
    if (typeof slot === 'string') return [];
    if ('constant' in slot) return [slot.constant];
    const value = values[slot.meaning];
    return [typeof value === 'number' || slot.component === undefined ? value : value[slot.component]];
  });
}
