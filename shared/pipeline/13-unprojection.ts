import { column, invert, transform, transpose } from '../maths/matrix';
import {
  asPoint,
  divideByW,
  mapVector,
  normalize,
  scale,
  subtract,
  xyz,
  type Vec2,
  type Vec3,
} from '../maths/vector';
import type { Pipeline } from './07-vertex';

export interface Ray {
  origin: Vec3;
  /** Of unit length. */
  direction: Vec3;
}

/** The viewport transform undone. */
export const ndcFromWindow = ({ windowFromNdc }: Pipeline, window: Vec3): Vec3 =>
  mapVector(window, (value, axis) => (value - windowFromNdc[axis][3]) / windowFromNdc[axis][axis]);

/** The point of the world that lands on these window coordinates. Null at infinity, or if the matrix is singular. */
export function unproject(pipeline: Pipeline, window: Vec3): Vec3 | null {
  const worldFromClip = invert(pipeline.clipFromWorld);
  return worldFromClip && divideByW(transform(worldFromClip, asPoint(ndcFromWindow(pipeline, window))));
}

/**
 * All that lands on a place in the window: from the eye, or from the near plane if the rays are parallel.
 * It is where two planes meet, x = x′·w and y = y′·w, so the depth row need not be sound. Null if they do not.
 */
export function rayThrough(pipeline: Pipeline, [windowX, windowY]: Vec2): Ray | null {
  const {
    clipFromWorld: [x, y, , w],
    lens,
    wSign,
    planes,
  } = pipeline;
  const ndc = ndcFromWindow(pipeline, [windowX, windowY, 0]);
  const start = lens.perspective
    ? scale(w, wSign)
    : transform(transpose(pipeline.clipFromWorld), planes[0].equation);
  const solved = invert([subtract(x, scale(w, ndc[0])), subtract(y, scale(w, ndc[1])), start, [0, 0, 0, 1]]);
  return solved && { origin: xyz(column(solved, 3)), direction: normalize(xyz(column(solved, 2))) };
}
