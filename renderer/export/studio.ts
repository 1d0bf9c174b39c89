import type { Frame } from '../../shared/drawing/frame';
import { THEMES } from '../../shared/drawing/theme';
import { composeBare, newComposer } from '../../shared/lab/stage';
import { tr } from '../../shared/language/phrases';
import type { Rect } from '../../shared/maths/rect';
import type { Sample } from '../../shared/stage/transitions/tween';
import type { Plan } from '../../shared/tools/export/plan';
import { context2d, newCanvas } from '../painting/canvas';
import { loadFonts } from '../painting/fonts';
import { FramePainter } from '../painting/frame-painter';
import { rasterFor } from '../painting/reference';
import { prepareImages } from '../painting/slide-images';

/** Chromium quietly shrinks a WebGL canvas that is much larger than this. */
const TILE = 4096;

/** Paints an export's frames away from the window, at their own size and with the screen's own painter. */
export class Studio {
  readonly sheet: CanvasRenderingContext2D;
  private readonly painter = new FramePainter();
  private readonly composer = newComposer();
  private shown?: Sample;

  private constructor(private readonly plan: Plan) {
    this.sheet = context2d(newCanvas(plan.width, plan.height), { willReadFrequently: true });
  }

  static async use<T>(plan: Plan, work: (studio: Studio) => Promise<T>): Promise<T> {
    const studio = new Studio(plan);
    try {
      return await work(studio);
    } finally {
      studio.painter.dispose();
    }
  }

  async compose(sample: Sample): Promise<Frame> {
    const { plan } = this;
    const input = {
      ...plan,
      ...sample,
      words: plan.format === 'pdf' ? ('worksheet' as const) : undefined,
      theme: THEMES[plan.theme],
      fonts: await loadFonts(),
      raster: await rasterFor(sample.scene, plan.assets),
    };
    let frame = plan.bare ? composeBare(input) : this.composer.compose(input);
    if (!plan.bare && document.fonts.status === 'loading') {
      await document.fonts.ready;
      frame = this.composer.compose({ ...input, fonts: await loadFonts() });
    }
    await prepareImages(frame);
    return frame;
  }

  /** Brings the sheet up to date, and returns the parts of it that changed. */
  paint(frame: Frame): Rect[] {
    const { width, height } = this.plan;
    const changed: Rect[] = [];
    for (let y = 0; y < height; y += TILE) {
      for (let x = 0; x < width; x += TILE) {
        const region = { x, y, width: Math.min(TILE, width - x), height: Math.min(TILE, height - y) };
        const panels = this.painter.paint(frame, { region });
        this.painter.copyTo(this.sheet, panels);
        changed.push(...panels.map(({ rect }) => rect));
      }
    }
    if (this.painter.isLost) throw new Error(tr`the graphics driver was reset during the export`);
    this.shown = undefined;
    return changed;
  }

  /** A held frame is neither composed nor drawn again. */
  async show(sample: Sample): Promise<Rect[]> {
    const changed = sample === this.shown ? [] : this.paint(await this.compose(sample));
    this.shown = sample;
    return changed;
  }

  /** Frames go by number, so none is dropped however slow the machine. */
  showFrame(index: number, from = this.plan.from): Promise<Rect[]> {
    return this.show(this.plan.movie.sampleAt(from + index / this.plan.fps));
  }

  pixels(
    { x, y, width, height }: Rect = { x: 0, y: 0, width: this.plan.width, height: this.plan.height },
  ): Uint8ClampedArray {
    return this.sheet.getImageData(x, y, width, height).data;
  }

  /** At once: a hidden window may put off `toBlob` for seconds. */
  png(rect?: Rect): string {
    if (!rect) return this.sheet.canvas.toDataURL();
    const part = context2d(newCanvas(rect.width, rect.height));
    part.drawImage(this.sheet.canvas, -rect.x, -rect.y);
    return part.canvas.toDataURL();
  }
}
