import { multiply, transform, type Mat4 } from '../../maths/matrix';
import type { Rect } from '../../maths/rect';
import { rememberFor } from '../../maths/remembering';
import { lerp } from '../../maths/scalar';
import { asPoint, divideByW, mapVector, ORIGIN, type Vec2, type Vec3, type Vec4 } from '../../maths/vector';
import { texelAt } from '../../models/mesh/bitmap';
import { bitmapOf, filtered } from '../../models/mesh/filtering';
import { holesOf, textureRuns, type TextureRun } from '../../models/mesh/material';
import { vertexAt } from '../../models/mesh/mesh';
import { blend, shade, surfaceColor, vertexAttributes, type Attributes } from '../../models/mesh/shade';
import { normalMatrixOf } from '../../models/mesh/shading';
import { CENTRE, facingOf } from '../../pipeline/08-coverage';
import { scanPrimitive, type Coverage } from '../../pipeline/10-fragments';
import { derivativesAt, mipLevel } from '../../pipeline/12-footprint';
import type { Placed } from '../setup/placed';
import type { Setup } from '../setup/setup';

/** A sample, with the primitive that made it. */
export interface Fragment extends Coverage {
  placed: Placed;
  /** The primitive's vertices in the placed surface: three, two or one. */
  vertices: readonly number[];
  clips: readonly Vec4[];
  texture: TextureRun['texture'];
  /** Which of the pixel's samples it is for. */
  sample: number;
}

/** So that a caller can pause, primitives come in batches. */
const BATCH = 1024;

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

/** What the pipeline does not know of: holes in a texture, and a depth that is the distance itself. */
function fragmentOf(
  { keepsZ, pipeline: { lens, depths } }: Setup,
  primitive: Omit<Fragment, keyof Coverage>,
  sample: Coverage,
): Fragment | null {
  const { placed, vertices, clips, texture } = primitive;
  const { column, row, weights, screenWeights } = sample;
  const holes = holesOf(texture);
  const uvAt = (axis: number): number =>
    vertices.reduce((sum, vertex, i) => sum + weights[i] * (placed.surface.uvs?.[2 * vertex + axis] ?? 0), 0);
  if (holes?.pixels[texelAt(holes, [uvAt(0), uvAt(1)]) + 3] === 0) return null;
  const away = (): number => Math.abs(clips.reduce((sum, clip, i) => sum + screenWeights[i] * clip[3], 0));
  const ndcZ = keepsZ ? lerp(...depths, (away() - lens.near) / (lens.far - lens.near)) : sample.ndcZ;
  return {
    placed,
    vertices,
    clips,
    texture,
    sample: primitive.sample,
    column,
    row,
    weights,
    screenWeights,
    ndcZ,
  };
}

/** Clips and scans the scene's primitives, in the order that they are drawn. Point objects are markers, and make no fragments. */
export function* scanScene(
  setup: Setup,
  region: Rect,
  emit: (fragment: Fragment) => void,
  places: readonly Vec2[] = [CENTRE],
): Generator<void> {
  for (const placed of [...setup.placed, ...setup.extras].filter(({ object }) => object.type !== 'point')) {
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
        if (size === 3 && setup.state.cull && setup.state.cull === facingOf(setup.pipeline, clips)) continue;
        for (const [index, place] of places.entries()) {
          const primitive = { placed, vertices, clips, texture, sample: index };
          const each = (sample: Coverage): void => {
            const fragment = fragmentOf(setup, primitive, sample);
            if (fragment) emit(fragment);
          };
          yield* scanPrimitive(setup.pipeline, clips, region, each, place);
        }
      }
    }
  }
}

const keptNormalMatrix = rememberFor(normalMatrixOf);

/** What carries normals to the world, where the light is. */
export const shadingMatrix = ({ state }: Setup, model: Mat4): Mat4 =>
  state.shadesByModel ? model : keptNormalMatrix(model);

export function attributesOf(
  setup: Setup,
  { surface, material, worldFromObject }: Placed,
  vertices: readonly number[],
): Attributes[] {
  const own = vertexAttributes(surface, material, shadingMatrix(setup, worldFromObject), vertices);
  return own.map((corner) => ({
    ...corner,
    position: divideByW(transform(worldFromObject, asPoint(corner.position))) ?? ORIGIN,
  }));
}

/** By window x and y. A line or a point has none. */
export const uvDerivatives = (
  { pipeline }: Setup,
  { clips, weights }: Fragment,
  corners: readonly Attributes[],
): [Vec2, Vec2] =>
  clips.length === 3
    ? derivativesAt(
        pipeline,
        clips,
        weights,
        corners.map(({ uv }) => uv),
      )
    : [
        [0, 0],
        [0, 0],
      ];

/** The colour that a fragment is shown in, before any light or projector of the scene's own. */
export function unlitColor(
  setup: Setup,
  fragment: Fragment,
  corners: readonly Attributes[],
  depth: number,
): Vec3 {
  const {
    look,
    state: { filter },
    pipeline,
  } = setup;
  const { texture, weights, placed, column } = fragment;
  if (!filter || look || texture === 'none')
    return shade(
      fragment,
      corners,
      !!placed.surface.uvs,
      look,
      (2 * column + 1) / pipeline.image.width - 1,
      depth,
    );
  const bitmap = bitmapOf(texture);
  const sampled = filtered(
    bitmap,
    blend(corners, 'uv', weights),
    mipLevel(uvDerivatives(setup, fragment, corners), bitmap),
    filter,
  );
  return filter === 'levels'
    ? sampled
    : mapVector(surfaceColor(corners, 'none', weights), (channel, i) => channel * sampled[i]);
}

/** Runs pausable work straight through. */
export function finish<T>(work: Generator<void, T>): T {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}
