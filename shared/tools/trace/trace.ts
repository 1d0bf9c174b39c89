import { meshOf, type Assets } from '../../document/object-mesh';
import { colorsOf, isPrimitive, verticesOf } from '../../document/objects';
import type { Primitive, Scene, SceneObject } from '../../document/schema';
import { setupOf } from '../../lab/stage';
import type { Mat4 } from '../../maths/matrix';
import { weightedSum, type Vec2, type Vec3, type Vec4 } from '../../maths/vector';
import { triangleCount, vertexAt, type Bounds } from '../../models/mesh/mesh';
import { worldFromObject } from '../../pipeline/01-model';
import { clipPrimitive } from '../../pipeline/05-clipping';
import { followVertex, pipelineOf, toWindow, type Journey, type Pipeline } from '../../pipeline/07-vertex';
import { whyOutside } from '../../pipeline/visibility';
import { oddityOf } from '../../stage/raster/oddities';
import { tracePixel, type PixelTrace } from '../../stage/raster/pixel';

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
