// The scene cut along one row of texels, through the picked point, and seen from the side.
import { faded, type Color } from '../../drawing/color';
import { fadedMark, type Mark } from '../../drawing/frame';
import { THEMES, type Theme } from '../../drawing/theme';
import { fadedBox, gap, heightOf, row, stack, type Box } from '../../drawing/type/box';
import { gridBox } from '../../drawing/type/matrix-box';
import { paragraph, richBox } from '../../drawing/type/paragraph';
import { tr } from '../../language/phrases';
import { transform, transpose } from '../../maths/matrix';
import type { Rect } from '../../maths/rect';
import { rememberFor } from '../../maths/remembering';
import { range } from '../../maths/scalar';
import {
  add,
  asPoint,
  AXES,
  cross,
  distance,
  dot,
  length,
  mapVector,
  mix,
  normalize,
  ORIGIN,
  scale,
  subtract,
  xyz,
  type Vec2,
  type Vec3,
  type Vec4,
} from '../../maths/vector';
import { vertexAt } from '../../models/mesh/mesh';
import { cut } from '../../pipeline/05-clipping';
import { depthEnds } from '../../pipeline/11-depth';
import type { Block } from '../../stage/equations/block';
import { atDepth } from '../../stage/expressions/camera-values';
import { depthSign, depthSlopes, lookUp, storedAt } from '../../stage/raster/shadow-map';
import { castersOf } from '../../stage/setup/lighting';
import type { Setup } from '../../stage/setup/setup';
import type { Context } from '../../stage/sketching/context';
import { pickedIn, texelSize, type Picked } from './picked';
import { switches } from './switches';

type Hit = NonNullable<Picked['hit']>;

/** Where the triangles cross a plane. */
function crossings(light: Setup, plane: Vec4): { ends: Vec3[]; normal: Vec3 }[] {
  return castersOf(light).flatMap(({ mesh, worldFromObject }) => {
    const own = transform(transpose(worldFromObject), plane);
    const sides = Float64Array.from({ length: mesh.positions.length / 3 }, (_, i) =>
      dot(own, asPoint(vertexAt(mesh, i))),
    );
    const found: ReturnType<typeof crossings> = [];
    for (let i = 0; i < mesh.triangles.length; i += 3) {
      const corners = mesh.triangles.subarray(i, i + 3);
      if (sides[corners[0]] > 0 === sides[corners[1]] > 0 && sides[corners[0]] > 0 === sides[corners[2]] > 0)
        continue;
      const points = [...corners].map((corner) =>
        xyz(transform(worldFromObject, asPoint(vertexAt(mesh, corner)))),
      );
      const ends = range(3).flatMap((k) => {
        const [a, b] = [sides[corners[k]], sides[corners[(k + 1) % 3]]];
        return a > 0 === b > 0 ? [] : [mix(points[k], points[(k + 1) % 3], a / (a - b))];
      });
      found.push({ ends, normal: cross(subtract(points[1], points[0]), subtract(points[2], points[0])) });
    }
    return found;
  });
}

interface Cut {
  /** The map's axis that it runs along, on which the surface's depth changes the faster. */
  axis: 0 | 1;
  /** Directions in the world: rightwards, away from the light, and up. */
  right: Vec3;
  up: Vec3;
  surfaces: ReturnType<typeof crossings>;
}

const cutThrough = rememberFor(({ light: { setup, camera }, hit }: Required<Picked>): Cut => {
  const { clipFromWorld, eyeFromWorld } = setup.pipeline;
  const ndc = hit.journey.ndc ?? ORIGIN;
  const slopes = depthSlopes(setup, hit.point, hit.normal);
  const axis = slopes[0] >= slopes[1] ? 0 : 1;
  const plane = subtract(clipFromWorld[1 - axis], scale(clipFromWorld[3], ndc[1 - axis]));
  const normal = normalize(xyz(plane));
  const toLight = normalize(
    setup.pipeline.lens.perspective ? subtract(camera.eye, hit.point) : subtract(camera.eye, camera.target),
  );
  const upright = subtract(AXES[1], scale(normal, normal[1]));
  const up = length(upright) > 0.2 ? normalize(upright) : toLight;
  const across = cross(up, normal);
  const side = -Math.sign(dot(across, toLight)) || Math.sign(dot(across, xyz(eyeFromWorld[axis])));
  return { axis, up, right: scale(across, side), surfaces: crossings(setup, plane) };
});

/** More texels than this to either side are too fine to see. */
const MOST_TEXELS = 300;

/** In units. A surface is tested once in this length. */
const PIECE = 3;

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
    .filter(({ k }) => isCoarse || k % Math.ceil(count / 12) === 0)
    .flatMap(({ k, depth }) => line([at(k + 0.5, near), at(k + 0.5, depth)], faded(theme.light, 0.45), 2));
  const steps = (shift: number, width: number, dash: number): Mark[] =>
    texels.flatMap(({ k, depth }) =>
      depth === far
        ? []
        : line([at(k, depth + shift), at(k + 1, depth + shift)], theme.light, width, isCoarse ? dash : 0),
    );

  const tested = surfaces.flatMap(({ ends, normal }) => {
    const [from, to] = within(ends);
    if (!to) return [];
    const pieces = Math.ceil(distance(place(from), place(to)) / (PIECE * unit));
    const shares = range(pieces).map((i) => lookUp(light, mix(from, to, (i + 0.5) / pieces), normal).share);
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
  const middle = test.texel[axis] + 0.5;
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
    ...rays,
    // Square ends, so that a run is as long as it is drawn.
    ...tested.map((mark) => fadedMark(mark, 0.999)),
    ...(test.bias === 0 ? [] : steps(depthSign(light.setup) * test.bias, 3, 9)),
    ...steps(0, 5, 0),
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
      return row([sample, richBox(text, style)], 8 * unit);
    };
    const surface = [
      entry(tr`passes the test`, surfaceInk(THEMES.light, 1), 9),
      entry(tr`fails it`, surfaceInk(THEMES.light, 0), 9),
      entry(tr`a texel’s ray`, faded(THEMES.light.light, 0.45), 2),
    ];
    const stored = [
      entry(tr`stored depth`, THEMES.light.light, 5),
      fadedBox(entry(tr`with the bias`, THEMES.light.light, 3, 9), Number(test.bias !== 0)),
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
