import { faded } from '../../drawing/color';
import { SQUARE } from '../../drawing/panel-space';
import { clamp } from '../../maths/scalar';
import { add, subtract, type Vec4 } from '../../maths/vector';
import { isLit } from '../figures/symbols';
import type { Setup } from '../setup/setup';
import type { Pen } from '../sketching/pen';
import { labelFace } from './label-face';

/** Along the camera's axis, in multiples of the scene's reach: where the line starts, is broken, and ends. */
const BREAK = { from: 0.95, at: 1.19, far: 1.33 } as const;
/** The height of the plane that stands for the far one, in the same measure. */
const STAND_IN = 0.11;

/** A point of the axis, in eye space. */
const beyondReach = ({ pipeline, reach }: Setup, multiple: number): Vec4 => [
  0,
  0,
  pipeline.convention.forwardZ * (pipeline.pullback + multiple * reach),
  1,
];

export function farStandIn(setup: Setup): Vec4[] {
  const { width, height } = setup.pipeline.image;
  const half = (STAND_IN * setup.reach) / 2;
  return SQUARE.map(([x, y]) => [
    x * half * clamp(width / height, 0.5, 1.5),
    y * half,
    beyondReach(setup, BREAK.far)[2],
    1,
  ]);
}

/** A far plane that is out of reach: a small stand-in, after a break in the axis. `pen` draws eye space. */
export function drawFarBreak(pen: Pen, title: string): void {
  const { sketch } = pen;
  const { setup, theme } = sketch.context;
  const [from, middle, end] = [BREAK.from, BREAK.at, BREAK.far].map((multiple) =>
    beyondReach(setup, multiple),
  );
  const corners = farStandIn(setup);
  pen.fill(corners, faded(theme.far, 0.15));
  pen.outline(corners, { color: theme.far, width: isLit(sketch.context, 'far') ? 5 : 3, dash: 10 });
  const gap = 0.012 * setup.reach * Math.sign(end[2]);
  const [before, after] = [-gap, gap].map((shift) => add<Vec4>(middle, [0, 0, shift, 0]));
  const style = { color: theme.far, width: 2.5 };
  pen.line(from, before, { ...style, color: faded(theme.far, 0), toward: theme.far });
  pen.line(after, end, style);
  const slash: Vec4 = [0, 3 * Math.abs(gap), gap, 0];
  for (const centre of [before, after]) pen.line(subtract(centre, slash), add(centre, slash), style);
  sketch.layer('plane-labels', () => labelFace(pen, corners, title, theme.far, 'top'));
}
