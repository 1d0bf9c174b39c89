import type { Mat4 } from '../../maths/matrix';
import type { Pose } from '../02-view';
import type { Edges } from '../04-projection';

/** How people describe a camera. Angles are in degrees, and near and far are distances in front of the eye. */
export interface Camera extends Pose {
  /** The id of the object that it hangs on. */
  parent?: string;
  projection: Projection;
  /** From 0 to 1: how far the eye has gone back towards infinity. */
  dolly: number;
  rig?: Rig;
}

export interface ImageSize {
  width: number;
  height: number;
}

export type LensProjection = { near: number; far: number | 'infinity'; reversedZ: boolean } & (
  | { type: 'perspective'; fovY: number; aspect?: number }
  | ({ type: 'frustum' } & Edges)
  | { type: 'minimum-fov'; fov: number }
  | { type: 'focal'; focalLength: number; sensorHeight: number; sensorWidth?: number }
  | { type: 'scale-shift'; sx: number; sy: number; cx: number; cy: number }
  | { type: 'intrinsics'; fx: number; fy: number; cx?: number; cy?: number }
  | ({ type: 'orthographic' } & Edges)
  | ({ type: 'oblique'; angle: number; recede: number; pivot: number } & Edges)
);

export type Projection = LensProjection | { type: 'matrix'; rows: Mat4; reversedZ: boolean };

/** Several cameras that share one screen. The pipeline follows number `active`. */
export type Rig = { active: number } & (
  { type: 'stereo'; separation: number } | { type: 'wall'; columns: number; rows: number }
);
