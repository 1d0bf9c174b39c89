import { meshOf, type Assets } from '../../document/object-mesh';
import { colorsOf, isPrimitive, verticesOf } from '../../document/objects';
import type { Primitive, Scene, SceneObject } from '../../document/schema';
import { setupOf } from '../../lab/stage';
import type { Mat4 } from '../../maths/matrix';
import { weightedSum, type Vec2, type Vec3, type Vec4 } from '../../maths/vector';
import { triangleCount, vertexAt, type Bounds } from '../../models/mesh/mesh';
import { normalMatrix, worldFromObject } from '../../pipeline/01-model';
import { clipPrimitive } from '../../pipeline/05-clipping';
import { followVertex, pipelineOf, toWindow, type Journey, type Pipeline } from '../../pipeline/07-vertex';
import { facingOf, type Facing } from '../../pipeline/08-coverage';
import { rayThrough, type Ray } from '../../pipeline/13-unprojection';
import { whyOutside } from '../../pipeline/visibility';
import { oddityOf } from '../../stage/raster/oddities';
import { tracePixel, type PixelTrace } from '../../stage/raster/pixel';
import { lookUp } from '../../stage/raster/shadow-map';
import { isLight } from '../../stage/setup/lighting';
import type { Setup } from '../../stage/setup/setup';
import { matricesOf, traceCameras, type CameraTrace, type Matrices } from './cameras';

export interface VertexTrace extends Journey {
  /** Why the vertex is not in the picture, when it is not. */
  reason?: string;
}

export interface PrimitiveTrace {
  id: string;
  vertices: VertexTrace[];
  /** What is degenerate about it, if anything is. */
  note?: string;
  facing?: Facing;
  clipped?: { clip: Vec4; window: Vec3 | null; color: Vec3 }[];
}

export interface MeshTrace {
  id: string;
  triangles: number;
  bounds: Bounds;
  /** The mesh's tracked vertices. */
  tracked: (VertexTrace & { vertex: number })[];
}

export interface TracedPixel extends PixelTrace {
  /** Through its centre. Null if the matrix has none. */
  ray: Ray | null;
  /** The winner's position; null if there is no winner. */
  world: Vec3 | null;
  /** `share` is how many of the filter's tests pass, from 0 to 1. */
  lights: { id: string; window: Vec3 | null; isLit: boolean; share: number; stored: number | null }[];
}

/** What `trace --json` prints. Scripts rely on it: add to it, and rename nothing. */
export interface Trace {
  convention: string;
  matrices: Matrices;
  /** Every camera but the scene's own. */
  cameras: CameraTrace[];
  /** `normalMatrix` is null where `model` is singular. */
  objects: ((PrimitiveTrace | MeshTrace) & { model: Mat4; normalMatrix: Vec3[] | null })[];
  pixels: TracedPixel[];
}

function traceVertex(pipeline: Pipeline, model: Mat4, position: Vec3): VertexTrace {
  const journey = followVertex(pipeline, model, position);
  return { ...journey, reason: whyOutside(pipeline, journey) ?? undefined };
}

function tracePrimitive(pipeline: Pipeline, object: Primitive, model: Mat4): PrimitiveTrace {
  const vertices = verticesOf(object).map((position) => traceVertex(pipeline, model, position));
  if (object.type === 'point') return { id: object.id, vertices };
  const corners = clipPrimitive(
    vertices.map((vertex) => vertex.clip),
    pipeline.planes,
  );
  const clipped = corners.map(({ clip, weights }) => ({
    clip,
    window: toWindow(pipeline, clip),
    color: weightedSum(colorsOf(object), weights),
  }));
  const facing =
    object.type === 'triangle'
      ? facingOf(
          pipeline,
          vertices.map(({ clip }) => clip),
        )
      : undefined;
  return { id: object.id, vertices, clipped, facing, note: oddityOf(pipeline, object, model) ?? undefined };
}

function tracedPixel(scene: Scene, setup: Setup, [x, y]: Vec2): TracedPixel {
  const pixel = tracePixel(scene, setup, [x, y]);
  const winner = pixel.fragments.find(({ wins }) => wins);
  const lights = setup.others.filter(isLight).map((light) => {
    const found = winner && lookUp(light, winner.position, winner.faceNormal);
    const { journey, test, isLit = false, share = 0 } = found ?? {};
    return {
      id: light.camera.id,
      window: journey?.window ?? null,
      isLit,
      share,
      stored: test?.stored ?? null,
    };
  });
  return {
    ...pixel,
    ray: rayThrough(setup.pipeline, [x + 0.5, y + 0.5]),
    world: winner?.position ?? null,
    lights,
  };
}

export function traceScene(scene: Scene, assets: Assets, pixels: readonly Vec2[] = []): Trace {
  const pipeline = pipelineOf(scene);
  const traceMesh = (object: SceneObject, model: Mat4): MeshTrace => {
    const mesh = meshOf(object, assets);
    const tracked = scene.tracked.flatMap(({ object: id, vertex }) =>
      id === object.id && vertex !== undefined
        ? [{ vertex, ...traceVertex(pipeline, model, vertexAt(mesh, vertex)) }]
        : [],
    );
    return { id: object.id, triangles: triangleCount(mesh), bounds: mesh.bounds, tracked };
  };
  return {
    convention: scene.convention,
    pixels: pixels.map((pixel) => tracedPixel(scene, setupOf(scene, assets), pixel)),
    matrices: matricesOf(pipeline),
    cameras: traceCameras(scene, assets),
    objects: scene.objects.map((object) => {
      const model = worldFromObject(scene.objects, object);
      return {
        ...(isPrimitive(object) ? tracePrimitive(pipeline, object, model) : traceMesh(object, model)),
        model,
        normalMatrix: normalMatrix(model),
      };
    }),
  };
}
