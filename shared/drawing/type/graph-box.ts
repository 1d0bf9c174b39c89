import { InputError } from '../../input/input-error';
import { short, tuple } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { around } from '../../maths/rect';
import { clamp, lerp, niceStep, range, ticksBetween } from '../../maths/scalar';
import { mix, type Vec2 } from '../../maths/vector';
import { faded, type Color } from '../color';
import type { Mark } from '../frame';
import { placeLabels, type Label } from '../labels';
import type { Box } from './box';
import { gap } from './box';
import { digitsBox, type Style } from './lettering';
import { richBox } from './paragraph';

export interface Graph {
  /** Of the whole box, with its numbers. */
  width: number;
  height: number;
  across: { name: string; low: number; high: number };
  /** What is not given is found from the curves. */
  up: { name: string; low?: number; high?: number };
  /** A curve gives NaN where it has no value. */
  curves: { of(x: number): number; color: Color; name?: string; isDashed?: boolean }[];
  /** A point that rides on the first curve. */
  rider?: { x: number; color: Color };
}

const SAMPLES = 160;

/** The range of the values, less those that run off towards an asymptote. */
function usualRange(values: readonly number[]): [number, number] {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  if (sorted.length === 0) return [0, 1];
  const [least, low, high, most] = [0, 0.1, 0.9, 1].map(
    (share) => sorted[Math.round(share * (sorted.length - 1))],
  );
  const spread = 1.5 * (high - low) || most - least;
  return least === most
    ? [least - 1, most + 1]
    : [Math.max(least, low - spread), Math.min(most, high + spread)];
}

/** The runs of a curve that lie between two heights. It is broken where it leaps from beyond one to beyond the other. */
function runsWithin(points: readonly Vec2[], low: number, high: number): Vec2[][] {
  const runs: Vec2[][] = [];
  points.slice(1).forEach((to, i) => {
    const from = points[i];
    if (
      !Number.isFinite(from[1] + to[1]) ||
      (Math.min(from[1], to[1]) < low && Math.max(from[1], to[1]) > high)
    )
      return;
    if (Math.max(from[1], to[1]) < low || Math.min(from[1], to[1]) > high) return;
    const [start, end] = [from, to].map((point) => {
      const y = clamp(point[1], low, high);
      return y === point[1] ? point : mix(from, to, (y - from[1]) / (to[1] - from[1]));
    });
    if (runs.at(-1)?.at(-1) === start) runs[runs.length - 1].push(end);
    else runs.push([start, end]);
  });
  return runs;
}

const padded = (box: Box, by: number): Box => ({
  width: box.width + 2 * by,
  ascent: box.ascent + by,
  descent: box.descent + by,
  draw: (x, y) => box.draw(x + by, y),
});

/** About a third of the way along: above a full curve, and beneath a dashed one that rises. */
function nameOn(points: readonly Vec2[], box: Box, isDashed: boolean | undefined, size: number): Label[] {
  if (points.length === 0) return [];
  const way = isDashed && points[0][1] > points[points.length - 1][1] ? 1 : -1;
  const spots = [0.33, 0.45, 0.22, 0.6, 0.75].map((share) => ({
    anchor: points[Math.floor(share * points.length)],
    side: [way, way] as const,
  }));
  return [{ text: '', box: padded(box, 0.25 * size), spots, rank: 'name' }];
}

/** A graph of functions, with numbered axes. Its top is on the baseline. */
/** A curve in words. They are made when they are read, since most plots never are. */
const curveReading = (name: string, across: Graph['across'], of: (x: number) => number): Box => ({
  ...gap(0),
  form: 'rich',
  get content() {
    const points = [0, 0.25, 0.5, 0.75, 1]
      .map((share) => lerp(across.low, across.high, share))
      .filter((x) => Number.isFinite(of(x)))
      .map((x) => tuple([x, of(x)], (value) => short(Math.abs(value) < 1e-9 ? 0 : value, 3)));
    return tr`A plot of ${name} against ${across.name} passes through ${points.join(', ')}.`;
  },
});

export function graphBox({ width, height, across, up, curves, rider }: Graph, style: Style): Box {
  const { size, color } = style;
  const samples = curves.map(({ of }) =>
    range(SAMPLES + 1).map((i): Vec2 => {
      const x = lerp(across.low, across.high, i / SAMPLES);
      return [x, of(x)];
    }),
  );
  const found = usualRange(samples.flat().map(([, y]) => y));
  const [low, high] = [up.low ?? found[0], up.high ?? found[1]];
  if (!(high > low && across.high > across.low) || !Number.isFinite(high - low + across.high - across.low))
    throw new InputError(tr`a plot must run from a lower number to a higher one`);
  const numbered = (from: number, to: number, count: number): { value: number; box: Box }[] =>
    ticksBetween(from, to, niceStep((to - from) / clamp(count, 2, 5))).map((value) => ({
      value,
      box: digitsBox(short(value, 4), style),
    }));
  const [xTicks, yTicks] = [
    numbered(across.low, across.high, width / (5 * size)),
    numbered(low, high, height / (4 * size)),
  ];
  const [xName, yName] = [across.name, up.name].map((name) => richBox(name, style));
  const margin = Math.max(0, ...yTicks.map(({ box }) => box.width)) + 0.4 * size;
  return {
    width,
    ascent: 0,
    descent: height,
    content: curves.flatMap((curve) => curveReading(curve.name || up.name, across, curve.of)),
    form: 'stack',
    draw(x, y) {
      const [left, right, top, bottom] = [
        x + margin,
        x + width - 0.8 * size,
        y + 1.9 * size,
        y + height - 2.5 * size,
      ];
      const place = ([u, v]: Vec2): Vec2 => [
        lerp(left, right, (u - across.low) / (across.high - across.low)),
        lerp(bottom, top, (v - low) / (high - low)),
      ];
      const line = (points: Vec2[], stroke: Color, thickness: number, dash?: number): Mark => ({
        kind: 'path',
        points: points.map(place),
        stroke,
        width: thickness * size,
        dash,
      });
      const rule = (value: number, ends: Vec2[]): Mark =>
        line(ends, faded(color, value === 0 ? 1 : 0.2), value === 0 ? 0.08 : 0.05);
      const at: Vec2 | undefined = rider && [rider.x, curves[0].of(rider.x)];
      const isRiding =
        at && rider && at[0] >= across.low && at[0] <= across.high && at[1] >= low && at[1] <= high;
      const runs = samples.map((points) => runsWithin(points, low, high).map((run) => run.map(place)));
      const guide: Vec2[] = isRiding ? [[at[0], low], at, [across.low, at[1]]] : [];
      const obstacles = {
        solid: guide.slice(1, 2).map((point) => around(place(point), 0.6 * size)),
        shapes: [...runs.flat(), guide.map(place)].flatMap((run) =>
          run.slice(1).map((to, i) => [run[i], to]),
        ),
      };
      const names = curves.flatMap(({ name, color: own, isDashed }, i) =>
        name
          ? nameOn(
              runs[i].flat(),
              richBox(name, { ...style, color: own, halo: style.palette.paper }),
              isDashed,
              size,
            )
          : [],
      );
      return [
        ...xTicks.flatMap(({ value, box }) => [
          rule(value, [
            [value, low],
            [value, high],
          ]),
          ...box.draw(place([value, low])[0] - box.width / 2, bottom + 1.15 * size),
        ]),
        ...yTicks.flatMap(({ value, box }) => [
          rule(value, [
            [across.low, value],
            [across.high, value],
          ]),
          ...box.draw(left - 0.4 * size - box.width, place([0, value])[1] + 0.3 * size),
        ]),
        ...yName.draw(x, y + size),
        ...placeLabels(
          names,
          { x: left, y: top, width: right - left, height: bottom - top },
          obstacles,
          size / 26,
        ).marks,
        ...xName.draw((left + right - xName.width) / 2, bottom + 2.3 * size),
        ...curves
          .flatMap((curve, i) =>
            runsWithin(samples[i], low, high).map((run) =>
              line(run, curve.color, curve.isDashed ? 0.1 : 0.17, curve.isDashed ? 0.5 * size : undefined),
            ),
          )
          .reverse(),
        ...(isRiding
          ? [
              line(guide, faded(rider.color, 0.6), 0.07, 0.35 * size),
              { kind: 'dot', at: place(at), radius: 0.33 * size, fill: rider.color } as const,
            ]
          : []),
      ];
    },
  };
}
