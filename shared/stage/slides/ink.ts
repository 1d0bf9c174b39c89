import type { Ink } from '../../document/direction';
import type { Color } from '../../drawing/color';
import type { Mark, Panel } from '../../drawing/frame';
import { fittedIn, type Rect } from '../../maths/rect';
import { range } from '../../maths/scalar';
import type { Vec2 } from '../../maths/vector';

/** The same red on a white page, on a photograph and in the dark. */
export const INK_COLOR: Color = [0xe5 / 255, 0x20 / 255, 0x2e / 255, 1];
/** Of the stage's height. */
export const INK_WIDTH = 0.005;

/** What the marks' numbers are fractions of. */
export function inkArea({ aspect }: Pick<Ink, 'aspect'>, panels: readonly Panel[], stage: Rect): Rect {
  const slide = panels.find(({ id }) => id === 'slide')?.rect;
  return aspect && slide ? fittedIn(slide, aspect) : stage;
}

export const pointsOf = (stroke: readonly number[], { x, y, width, height }: Rect): Vec2[] =>
  range(stroke.length >> 1).map((i) => [x + width * stroke[2 * i], y + height * stroke[2 * i + 1]]);

/** Each panel gets every stroke, and shows its own part. */
export function inked<P extends Panel>(panels: readonly P[], ink: Ink, stage: Rect): P[] {
  const area = inkArea(ink, panels, stage);
  const width = INK_WIDTH * stage.height;
  const marks = ink.strokes.map((stroke): Mark => {
    const points = pointsOf(stroke, area);
    return points.length > 1
      ? { kind: 'path', points, stroke: INK_COLOR, width }
      : { kind: 'dot', at: points[0], radius: width / 2, fill: INK_COLOR };
  });
  return panels.map((panel) => ({ ...panel, marks: [...panel.marks, ...marks] }));
}
