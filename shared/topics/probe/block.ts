import { uvsOf } from '../../document/object-mesh';
import { colorsOf } from '../../document/objects';
import { gap, middled, stack, type Box } from '../../drawing/type/box';
import { richBox } from '../../drawing/type/paragraph';
import { plotBox } from '../../drawing/type/plot-box';
import { short } from '../../input/numbers';
import { inSense, msg, tr } from '../../language/phrases';
import { dot, type Vector } from '../../maths/vector';
import { screenFraction, screenWeights } from '../../pipeline/09-interpolation';
import { whyOutside } from '../../pipeline/visibility';
import type { Block } from '../../stage/equations/block';
import { EquationParts, table } from '../../stage/equations/equation-parts';
import { nameText, subjectOf } from '../../stage/setup/subjects';
import type { Context } from '../../stage/sketching/context';
import { probeOf, type Probe } from './probe';

/** The one number of the shown attribute that varies most over the primitive. */
function channelOf({ setup }: Context, { object, corners }: Probe): { name: string; values: number[] } {
  const columns = (names: string, vectors: readonly Vector[]): { name: string; values: number[] }[] =>
    [...names].map((name, i) => ({ name, values: vectors.map((vector) => vector[i]) }));
  const uv = columns('uv', uvsOf(object));
  const { attribute } = setup.state;
  const own =
    attribute === 'position'
      ? columns(
          'xyz',
          corners.map(({ world }) => world),
        )
      : attribute === 'color'
        ? columns('rgb', colorsOf(object))
        : uv;
  const spread = ({ values }: { values: number[] }): number => Math.max(...values) - Math.min(...values);
  const widest = (channels: typeof uv): (typeof uv)[number] =>
    channels.reduce((best, channel) => (spread(channel) > spread(best) ? channel : best));
  return widest(spread(widest(own)) > 0 ? own : uv);
}

/** For a triangle, the line from its first vertex through the probe. */
function fractionPlot({ style, theme, unit }: Context, { weights, corners }: Probe): Box {
  const along = 1 - weights[0];
  const wFrom = corners[0].clip[3];
  const wTo =
    along > 0
      ? corners.reduce((sum, { clip }, i) => sum + (i ? (weights[i] * clip[3]) / along : 0), 0)
      : corners[1].clip[3];
  const axis = (name: string): Parameters<typeof plotBox>[0]['x'] => ({
    name,
    low: 0,
    high: 1,
    format: short,
  });
  const curves = [
    { of: (g: number) => screenFraction(g, wFrom, wTo), color: theme.line },
    { of: (g: number) => g, color: theme.muted, dash: 9 * unit },
  ];
  return plotBox(
    {
      width: 190 * unit,
      height: 160 * unit,
      x: axis(tr`in the world`),
      y: axis(tr`on screen`),
      curves,
      marker: { x: along, color: theme.point },
    },
    { ...style, color: theme.muted },
  );
}

function working(context: Context, probe: Probe): Box {
  const parts = new EquationParts(context);
  const { scene, setup, theme, style, unit } = context;
  const { name, values } = channelOf(context, probe);
  const ws = probe.corners.map(({ clip }) => clip[3]);
  const onScreen = screenWeights(probe.weights, ws);
  const [inverse, over] = [ws.map((w) => 1 / w), values.map((value, i) => value / ws[i])];
  const [below, above] = [dot(onScreen, inverse), dot(onScreen, over)];
  const names = ws.map((_, vertex) =>
    nameText(subjectOf(scene, setup, { object: probe.object.id, vertex })?.name ?? ''),
  );
  const sums = table(parts, [
    ['', ...names, tr`probe`],
    [tr`in the world`, ...probe.weights, ''],
    [tr`on screen`, ...onScreen, ''],
    [`$${name}/w$`, ...over, above],
    ['$1/w$', ...inverse, below],
  ]);
  const result = (label: string, value: number, color = theme.ink): Box =>
    stack([richBox(label, { ...style, color: theme.muted }), parts.number(value, color)], 6 * unit, 0.5);
  const results = stack(
    [
      result(`$${name} = \\frac{${name}/w}{1/w}$`, above / below, theme.point),
      result(tr`affine`, dot(onScreen, values), theme.warning),
    ],
    22 * unit,
    0.5,
  );
  return parts.join(fractionPlot(context, probe), gap(0), sums, gap(0), middled(results));
}

/** Where the probe is in NDC, for a line that runs behind the eye. */
function whereabouts(context: Context, { journey }: Probe): Box {
  const parts = new EquationParts(context);
  const ndc = journey.ndc
    ? parts.vector(journey.ndc, context.theme.point)
    : richBox(tr`at infinity`, { ...context.style, color: context.theme.point });
  return parts.join(
    parts.named(parts.vector(journey.eye), inSense(msg`eye [space]`)),
    parts.tex('\\to'),
    parts.named(parts.vector(journey.clip), tr`clip`),
    parts.tex('\\to'),
    parts.named(ndc, 'NDC'),
  );
}

export function probeBlock(context: Context): Block | null {
  const probe = probeOf(context);
  if (!probe) return null;
  const { pipeline } = context.setup;
  if (probe.corners.some(({ clip }) => clip[3] * pipeline.wSign <= 0)) {
    const caption = tr`It is ${whyOutside(pipeline, probe.journey) ?? tr`in view`}. As $w$ passes through 0, a point leaves NDC through infinity, and comes back mirrored from beyond the far face.`;
    return {
      title: tr`The probe`,
      caption,
      share: 0.55,
      equation: (sized) => ({ box: whereabouts(sized, probe) }),
    };
  }
  return {
    title: tr`The probe`,
    caption: tr`Its weights on screen are not its weights in the world. Blend an attribute over $w$, and $1/w$, and divide.`,
    share: 0.68,
    equation: (sized) => ({ box: working(sized, probe) }),
  };
}
