import * as z from 'zod';
import { withLongerSide } from '../../document/editing/camera';
import type { Scene } from '../../document/schema';
import { defineSwitches } from '../../document/switches';
import { faded, opaque } from '../../drawing/color';
import { SQUARE } from '../../drawing/panel-space';
import { gap, type Box } from '../../drawing/type/box';
import { digitsBox, textBox } from '../../drawing/type/lettering';
import { fixed } from '../../input/numbers';
import { msg, tr } from '../../language/phrases';
import { clamp, range } from '../../maths/scalar';
import { distance, scale, type Vec2, type Vec3, type Vec4 } from '../../maths/vector';
import type { Bitmap } from '../../models/mesh/bitmap';
import { FOUR_SAMPLES, isCoarse } from '../../pipeline/08-coverage';
import { flipRow } from '../../pipeline/10-fragments';
import { AT } from '../../pipeline/stops';
import { switchCommand, type TopicCommand } from '../../stage/composing/controls';
import type { Topic } from '../../stage/composing/topic';
import type { Block } from '../../stage/equations/block';
import { EquationParts, swatch, table } from '../../stage/equations/equation-parts';
import { pixelAt } from '../../stage/picking/picking';
import type { Context } from '../../stage/sketching/context';
import type { Viewport } from '../../stage/sketching/layer';

const switches = defineSwitches({
  samples: z.enum(['four-depths', 'one-depth']).optional(),
  /** The pixel whose samples are listed, in the convention's window coordinates. */
  sampled: z
    .tuple([z.int().min(0), z.int().min(0)])
    .readonly()
    .optional(),
});

const colorAt = ({ pixels }: Bitmap, pixel: number): Vec3 =>
  scale<Vec3>([pixels[4 * pixel], pixels[4 * pixel + 1], pixels[4 * pixel + 2]], 1 / 255);

/** The pixel that was clicked, or else the one nearest the middle whose samples differ. */
function listedPixel({ scene, setup, raster }: Context): number | undefined {
  const { width, height } = scene.image;
  const [{ sampled }, samples] = [switches.of(scene), raster?.samples];
  if (!samples || !isCoarse(scene.image)) return undefined;
  if (sampled)
    return (
      flipRow(setup.pipeline, Math.min(sampled[1], height - 1)) * width + Math.min(sampled[0], width - 1)
    );
  const fromMiddle = (pixel: number): number =>
    Math.hypot((pixel % width) - width / 2, pixel / width - height / 2);
  const isMixed = (pixel: number): boolean =>
    samples.some(({ bitmap }) => distance(colorAt(bitmap, pixel), colorAt(samples[0].bitmap, pixel)) > 0.2);
  return (
    range(width * height)
      .sort((a, b) => fromMiddle(a) - fromMiddle(b))
      .find(isMixed) ?? 0
  );
}

/** Smaller than this, in units, a pixel has no room for its samples. */
const LEAST_PIXEL = 34;

function drawSamples({ screen, sketch, moment, context }: Viewport): void {
  const {
    scene: {
      image: { width, height },
    },
    raster,
    theme,
    unit,
  } = context;
  const listed = listedPixel(context);
  if (listed === undefined || moment.at < AT.image) return;
  const within = (pixel: number, [x, y]: Vec2): Vec4 => [
    (2 * ((pixel % width) + x)) / width - 1,
    1 - (2 * (Math.floor(pixel / width) + y)) / height,
    0,
    1,
  ];
  const size = (screen.matrix[0][0] * sketch.rect.width) / width;
  sketch.layer('sample-dots', () => {
    for (const pixel of size >= LEAST_PIXEL * unit ? range(width * height) : [])
      raster?.samples?.forEach(({ bitmap }, i) => {
        const at = screen.at(within(pixel, FOUR_SAMPLES[i]));
        if (at)
          sketch.marks.push({
            kind: 'dot',
            at,
            radius: 0.08 * size,
            fill: opaque(colorAt(bitmap, pixel)),
            stroke: faded(theme.muted, 0.8),
            width: clamp(0.008 * size, 1.2 * unit, 3 * unit),
          });
      });
  });
  screen.outline(
    SQUARE.map(([x, y]) => within(listed, [(1 + x) / 2, (1 + y) / 2])),
    { color: theme.point, width: 5, layer: 'top' },
  );
}

function samplesBlock(context: Context): Block | null {
  const { scene, raster } = context;
  const way = switches.of(scene).samples;
  if (!way || !isCoarse(scene.image)) return null;
  const listed = listedPixel(context);
  return {
    title: tr`Four samples a pixel`,
    caption:
      way === 'one-depth'
        ? tr`With one depth, the nearest triangle takes the whole pixel, and the samples that it misses keep the background.`
        : tr`Each sample has its own coverage and depth. The outlined pixel shows their mean.`,
    share: 0.55,
    equation(sized) {
      if (listed === undefined || !raster?.samples) return { box: gap(0) };
      const parts = new EquationParts(sized);
      const depthBox = (depth: number): Box =>
        Number.isNaN(depth)
          ? textBox('–', { ...sized.style, color: sized.theme.muted })
          : digitsBox(fixed(depth, 2), parts.style);
      return {
        box: table(parts, [
          [tr`sample`, '1', '2', '3', '4', way === 'one-depth' ? tr`pixel` : tr`mean`],
          [
            tr`colour`,
            ...[...raster.samples, raster].map(({ bitmap }) => swatch(sized, colorAt(bitmap, listed))),
          ],
          way === 'one-depth'
            ? [tr`one depth`, '', '', '', '', depthBox(raster.samples[0].depths[listed])]
            : [tr`depth`, ...raster.samples.map(({ depths }) => depthBox(depths[listed])), ''],
        ]),
      };
    },
  };
}

function sampling(way: 'four-depths' | 'one-depth', label: string): TopicCommand {
  const command = switchCommand(switches, 'samples', [way, undefined], label, ['Show', 5]);
  const coarse = (scene: Scene): Scene =>
    isCoarse(scene.image) || command.isOn?.(scene) ? scene : withLongerSide(scene, 16);
  return { ...command, run: (scene, context) => command.run(coarse(scene), context), seeks: () => AT.image };
}

export const multisampling: Topic = {
  order: 77,
  switches,
  pixelSwitches: ['sampled'],
  rasterState: (scene) => ({ multisampling: switches.of(scene).samples }),
  layers: [{ name: 'samples', parts: ['sample-dots'], before: { image: 'points' }, draw: drawSamples }],
  blocks: { samples: samplesBlock },
  click(view, scene, at) {
    const pixel = switches.of(scene).samples && pixelAt(view, scene, at);
    return pixel ? switches.set(scene, { sampled: pixel }) : undefined;
  },
  commands: [
    sampling('four-depths', msg`Four samples a pixel`),
    sampling('one-depth', msg`Four samples, but one depth`),
  ],
};
