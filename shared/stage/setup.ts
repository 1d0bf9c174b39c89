import { materialOf, meshOf, type Assets } from '../document/object-mesh';
import type { Scene, SceneObject, Target } from '../document/schema';
import { invert, multiply, scaleMatrix, transform, type Mat4 } from '../maths/matrix';
import { clamp } from '../maths/scalar';
import { asPoint, distance, type Vec3, type Vec4 } from '../maths/vector';
import type { Look } from '../models/mesh/look';
import type { Material } from '../models/mesh/material';
import { boxCorners, vertexAt, type Mesh } from '../models/mesh/mesh';
import { subdivided } from '../models/mesh/subdivide';
import type { Model } from '../models/source';
import { chainOf, productOf, type Factor } from '../pipeline/01-model';
import { pipelinesOf, type Pipeline } from '../pipeline/07-vertex';
import { viewVolume, type ViewVolume } from '../pipeline/view-volume';
import { PLAIN_FEATURES, type Features } from './features';
import { lookOf } from './raster/look';
import type { Step } from './timeline/step';
import { stepsOf, type Legs } from './timeline/steps';

export interface Placed {
  object: SceneObject;
  mesh: Model;
  /** The mesh as it is drawn: subdivided, if that is switched on. */
  surface: Mesh;
  material: Material;
  worldFromObject: Mat4;
  /** Its factors, in the order in which they act. */
  chain: Factor[];
}

/** What follows from a scene whatever the time. */
export interface Setup {
  assets: Assets;
  features: Features;
  pipeline: Pipeline;
  placed: Placed[];
  steps: Step[];
  /** Absent when surfaces show their own colours, correctly interpolated. */
  look: Look | undefined;
  /** Depth is the distance itself, and not the projective depth. */
  keepsZ: boolean;
  worldFromEye: Mat4;
  /** Null for a singular projection. */
  worldFromClip: Mat4 | null;
  /** The convention's clip space to OpenGL's, in which the picture is drawn. */
  uprightFromClip: Mat4;
  uprightFromWorld: Mat4;
  volume: ViewVolume;
  /** Only when the far plane is out of reach: the volume as far as the scene goes. */
  reachedVolume?: ViewVolume;
  /** The corners of as much of the volume as is worth framing, in eye space. */
  framedVolume: Vec4[];
  /** The corners of the objects' boxes, in the world. */
  contentCorners: Vec4[];
  /** How far from the eye the scene reaches, before any dolly. */
  reach: number;
  /** The same for every camera of the rig, this one among them; empty without a rig. */
  rig: Setup[];
}

/** A topic's say in the setup. */
export interface SetupHooks {
  features?(scene: Scene, pipeline: Pipeline): Partial<Features>;
  /** Anything else of the scene that those two read, as a value that can be compared. */
  dependsOn?(scene: Scene): string | undefined;
  legs?(scene: Scene, pipeline: Pipeline): Partial<Legs>;
}

function uprightMatrix({ depths: [zNear, zFar], convention, wSign }: Pipeline): Mat4 {
  const rows: Mat4 = [
    [1, 0, 0, 0],
    [0, convention.topY, 0, 0],
    [0, 0, 2 / (zFar - zNear), -(zFar + zNear) / (zFar - zNear)],
    [0, 0, 0, 1],
  ];
  return scaleMatrix(rows, wSign);
}

function sceneReach(
  { camera, eyeFromWorld, convention, lens, pullback }: Pipeline,
  corners: readonly Vec4[],
): number {
  const least = Math.max(distance(camera.eye, camera.target) - pullback, 2 * Math.abs(lens.near - pullback));
  return corners.reduce(
    (most, corner) => Math.max(most, convention.forwardZ * transform(eyeFromWorld, corner)[2] - pullback),
    least,
  );
}

/** A far plane this many times as far as the scene reaches is not framed. */
const OUT_OF_REACH = 2.5;

/** The volume's corners, drawn in towards the axis as far as the content allows. */
function aroundContent(
  { eyeFromWorld, lens }: Pipeline,
  { corners }: ViewVolume,
  content: readonly Vec4[],
): Vec4[] {
  if (!lens.perspective) return corners;
  const inEye = content.map((corner) => transform(eyeFromWorld, corner));
  const depth = Math.max(...corners.map((corner) => Math.abs(corner[2])));
  const [across, upward] = [0, 1].map((axis) =>
    inEye.reduce((most, point) => Math.max(most, Math.abs(point[axis])), 0.15 * depth),
  );
  return corners.map(([x, y, z]) => [clamp(x, -across, across), clamp(y, -upward, upward), z, 1]);
}

function makeSetup(scene: Scene, assets: Assets, pipeline: Pipeline, topics: readonly SetupHooks[]): Setup {
  const features = topics.reduce(
    (all, topic) => ({ ...all, ...topic.features?.(scene, pipeline) }),
    PLAIN_FEATURES,
  );
  const legs = topics.reduce<Partial<Legs>>(
    (all, topic) => ({ ...all, ...topic.legs?.(scene, pipeline) }),
    {},
  );
  const placed = scene.objects.map((object): Placed => {
    const mesh = meshOf(object, assets);
    const chain = chainOf(scene.objects, object);
    return {
      object,
      mesh,
      surface: subdivided(mesh, features.subdivide),
      material: materialOf(object, mesh, assets),
      chain,
      worldFromObject: productOf(chain),
    };
  });
  const contentCorners = placed.flatMap(({ object, mesh, worldFromObject }) =>
    (object.type === 'line' || object.type === 'triangle' ? object.vertices : boxCorners(mesh.bounds)).map(
      (corner) => transform(worldFromObject, asPoint(corner)),
    ),
  );
  const { pullback } = pipeline;
  const reach = sceneReach(pipeline, contentCorners);
  const { far } = pipeline.lens;
  const volume = viewVolume(
    pipeline,
    pullback + 1.3 * reach,
    Math.max(pullback + 2.5 * reach, Number.isFinite(far) ? 1.5 * far : 0),
  );
  const framed = volume.open ? volume : viewVolume(pipeline, pullback + 2 * reach, pullback + 2 * reach);
  const isOutOfReach = far - pullback > OUT_OF_REACH * reach && volume.faces.length > 0;
  const reachedVolume = isOutOfReach ? viewVolume(pipeline, pullback + reach, pullback + reach) : undefined;
  const typicalW = clamp(Math.abs(transform(pipeline.clipFromEye, framed.centre)[3]), 1e-9, 1e12);
  const uprightFromClip = uprightMatrix(pipeline);
  return {
    assets,
    features,
    pipeline,
    placed,
    look: lookOf(features, pipeline, contentCorners),
    keepsZ: features.keepZ && pipeline.lens.perspective && Number.isFinite(far) && far > pipeline.lens.near,
    steps: stepsOf(pipeline, typicalW, features.replacesViews ? {} : legs),
    worldFromEye: invert(pipeline.eyeFromWorld) ?? pipeline.eyeFromWorld,
    worldFromClip: invert(pipeline.clipFromWorld),
    uprightFromClip,
    uprightFromWorld: multiply(uprightFromClip, pipeline.clipFromWorld),
    volume,
    reachedVolume,
    framedVolume: reachedVolume ? aroundContent(pipeline, reachedVolume, contentCorners) : framed.corners,
    contentCorners,
    reach,
    rig: [],
  };
}

function activeSetup(scene: Scene, assets: Assets, topics: readonly SetupHooks[]): Setup {
  const all = pipelinesOf(scene).map((pipeline) => makeSetup(scene, assets, pipeline, topics));
  const active = all[scene.camera.rig?.active ?? 0] ?? all[0];
  if (all.length > 1) active.rig = all;
  return active;
}

/** Enough for the document, the scene on its way there, and the steps before it. */
const REMEMBERED = 6;
let recent: { inputs: unknown[]; setup: Setup }[] = [];

/** The latest answers are kept, since playing changes nothing that they depend on. */
export function setupWith(scene: Scene, assets: Assets, topics: readonly SetupHooks[]): Setup {
  const inputs = [
    scene.convention,
    scene.camera,
    scene.image,
    scene.objects,
    scene.show,
    assets,
    topics,
    ...topics.map((topic) => topic.dependsOn?.(scene)),
  ];
  const entry = recent.find((old) => old.inputs.every((input, i) => input === inputs[i])) ?? {
    inputs,
    setup: activeSetup(scene, assets, topics),
  };
  recent = [entry, ...recent.filter((old) => old !== entry)].slice(0, REMEMBERED);
  return entry.setup;
}

export const findPlaced = (setup: Setup, target: Target | undefined): Placed | undefined =>
  setup.placed.find(({ object }) => object.id === target?.object);

export const positionOf = (placed: Placed, vertex: number): Vec3 =>
  vertexAt(placed.mesh, Math.min(vertex, placed.mesh.vertexCount - 1));
