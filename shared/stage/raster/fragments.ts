import type { Rect } from '../../drawing/rect';
import { multiply, transform } from '../../maths/matrix';
import { lerp } from '../../maths/scalar';
import { asPoint, AXES, dot, mix, type Vec2, type Vec3, type Vec4 } from '../../maths/vector';
import { holesOf, texelAt, textureRuns, type TextureRun } from '../../models/mesh/bitmap';
import { vertexAt } from '../../models/mesh/mesh';
import { clipPrimitive } from '../../pipeline/05-clipping';
import type { Pipeline } from '../../pipeline/07-vertex';
import { coverLine, coverTriangle } from '../../pipeline/08-coverage';
import { eyeFraction, screenWeights } from '../../pipeline/09-interpolation';
import type { Placed, Setup } from '../setup';

/** One primitive's claim on one pixel. Rows count down from the top of the upright picture. */
export interface Fragment {
  placed: Placed;
  /** The primitive's vertices in the placed surface: three, two or one. */
  vertices: readonly number[];
  texture: TextureRun['texture'];
  column: number;
  row: number;
  /** Barycentric, in eye space. These interpolate attributes correctly. */
  weights: Vec3;
  screenWeights: Vec3;
  ndcZ: number;
}

/** So that a caller can pause, work comes in bands of rows and batches of primitives. */
const BAND = 8;
const BATCH = 1024;

const toPicture = ({ image, convention }: Pipeline, [x, y, , w]: Vec4): Vec2 => [
  ((1 + x / w) * image.width) / 2,
  ((1 - (convention.topY * y) / w) * image.height) / 2,
];

/** The eye-space weights of the point of a triangle that lands on an NDC position. No vertex is divided, so w = 0 is harmless. */
export function weightsAt(clips: readonly Vec4[], x: number, y: number): Vec3 {
  const [ax, ay] = [clips[0][0] - x * clips[0][3], clips[0][1] - y * clips[0][3]];
  const [bx, by] = [clips[1][0] - x * clips[1][3], clips[1][1] - y * clips[1][3]];
  const [cx, cy] = [clips[2][0] - x * clips[2][3], clips[2][1] - y * clips[2][3]];
  const [a, b, c] = [bx * cy - cx * by, cx * ay - ax * cy, ax * by - bx * ay];
  return [a / (a + b + c), b / (a + b + c), c / (a + b + c)];
}

/** For each vertex, a bit for each side of `region` that it is beyond. A primitive that shares a bit cannot touch it. */
function outcodes(
  { uprightFromWorld, pipeline: { image } }: Setup,
  { surface, worldFromObject }: Placed,
  region: Rect,
): Uint8Array {
  const [x, y, , w] = multiply(uprightFromWorld, worldFromObject);
  const [left, right] = [region.x - 1, region.x + region.width + 1].map(
    (column) => (2 * column) / image.width - 1,
  );
  const [top, bottom] = [region.y - 1, region.y + region.height + 1].map(
    (row) => 1 - (2 * row) / image.height,
  );
  const p = surface.positions;
  const codes = new Uint8Array(p.length / 3);
  for (let i = 0; i < p.length; i += 3) {
    const cx = x[0] * p[i] + x[1] * p[i + 1] + x[2] * p[i + 2] + x[3];
    const cy = y[0] * p[i] + y[1] * p[i + 1] + y[2] * p[i + 2] + y[3];
    const cw = w[0] * p[i] + w[1] * p[i + 1] + w[2] * p[i + 2] + w[3];
    codes[i / 3] =
      (cx < left * cw ? 1 : 0) |
      (cx > right * cw ? 2 : 0) |
      (cy > top * cw ? 4 : 0) |
      (cy < bottom * cw ? 8 : 0);
  }
  return codes;
}

function* scanPrimitive(
  setup: Setup,
  region: Rect,
  { placed, vertices, texture }: Pick<Fragment, 'placed' | 'vertices' | 'texture'>,
  clips: readonly Vec4[],
  emit: (fragment: Fragment) => void,
): Generator<void> {
  const { pipeline, keepsZ } = setup;
  const { image, convention, lens, depths } = pipeline;
  const corners = clipPrimitive(clips, pipeline.planes);
  if (corners.length < clips.length || corners.some(({ clip }) => clip[3] === 0)) return;
  const places = corners.map(({ clip }) => toPicture(pipeline, clip));
  const [zs, ws] = [2, 3].map((axis): Vec3 => [clips[0][axis], clips[1]?.[axis] ?? 0, clips[2]?.[axis] ?? 0]);
  const holes = holesOf(texture);
  const uvAt = (weights: Vec3, axis: number): number =>
    vertices.reduce((sum, vertex, i) => sum + weights[i] * (placed.surface.uvs?.[2 * vertex + axis] ?? 0), 0);
  const cover = (column: number, row: number, weights: Vec3): void => {
    if (holes?.pixels[texelAt(holes, [uvAt(weights, 0), uvAt(weights, 1)]) + 3] === 0) return;
    const isInRegion =
      column >= region.x &&
      column < region.x + region.width &&
      row >= region.y &&
      row < region.y + region.height;
    const onScreen = screenWeights(weights, ws);
    const ndcZ = keepsZ
      ? lerp(...depths, (Math.abs(dot(onScreen, ws)) - lens.near) / (lens.far - lens.near))
      : dot(weights, zs) / dot(weights, ws);
    if (isInRegion && Number.isFinite(ndcZ))
      emit({ placed, vertices, texture, column, row, weights, screenWeights: onScreen, ndcZ });
  };

  if (clips.length === 1) return cover(Math.floor(places[0][0]), Math.floor(places[0][1]), AXES[0]);
  if (clips.length === 2) {
    const [from, to] = corners;
    return coverLine(places[0], places[1], (column, row, along) =>
      cover(column, row, mix(from.weights, to.weights, eyeFraction(along, from.clip[3], to.clip[3]))),
    );
  }
  const rows = places.map(([, y]) => y);
  const end = Math.min(region.y + region.height, Math.ceil(Math.max(...rows)));
  for (let top = Math.max(region.y, Math.floor(Math.min(...rows))); top < end; top += BAND) {
    const band = { ...region, y: top, height: Math.min(BAND, end - top) };
    for (let i = 2; i < places.length; i++) {
      coverTriangle([places[0], places[i - 1], places[i]], band, (column, row) =>
        cover(
          column,
          row,
          weightsAt(
            clips,
            (2 * column + 1) / image.width - 1,
            convention.topY * (1 - (2 * row + 1) / image.height),
          ),
        ),
      );
    }
    if (top + BAND < end) yield;
  }
}

/** Clips and scans the scene's primitives, in the order that they are drawn. Point objects are markers, and make no fragments. */
export function* scanScene(setup: Setup, region: Rect, emit: (fragment: Fragment) => void): Generator<void> {
  for (const placed of setup.placed.filter(({ object }) => object.type !== 'point')) {
    const { surface, material, worldFromObject } = placed;
    const codes = outcodes(setup, placed, region);
    const clipFromObject = multiply(setup.pipeline.clipFromWorld, worldFromObject);
    const lists = [
      ...textureRuns(surface, material.texture).map(({ first, count, texture }) => ({
        indices: surface.triangles.subarray(first, first + count),
        size: 3,
        texture,
      })),
      { indices: surface.lines, size: 2, texture: 'none' as const },
      { indices: surface.points, size: 1, texture: 'none' as const },
    ];
    for (const { indices, size, texture } of lists) {
      for (let i = 0; i < indices.length; i += size) {
        if (i % (size * BATCH) === 0) yield;
        if (codes[indices[i]] & codes[indices[i + (size >> 1)]] & codes[indices[i + size - 1]]) continue;
        const vertices = [...indices.subarray(i, i + size)];
        const clips = vertices.map((vertex) => transform(clipFromObject, asPoint(vertexAt(surface, vertex))));
        yield* scanPrimitive(setup, region, { placed, vertices, texture }, clips, emit);
      }
    }
  }
}
