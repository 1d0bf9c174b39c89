import { triangleCount, vertexAt, type Bounds } from '../geometry/mesh';
import { meshOf, type Assets } from '../geometry/object-mesh';
import type { Mat4 } from '../maths/matrix';
import { weightedSum, type Vec2, type Vec3, type Vec4 } from '../maths/vector';
import { clipPrimitive } from '../pipeline/clipping';
import { worldFromObject } from '../pipeline/model';
import { followVertex, pipelineOf, toWindow, type Journey, type Pipeline } from '../pipeline/pipeline';
import { whyOutside } from '../pipeline/visibility';
import { oddityOf } from '../raster/oddities';
import { tracePixel, type PixelTrace } from '../raster/pixel';
import { setupOf } from '../stage/setup';
import { colorsOf, isPrimitive, verticesOf } from '../scene/objects';
import type { Primitive, Scene, SceneObject } from '../scene/schema';

export interface VertexTrace extends Journey {
  /** Why the vertex is not in the picture, when it is not. */
  reason?: string;
}

export interface PrimitiveTrace {
  id: string;
  vertices: VertexTrace[];
  /** What is degenerate about it, if anything is. */
  note?: string;
  clipped?: { clip: Vec4; window: Vec3 | null; color: Vec3 }[];
}

export interface MeshTrace {
  id: string;
  triangles: number;
  bounds: Bounds;
  /** The mesh's tracked vertices. */
  tracked: (VertexTrace & { vertex: number })[];
}

/** What `trace --json` prints. Scripts rely on it: add to it, and rename nothing. */
export interface Trace {
  convention: string;
  matrices: { view: Mat4; projection: Mat4; viewport: Mat4 };
  objects: (PrimitiveTrace | MeshTrace)[];
  pixels: PixelTrace[];
}

function traceVertex(pipeline: Pipeline, object: SceneObject, position: Vec3): VertexTrace {
  const journey = followVertex(pipeline, worldFromObject(object), position);
  return { ...journey, reason: whyOutside(pipeline, journey) ?? undefined };
}

function tracePrimitive(pipeline: Pipeline, object: Primitive): PrimitiveTrace {
  const vertices = verticesOf(object).map((position) => traceVertex(pipeline, object, position));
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
  return { id: object.id, vertices, clipped, note: oddityOf(pipeline, object) ?? undefined };
}

export function traceScene(scene: Scene, assets: Assets, pixels: readonly Vec2[] = []): Trace {
  const pipeline = pipelineOf(scene);
  const traceMesh = (object: SceneObject): MeshTrace => {
    const mesh = meshOf(object, assets);
    const tracked = scene.tracked.flatMap(({ object: id, vertex }) =>
      id === object.id && vertex !== undefined
        ? [{ vertex, ...traceVertex(pipeline, object, vertexAt(mesh, vertex)) }]
        : [],
    );
    return { id: object.id, triangles: triangleCount(mesh), bounds: mesh.bounds, tracked };
  };
  return {
    convention: scene.convention,
    pixels: pixels.map((pixel) => tracePixel(scene, setupOf(scene, assets), pixel)),
    matrices: {
      view: pipeline.eyeFromWorld,
      projection: pipeline.clipFromEye,
      viewport: pipeline.windowFromNdc,
    },
    objects: scene.objects.map((object) =>
      isPrimitive(object) ? tracePrimitive(pipeline, object) : traceMesh(object),
    ),
  };
}
