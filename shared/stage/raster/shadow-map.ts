// A light's depth buffer in float64, and the test that is made against it.
import type { Light } from '../../document/camera-schema';
import { cofactors, IDENTITY, multiply, transform } from '../../maths/matrix';
import { intersection } from '../../maths/rect';
import { rememberFor } from '../../maths/remembering';
import { range } from '../../maths/scalar';
import { dot, mapVector, ORIGIN, xy, type Vec2, type Vec3 } from '../../maths/vector';
import type { Bitmap } from '../../models/mesh/bitmap';
import { pixelOf } from '../../pipeline/06-viewport';
import { followVertex, type Journey } from '../../pipeline/07-vertex';
import { flipRow } from '../../pipeline/10-fragments';
import { depthEnds, isNearer, storedDepth } from '../../pipeline/11-depth';
import type { Other, Setup } from '../setup/setup';
import { finish, scanScene } from './fragments';

/** The map is drawn only where it is looked at, in squares of this many texels. */
const TILE = 32;

const tilesOf = rememberFor<Setup, Map<number, Float64Array>>(() => new Map());

function drawTile(light: Setup, x: number, y: number): Float64Array {
  const { pipeline } = light;
  const depths = new Float64Array(TILE * TILE).fill(depthEnds(pipeline)[1]);
  const region = intersection({ x, y, width: TILE, height: TILE }, { x: 0, y: 0, ...pipeline.image });
  finish(
    scanScene(light, region, ({ column, row, ndcZ, clips }) => {
      const [at, depth] = [(row - y) * TILE + column - x, storedDepth(pipeline, undefined, ndcZ)];
      if (clips.length === 3 && isNearer(pipeline, depth, depths[at])) depths[at] = depth;
    }),
  );
  return depths;
}

/** The window depth that a texel holds, or the nearest texel that the map has. It is counted as the light's window is. */
export function storedAt(light: Setup, [x, y]: Vec2): number {
  const { width, height } = light.pipeline.image;
  const [column, row] = [pixelOf(x, width), flipRow(light.pipeline, pixelOf(y, height))];
  const [left, top] = [column - (column % TILE), row - (row % TILE)];
  const [tiles, key] = [tilesOf(light), top * width + left];
  const tile = tiles.get(key) ?? drawTile(light, left, top);
  tiles.set(key, tile);
  return tile[(row - top) * TILE + column - left];
}

/** The map as a picture, in which a texel's grey is its depth. */
export const mapPicture = rememberFor((light: Setup): Bitmap => {
  const { width, height } = light.pipeline.image;
  const pixels = new Uint8Array(4 * width * height).fill(255);
  for (let texel = 0; texel < width * height; texel++) {
    const depth = storedAt(light, [texel % width, flipRow(light.pipeline, Math.floor(texel / width))]);
    pixels.fill(Math.round(255 * depth), 4 * texel, 4 * texel + 3);
  }
  return { width, height, pixels };
});

/** +1 where window depth grows away from the light. */
export const depthSign = ({ pipeline: { depths } }: Setup): number => Math.sign(depths[1] - depths[0]);

const planesToWindow = rememberFor(({ pipeline }: Setup) =>
  cofactors(multiply(pipeline.windowFromNdc, pipeline.clipFromWorld)),
);

/** How much a plane's depth changes from one texel to the next, across and up. No change is more than the whole range. */
export function depthSlopes(light: Setup, point: Vec3, normal: Vec3): Vec2 {
  const plane = transform(planesToWindow(light), [...normal, -dot(normal, point)]);
  return mapVector(xy(plane), (part) => Math.min(1, Math.abs(part / plane[2])) || 0);
}

export interface Lookup {
  /** The point in each of the light's spaces. */
  journey: Journey;
  /** Absent outside the light's frustum, where there is no texel and no light. */
  test?: {
    texel: Vec2;
    depth: number;
    stored: number;
    /** With the slope's share. */
    bias: number;
    /** Each texel of the filter's square, row by row. */
    taps: { texel: Vec2; passes: boolean }[];
  };
  /** By its own texel alone. */
  isLit: boolean;
  /** How many of the filter's tests pass, from 0 to 1. */
  share: number;
}

/** So that a surface does not shadow itself through rounding alone. */
const ROUNDING = 1e-12;

/** Whether a light sees a point. Without the `normal` of its triangle there is no slope to add to the bias. */
export function lookUp({ camera, setup }: Other<Light>, point: Vec3, normal: Vec3 = ORIGIN): Lookup {
  const journey = followVertex(setup.pipeline, IDENTITY, point);
  if (!journey.inside || !journey.window) return { journey, isLit: false, share: 0 };
  const [x, y, depth] = journey.window;
  const { filter, image } = camera;
  const bias = camera.bias + camera.slopeBias * Math.max(...depthSlopes(setup, point, normal));
  const passes = (at: Vec2): boolean => depthSign(setup) * (depth - storedAt(setup, at)) <= bias + ROUNDING;
  const texel: Vec2 = [pixelOf(x, image.width), pixelOf(y, image.height)];
  const taps = range(filter * filter).map((i) => {
    const at: Vec2 = [
      Math.floor(x - (filter - 1) / 2) + (i % filter),
      Math.floor(y - (filter - 1) / 2) + Math.floor(i / filter),
    ];
    return { texel: at, passes: passes(at) };
  });
  return {
    journey,
    test: { texel, depth, stored: storedAt(setup, texel), bias, taps },
    isLit: passes(texel),
    share: taps.filter((tap) => tap.passes).length / taps.length,
  };
}
