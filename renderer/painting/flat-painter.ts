import type { Color } from '../../shared/drawing/color';
import type { Lettering, Mark, Paint, Panel } from '../../shared/drawing/frame';
import { EMBOLDENING, HALO_WIDTH, TEXT_FONT } from '../../shared/drawing/type/fonts';
import type { Outline } from '../../shared/drawing/type/formula';

type Canvas = CanvasRenderingContext2D;

const css = ([r, g, b, a]: Color): string => `rgba(${255 * r},${255 * g},${255 * b},${a})`;

export const fontOf = (size: number, weight: number): string => `${weight} ${size}px ${TEXT_FONT}`;

function finishPath(canvas: Canvas, { fill, stroke, width = 1, dash = 0 }: Paint): void {
  if (fill) {
    canvas.fillStyle = css(fill);
    canvas.fill();
  }
  if (!stroke) return;
  canvas.strokeStyle = css(stroke);
  canvas.lineWidth = width;
  canvas.lineCap = dash || stroke[3] < 1 ? 'butt' : 'round';
  if (dash) canvas.setLineDash([0.6 * dash, 0.4 * dash]);
  canvas.stroke();
  if (dash) canvas.setLineDash([]);
}

interface Shape {
  path: Path2D;
  clip?: Outline['clip'];
}

const shapes = new WeakMap<readonly Outline[], Shape[]>();

function shapesOf(outlines: readonly Outline[]): Shape[] {
  const known = shapes.get(outlines);
  if (known) return known;
  const made: Shape[] = [{ path: new Path2D() }];
  for (const { path, transform, clip } of outlines) {
    if (clip) made.push({ path: new Path2D(), clip });
    made[clip ? made.length - 1 : 0].path.addPath(new Path2D(path), new DOMMatrix([...transform]));
  }
  shapes.set(outlines, made);
  return made;
}

function paintFormula(
  canvas: Canvas,
  outlines: readonly Outline[],
  { at, size, color, halo }: Lettering,
): void {
  for (const { path, clip } of shapesOf(outlines)) {
    canvas.save();
    canvas.transform(size, 0, 0, size, at[0], at[1]);
    if (clip) {
      canvas.beginPath();
      canvas.rect(clip.x, clip.y, clip.width, clip.height);
      canvas.clip();
    }
    if (halo) {
      canvas.strokeStyle = css(halo);
      canvas.lineWidth = 0.8 * HALO_WIDTH;
      canvas.stroke(path);
    }
    canvas.fillStyle = canvas.strokeStyle = css(color);
    canvas.lineWidth = EMBOLDENING;
    canvas.fill(path);
    canvas.stroke(path);
    canvas.restore();
  }
}

function paintText(canvas: Canvas, text: string, weight: number, { at, size, color, halo }: Lettering): void {
  canvas.font = fontOf(size, weight);
  if (halo) {
    canvas.strokeStyle = css(halo);
    canvas.lineWidth = HALO_WIDTH * size;
    canvas.strokeText(text, ...at);
  }
  canvas.fillStyle = css(color);
  canvas.fillText(text, ...at);
}

function paintMark(canvas: Canvas, mark: Mark): void {
  if (mark.kind === 'text') return paintText(canvas, mark.text, mark.weight, mark);
  if (mark.kind === 'formula') return paintFormula(canvas, mark.outlines, mark);
  canvas.beginPath();
  if (mark.kind === 'dot') canvas.arc(...mark.at, mark.radius, 0, 2 * Math.PI);
  else if (mark.kind === 'box')
    canvas.roundRect(mark.rect.x, mark.rect.y, mark.rect.width, mark.rect.height, mark.radius);
  else {
    for (const point of mark.points) canvas.lineTo(...point);
    if (mark.closed) canvas.closePath();
  }
  finishPath(canvas, mark);
}

/** Replaces a panel's part of the canvas with its flat marks. */
export function paintMarks(canvas: Canvas, { rect, marks }: Panel): void {
  canvas.save();
  canvas.beginPath();
  canvas.rect(rect.x, rect.y, rect.width, rect.height);
  canvas.clip();
  canvas.clearRect(rect.x, rect.y, rect.width, rect.height);
  canvas.lineJoin = 'round';
  canvas.textRendering = 'geometricPrecision';
  for (const mark of marks) paintMark(canvas, mark);
  canvas.restore();
}
