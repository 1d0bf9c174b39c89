import type { Color } from '../../shared/drawing/color';
import type { Lettering, Mark, Paint, Panel } from '../../shared/drawing/frame';
import { cached, EMBOLDENING, HALO_WIDTH } from '../../shared/drawing/type/fonts';
import type { Outline } from '../../shared/drawing/type/formula';
import { overlap, type Rect } from '../../shared/maths/rect';
import { rememberFor } from '../../shared/maths/remembering';
import { fontOf } from './canvas';
import { differing, patchesOver } from './damage';
import { boundsOf } from './mark-bounds';

type Canvas = CanvasRenderingContext2D;

const css = rememberFor(
  ([r, g, b, a]: Color): string =>
    `rgba(${Math.round(255 * r)},${Math.round(255 * g)},${Math.round(255 * b)},${a})`,
);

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
  if (!mark.fill && !mark.stroke) return;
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

/** Past this many changes, it is quicker to paint them all than to find where they are. */
const MOST_DIFFERING = 400;

/** Brings a panel's part of the canvas from the marks `before` to its own, and returns the patches that it painted. */
export function paintMarks(canvas: Canvas, { rect, marks }: Panel, before?: readonly Mark[]): Rect[] {
  if (marks === before) return [];
  const changed = before && differing(before, marks);
  const isWhole = !changed || changed.length > MOST_DIFFERING;
  const patches = isWhole ? [rect] : patchesOver(changed.map(boundsOf), rect);
  if (patches.length === 0) return patches;
  canvas.save();
  canvas.beginPath();
  for (const { x, y, width, height } of patches) {
    canvas.rect(x, y, width, height);
    canvas.clearRect(x, y, width, height);
  }
  canvas.clip();
  canvas.lineJoin = 'round';
  canvas.textRendering = 'geometricPrecision';
  for (const mark of marks) {
    const bounds = isWhole ? rect : boundsOf(mark);
    if (patches.some((patch) => overlap(patch, bounds))) paintMark(canvas, mark);
  }
  canvas.restore();
  return patches;
}
