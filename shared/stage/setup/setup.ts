import type { OtherCamera } from '../../document/camera-schema';
import type { Assets } from '../../document/object-mesh';
import type { Scene } from '../../document/schema';
import type { Switches } from '../../document/switches';
import type { ViewKind } from '../../document/view-ids';
import { invert, multiply, scaleMatrix, transform, type Mat4 } from '../../maths/matrix';
import { clamp } from '../../maths/scalar';
import { distance, type Vec4 } from '../../maths/vector';
import type { Lighting } from '../../models/mesh/lighting';
import type { Look } from '../../models/mesh/look';
import { pipelineOf, type Pipeline } from '../../pipeline/07-vertex';
import { viewVolume, type ViewVolume } from '../../pipeline/view-volume';
import type { Segment } from '../timeline/segment';
import { timelineOf, type Expansions } from '../timeline/segments';
import { lookOf } from './look';
import type { Placed, World } from './placed';
import type { RasterState } from './raster-state';
import type { Shaded } from './shaded';

/** What follows from a scene and one camera, whatever the time. */
export interface Setup extends World {
  assets: Assets;
  state: RasterState;
  pipeline: Pipeline;
  /** A topic's views stand for the usual three, and the timeline has only its plain segments. */
  hasOwnViews: boolean;
  segments: Segment[];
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
  /** How far from the eye the scene reaches, before any dolly. */
  reach: number;
  /** The same for every camera of the rig, this one among them; empty without a rig. */
  rig: Setup[];
  /** The lights, the projectors and the first few plain cameras. Their own setups have none. */
  others: readonly Other[];
  /** Any of the scene's other cameras. */
  other(id: string | undefined): Other | undefined;
  lighting?: Lighting;
  /** Present where a user's shader stands for the vertex stage. */
  shaded?: Shaded;
  /** What topics add to the objects. It is drawn as they are, and has no name and no shadow. */
  extras: readonly Placed[];
  /** The kinds of view that a topic changes all along the timeline. */
  timed: readonly ViewKind[];
}

/** One of the scene's other cameras, with its own matrices. */
export interface Other<Own extends OtherCamera = OtherCamera> {
  camera: Own;
  setup: Setup;
}

/** A topic's say in the setup. */
export interface SetupHooks {
  rasterState?(scene: Scene): Partial<RasterState>;
  /** Opens transforms of the timeline into segments of its own. */
  expansions?(scene: Scene, pipeline: Pipeline): Partial<Expansions>;
  extras?(scene: Scene, world: World, other: Setup['other']): Placed[];
  vertexStage?(scene: Scene, world: World, pipeline: Pipeline): Shaded | undefined;
  /** The kinds of view in which it draws something that follows the timeline outside their own stretch of it. */
  timed?(scene: Scene): readonly ViewKind[];
  /** Its keys in a scene's `show`. */
  switches: Pick<Switches<unknown>, 'shape'>;
  /** They hold in other cameras' views too, where they would otherwise be off. */
  isForEveryCamera?: boolean;
  /** Whatever these read of the scene beyond its `SETUP_FIELDS`, as a value that can be compared. */
  dependsOn?(scene: Scene): string | undefined;
  ownViews?: { isOn(scene: Scene): boolean };
}

export function uprightMatrix({
  depths: [zNear, zFar],
  convention,
  wSign,
}: Pick<Pipeline, 'depths' | 'convention' | 'wSign'>): Mat4 {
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

const expansionsOf = (
  scene: Scene,
  pipeline: Pipeline,
  topics: readonly SetupHooks[],
): Partial<Expansions> =>
  topics.some(({ ownViews }) => ownViews?.isOn(scene))
    ? {}
    : topics.reduce<Partial<Expansions>>(
        (all, topic) => ({ ...all, ...topic.expansions?.(scene, pipeline) }),
        {},
      );

/** A scene's segments, for their ids and their places. It needs none of the scene's files. */
export function segmentsOf(scene: Scene, topics: readonly SetupHooks[]): Segment[] {
  const pipeline = pipelineOf(scene);
  return timelineOf(pipeline, 1, expansionsOf(scene, pipeline, topics));
}

export function makeSetup(
  scene: Scene,
  given: World & Pick<Setup, 'assets' | 'state' | 'pipeline' | 'others' | 'other' | 'lighting'>,
  topics: readonly SetupHooks[],
): Setup {
  const { state, pipeline, contentCorners } = given;
  const hasOwnViews = topics.some(({ ownViews }) => ownViews?.isOn(scene));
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
    ...given,
    hasOwnViews,
    look: lookOf(state, pipeline, contentCorners),
    keepsZ: state.keepZ && pipeline.lens.perspective && Number.isFinite(far) && far > pipeline.lens.near,
    segments: timelineOf(pipeline, typicalW, expansionsOf(scene, pipeline, topics)),
    worldFromEye: invert(pipeline.eyeFromWorld) ?? pipeline.eyeFromWorld,
    worldFromClip: invert(pipeline.clipFromWorld),
    uprightFromClip,
    uprightFromWorld: multiply(uprightFromClip, pipeline.clipFromWorld),
    volume,
    reachedVolume,
    framedVolume: reachedVolume ? aroundContent(pipeline, reachedVolume, contentCorners) : framed.corners,
    reach,
    rig: [],
    shaded: topics.find(({ vertexStage }) => vertexStage)?.vertexStage?.(scene, given, pipeline),
    extras: topics.flatMap((topic) => topic.extras?.(scene, given, given.other) ?? []),
    timed: topics.flatMap((topic) => topic.timed?.(scene) ?? []),
  };
}
