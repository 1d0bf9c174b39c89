import type { Frame } from '../../shared/frame/frame';
import type { Assets } from '../../shared/geometry/object-mesh';
import type { ExportOptions } from '../../shared/host/launch';
import type { Scene } from '../../shared/scene/schema';
import { composeBare, composeStage } from '../../shared/stage/compose';
import { THEMES } from '../../shared/stage/theme';
import { filmOf } from '../../shared/timeline/film';
import type { Fonts } from '../../shared/typeset/formula';
import { context2d, newCanvas } from '../painting/canvas';
import { rasterFor } from '../stage/reference';
import { FramePainter } from '../painting/frame-painter';

/** Chromium quietly shrinks a WebGL canvas that is much larger than this. */
const TILE = 4096;

async function encodePng(frame: Frame): Promise<Uint8Array> {
  const { width, height } = frame;
  const sheet = newCanvas(width, height);
  const painter = new FramePainter();
  try {
    for (let y = 0; y < height; y += TILE) {
      for (let x = 0; x < width; x += TILE) {
        painter.paint(frame, { x, y, width: Math.min(TILE, width - x), height: Math.min(TILE, height - y) });
        painter.copyTo(context2d(sheet), x, y);
      }
    }
    const blob = await new Promise<Blob | null>((resolve) => sheet.toBlob(resolve, 'image/png'));
    if (!blob) throw new Error('There is not enough memory for a picture of this size.');
    return new Uint8Array(await blob.arrayBuffer());
  } finally {
    painter.dispose();
  }
}

export async function renderStill(
  scene: Scene,
  assets: Assets,
  fonts: Fonts,
  options: ExportOptions,
): Promise<Uint8Array> {
  const timed = filmOf(scene, assets).sceneAt(options.at ?? Infinity);
  const input = {
    ...options,
    scene: timed,
    assets,
    fonts,
    theme: THEMES[options.theme],
    raster: await rasterFor(timed, assets),
  };
  return encodePng(options.bare ? composeBare(input) : composeStage(input));
}
