import { multiply, transform, type Mat4 } from '../maths/matrix';
import { asDirection, asPoint, divideByW, xyz, type Vec3, type Vec4 } from '../maths/vector';
import { objectNamed, worldFromObject, type Jointed } from './01-model';
import { eyeFromWorld, type Pose } from './02-view';
import { CONVENTIONS, planeDepths, type Convention, type ConventionName } from './03-conventions';
import { clipFromEye, type Lens } from './04-projection';
import { clearance, clipPlanes, type ClipPlane } from './05-clipping';
import { windowFromNdc } from './06-viewport';
import type { Camera, ImageSize } from './cameras/camera';
import { lensOf } from './cameras/lenses';
import { lensOfMatrix } from './cameras/matrix-lens';
import { dollied, rigMembers, type Optics } from './cameras/rigs';

/** A scene's camera, as the matrices and planes that points go through. */
export interface Pipeline {
  convention: Convention;
  /** With the eye where a dolly or a rig has put it. */
  camera: Camera;
  image: ImageSize;
  /** For a camera given as a matrix, this describes only what happens along its axis. */
  lens: Lens;
  /** How far a dolly has moved the eye back. */
  pullback: number;
  eyeFromWorld: Mat4;
  clipFromEye: Mat4;
  clipFromWorld: Mat4;
  windowFromNdc: Mat4;
  /** The sign of w at visible points. */
  wSign: number;
  depths: readonly [near: number, far: number];
  planes: readonly ClipPlane[];
}

export interface Viewing {
  convention: ConventionName;
  camera: Camera;
  image: ImageSize;
  /** Needed only by a camera that hangs on one of them. */
  objects?: readonly Jointed[];
}

/** The camera's eye, target and up in the world. On a parent, they are given in that object's space. */
export function worldPose({
  camera: { eye, target, up, parent },
  objects = [],
}: Pick<Viewing, 'camera' | 'objects'>): Pose {
  if (parent === undefined) return { eye, target, up };
  const model = worldFromObject(objects, objectNamed(objects, parent));
  return {
    eye: xyz(transform(model, asPoint(eye))),
    target: xyz(transform(model, asPoint(target))),
    up: xyz(transform(model, asDirection(up))),
  };
}

function assemble(
  { camera, image, convention: name }: Viewing,
  { pose, lens }: Optics,
  pullback: number,
): Pipeline {
  const convention = CONVENTIONS[name];
  const view = eyeFromWorld(pose, convention.forwardZ);
  const projection =
    camera.projection.type === 'matrix' ? camera.projection.rows : clipFromEye(lens, convention);
  const wSign = lens.perspective ? convention.perspectiveWSign : 1;
  const depths = planeDepths(convention, lens.reversedZ);
  return {
    convention,
    camera: { ...camera, ...pose },
    image,
    lens,
    pullback,
    eyeFromWorld: view,
    clipFromEye: projection,
    clipFromWorld: multiply(projection, view),
    windowFromNdc: windowFromNdc(image, convention),
    wSign,
    depths,
    planes: clipPlanes(depths, convention.topY, wSign),
  };
}

/** One pipeline for each camera of a rig; just one for a plain camera. */
export function pipelinesOf(scene: Viewing): Pipeline[] {
  const { projection, dolly, rig } = scene.camera;
  const pose = worldPose(scene);
  if (projection.type === 'matrix') {
    return [
      assemble(
        scene,
        { pose, lens: lensOfMatrix(projection.rows, CONVENTIONS[scene.convention], projection.reversedZ) },
        0,
      ),
    ];
  }
  const optics = dollied({ pose, lens: lensOf(projection, scene.image) }, dolly);
  const members = rig ? rigMembers(optics, rig, CONVENTIONS[scene.convention].forwardZ) : [optics];
  return members.map((member) => assemble(scene, member, optics.lens.near - projection.near));
}

export const canDolly = ({ projection }: Camera): boolean =>
  !['matrix', 'orthographic', 'oblique'].includes(projection.type);

/** A dolly has gone all the way. The matrices still need an origin for eye space, and use the eye's first place. */
export const isEyeAtInfinity = ({ camera, lens }: Pipeline): boolean =>
  camera.dolly > 0 && !lens.perspective && canDolly(camera);

export function pipelineOf(scene: Viewing): Pipeline {
  const all = pipelinesOf(scene);
  return all[scene.camera.rig?.active ?? 0] ?? all[0];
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

/** The rest of a journey, from `gl_Position` on. */
export function journeyOn(pipeline: Pipeline, clip: Vec4): Omit<Journey, 'object' | 'world' | 'eye'> {
  const ndc = divideByW(clip);
  const inside = ndc !== null && pipeline.planes.every((plane) => clearance(plane, clip) >= 0);
  return { clip, ndc, window: toWindow(pipeline, clip), inside };
}

/** The whole pipeline, in lecture order. */
export function followVertex(pipeline: Pipeline, worldFromObject: Mat4, position: Vec3): Journey {
  const object = asPoint(position);
  const world = transform(worldFromObject, object);
  const eye = transform(pipeline.eyeFromWorld, world);
  const { clip, ndc, window, inside } = journeyOn(pipeline, transform(pipeline.clipFromEye, eye));
  return { object, world, eye, clip, ndc, window, inside };
}
