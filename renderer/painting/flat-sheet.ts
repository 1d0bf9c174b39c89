import type { Mark, Panel } from '../../shared/drawing/frame';
import { intersection, type Rect } from '../../shared/maths/rect';
import { sameData } from '../../shared/maths/same-data';
import { context2d, newCanvas } from './canvas';
import { paintMarks } from './flat-painter';
import { imageArrivals } from './slide-images';

/** One panel's flat marks. A browser copies the whole of a canvas that has changed, so each panel has its own. */
export class FlatSheet {
  readonly canvas = newCanvas();
  /** The part of the frame that it covers. */
  area: Rect = { x: 0, y: 0, width: 0, height: 0 };
  private readonly context = context2d(this.canvas);
  private marks?: readonly Mark[];
  private arrivals = 0;

  /** Returns the patches that have changed. */
  paint({ rect, marks }: Panel, region: Rect): Rect[] {
    const area = intersection(rect, region);
    if (!sameData(area, this.area)) {
      Object.assign(this.canvas, { width: area.width, height: area.height });
      this.context.setTransform(1, 0, 0, 1, -area.x, -area.y);
      [this.area, this.marks] = [area, undefined];
    }
    if (this.arrivals !== imageArrivals() && marks.some(({ kind }) => kind === 'image'))
      this.marks = undefined;
    this.arrivals = imageArrivals();
    const patches = paintMarks(this.context, area, marks, this.marks);
    this.marks = marks;
    return patches;
  }
}
