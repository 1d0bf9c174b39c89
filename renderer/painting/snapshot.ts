import { newComposer } from '../../shared/lab/stage';
import type { StageInput } from '../../shared/stage/composing/input';
import { context2d } from './canvas';
import { loadFonts } from './fonts';
import { FramePainter } from './frame-painter';
import { rasterFor } from './reference';
import { prepareImages } from './slide-images';

let painter: FramePainter | undefined;
const composer = newComposer();

/** Paints a stage once, at a canvas's own size: for thumbnails and previews. */
export async function paintSnapshot(
  canvas: HTMLCanvasElement,
  input: Omit<StageInput, 'width' | 'height' | 'fonts'>,
): Promise<void> {
  const [fonts, raster] = await Promise.all([loadFonts(), rasterFor(input.scene, input.assets)]);
  const frame = composer.compose({ ...input, fonts, raster, width: canvas.width, height: canvas.height });
  // What is wrong with a page is said when it is on the stage.
  await prepareImages(frame).catch(() => undefined);
  if (!painter || painter.isLost) painter = new FramePainter();
  painter.paint(frame);
  painter.copyTo(context2d(canvas));
}
