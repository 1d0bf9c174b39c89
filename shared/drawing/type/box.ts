import { fadedMark, type Mark } from '../frame';

/** Something measured that can be drawn anywhere. Sizes are in pixels. */
export interface Box {
  width: number;
  ascent: number;
  descent: number;
  /** Draws with the left end of the baseline at (x, y). */
  draw(x: number, y: number): Mark[];
  /** What it says, for whoever cannot see it: its text, or the boxes that it is made of. */
  content?: string | readonly Box[];
  /** Without one, it is plain text or a row. */
  form?: 'tex' | 'rich' | 'stack' | 'matrix';
}

export const heightOf = (box: Box): number => box.ascent + box.descent;

export const gap = (width: number, height = 0): Box => ({
  width,
  ascent: height,
  descent: 0,
  draw: () => [],
});

/** As `flatMap`, which is many times slower. */
function marksOf(boxes: readonly Box[], draw: (box: Box, index: number) => Mark[]): Mark[] {
  const marks: Mark[] = [];
  for (let i = 0; i < boxes.length; i++) for (const mark of draw(boxes[i], i)) marks.push(mark);
  return marks;
}

/** Side by side, on one baseline. */
export function row(boxes: readonly Box[], spacing = 0): Box {
  const starts: number[] = [];
  let width = -spacing;
  for (const box of boxes) {
    starts.push(width + spacing);
    width += spacing + box.width;
  }
  return {
    width: Math.max(0, width),
    ascent: Math.max(0, ...boxes.map((box) => box.ascent)),
    descent: Math.max(0, ...boxes.map((box) => box.descent)),
    draw: (x, y) => marksOf(boxes, (box, i) => box.draw(x + starts[i], y)),
    content: boxes,
  };
}

/** One above the other, on the first one's baseline. `align` is 0 for left, ½ for centred, 1 for right. */
export function stack(boxes: readonly Box[], spacing = 0, align = 0): Box {
  const width = Math.max(0, ...boxes.map((box) => box.width));
  const baselines: number[] = [];
  boxes.forEach((box, i) =>
    baselines.push(i ? baselines[i - 1] + boxes[i - 1].descent + spacing + box.ascent : 0),
  );
  return {
    width,
    ascent: boxes[0]?.ascent ?? 0,
    descent: (baselines.at(-1) ?? 0) + (boxes.at(-1)?.descent ?? 0),
    draw: (x, y) => marksOf(boxes, (box, i) => box.draw(x + align * (width - box.width), y + baselines[i])),
    content: boxes,
    form: 'stack',
  };
}

export const raised = (box: Box, by: number): Box => ({
  ...box,
  ascent: box.ascent + by,
  descent: box.descent - by,
  draw: (x, y) => box.draw(x, y - by),
});

/** Puts a box's middle `above` the baseline. */
export const middled = (box: Box, above = 0): Box => raised(box, above + (box.descent - box.ascent) / 2);

export const widened = (box: Box, width: number, align: number): Box => ({
  ...box,
  width: Math.max(width, box.width),
  draw: (x, y) => box.draw(x + align * Math.max(0, width - box.width), y),
});

export const fadedBox = (box: Box, opacity: number): Box =>
  opacity === 1 ? box : { ...box, draw: (x, y) => box.draw(x, y).map((mark) => fadedMark(mark, opacity)) };
