import { loadFonts } from '../../renderer/painting/fonts';
import { FramePainter } from '../../renderer/painting/frame-painter';
import type { Frame } from '../../shared/drawing/frame';
import { THEMES } from '../../shared/drawing/theme';
import { newComposer } from '../../shared/lab/stage';
import { range } from '../../shared/maths/scalar';
import type { Sample } from '../../shared/stage/transitions/tween';
import { comparePairs, timed, warmUp, type Measurement } from '../pairs';
import { viewportsOf, waitFor, type Baseline } from './baseline';
import type { Subject } from './scenes';

export const [WIDTH, HEIGHT] = [1600, 900];
export const PAIRS = 5;

/** Evenly through what plays, and never on a stop of the timeline. */
export const SHARES = range(21).map((i) => (i + 0.5) / 21);

export async function composer(
  { assets }: Subject,
  width = WIDTH,
  height = HEIGHT,
): Promise<(shown: Sample) => Frame> {
  const [fonts, own] = [await loadFonts(), newComposer()];
  return (shown) =>
    own.compose({
      ...shown,
      assets,
      width,
      height,
      fonts,
      theme: THEMES.light,
      view: 'all',
    });
}

export function paintAndWait(painter: FramePainter, frame: Frame): void {
  painter.paint(frame);
  // The lettering is rasterised while the GPU works, as it is in the window.
  for (const { canvas } of painter.layers.toReversed()) waitFor(canvas);
}

/** Milliseconds a frame, after one round of each to compile shaders and fill caches. */
export async function compareDrawing(
  baseline: Baseline,
  frames: readonly Frame[],
  ours: (painter: FramePainter, index: number) => void,
): Promise<Measurement> {
  const painter = new FramePainter();
  const viewports = frames.map(viewportsOf);
  const rounds = [
    timed(() => frames.forEach((_, index) => ours(painter, index))),
    timed(() => viewports.forEach((views) => [baseline.draw(views), waitFor(baseline.canvas)])),
  ].map((round) => async () => (await round()) / frames.length);
  await warmUp(1, rounds[0], rounds[1]);
  return comparePairs(PAIRS, rounds[0], rounds[1]).finally(() => painter.dispose());
}
