import { effect, signal } from '@preact/signals';
import { composeStage, type Stage } from '../../shared/stage/compose';
import { THEMES } from '../../shared/stage/theme';
import type { Fonts } from '../../shared/typeset/formula';
import { FramePainter } from '../painting/frame-painter';
import { pointing, themeName } from '../state/appearance';
import { movingScene } from '../state/motion';
import { assets } from '../state/document';
import { liveRaster, refreshRaster } from './reference';
import { attempt } from '../state/notices';
import { onDraw, requestDraw } from '../state/ticker';

/** In device pixels. */
export const stageSize = signal({ width: 0, height: 0 });

/** What is on the screen now, for the pointer to work on. */
export const shown: { stage?: Stage; framesDrawn: number } = { framesDrawn: 0 };

/** Keeps the stage in `element` up to date, drawing only when something has changed. Returns a way to stop. */
export function showStage(element: HTMLElement, fonts: Fonts): () => void {
  // When the driver takes the context away, a new painter starts afresh from the same frame.
  const mount = (): FramePainter => {
    const fresh = new FramePainter();
    element.prepend(fresh.solidCanvas, fresh.flatCanvas);
    fresh.solidCanvas.addEventListener(
      'webglcontextlost',
      () => void attempt(() => fresh.solidCanvas.isConnected && remount()),
    );
    return fresh;
  };
  const unmount = (): void => {
    for (const canvas of [painter.solidCanvas, painter.flatCanvas]) canvas.remove();
    painter.dispose();
  };
  const remount = (): void => {
    unmount();
    painter = mount();
    requestDraw();
  };
  let painter = mount();

  const observer = new ResizeObserver(([{ devicePixelContentBoxSize, contentRect }]) => {
    const exact = devicePixelContentBoxSize?.[0];
    stageSize.value = {
      width: exact?.inlineSize ?? Math.round(contentRect.width * devicePixelRatio),
      height: exact?.blockSize ?? Math.round(contentRect.height * devicePixelRatio),
    };
  });
  observer.observe(element);

  const inputs = (): Parameters<typeof composeStage>[0] => ({
    ...stageSize.value,
    scene: movingScene.value,
    assets: assets.value,
    theme: THEMES[themeName.value],
    pointing: pointing.value,
    raster: liveRaster.value,
    view: 'all',
    fonts,
  });
  onDraw(() => {
    const input = inputs();
    if (input.width < 16 || input.height < 16 || painter.isLost) return;
    refreshRaster(input.scene, input.assets);
    shown.stage = composeStage(input);
    if (painter.paint(shown.stage).length > 0) shown.framesDrawn++;
  });
  const stopWatching = effect(() => {
    inputs();
    requestDraw();
  });
  return () => {
    stopWatching();
    onDraw(undefined);
    observer.disconnect();
    unmount();
  };
}
