import { fadedBox } from '../../drawing/type/box';
import { cellDigits } from '../../drawing/type/matrix-box';
import { richBox } from '../../drawing/type/paragraph';
import { fixed, short, tuple } from '../../input/numbers';
import { inSense, msg, tr } from '../../language/phrases';
import { IDENTITY, transform } from '../../maths/matrix';
import { smoothstep } from '../../maths/scalar';
import { asPoint, xyz, type Vec3 } from '../../maths/vector';
import { followVertex, type Pipeline } from '../../pipeline/07-vertex';
import { depthEnds } from '../../pipeline/11-depth';
import { ndcFromWindow, rayThrough, unproject } from '../../pipeline/13-unprojection';
import { AT } from '../../pipeline/stops';
import type { Block } from '../../stage/equations/block';
import { EquationParts, table } from '../../stage/equations/equation-parts';
import type { PixelTrace } from '../../stage/raster/pixel';
import type { Setup } from '../../stage/setup/setup';
import type { Context } from '../../stage/sketching/context';
import { pickedPixel } from './picked';
import { switches } from './switches';

/** Each space on the way back, with the stop at which it is reached, and what leads to it. */
const SPACES = [
  { stop: AT.window, name: msg`window`, by: msg`the pixel $+\\,\\frac12$` },
  { stop: AT.ndc, name: 'NDC', by: msg`undo the viewport` },
  { stop: AT.eye, name: msg`eye [space]`, by: msg`$M_{\\text{proj}}^{-1}$, then $\\div\\, w$` },
  { stop: AT.world, name: 'world', by: '$V^{-1}$' },
];

/** The point at one window depth in each of those. At infinity it has only the first two. */
function wayBack(pipeline: Pipeline, window: Vec3): (Vec3 | null)[] {
  const world = unproject(pipeline, window);
  const isFinite = world && (window[2] !== depthEnds(pipeline)[1] || Number.isFinite(pipeline.lens.far));
  const found = isFinite ? [xyz(transform(pipeline.eyeFromWorld, asPoint(world))), world] : [null, null];
  return [window, ndcFromWindow(pipeline, window), ...found];
}

const inThreeDigits = (point: Vec3): string => tuple(point, (value) => cellDigits(value, 3));

function wordsAt(
  { pipeline, worldFromClip }: Setup,
  pixel: PixelTrace,
  at: number,
): Pick<Block, 'title' | 'caption'> {
  const ray = rayThrough(pipeline, [pixel.x + 0.5, pixel.y + 0.5]);
  const hit = pixel.fragments.find(({ wins }) => wins);
  if (!worldFromClip || !ray)
    return { title: tr`No way back`, caption: tr`This matrix is singular, so it cannot be undone.` };
  if (at >= AT.window)
    return {
      title: tr`Pixel ${tuple([pixel.x, pixel.y])}`,
      caption: tr`Its centre gives $x$ and $y$. Any depth from near to far could have landed on it.`,
    };
  if (at >= AT.clipped)
    return {
      title: tr`Back to NDC`,
      caption: tr`The viewport is undone. With its depth free, the pixel is a line straight through the cube.`,
    };
  if (at >= AT.eye) {
    const away = hit && followVertex(pipeline, IDENTITY, hit.position).eye[2] * pipeline.convention.forwardZ;
    const linear =
      away === undefined ? '' : tr` The depth ${fixed(pixel.depth, 3)} is the distance ${short(away)}.`;
    return {
      title: tr`Back to eye space`,
      caption: tr`The inverse matrix and a divide give each point back.${linear}`,
    };
  }
  return {
    title: tr`Back to the world`,
    caption: tr`The line is a ray from ${inThreeDigits(ray.origin)}, in the direction ${inThreeDigits(ray.direction)}.`,
  };
}

/** The pixel's two ends, and the surface between them, in each space that the timeline has gone back to. */
export function unprojectionBlock({ scene, setup }: Context, isAskedFor: boolean): Block | null {
  const pixel = (isAskedFor || switches.of(scene).unproject) && pickedPixel(scene, setup);
  if (!pixel) return null;
  const { at } = scene.stage;
  const [near, far] = depthEnds(setup.pipeline);
  const points = [
    { name: tr`near`, role: 'near', depth: near } as const,
    ...(pixel.fragments.some(({ wins }) => wins)
      ? [{ name: tr`the stored depth`, role: 'ink', depth: pixel.depth } as const]
      : []),
    { name: tr`far`, role: 'far', depth: far } as const,
  ].map((point) => ({ ...point, way: wayBack(setup.pipeline, [pixel.x + 0.5, pixel.y + 0.5, point.depth]) }));
  return {
    ...wordsAt(setup, pixel, at),
    share: 0.72,
    equation(sized) {
      const { style, theme } = sized;
      const lines = SPACES.map(({ stop, name, by }, space) => {
        const cells = points.map(({ way, role }) => {
          const point = way[space];
          const text = !point
            ? tr`at infinity`
            : space === 0
              ? tuple(point, (value) => short(value, 5))
              : inThreeDigits(point);
          return richBox(text, { ...style, color: theme[role] });
        });
        const shown =
          space === 0 || !switches.of(scene).unproject ? 1 : smoothstep(stop + 0.6, stop + 0.1, at);
        return [
          richBox(tr(by), { ...style, color: theme.muted }),
          richBox(inSense(name), style),
          ...cells,
        ].map((box) => fadedBox(box, shown));
      });
      return {
        box: table(new EquationParts(sized), [['', '', ...points.map(({ name }) => name)], ...lines]),
      };
    },
  };
}
