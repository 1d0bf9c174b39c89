import type { Color } from '../../shared/drawing/color';
import type { ImageMark, Lettering, Mark, TextMark } from '../../shared/drawing/frame';
import { cached, EMBOLDENING, HALO_WIDTH, remembering } from '../../shared/drawing/type/fonts';
import type { Outline } from '../../shared/drawing/type/formula';
import { fittedIn, overlap, type Rect } from '../../shared/maths/rect';
import { rememberFor } from '../../shared/maths/remembering';
import { sameData } from '../../shared/maths/same-data';
import { clamp } from '../../shared/maths/scalar';
import { fontOf } from './canvas';
import { differing, patchesOver } from './damage';
import { boundsOf } from './mark-bounds';
import { imageFor } from './slide-images';

type Canvas = CanvasRenderingContext2D;

const styles = remembering<string, number>();
const byte = (channel: number): number => clamp(Math.round(255 * channel), 0, 255);

/** One string for each colour, which the browser then parses only once. */
const css = (color: Color): string =>
  styles(
    (byte(color[0]) << 24) | (byte(color[1]) << 16) | (byte(color[2]) << 8) | byte(color[3]),
    (packed) => `#${(packed >>> 0).toString(16).padStart(8, '0')}`,
  );

interface Shape {
  path: Path2D;
  clip?: Outline['clip'];
}

const pathOf = cached((path) => new Path2D(path));

const shapesOf = rememberFor((outlines: readonly Outline[]): Shape[] => {
  const made: Shape[] = [{ path: new Path2D() }];
  for (const {
    path,
    transform: [a, b, c, d, e, f],
    clip,
  } of outlines) {
    if (clip) made.push({ path: new Path2D(), clip });
    made[clip ? made.length - 1 : 0].path.addPath(pathOf(path), { a, b, c, d, e, f });
  }
  return made;
});

/** Text is set in this one size and scaled, since a browser loads and shapes a font afresh for each size. */
const FONT_SIZE = 32;

/** Paints marks. Each call into a canvas costs, so it remembers what it has set, and sets nothing twice. */
class Brush {
  private fill?: Color;
  private stroke?: Color;
  private width?: number;
  private font?: string;
  private cap?: CanvasLineCap;
  private isScaled = false;

  /** `origin` is the point of the frame at the canvas's corner. */
  constructor(
    private readonly canvas: Canvas,
    private readonly origin: Rect,
  ) {}

  paint(mark: Mark): void {
    if (mark.kind === 'formula') return this.formula(mark.outlines, mark);
    if (mark.kind === 'text') return this.text(mark);
    if (this.isScaled) this.canvas.setTransform(1, 0, 0, 1, -this.origin.x, -this.origin.y);
    this.isScaled = false;
    if (mark.kind === 'image') this.image(mark);
    else if (mark.fill || mark.stroke) this.shape(mark);
  }

  private image(mark: ImageMark): void {
    const image = imageFor(mark);
    if (!image) return;
    const { x, y, width, height } = fittedIn(mark.rect, image.width / image.height);
    Object.assign(this.canvas, { globalAlpha: mark.opacity, imageSmoothingQuality: 'high' });
    this.canvas.drawImage(image, Math.round(x), Math.round(y), Math.round(width), Math.round(height));
    this.canvas.globalAlpha = 1;
  }

  private setFill(color: Color): void {
    if (!sameData(this.fill, color)) this.canvas.fillStyle = css((this.fill = color));
  }

  private setStroke(color: Color, width: number, cap = this.cap): void {
    if (!sameData(this.stroke, color)) this.canvas.strokeStyle = css((this.stroke = color));
    if (this.width !== width) this.canvas.lineWidth = this.width = width;
    if (cap && this.cap !== cap) this.canvas.lineCap = this.cap = cap;
  }

  private shape(mark: Extract<Mark, { kind: 'path' | 'dot' | 'box' }>): void {
    const { canvas } = this;
    const { fill, stroke, width = 1, dash = 0 } = mark;
    canvas.beginPath();
    if (mark.kind === 'dot') canvas.arc(mark.at[0], mark.at[1], mark.radius, 0, 2 * Math.PI);
    else if (mark.kind === 'box')
      canvas.roundRect(mark.rect.x, mark.rect.y, mark.rect.width, mark.rect.height, mark.radius);
    else {
      for (const point of mark.points) canvas.lineTo(point[0], point[1]);
      if (mark.closed) canvas.closePath();
    }
    if (fill) {
      this.setFill(fill);
      canvas.fill();
    }
    if (!stroke) return;
    this.setStroke(stroke, width, dash || stroke[3] < 1 ? 'butt' : 'round');
    if (dash) canvas.setLineDash([0.6 * dash, 0.4 * dash]);
    canvas.stroke();
    if (dash) canvas.setLineDash([]);
  }

  private scaleAt(at: Lettering['at'], scale: number): void {
    this.canvas.setTransform(scale, 0, 0, scale, at[0] - this.origin.x, at[1] - this.origin.y);
    this.isScaled = true;
  }

  private formula(outlines: readonly Outline[], { at, size, color, halo }: Lettering): void {
    const { canvas } = this;
    this.scaleAt(at, size);
    for (const { path, clip } of shapesOf(outlines)) {
      // Set before saving, so that restoring gives back what is remembered.
      this.setFill(color);
      this.setStroke(halo ?? color, halo ? 0.8 * HALO_WIDTH : EMBOLDENING);
      if (clip) {
        canvas.save();
        canvas.beginPath();
        canvas.rect(clip.x, clip.y, clip.width, clip.height);
        canvas.clip();
      }
      if (halo) canvas.stroke(path);
      this.setStroke(color, EMBOLDENING);
      canvas.fill(path);
      canvas.stroke(path);
      if (!clip) continue;
      canvas.restore();
      this.stroke = this.width = undefined;
    }
  }

  private text({ text, weight, isItalic, at, size, color, halo }: TextMark): void {
    const { canvas } = this;
    const font = (isItalic ? 'italic ' : '') + fontOf(FONT_SIZE, weight);
    if (this.font !== font) canvas.font = this.font = font;
    this.scaleAt(at, size / FONT_SIZE);
    if (halo) {
      this.setStroke(halo, HALO_WIDTH * FONT_SIZE);
      canvas.strokeText(text, 0, 0);
    }
    this.setFill(color);
    canvas.fillText(text, 0, 0);
  }
}

/** Past so many changes, it is quicker to paint all the marks than to find where those are. */
const mostDiffering = (count: number): number => clamp(count, 40, 400);

/** Brings a canvas that covers `rect` from the marks `before` to these, and returns the patches that it painted. */
export function paintMarks(
  canvas: Canvas,
  rect: Rect,
  marks: readonly Mark[],
  before?: readonly Mark[],
): Rect[] {
  if (marks === before) return [];
  const most = mostDiffering(marks.length);
  const changed = before && differing(before, marks, most);
  const isWhole = !changed || changed.length > most;
  const patches = isWhole ? [rect] : patchesOver(changed.map(boundsOf), rect);
  if (patches.length === 0) return patches;
  canvas.save();
  canvas.beginPath();
  for (const { x, y, width, height } of patches) {
    canvas.rect(x, y, width, height);
    canvas.clearRect(x, y, width, height);
  }
  if (!isWhole) canvas.clip();
  canvas.lineJoin = 'round';
  canvas.textRendering = 'geometricPrecision';
  const brush = new Brush(canvas, rect);
  const meets = (bounds: Rect): boolean => patches.some((patch) => overlap(patch, bounds));
  for (const mark of marks) if (isWhole || meets(boundsOf(mark))) brush.paint(mark);
  canvas.restore();
  return patches;
}
