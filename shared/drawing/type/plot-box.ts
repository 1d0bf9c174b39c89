import { clamp, lerp, range } from '../../maths/scalar';
import type { Vec2 } from '../../maths/vector';
import { faded, type Color } from '../color';
import type { Mark } from '../frame';
import type { Box } from './box';
import type { Style } from './lettering';
import { richBox } from './paragraph';

export interface Axis {
  name: string;
  low: number;
  high: number;
  isLogarithmic?: boolean;
  /** Writes the numbers at its ends; it may give TeX. */
  format(value: number): string;
}

export interface Plot {
  width: number;
  height: number;
  x: Axis;
  y: Axis;
  curves: { of(x: number): number; color: Color; dash?: number }[];
  /** A point to mark on the first curve. */
  marker?: { x: number; color: Color };
}

const SAMPLES = 80;

const shareOf = ({ low, high, isLogarithmic }: Axis, value: number): number =>
  clamp(
    (isLogarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low)) || 0,
    0,
    1,
  );

const valueAt = ({ low, high, isLogarithmic }: Axis, share: number): number =>
  isLogarithmic ? low * (high / low) ** share : lerp(low, high, share);

/** A small graph, centred on the baseline. */
export function plotBox({ width, height, x, y, curves, marker }: Plot, style: Style): Box {
  const pad = 0.3 * style.size;
  const [xLow, xHigh, yLow, yHigh] = [
    x.format(x.low),
    x.format(x.high),
    y.format(y.low),
    y.format(y.high),
  ].map((text) => richBox(text, style));
  const [xName, yName] = [x.name, y.name].map((name) => richBox(name, style));
  const margin = Math.max(yLow.width, yHigh.width) + pad;
  return {
    width: margin + Math.max(width, yName.width),
    ascent: height / 2 + 1.3 * style.size,
    descent: height / 2 + 1.3 * style.size,
    draw(originX, baseline) {
      const [left, top, bottom] = [originX + margin, baseline - height / 2, baseline + height / 2];
      const place = (value: number, of: (x: number) => number): Vec2 => [
        left + width * shareOf(x, value),
        bottom - height * shareOf(y, of(value)),
      ];
      const below = bottom + 1.05 * style.size;
      const marks: Mark[] = [
        {
          kind: 'path',
          points: [
            [left, top],
            [left, bottom],
            [left + width, bottom],
          ],
          stroke: style.color,
          width: 0.09 * style.size,
        },
        ...yName.draw(left, top - 0.45 * style.size),
        ...yHigh.draw(left - pad - yHigh.width, top + 0.6 * style.size),
        ...yLow.draw(left - pad - yLow.width, bottom),
        ...xLow.draw(left, below),
        ...xHigh.draw(left + width - xHigh.width, below),
        ...xName.draw(left + (width + xLow.width - xHigh.width - xName.width) / 2, below),
        ...curves.map(({ of, color, dash }): Mark => {
          const points = range(SAMPLES + 1).map((i) => place(valueAt(x, i / SAMPLES), of));
          return { kind: 'path', points, stroke: color, width: (dash ? 0.09 : 0.14) * style.size, dash };
        }),
      ];
      if (!marker) return marks;
      const at = place(marker.x, curves[0].of);
      const guide: Mark = {
        kind: 'path',
        points: [[at[0], bottom], at, [left, at[1]]],
        stroke: faded(marker.color, 0.55),
        width: 0.09 * style.size,
      };
      return [...marks, guide, { kind: 'dot', at, radius: 0.28 * style.size, fill: marker.color }];
    },
  };
}
