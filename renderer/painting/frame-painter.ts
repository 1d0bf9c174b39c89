import type { Frame, Panel } from '../../shared/drawing/frame';
import { intersection, type Rect } from '../../shared/maths/rect';
import { sameData } from '../../shared/maths/same-data';
import { context2d, newCanvas } from './canvas';
import { patchesOver, solidDamage } from './damage';
import { paintMarks } from './flat-painter';
import { SolidPainter } from './gpu/solid-painter';

/** How well the solid part is drawn. `scale` is its canvas's resolution, against the frame's. */
export interface Quality {
  antialias: boolean;
  scale: number;
}

const BEST: Quality = { antialias: true, scale: 1 };

/** Paints frames on two stacked canvases, redrawing only what differs from the last frame. */
export class FramePainter {
  readonly solidCanvas = newCanvas();
  readonly flatCanvas = newCanvas();
  private readonly solids = new SolidPainter(this.solidCanvas);
  private readonly flat = context2d(this.flatCanvas);
  private last?: { frame: Frame; region: Rect; scale: number };
  /** Panels that were last drawn without antialiasing. */
  private readonly rough = new Set<string>();

  /** Shows `region` of the frame, or all of it. Returns the panels that have changed, cut down to where they have. */
  paint(
    frame: Frame,
    {
      region = { x: 0, y: 0, width: frame.width, height: frame.height },
      quality = BEST,
    }: { region?: Rect; quality?: Quality } = {},
  ): Panel[] {
    const { last } = this;
    const { antialias, scale } = quality;
    const isSameSheet = sameData(last?.region, region) && sameData(last?.frame.background, frame.background);
    const isSameScale = isSameSheet && last?.scale === scale;
    if (!isSameSheet) {
      Object.assign(this.flatCanvas, { width: region.width, height: region.height });
      this.flat.setTransform(1, 0, 0, 1, -region.x, -region.y);
    }
    if (!isSameScale)
      Object.assign(this.solidCanvas, {
        width: Math.round(scale * region.width),
        height: Math.round(scale * region.height),
      });
    this.solids.prepare(frame);
    const changes = frame.panels.map((panel) => {
      const before = isSameSheet
        ? last?.frame.panels.find(({ id, rect }) => id === panel.id && sameData(rect, panel.rect))
        : undefined;
      const isKept = before && isSameScale && !(antialias && this.rough.has(panel.id));
      const solid = isKept ? solidDamage(before.solid, panel.solid, panel.rect) : panel.rect;
      const marks = paintMarks(this.flat, panel, before?.marks);
      const patches =
        before?.opacity === panel.opacity ? [...(solid ? [solid] : []), ...marks] : [panel.rect];
      return { panel, solid, patches };
    });
    const redrawn = changes.flatMap(({ panel, solid }) =>
      // Without samples, the rest of the panel would not match the part.
      solid
        ? {
            panel,
            place: placeOf(panel.rect, region, scale),
            part: placeOf(antialias ? solid : panel.rect, region, scale),
          }
        : [],
    );
    this.solids.paint(redrawn, frame.background, antialias);
    for (const { panel } of redrawn) this.rough[antialias ? 'delete' : 'add'](panel.id);
    this.last = { frame, region, scale };
    return changes.flatMap(({ panel, patches }) =>
      patchesOver(patches, panel.rect).map((rect) => ({ ...panel, rect })),
    );
  }

  get isRough(): boolean {
    return this.last?.frame.panels.some(({ id }) => this.rough.has(id)) ?? false;
  }

  get isLost(): boolean {
    return this.solids.gl.isContextLost();
  }

  /** Copies panels of the last frame to their places on another canvas. Only their own pixels are read back. */
  copyTo(target: CanvasRenderingContext2D, panels = this.last?.frame.panels ?? []): void {
    if (!this.last) return;
    const { region, frame } = this.last;
    for (const { rect, solid, opacity = 1 } of panels) {
      const part = intersection(rect, region);
      const { x, y, width, height } = part;
      if (width <= 0 || height <= 0) continue;
      const copy = (layer: HTMLCanvasElement): void =>
        target.drawImage(layer, x - region.x, y - region.y, width, height, x, y, width, height);
      target.globalAlpha = opacity;
      if (solid && frame.background[3] === 1)
        target.putImageData(this.solids.read(placeOf(part, region, 1)), x, y);
      else {
        target.clearRect(x, y, width, height);
        // A panel with no solid part paints its own background.
        if (solid) copy(this.solidCanvas);
      }
      copy(this.flatCanvas);
    }
  }

  dispose(): void {
    this.solids.dispose();
    // Browsers allow only a few live contexts, and would take the window's own away first.
    this.solids.gl.getExtension('WEBGL_lose_context')?.loseContext();
  }
}

/** Where a part of the frame lies on the solid canvas, whose y runs up. */
function placeOf({ x, y, width, height }: Rect, region: Rect, scale: number): Rect {
  const [left, right] = [x, x + width].map((edge) => Math.round(scale * (edge - region.x)));
  const [bottom, top] = [y + height, y].map((edge) => Math.round(scale * (region.y + region.height - edge)));
  return { x: left, y: bottom, width: right - left, height: top - bottom };
}
