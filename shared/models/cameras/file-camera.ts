import { InputError } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import { tr } from '../../language/phrases';
import { column, multiply, scaling, translation, transpose, type Mat4 } from '../../maths/matrix';
import { add, mapVector, normalize, subtract, xyz, type Vec3 } from '../../maths/vector';
import { viewRotation, type Pose } from '../../pipeline/02-view';
import type { ImageSize, LensProjection } from '../../pipeline/cameras/camera';
import type { Bounds, Mesh } from '../mesh/mesh';

/** A camera that came with a file, in the file's own coordinates. */
export interface FileCamera extends Pose {
  name: string;
  projection: LensProjection;
  image?: ImageSize;
  /** Its photograph, as the file names it. */
  photo?: string;
  /** The name of a lens model whose distortion is left out. */
  distortion?: string;
}

/** `opencv` looks along +z with y down, and `opengl` along −z with y up. */
export type CameraAxes = 'opencv' | 'opengl';

/** What a file of cameras says of them all. */
export interface CameraSet {
  axes: CameraAxes;
  /** Where photographs may be: each is a path from the file's folder, with * for the camera's `photo`. */
  photoPlaces: readonly string[];
  /** Where most of its points are. Reconstructions have a few that are very far off. */
  core?: Bounds;
}

/** Turns y and z round, which changes one kind of axes into the other. */
export const OTHER_AXES = scaling([1, -1, -1]);

export function poseOf(worldFromCamera: Mat4, axes: CameraAxes): Pose {
  const sign = axes === 'opencv' ? 1 : -1;
  const eye = xyz(column(worldFromCamera, 3));
  const along = (axis: number, way: number): Vec3 =>
    mapVector(normalize(xyz(column(worldFromCamera, axis))), (value) => way * value + 0);
  return { eye, target: add(eye, along(2, sign)), up: along(1, -sign) };
}

/** The way back: world from camera, in a right-handed world. */
export function poseMatrix(pose: Pose, axes: CameraAxes): Mat4 {
  const opengl = multiply(translation(pose.eye), transpose(viewRotation(pose, -1)));
  return axes === 'opengl' ? opengl : multiply(opengl, OTHER_AXES);
}

export const forwardOf = ({ eye, target }: Pose): Vec3 => normalize(subtract(target, eye));

export interface Intrinsics extends ImageSize {
  fx: number;
  fy: number;
  /** With pixel centres at halves, as COLMAP and nerfstudio have them. */
  cx: number;
  cy: number;
}

/** The file gives no near and far, so these stand in until the scene's size is known. */
export function lensFrom({
  width,
  height,
  fx,
  fy,
  cx,
  cy,
}: Intrinsics): Pick<FileCamera, 'projection' | 'image'> {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0 && side <= 1e6))
    throw new InputError(tr`its image is ${width} × ${height}, and needs a whole number of pixels each way`);
  if (![fx, fy].every((focal) => focal > 0 && focal < 1e9))
    throw new InputError(
      tr`its focal length is ${fx > 0 && fx < 1e9 ? fy : fx}, and must be a positive number of pixels`,
    );
  if (![cx, cy].every((place) => Math.abs(place) < 1e9))
    throw new InputError(tr`its centre is at ${cx}, ${cy}`);
  return {
    image: { width, height },
    projection: {
      type: 'intrinsics',
      fx,
      fy,
      cx: cx - 0.5,
      cy: cy - 0.5,
      near: 0.1,
      far: 100,
      reversedZ: false,
    },
  };
}

export function checkCameraCount(count: number): void {
  if (count > LIMITS.cameras)
    throw new InputError(tr`it has ${count} cameras, and the limit is ${LIMITS.cameras}`);
}

export function checkPlace(place: readonly number[]): void {
  if (!place.every((value) => Math.abs(value) <= LIMITS.coordinate))
    throw new InputError(tr`its position is ${place.join(', ')}`);
}

/** What a reader finds. */
export interface Found extends Omit<CameraSet, 'core'> {
  cameras: FileCamera[];
  points?: Mesh;
}
