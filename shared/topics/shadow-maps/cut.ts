// The scene cut along one row of texels, through the picked point, and seen from the side.
import { faded, opaque, type Color } from '../../drawing/color';
import { fadedMark, type Mark } from '../../drawing/frame';
import { THEMES, type Theme } from '../../drawing/theme';
import { fadedBox, gap, heightOf, row, stack, type Box } from '../../drawing/type/box';
import { gridBox } from '../../drawing/type/matrix-box';
import { paragraph, richBox } from '../../drawing/type/paragraph';
import { tr } from '../../language/phrases';
import { convexHull } from '../../maths/hull';
import type { Rect } from '../../maths/rect';
import { containsPoint } from '../../maths/rect';
import { range } from '../../maths/scalar';
import {
  add,
  centroid,
  distance,
  dot,
  mapVector,
  mix,
  normalize,
  ORIGIN,
  scale,
  subtract,
  xyz,
  type Vec2,
  type Vec3,
} from '../../maths/vector';
import { cut } from '../../pipeline/05-clipping';
import { depthEnds } from '../../pipeline/11-depth';
import type { Block } from '../../stage/equations/block';
import { atDepth } from '../../stage/expressions/camera-values';
import { depthSign, lookUp, storedAt } from '../../stage/raster/shadow-map';
import type { Context } from '../../stage/sketching/context';
import { pickedIn, texelSize, type Picked } from './picked';
import { switches } from './switches';

import { cutThrough } from './cut-plane';

type Hit = NonNullable<Picked['hit']>;

/** More texels than this to either side are too fine to see. */
const MOST_TEXELS = 300;

/** Across the figure. More would bury it. */
const MOST_RAYS = 10;
/** With a bias, the test is against the dashed steps. */
const STORED_UNDER_BIAS = 0.35;

/** In units. A surface is tested once in this length. */
const PIECE = 3;

/** An arrowhead half-way along a ray that has room for one. */
function headOn(ray: Mark, unit: number): Mark[] {
  if (ray.kind !== 'path' || distance(ray.points[0], ray.points[1]) < 90 * unit) return [];
  const [from, to] = ray.points;
  const [tip, [x, y]] = [mix(from, to, 0.5), scale(normalize(subtract(to, from)), 18 * unit)];
  const barb = (side: number): Vec2 => add<Vec2>(tip, [side * 0.4 * y - x, -side * 0.4 * x - y]);
  return [{ ...ray, points: [barb(1), tip, barb(-1)] }];
}

function marksOf(
  { theme, unit }: Context,
  picked: Required<Picked>,
  test: NonNullable<Hit['test']>,
  span: number,
  frame: Rect,
): Mark[] {
  const { light, hit } = picked;
  const { axis, right, up, surfaces } = cutThrough(picked);
  const pixels = frame.width / span;
  const origin: Vec2 = [frame.x + frame.width / 2, frame.y + 0.68 * frame.height];
  const place = (point: Vec3): Vec2 => {
    const offset = subtract(point, hit.point);
    return add(origin, scale<Vec2>([dot(offset, right), -dot(offset, up)], pixels));
  };
  const within = (ends: readonly Vec3[]): readonly Vec3[] =>
    [0, 1].reduce((left, along) => {
      const [low, size] = along ? [frame.y, frame.height] : [frame.x, frame.width];
      const inside = cut(left, (end) => place(end)[along] - low, mix);
      return cut(inside, (end) => low + size - place(end)[along], mix);
    }, ends);
  const line = (ends: readonly (Vec3 | null)[], stroke: Color, width: number, dash = 0): Mark[] => {
    const kept = ends.every((end) => end !== null) ? within(ends) : [];
    return kept.length === 2
      ? [{ kind: 'path', points: kept.map(place), stroke, width: width * unit, dash: dash * unit }]
      : [];
  };

  const isInFrame = (point: Vec3 | null): boolean => !!point && containsPoint(frame, place(point));
  const window = hit.journey.window ?? ORIGIN;
  const [near, far] = depthEnds(light.setup.pipeline);
  const at = (along: number, depth: number): Vec3 | null =>
    atDepth(
      light,
      mapVector(window, (value, i) => (i === axis ? along : value)),
      depth,
    );
  const count = Math.min(MOST_TEXELS, Math.ceil(span / texelSize(light, hit.point)));
  const isCoarse = texelSize(light, hit.point) * pixels > 16 * unit;
  const texels = range(2 * count + 1)
    .map((i) => test.texel[axis] + i - count)
    .filter((k) => k >= 0 && k < [light.camera.image.width, light.camera.image.height][axis])
    .map((k) => ({
      k,
      depth: storedAt(
        light.setup,
        mapVector(test.texel, (own, i) => (i === axis ? k : own)),
      ),
    }));
  const rays = texels
    .filter(({ k }) => (k - test.texel[axis]) % Math.ceil(count / MOST_RAYS) === 0)
    .filter(({ k, depth }) => isInFrame(at(k + 0.5, depth)))
    .flatMap(({ k, depth }) => line([at(k + 0.5, near), at(k + 0.5, depth)], faded(theme.light, 0.5), 2.5))
    .flatMap((ray) => [ray, ...headOn(ray, unit)]);
  const steps = (shift: number, color: Color, dash: number): Mark[] =>
    texels.flatMap(({ k, depth }) =>
      depth === far
        ? []
        : line([at(k, depth + shift), at(k + 1, depth + shift)], color, 5, isCoarse ? dash : 0),
    );

  const solids = [...new Set(surfaces.map(({ placed }) => placed))].flatMap((placed) => {
    const own = surfaces.filter((one) => one.placed === placed).map(({ ends }) => ends.map(place));
    const hull = convexHull(own.flat());
    const around = hull.reduce((sum, corner, i) => sum + distance(corner, hull[(i + 1) % hull.length]), 0);
    // Only a closed and convex section is its own hull.
    const isSolid = Math.abs(own.reduce((sum, [a, b]) => sum + distance(a, b), 0) - around) < 1e-3 * around;
    return isSolid && hull.length > 2 ? { placed, hull } : [];
  });
  const insides = solids.flatMap(({ placed, hull }): Mark[] => {
    const points = [0, 1].reduce<readonly Vec2[]>((left, along) => {
      const [low, size] = along ? [frame.y, frame.height] : [frame.x, frame.width];
      return cut(
        cut(left, (end) => end[along] - low, mix),
        (end) => low + size - end[along],
        mix,
      );
    }, hull);
    const fill = faded(opaque(placed.material.color ?? xyz(theme.grid)), 0.4);
    return points.length > 2 ? [{ kind: 'path', points, closed: true, fill }] : [];
  });

  const middle = test.texel[axis] + 0.5;
  const way = subtract(place(at(middle, test.stored) ?? hit.point), place(at(middle, near) ?? ORIGIN));
  /** A solid's far side is dark whatever the map says, as it is in the picture. */
  const isTurnedAway = ({ placed, ends }: (typeof surfaces)[number]): boolean => {
    const hull = solids.find((solid) => solid.placed === placed)?.hull;
    const [a, b] = ends.map(place);
    const across: Vec2 = [a[1] - b[1], b[0] - a[0]];
    return !!hull && dot(across, subtract(a, centroid(hull))) * dot(across, way) > 0;
  };
  const tested = surfaces.flatMap((surface) => {
    const { ends, normal } = surface;
    const [from, to] = within(ends);
    if (!to) return [];
    const pieces = Math.ceil(distance(place(from), place(to)) / (PIECE * unit));
    const isDark = isTurnedAway(surface);
    const shares = range(pieces).map((i) =>
      isDark ? 0 : lookUp(light, mix(from, to, (i + 0.5) / pieces), normal).share,
    );
    const starts = range(pieces).filter((i) => shares[i] !== shares[i - 1]);
    return starts.flatMap((start, run) =>
      line(
        [start, starts[run + 1] ?? pieces].map((i) => mix(from, to, i / pieces)),
        surfaceInk(theme, shares[start]),
        9,
      ),
    );
  });
  // From the picked point's own texel to where the bias puts it.
  const biasMarks =
    test.bias === 0
      ? []
      : line(
          [at(middle, test.stored), at(middle, test.stored + depthSign(light.setup) * test.bias)],
          theme.warning,
          5,
        );
  return [
    {
      kind: 'box',
      rect: frame,
      radius: 6 * unit,
      fill: THEMES.light.paper,
      stroke: theme.rule,
      width: 2 * unit,
    },
    ...insides,
    ...rays,
    // Square ends, so that a run is as long as it is drawn.
    ...tested.map((mark) => fadedMark(mark, 0.999)),
    ...steps(0, faded(theme.light, test.bias === 0 ? 1 : STORED_UNDER_BIAS), 0),
    ...(test.bias === 0 ? [] : steps(depthSign(light.setup) * test.bias, theme.light, 11)),
    ...biasMarks,
    { kind: 'dot', at: origin, radius: 8.5 * unit, fill: theme.point },
  ];
}

/** Lit is pale and shadow is dark, as in the picture, so the cut is drawn on white in either theme. */
const surfaceInk = ({ ink, grid }: Theme, share: number): Color => mix(ink, grid, share);

export function cutBlock(context: Context, isAskedFor: boolean): Block | null {
  const { shadowCut } = switches.of(context.scene);
  const picked = isAskedFor && pickedIn(context);
  if (!picked) return null;
  const equation: Block['equation'] = (sized, _, room) => {
    const { style, theme, unit } = sized;
    const { hit, light } = picked;
    if (!hit?.test)
      return {
        box: paragraph(tr`Pick a pixel that the light’s frustum holds.`, room.width, {
          ...style,
          color: theme.muted,
        }),
      };
    const { test } = hit;
    const entry = (text: string, stroke: Color, width: number, dash = 0): Box => {
      const sample: Box = {
        ...gap(52 * unit),
        draw: (x, y) => [
          {
            kind: 'box',
            rect: { x, y: y - 20 * unit, width: 52 * unit, height: 22 * unit },
            radius: 4 * unit,
            fill: THEMES.light.paper,
          },
          {
            kind: 'path',
            points: [
              [x + 6 * unit, y - 9 * unit],
              [x + 46 * unit, y - 9 * unit],
            ],
            stroke,
            width: width * unit,
            dash: dash * unit,
          },
        ],
      };
      return row([sample, richBox(text, { ...style, size: 1.15 * style.size })], 8 * unit);
    };
    const surface = [
      entry(tr`surface, lit`, surfaceInk(THEMES.light, 1), 9),
      entry(tr`surface, dark`, surfaceInk(THEMES.light, 0), 9),
      entry(tr`a texel’s ray`, faded(THEMES.light.light, 0.5), 2.5),
    ];
    const stored = [
      entry(tr`a texel’s step`, faded(THEMES.light.light, test.bias === 0 ? 1 : STORED_UNDER_BIAS), 5),
      fadedBox(entry(tr`with the bias`, THEMES.light.light, 5, 11), Number(test.bias !== 0)),
      fadedBox(entry(tr`the bias`, THEMES.light.warning, 5), Number(test.bias !== 0)),
    ];
    const key = gridBox(
      range(3).map((i) => [{ box: surface[i] }, { box: gap(10 * unit) }, { box: stored[i] }]),
      style.size,
      0,
    );
    const height = Math.min(0.8 * room.width, room.height - heightOf(key) - 24 * unit);
    const span = shadowCut ?? 8 * texelSize(light, hit.point);
    const figure: Box = {
      width: room.width,
      ascent: height,
      descent: 0,
      draw: (x, y) =>
        marksOf({ ...sized, theme: THEMES.light }, picked as Required<Picked>, test, span, {
          x,
          y: y - height,
          width: room.width,
          height,
        }),
    };
    return { box: stack([figure, key], 20 * unit, 0.5) };
  };
  return { title: tr`A cut from the side`, caption: '', share: 0.6, grows: true, equation };
}
