import type { Frame, Panel } from '../../shared/frame/frame';
import type { Rect } from '../../shared/frame/rect';
import { sameData } from '../../shared/frame/same-data';
import { context2d, newCanvas } from './canvas';
import { paintMarks } from './flat-painter';
import { SolidPainter } from './gpu/solid-painter';

/** Paints frames on two stacked canvases, redrawing only the panels that differ from the last frame. */
export class FramePainter {
  readonly solidCanvas = newCanvas();
  readonly flatCanvas = newCanvas();
  private readonly solids = new SolidPainter(this.solidCanvas);
  private readonly flat = context2d(this.flatCanvas);
  private last?: { frame: Frame; region: Rect };

  /** Shows `region` of the frame. Returns the panels that have changed. */
  paint(frame: Frame, region: Rect = { x: 0, y: 0, width: frame.width, height: frame.height }): Panel[] {
    const { last } = this;
    const isSameSheet = sameData(last?.region, region) && sameData(last?.frame.background, frame.background);
    if (!isSameSheet) this.resize(region);
    this.solids.prepare(frame);
    const changed: Panel[] = [];
    for (const panel of frame.panels) {
      const found = isSameSheet ? last?.frame.panels.find(({ id }) => id === panel.id) : undefined;
      const before = sameData(found?.rect, panel.rect) ? found : undefined;
      const [solidChanged, marksChanged] = [
        !before || !sameData(before.solid, panel.solid),
        !sameData(before?.marks, panel.marks),
      ];
      if (solidChanged) this.solids.paint(panel, frame.background, region);
      if (marksChanged) paintMarks(this.flat, panel);
      if (solidChanged || marksChanged || before?.opacity !== panel.opacity) changed.push(panel);
    }
    this.last = { frame, region };
    return changed;
  }

  get isLost(): boolean {
    return this.solidCanvas.getContext('webgl2')?.isContextLost() ?? true;
  }

  /** Copies panels of the last frame to their places on another canvas. */
  copyTo(target: CanvasRenderingContext2D, panels = this.last?.frame.panels ?? []): void {
    const { x, y, width, height } = this.last?.region ?? { x: 0, y: 0, width: 0, height: 0 };
    for (const { rect, opacity = 1 } of panels) {
      const [left, top] = [Math.max(x, rect.x), Math.max(y, rect.y)];
      const size = [
        Math.min(x + width, rect.x + rect.width) - left,
        Math.min(y + height, rect.y + rect.height) - top,
      ] as const;
      if (size[0] <= 0 || size[1] <= 0) continue;
      target.clearRect(left, top, ...size);
      target.globalAlpha = opacity;
      for (const layer of [this.solidCanvas, this.flatCanvas])
        target.drawImage(layer, left - x, top - y, ...size, left, top, ...size);
    }
  }

  dispose(): void {
    this.solids.dispose();
    // Browsers allow only a few live contexts, and would take the window's own away first.
    this.solidCanvas.getContext('webgl2')?.getExtension('WEBGL_lose_context')?.loseContext();
  }

  private resize({ x, y, width, height }: Rect): void {
    for (const canvas of [this.solidCanvas, this.flatCanvas]) Object.assign(canvas, { width, height });
    this.flat.setTransform(1, 0, 0, 1, -x, -y);
  }
}
