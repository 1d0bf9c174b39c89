import { range } from '../../maths/scalar';
import { add, distance, mix, scale, xyz } from '../../maths/vector';
import { viewRotation, type Pose } from '../02-view';
import type { Lens } from '../04-projection';
import type { Rig } from './camera';
import { scaleEdges } from './lenses';

export interface Optics {
  pose: Pose;
  lens: Lens;
}

/** From here on the eye would be over a thousand times as far away, and is taken to be at infinity. */
const PARALLEL_FROM = 0.999;

/** Moves the eye back to 1 / (1 − amount) times its distance. The target keeps its size, and the planes their places. */
export function dollied(optics: Optics, amount: number): Optics {
  const { pose, lens } = optics;
  if (amount === 0 || !lens.perspective) return optics;
  const away = distance(pose.eye, pose.target);
  if (amount >= PARALLEL_FROM) {
    const far = Number.isFinite(lens.far) ? lens.far : 2 * Math.max(away, lens.near);
    return { pose, lens: { ...lens, ...scaleEdges(lens, away), perspective: false, far } };
  }
  const back = (away * amount) / (1 - amount);
  return {
    pose: { ...pose, eye: mix(pose.target, pose.eye, 1 / (1 - amount)) },
    lens: { ...lens, ...scaleEdges(lens, 1 - amount), near: lens.near + back, far: lens.far + back },
  };
}

/** Two eyes look straight ahead, through the same screen at the target. */
function stereoPair({ pose, lens }: Optics, separation: number, forwardZ: number): Optics[] {
  const right = xyz(viewRotation(pose, forwardZ)[0]);
  return [-separation / 2, separation / 2].map((offset) => {
    const shift = offset / (lens.perspective ? distance(pose.eye, pose.target) : 1);
    return {
      pose: {
        ...pose,
        eye: add(pose.eye, scale(right, offset)),
        target: add(pose.target, scale(right, offset)),
      },
      lens: { ...lens, left: lens.left - shift, right: lens.right - shift },
    };
  });
}

/** One eye and a grid of screens, row by row from the top. Each tile has the picture's shape. */
function tiledWall({ pose, lens }: Optics, columns: number, rows: number): Optics[] {
  const [width, height] = [(lens.right - lens.left) / rows, (lens.top - lens.bottom) / rows];
  const leftmost = (lens.left + lens.right - columns * width) / 2;
  return range(columns * rows).map((index) => {
    const [left, top] = [
      leftmost + (index % columns) * width,
      lens.top - Math.floor(index / columns) * height,
    ];
    return { pose, lens: { ...lens, left, right: left + width, top, bottom: top - height } };
  });
}

export const rigMembers = (optics: Optics, rig: Rig, forwardZ: number): Optics[] =>
  rig.type === 'stereo'
    ? stereoPair(optics, rig.separation, forwardZ)
    : tiledWall(optics, rig.columns, rig.rows);
