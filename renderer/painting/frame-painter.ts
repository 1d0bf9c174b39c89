import type { Frame, Panel, Solid } from '../../shared/drawing/frame';
import { intersection, overlap, type Rect } from '../../shared/maths/rect';
import { sameData } from '../../shared/maths/same-data';
import { shaderRunner } from '../../shared/pipeline/shader-runner';
import { runVertexShader } from '../shading/vertex-stage';
import { newCanvas } from './canvas';
import { patchesOver, solidDamage } from './damage';
import { FlatSheet } from './flat-sheet';
import { SolidPainter, type Redraw } from './gpu/solid-painter';

/** How well the solid part is drawn. `scale` is its canvas's resolution, against the frame's. */
export interface Quality {
  antialias: boolean;
  scale: number;
}

const BEST: Quality = { antialias: true, scale: 1 };

/** The solid canvas grows and shrinks by this share of the frame, since making it anew is slow. */
const GROWTH = 1 / 12;

/** As much of `region` as the views need. A browser with no GPU reads all of it back for every frame. */
function solidAreaOf(panels: readonly Panel[], region: Rect): Rect {
  const [width, height] = (
    [
      ['x', 'width'],
      ['y', 'height'],
    ] as const
  ).map(([start, size]) => {
    const needed = Math.max(
      1,
      ...panels.map(({ rect, solid }) => (solid ? rect[start] + rect[size] - region[start] : 0)),
    );
    const step = Math.ceil(GROWTH * region[size]);
    return Math.min(region[size], step * Math.ceil(needed / step));
  });
  return { ...region, width, height };
}

const isLarge = (part: Rect, whole: Rect): boolean =>
  part.width * part.height > 0.2 * whole.width * whole.height;

/** Without samples, the rest of the panel would not match a part. */
function damageOf(before: Solid | undefined, after: Solid, rect: Rect, antialias: boolean): Rect | null {
  if (before === after) return null;
  if (before && antialias) return solidDamage(before, after, rect);
  return sameData(before, after) ? null : rect;
}

shaderRunner.run = runVertexShader;

/** Paints frames on a solid canvas and the flat ones that lie over it, redrawing only what differs from the last frame. */
export class FramePainter {
  readonly solidCanvas = newCanvas();
  private readonly solids = new SolidPainter(this.solidCanvas);
  private readonly sheets = new Map<string, FlatSheet>();
  private last?: { frame: Frame; area: Rect; scale: number };
  /** Panels that were last drawn without antialiasing. */
  private readonly rough = new Set<string>();

  /** Shows `region` of the frame, or all of it. Returns the panels that have changed, cut down to where they have. */
  paint(
    frame: Frame,
    {
      region = { x: 0, y: 0, width: frame.width, height: frame.height },
      quality: { antialias, scale } = BEST,
    }: { region?: Rect; quality?: Quality } = {},
  ): Panel[] {
    const panels = frame.panels.filter(({ rect }) => overlap(rect, region));
    const area = solidAreaOf(panels, region);
    const isSameCanvas = this.last?.scale === scale && sameData(this.last.area, area);
    if (!isSameCanvas)
      Object.assign(this.solidCanvas, {
        width: Math.ceil(scale * area.width),
        height: Math.ceil(scale * area.height),
      });
    const earlier =
      isSameCanvas && sameData(this.last?.frame.background, frame.background) ? this.last?.frame.panels : [];
    for (const id of this.sheets.keys()) if (!panels.some((panel) => panel.id === id)) this.sheets.delete(id);

    const changes = panels.map((panel) => {
      const { id, rect, solid } = panel;
      const before = earlier?.find((old) => old.id === id && sameData(old.rect, rect));
      const isKept = before && !(antialias && this.rough.has(id));
      const damage = solid && (isKept ? damageOf(before.solid, solid, rect, antialias) : rect);
      return { panel, damage, isNew: !before || before.opacity !== panel.opacity };
    });
    const redraws: Redraw[] = [];
    // Where every view has changed, little of any is saved by finding where.
    const isAll = changes.every(
      ({ panel, damage }) => !panel.solid || (damage && isLarge(damage, panel.rect)),
    );
    for (const { panel, damage: least } of changes) {
      const { id, solid, rect } = panel;
      if (!solid || !least) continue;
      const damage = isAll ? rect : least;
      redraws.push({
        solid,
        rect,
        damage,
        place: placeOf(rect, area, scale),
        part: placeOf(damage, area, scale),
      });
      this.rough[antialias ? 'delete' : 'add'](id);
    }
    if (redraws.length > 0) this.solids.prepare(frame);
    this.solids.paint(redraws, frame.background, antialias, isAll);
    this.last = { frame, area, scale };
    return changes.flatMap(({ panel, damage, isNew }) => {
      const sheet = this.sheets.get(panel.id) ?? new FlatSheet();
      this.sheets.set(panel.id, sheet);
      const patches = [...(damage ? [damage] : []), ...sheet.paint(panel, region)];
      return patchesOver(isNew ? [panel.rect] : patches, intersection(panel.rect, region)).map((rect) => ({
        ...panel,
        rect,
      }));
    });
  }

  /** From the bottom up, each with the part of the last frame that it covers. */
  get layers(): { canvas: HTMLCanvasElement; area: Rect }[] {
    return this.last ? [{ canvas: this.solidCanvas, area: this.last.area }, ...this.sheets.values()] : [];
  }

  get isRough(): boolean {
    return this.last?.frame.panels.some(({ id, solid }) => solid && this.rough.has(id)) ?? false;
  }

  get isLost(): boolean {
    return this.solids.gl.isContextLost();
  }

  /** Copies panels of the last frame to their places on another canvas. Only their own pixels are read back. */
  copyTo(target: CanvasRenderingContext2D, panels = this.last?.frame.panels ?? []): void {
    if (!this.last) return;
    const { area, frame } = this.last;
    for (const { id, rect, solid, opacity = 1 } of panels) {
      const sheet = this.sheets.get(id);
      if (!sheet) continue;
      const part = intersection(rect, sheet.area);
      const { x, y, width, height } = part;
      const copy = (layer: HTMLCanvasElement, origin: Rect): void =>
        target.drawImage(layer, x - origin.x, y - origin.y, width, height, x, y, width, height);
      target.globalAlpha = opacity;
      if (solid && frame.background[3] === 1)
        target.putImageData(this.solids.read(placeOf(part, area, 1)), x, y);
      else {
        target.clearRect(x, y, width, height);
        // A panel with no solid part paints its own background.
        if (solid) copy(this.solidCanvas, area);
      }
      copy(sheet.canvas, sheet.area);
    }
  }

  dispose(): void {
    this.solids.dispose();
    // Browsers allow only a few live contexts, and would take the window's own away first.
    this.solids.gl.getExtension('WEBGL_lose_context')?.loseContext();
  }
}

/** Where a part of the frame lies on the solid canvas, whose y runs up. */
function placeOf({ x, y, width, height }: Rect, area: Rect, scale: number): Rect {
  const [left, right] = [x, x + width].map((edge) => Math.round(scale * (edge - area.x)));
  const [bottom, top] = [y + height, y].map((edge) => Math.round(scale * (area.y + area.height - edge)));
  return { x: left, y: bottom, width: right - left, height: top - bottom };
}
