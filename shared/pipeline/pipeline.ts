import { multiply, transform, type Mat4 } from '../maths/matrix';
import { asPoint, divideByW, xyz, type Vec3, type Vec4 } from '../maths/vector';
import type { Camera, ImageSize, Scene } from '../scene/schema';
import { clearance, clipPlanes, type ClipPlane } from './clipping';
import { CONVENTIONS, planeDepths, type Convention } from './conventions';
import { lensOf } from './lenses';
import { clipFromEye, type Lens } from './projection';
import { eyeFromWorld } from './view';
import { windowFromNdc } from './viewport';

/** A scene's camera, as the matrices and planes that points go through. */
export interface Pipeline {
  convention: Convention;
  camera: Camera;
  image: ImageSize;
  lens: Lens;
  eyeFromWorld: Mat4;
  clipFromEye: Mat4;
  clipFromWorld: Mat4;
  windowFromNdc: Mat4;
  /** The sign of w at visible points. */
  wSign: number;
  depths: readonly [near: number, far: number];
  planes: readonly ClipPlane[];
}

export function pipelineOf(scene: Pick<Scene, 'convention' | 'camera' | 'image'>): Pipeline {
  const { camera, image } = scene;
  const convention = CONVENTIONS[scene.convention];
  const lens = lensOf(camera.projection, image);
  const view = eyeFromWorld(camera, convention.forwardZ);
  const projection = clipFromEye(lens, convention);
  const wSign = lens.perspective ? convention.perspectiveWSign : 1;
  const depths = planeDepths(convention, camera.projection.reversedZ);
  return {
    convention,
    camera,
    image,
    lens,
    eyeFromWorld: view,
    clipFromEye: projection,
    clipFromWorld: multiply(projection, view),
    windowFromNdc: windowFromNdc(image, convention),
    wSign,
    depths,
    planes: clipPlanes(depths, convention.topY, wSign),
  };
}

/** One vertex in every space. */
export interface Journey {
  object: Vec4;
  world: Vec4;
  eye: Vec4;
  clip: Vec4;
  /** Null at w = 0. */
  ndc: Vec3 | null;
  window: Vec3 | null;
  inside: boolean;
}

export function toWindow(pipeline: Pipeline, clip: Vec4): Vec3 | null {
  const ndc = divideByW(clip);
  return ndc && xyz(transform(pipeline.windowFromNdc, asPoint(ndc)));
}

/** The whole pipeline, in lecture order. */
export function followVertex(pipeline: Pipeline, worldFromObject: Mat4, position: Vec3): Journey {
  const object = asPoint(position);
  const world = transform(worldFromObject, object);
  const eye = transform(pipeline.eyeFromWorld, world);
  const clip = transform(pipeline.clipFromEye, eye);
  const ndc = divideByW(clip);
  const inside = ndc !== null && pipeline.planes.every((plane) => clearance(plane, clip) >= 0);
  return { object, world, eye, clip, ndc, window: toWindow(pipeline, clip), inside };
}
