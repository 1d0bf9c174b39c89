import type { Scene } from '../../document/schema';
import type { Vec3 } from '../../maths/vector';
import type { Bitmap } from '../../models/mesh/bitmap';
import type { Attributes } from '../../models/mesh/shade';
import { CENTRE, FOUR_SAMPLES, isCoarse } from '../../pipeline/08-coverage';
import { passes, storedDepth } from '../../pipeline/11-depth';
import type { ImageSize } from '../../pipeline/cameras/camera';
import { backgroundOf } from '../setup/look';
import type { Setup } from '../setup/setup';
import { attributesOf, scanScene, type Fragment } from './fragments';
import { shownColor } from './shown-color';

/** A fragment as it met the depth test. */
export interface LoggedFragment {
  pixel: number;
  color: Vec3;
  isKept: boolean;
}

export interface Raster {
  bitmap: Bitmap;
  /** Every fragment in order, for a coarse image. */
  log?: LoggedFragment[];
  /** With four samples a pixel, what each holds. A depth is NaN where nothing was drawn. */
  samples?: { bitmap: Bitmap; depths: Float64Array }[];
}

/** The GPU cannot show a chosen depth format, filter or way of sampling, or its own working. */
export const needsReference = ({ state, pipeline, hasOwnViews }: Setup): boolean =>
  !hasOwnViews && (!!(state.depthFormat ?? state.filter ?? state.multisampling) || isCoarse(pipeline.image));

export function putPixel({ pixels }: Bitmap, pixel: number, color: Vec3): void {
  for (let k = 0; k < 3; k++) pixels[4 * pixel + k] = Math.round(255 * color[k]);
  pixels[4 * pixel + 3] = 255;
}

function cleared({ width, height }: ImageSize, color: Vec3): { bitmap: Bitmap; depths: Float64Array } {
  const bitmap = { width, height, pixels: new Uint8Array(4 * width * height) };
  putPixel(bitmap, 0, color);
  const words = new Uint32Array(bitmap.pixels.buffer);
  words.fill(words[0]);
  return { bitmap, depths: new Float64Array(width * height).fill(NaN) };
}

/** The reference rasteriser. It yields often, so that whoever runs it can stay responsive. */
export function* rasterise(scene: Scene, setup: Setup): Generator<void, Raster> {
  const { width, height } = scene.image;
  const {
    pipeline,
    look,
    state: { multisampling, depthFormat },
  } = setup;
  const places = multisampling ? FOUR_SAMPLES : [CENTRE];
  const background = backgroundOf(scene, look);
  const samples = places.map(() => cleared(scene.image, background));
  const log: Raster['log'] = isCoarse(scene.image) ? [] : undefined;
  /** With one depth a pixel: the primitive that last won it, which then has the whole pixel to itself. */
  const owners = new Map<number, unknown>();

  const wins = ({ vertices, sample }: Fragment, pixel: number, depth: number): boolean => {
    if (multisampling !== 'one-depth') return passes(pipeline, depth, samples[sample].depths[pixel]);
    if (owners.get(pixel) === vertices) return true;
    if (!passes(pipeline, depth, samples[0].depths[pixel])) return false;
    owners.set(pixel, vertices);
    for (const { bitmap, depths } of samples) {
      putPixel(bitmap, pixel, background);
      depths[pixel] = depth;
    }
    return true;
  };
  let primitive: { vertices: readonly number[]; corners: Attributes[] } | undefined;
  const draw = (fragment: Fragment): void => {
    const { placed, vertices, column, row, ndcZ, sample } = fragment;
    const pixel = row * width + column;
    const depth = storedDepth(pipeline, depthFormat, ndcZ);
    const isKept = wins(fragment, pixel, depth);
    if (!isKept && !log) return;
    if (primitive?.vertices !== vertices)
      primitive = { vertices, corners: attributesOf(setup, placed, vertices) };
    const color = shownColor(setup, fragment, primitive.corners, depth);
    if (sample === 0) log?.push({ pixel, color, isKept });
    if (!isKept) return;
    if (multisampling !== 'one-depth') samples[sample].depths[pixel] = depth;
    putPixel(samples[sample].bitmap, pixel, color);
  };
  yield* scanScene(setup, { x: 0, y: 0, width, height }, draw, places);
  if (!multisampling) return { bitmap: samples[0].bitmap, log };
  const pixels = samples[0].bitmap.pixels.map((_, i) =>
    Math.round(samples.reduce((sum, { bitmap }) => sum + bitmap.pixels[i], 0) / samples.length),
  );
  return { bitmap: { width, height, pixels }, log, samples };
}
