import type { Scene } from '../../document/schema';
import type { Vec2 } from '../../maths/vector';
import { pipelineOf } from '../../pipeline/07-vertex';
import { flipRow } from '../../pipeline/10-fragments';
import type { View } from '../../stage/context';
import { onPicture } from '../../stage/pointer/picking';
import { tracePixel, type PixelTrace } from '../../stage/raster/pixel';
import type { Setup } from '../../stage/setup';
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

/** The pixel under the pointer, in window coordinates. */
export function pixelAt(view: View, scene: Scene, at: Vec2): Vec2 | null {
  const place = onPicture(view, at);
  if (!place || place.some((value) => Math.abs(value) >= 1)) return null;
  const { width, height } = scene.image;
  return [
    Math.floor(((1 + place[0]) * width) / 2),
    flipRow(pipelineOf(scene), Math.floor(((1 - place[1]) * height) / 2)),
  ];
}
