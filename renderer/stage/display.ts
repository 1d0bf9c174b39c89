import { computed, effect, signal } from '@preact/signals';
import type { ViewId } from '../../shared/document/view-ids';
import { THEMES } from '../../shared/drawing/theme';
import type { Fonts } from '../../shared/drawing/type/formula';
import { newComposer } from '../../shared/lab/stage';
import { GREETING } from '../../shared/lab/starters';
import { language } from '../../shared/language/language';
import { tr } from '../../shared/language/phrases';
import type { Rect } from '../../shared/maths/rect';
import { sameData } from '../../shared/maths/same-data';
import type { Stage, StageInput } from '../../shared/stage/composing/input';
import { loadedFonts, loadFonts } from '../painting/fonts';
import { FramePainter, type Quality } from '../painting/frame-painter';
import { liveRaster, refreshRaster } from '../painting/reference';
import { pointing, themeName } from '../state/appearance';
import { assets, isGreeting, isPresenting } from '../state/document';
import { drawn } from '../state/motion';
import { attempt, notify } from '../state/notices';
import { pickedAnchors } from '../state/picking';
import { isAnimating, onDraw, requestDraw } from '../state/ticker';
import { withCoarseMeshes } from './coarse-meshes';
import { showLayers } from './layers';
import { Governor, REST_MILLISECONDS } from './quality';
import { prepareSlides } from './slides-ahead';

/** In device pixels. */
export const stageSize = signal({ width: 0, height: 0 });

/** What is on the screen now, for the pointer to work on. */
export const shown: { stage?: Stage; framesDrawn: number; isRough: boolean } = {
  framesDrawn: 0,
  isRough: false,
};

/** Where the views are, for the controls that lie over them. */
export const viewRects = signal<Partial<Record<ViewId, Rect>>>({});

/** Lettering is never smaller than this many CSS pixels, or when presenting this share of the height. */
const LEAST_TEXT = { pixels: 14, share: 0.024 };

const MOST_RETRIES = 6;

const afterFrame = (work: () => void): void => void requestAnimationFrame(() => setTimeout(work));

/** Where frames are shown. */
export interface Surface {
  paint(stage: Stage, fonts: Fonts): void;
  dispose(): void;
}

/** Throws where there is no WebGL 2. */
export function gpuSurface(element: HTMLElement): Surface {
  // When the driver takes the context away, a new painter starts afresh from the same frame.
  const mount = (): FramePainter => {
    const fresh = new FramePainter();
    element.prepend(fresh.solidCanvas);
    fresh.solidCanvas.addEventListener(
      'webglcontextlost',
      () => void attempt(() => fresh.solidCanvas.isConnected && remount()),
    );
    return fresh;
  };
  const unmount = (): void => {
    for (const { canvas } of [{ canvas: painter.solidCanvas }, ...painter.layers]) canvas.remove();
    painter.dispose();
  };
  // A driver that is restarting refuses a new context for a while.
  const remount = (tries = 0): void => {
    try {
      const fresh = mount();
      unmount();
      painter = fresh;
      requestDraw();
    } catch {
      if (tries < MOST_RETRIES) retryTimer = setTimeout(() => remount(tries + 1), 250 * 2 ** tries);
      else
        notify('error', tr`The graphics driver was reset, and has not come back. Your work is safe.`, {
          [tr`Try again`]: () => remount(),
        });
    }
  };
  let retryTimer: ReturnType<typeof setTimeout> | undefined;
  let painter = mount();

  const governor = new Governor();
  let restTimer: ReturnType<typeof setTimeout> | undefined;
  let lastPainted = 0;
  const paint = (stage: Stage, quality: Quality): void => {
    if (painter.isLost) return;
    const frame = quality.scale < 1 ? withCoarseMeshes(stage, quality.scale) : stage;
    if (painter.paint(frame, { quality }).length > 0) shown.framesDrawn++;
    showLayers(element, painter);
    shown.isRough = painter.isRough;
    lastPainted = performance.now();
    if (shown.isRough) restTimer ??= setTimeout(rest, REST_MILLISECONDS);
  };
  // It puts itself off, since setting a timer anew in every frame costs more.
  const rest = (): void => {
    const left = isAnimating() ? REST_MILLISECONDS : lastPainted + REST_MILLISECONDS - performance.now();
    restTimer = left > 0 ? setTimeout(rest, left) : undefined;
    if (left <= 0 && shown.stage && painter.isRough) paint(shown.stage, governor.rest());
  };
  return {
    paint: (stage) => paint(stage, governor.qualityAt(performance.now(), isAnimating())),
    dispose() {
      clearTimeout(retryTimer);
      clearTimeout(restTimer);
      unmount();
    },
  };
}

/** Keeps the stage in `element` up to date, drawing only when something has changed. `own` overrides the app's inputs. Returns a way to stop. */
export function showStage(
  element: HTMLElement,
  firstFonts: Fonts,
  own: () => Partial<StageInput> = () => ({}),
  surface = gpuSurface(element),
): () => void {
  const observer = new ResizeObserver(([{ devicePixelContentBoxSize, contentRect }]) => {
    const exact = devicePixelContentBoxSize?.[0];
    // Where a screen is emulated, the exact size is the real screen's.
    const side = (size: number, given = NaN): number =>
      Math.abs(given - size * devicePixelRatio) < 2 ? given : Math.round(size * devicePixelRatio);
    stageSize.value = {
      width: side(contentRect.width, exact?.inlineSize),
      height: side(contentRect.height, exact?.blockSize),
    };
  });
  observer.observe(element);

  const composer = newComposer();

  const inputs = computed((): StageInput => ({
    ...stageSize.value,
    ...drawn.value,
    assets: assets.value,
    theme: THEMES[themeName.value],
    pointing: { ...pointing.value, picked: pickedAnchors.value ?? undefined },
    raster: liveRaster.value,
    view: 'all',
    greeting: isGreeting.value ? GREETING : undefined,
    leastText: Math.max(
      LEAST_TEXT.pixels * devicePixelRatio,
      isPresenting.value ? LEAST_TEXT.share * stageSize.value.height : 0,
    ),
    words: isPresenting.value ? 'all' : 'caption',
    fonts: loadedFonts.value ?? firstFonts,
    ...own(),
  }));
  onDraw(() => {
    const input = inputs.value;
    if (input.width < 16 || input.height < 16) return;
    refreshRaster(input.scene, input.assets);
    shown.stage = composer.compose(input);
    const rects: typeof viewRects.value = {};
    for (const { id, rect } of shown.stage.views) rects[id] = rect;
    if (!sameData(rects, viewRects.peek())) viewRects.value = rects;
    prepareSlides(shown.stage, input);
    const isFirst = shown.framesDrawn === 0;
    surface.paint(shown.stage, input.fonts);
    // The rest of the fonts wait until the opening frame is on the screen.
    if (isFirst) afterFrame(() => void attempt(loadFonts));
  });
  const stopWatching = effect(() => {
    void inputs.value;
    language();
    requestDraw();
  });
  return () => {
    stopWatching();
    onDraw(undefined);
    observer.disconnect();
    surface.dispose();
  };
}
