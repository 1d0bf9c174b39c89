import type { Scene } from '../../document/schema';
import type { Vec3 } from '../../maths/vector';
import type { Bitmap } from '../../models/mesh/bitmap';
import { shade, type Attributes } from '../../models/mesh/shade';
import { isCoarse } from '../../pipeline/08-coverage';
import { passes, storedDepth } from '../../pipeline/11-depth';
import type { Setup } from '../setup';
import { attributesOf, scanScene } from './fragments';
import { backgroundOf } from './look';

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
}

/** The GPU cannot show a chosen depth format, or its own working. */
export const needsReference = ({ features, pipeline }: Setup): boolean =>
  !features.replacesViews && (features.depthFormat !== undefined || isCoarse(pipeline.image));

export function putPixel({ pixels }: Bitmap, pixel: number, color: Vec3): void {
  for (let k = 0; k < 3; k++) pixels[4 * pixel + k] = Math.round(255 * color[k]);
  pixels[4 * pixel + 3] = 255;
}

/** The reference rasteriser. It yields often, so that whoever runs it can stay responsive. */
export function* rasterise(scene: Scene, setup: Setup): Generator<void, Raster> {
  const { width, height } = scene.image;
  const { pipeline, look } = setup;
  const bitmap = { width, height, pixels: new Uint8Array(4 * width * height) };
  const depths = new Float64Array(width * height).fill(NaN);
  const log: Raster['log'] = isCoarse(scene.image) ? [] : undefined;
  putPixel(bitmap, 0, backgroundOf(scene, look));
  const words = new Uint32Array(bitmap.pixels.buffer);
  words.fill(words[0]);

  let primitive: { vertices: readonly number[]; corners: Attributes[] } | undefined;
  yield* scanScene(setup, { x: 0, y: 0, width, height }, (fragment) => {
    const { placed, vertices, column, row, ndcZ } = fragment;
    const pixel = row * width + column;
    const depth = storedDepth(pipeline, setup.features.depthFormat, ndcZ);
    const isKept = passes(pipeline, depth, depths[pixel]);
    if (!isKept && !log) return;
    if (primitive?.vertices !== vertices) primitive = { vertices, corners: attributesOf(placed, vertices) };
    const color = shade(
      fragment,
      primitive.corners,
      !!placed.surface.uvs,
      look,
      (2 * column + 1) / width - 1,
      depth,
    );
    log?.push({ pixel, color, isKept });
    if (!isKept) return;
    depths[pixel] = depth;
    putPixel(bitmap, pixel, color);
  });
  return { bitmap, log };
}

/** Runs pausable work straight through. */
export function finish<T>(work: Generator<void, T>): T {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}
