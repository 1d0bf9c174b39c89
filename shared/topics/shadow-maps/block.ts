import type { Light } from '../../document/camera-schema';
import type { Color } from '../../drawing/color';
import type { Mark } from '../../drawing/frame';
import { THEMES } from '../../drawing/theme';
import { gap, middled, stack, type Box } from '../../drawing/type/box';
import { BOLD, digitsBox, texBox, textBox } from '../../drawing/type/lettering';
import { richBox } from '../../drawing/type/paragraph';
import { fixed, short, tuple } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { clamp } from '../../maths/scalar';
import type { Vector } from '../../maths/vector';
import { AT } from '../../pipeline/stops';
import type { Block } from '../../stage/equations/block';
import { EquationParts } from '../../stage/equations/equation-parts';
import { depthSign } from '../../stage/raster/shadow-map';
import type { Other } from '../../stage/setup/setup';
import { nameText } from '../../stage/setup/subjects';
import type { Context } from '../../stage/sketching/context';
import { journeyAt, pickedIn, type Picked } from './picked';

type Hit = NonNullable<Picked['hit']>;
type Test = NonNullable<Hit['test']>;

/** Enough to tell the two depths apart. */
const decimalsFor = ({ depth, stored }: Test): number =>
  clamp(1 - Math.floor(Math.log10(Math.abs(depth - stored) || 1)), 3, 7);

/** A cell for each of the filter's tests, as the map's picture has them. */
function tapsBox({ unit, theme }: Context, { setup }: Other<Light>, { taps }: Test): Box {
  const side = Math.sqrt(taps.length);
  const cell = Math.min(52, 190 / side) * unit;
  const rowOf = (i: number): number =>
    setup.pipeline.convention.windowOrigin === 'top left'
      ? Math.floor(i / side)
      : side - 1 - Math.floor(i / side);
  return middled({
    width: side * cell,
    ascent: side * cell,
    descent: 0,
    draw: (x, y) =>
      taps.map(({ passes }, i): Mark => ({
        kind: 'box',
        rect: { x: x + (i % side) * cell, y: y - (side - rowOf(i)) * cell, width: cell, height: cell },
        radius: 0,
        fill: passes ? THEMES.dark.light : THEMES.light.ink,
        stroke: theme.muted,
        width: 2 * unit,
      })),
  });
}

function comparison(context: Context, light: Other<Light>, hit: Hit, test: Test): Box {
  const parts = new EquationParts(context);
  const { theme, style, unit } = context;
  const size = 1.3 * style.size;
  const term = (box: Box, name: string, color: Color): Box =>
    stack([box, richBox(name, { ...style, color })], 14 * unit, 0.5);
  const verdict = (text: string): Box => textBox(text, { ...style, size, weight: BOLD });
  if (test.taps.length > 1) {
    const passed = test.taps.filter(({ passes }) => passes).length;
    return parts.join(
      tapsBox(context, light, test),
      gap(0),
      middled(
        stack(
          [
            verdict(tr`${passed} of ${test.taps.length} pass`),
            richBox(tr`so it gets ${short(hit.share, 2)} of the light`, style),
          ],
          14 * unit,
        ),
      ),
    );
  }
  const number = (value: number, color: Color): Box =>
    digitsBox(fixed(value, decimalsFor(test)), { ...style, size, color });
  const sign = (tex: string): Box => texBox(tex, { ...style, size });
  const grows = depthSign(light.setup) > 0;
  const line = parts.join(
    term(number(test.depth, theme.point), tr`its depth`, theme.point),
    ...(test.bias === 0
      ? []
      : [sign(grows ? '-' : '+'), term(number(test.bias, theme.ink), tr`bias`, theme.muted)]),
    sign(hit.isLit ? (grows ? '\\le' : '\\ge') : grows ? '>' : '<'),
    term(number(test.stored, theme.light), tr`stored`, theme.light),
  );
  return stack([line, verdict(hit.isLit ? tr`lit` : tr`in shadow`)], 26 * unit, 0.5);
}

const saying = (title: string, caption: string): Block => ({
  title,
  caption,
  share: 0.1,
  equation: () => ({ box: gap(0) }),
});

function testBlockOf({ light, pixel, hit }: Picked): Block {
  if (!hit)
    return saying(tr`Pixel ${tuple([pixel.x, pixel.y])}`, tr`It shows only the background. Click another.`);
  const { test } = hit;
  if (!test) {
    const caption = tr`The point is outside the frustum of ${nameText(light.camera.id)}, so it has no texel, and that light does not light it.`;
    return {
      ...saying(tr`No texel`, caption),
      share: 0.3,
      equation: ({ style }) => ({ box: richBox(tr`no texel, so not lit`, style) }),
    };
  }
  const caption =
    test.taps.length > 1
      ? tr`Each texel of the filter is tested by itself, and the answers are averaged.`
      : hit.isLit
        ? tr`The map holds nothing nearer to the light than this point, so it is lit.`
        : tr`The map holds something nearer to the light than this point, so it is in shadow.`;
  return {
    title: tr`The test at texel ${tuple(test.texel)}`,
    caption,
    share: 0.55,
    equation: (sized) => ({ box: comparison(sized, light, hit, test) }),
  };
}

export function testBlock(context: Context, isAskedFor: boolean): Block | null {
  const picked = isAskedFor && pickedIn(context);
  return picked ? testBlockOf(picked) : null;
}

/** The working of wherever the timeline has carried the point, and at its end the test. */
export function lookupBlock(context: Context): Block | null {
  const picked = pickedIn(context);
  if (!picked) return null;
  const { light, pixel, hit } = picked;
  const at = journeyAt(context.scene);
  const { ndc, window } = hit?.journey ?? {};
  if (!hit || at > AT.window || (at > AT.clip && !hit.test) || !ndc || !window) return testBlockOf(picked);
  const name = nameText(light.camera.id);
  const chain =
    (...terms: ([values: Vector, name: string] | string)[]): Block['equation'] =>
    (sized) => {
      const parts = new EquationParts(sized);
      const boxes = terms.map((term, i) =>
        typeof term === 'string'
          ? parts.tex(term)
          : parts.named(
              parts.vector(term[0], i === terms.length - 1 ? sized.theme.point : undefined),
              term[1],
            ),
      );
      return { box: parts.join(...boxes) };
    };
  const block = (title: string, caption: string, equation: Block['equation']): Block => ({
    title,
    caption,
    share: 0.58,
    equation,
  });
  const { world, clip, eye } = hit.journey;
  if (at <= AT.world)
    return block(
      tr`Back to the world`,
      tr`The pixel and its depth are taken back through the eye’s pipeline, to the point that it shows.`,
      chain([[pixel.x + 0.5, pixel.y + 0.5, pixel.depth], tr`the eye’s window`], '\\to', [world, tr`world`]),
    );
  if (at <= AT.clipped)
    return block(
      tr`Into the light’s clip space`,
      tr`The view and projection matrices of ${name} carry the point, as they carried the scene when the map was drawn.`,
      chain([world, tr`world`], '\\to', [eye, tr`the light’s space`], '\\to', [clip, tr`its clip space`]),
    );
  if (at <= AT.ndc)
    return block(
      tr`Into the light’s cube`,
      tr`After the divide, the light’s rays run straight along the depth axis.`,
      chain([clip, tr`clip`], '\\div\\; w \\;\\to', [ndc, tr`the light’s NDC`]),
    );
  return block(
    tr`Onto a texel`,
    tr`The light’s viewport gives the texel to read, and the point’s own depth from the light.`,
    chain([ndc, 'NDC'], '\\to', [window, tr`the light’s window`]),
  );
}
