import { faded, type Color } from '../../drawing/color';
import type { Mark } from '../../drawing/frame';
import { remembering } from '../../drawing/type/fonts';
import { digitsBox, keptBox } from '../../drawing/type/lettering';
import { short } from '../../input/numbers';
import { niceStep, smoothstep, ticksBetween } from '../../maths/scalar';
import { add, asPoint, AXES, scale, subtract, type Vec2, type Vec3, type Vec4 } from '../../maths/vector';
import type { Bounds } from '../../models/mesh/mesh';
import type { Pen } from '../sketching/pen';

export interface AxesOptions {
  /** How far the axes run, as drawn. */
  extent: Bounds;
  /** The drawn length of a unit along each axis; negative when the axis points the other way. */
  units: Vec3;
  names?: readonly string[];
  opacity?: number;
  /** The opacity of the ticks' numbers. */
  numbers?: number;
}

const digitsOf = remembering<string, number>(200);

export function drawTick(
  pen: Pen,
  point: Vec4,
  side: Vec2,
  color: Color,
  number: { value: number; opacity: number; series: { name: string; index: number } },
): void {
  const at = pen.at(point);
  if (!at) return;
  const { sketch } = pen;
  const { unit } = sketch.context;
  const half = scale(side, 5 * unit);
  const ink = faded(color, number.opacity);
  const mark: Mark = {
    kind: 'path',
    points: [subtract(at, half), add(at, half)],
    stroke: ink,
    width: 2 * unit,
  };
  const style = sketch.lettering(ink);
  const digits = digitsOf(number.value, (value) => short(value, 6));
  sketch.label(
    at,
    digits,
    {
      color: ink,
      side,
      rank: 'tick',
      series: { name: number.series.name, index: number.series.index, mark },
    },
    keptBox(`\0${digits}`, style, () => digitsBox(digits, style)),
  );
}

export function drawAxes(
  pen: Pen,
  { extent, units, names = ['x', 'y', 'z'], opacity = 1, numbers = 1 }: AxesOptions,
): void {
  const { theme } = pen.sketch.context;
  const color = faded(theme.muted, opacity);
  const step = niceStep(Math.max(...subtract(extent.max, extent.min)) / 8);
  AXES.forEach((direction, axis) => {
    const along = (drawn: number): Vec4 => asPoint(scale(direction, drawn));
    const [low, high, unit] = [extent.min[axis], extent.max[axis], units[axis]];
    // An axis that is turning round shrinks to its origin and grows out of it again.
    const size = Math.abs(unit);
    const [tail, head] = unit < 0 ? [high, low] : [low, high];
    const ink = faded(size < 1 ? theme.point : theme.muted, opacity);
    const pointing = pen.arrow(along(tail * size), along(head * size), {
      color: ink,
      width: size < 1 ? 3.5 : 2,
    });
    if (!pointing) return;
    pen.label(along(head * size), `$${names[axis]}$`, {
      color: faded(size < 1 ? ink : theme.ink, opacity),
      side: pointing,
      rank: 'name',
    });

    const [dx, dy] = pointing;
    const side = scale<Vec2>([dy, -dx], Math.abs(dy) > 0.8 ? Math.sign(-dy) : Math.sign(-dx));
    if (numbers === 0) return;
    pen.sketch.layer('ticks', () => {
      for (const drawn of ticksBetween(low, high, step)) {
        if (drawn === 0 || Math.abs(drawn - head) < 0.06 * (high - low)) continue;
        drawTick(pen, along(drawn * size), side, color, {
          value: drawn * Math.sign(unit),
          opacity: numbers * smoothstep(0.5, 1, size),
          series: { name: names[axis], index: Math.round(drawn / step) },
        });
      }
    });
  });
}
