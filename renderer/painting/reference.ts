import { signal } from '@preact/signals';
import type { Assets } from '../../shared/document/object-mesh';
import type { Scene } from '../../shared/document/schema';
import { setupOf } from '../../shared/lab/stage';
import { needsReference, rasterise, type Raster } from '../../shared/stage/raster/rasterise';
import type { Setup } from '../../shared/stage/setup/setup';

const SLICE_MILLISECONDS = 8;

/** Lets input and drawing through. Unlike a timer, it is not slowed in a hidden window. */
export function yieldToEvents(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Runs work that yields in short slices, so that the window never waits for it. */
async function inSlices<T>(work: Generator<void, T>): Promise<T> {
  for (let since = performance.now(); ;) {
    const { done, value } = work.next();
    if (done) return value;
    if (performance.now() - since < SLICE_MILLISECONDS) continue;
    await yieldToEvents();
    since = performance.now();
  }
}

const rasters = new WeakMap<Setup, Promise<Raster>>();

/** The reference rasteriser's picture, if the scene needs one. */
export function rasterFor(scene: Scene, assets: Assets): Promise<Raster> | undefined {
  const setup = setupOf(scene, assets);
  if (!needsReference(setup)) return undefined;
  const raster = rasters.get(setup) ?? inSlices(rasterise(scene, setup));
  rasters.set(setup, raster);
  return raster;
}

/** The latest that is ready. During a drag it is a moment behind. */
export const liveRaster = signal<Raster | undefined>(undefined);

let isBusy = false;

/** Its arrival causes a redraw, which calls this again with whatever has changed meanwhile. */
export function refreshRaster(scene: Scene, assets: Assets): void {
  if (isBusy) return;
  const coming = rasterFor(scene, assets);
  if (!coming) liveRaster.value = undefined;
  isBusy = !!coming;
  void coming?.then((raster) => (liveRaster.value = raster)).finally(() => (isBusy = false));
}
