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

/** What `trace --json` prints. Scripts rely on it: add to it, and rename nothing. */
export interface Trace {
  convention: string;
  matrices: { view: Mat4; projection: Mat4; viewport: Mat4 };
  /** `normalMatrix` is null where `model` is singular. */
  objects: ((PrimitiveTrace | MeshTrace) & { model: Mat4; normalMatrix: Vec3[] | null })[];
  pixels: PixelTrace[];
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
    pixels: pixels.map((pixel) => tracePixel(scene, setupOf(scene, assets), pixel)),
    matrices: {
      view: pipeline.eyeFromWorld,
      projection: pipeline.clipFromEye,
      viewport: pipeline.windowFromNdc,
    },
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
