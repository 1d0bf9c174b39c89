import type { Scene } from '../../document/schema';
import { tracePixel, type PixelTrace } from '../../stage/raster/pixel';
import type { Setup } from '../../stage/setup/setup';
import { switches } from './switches';

const traced = new WeakMap<Setup, PixelTrace>();

/** The scene's own picked pixel, brought inside the image if that has shrunk. */
export function pickedPixel(scene: Scene, setup: Setup): PixelTrace | undefined {
  const { pixel } = switches.of(scene);
  if (!pixel) return undefined;
  const trace =
    traced.get(setup) ??
    tracePixel(scene, setup, [
      Math.min(pixel[0], scene.image.width - 1),
      Math.min(pixel[1], scene.image.height - 1),
    ]);
  traced.set(setup, trace);
  return trace;
}
