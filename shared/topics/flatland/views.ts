import { observerOf, observing } from '../../document/home-observers';
import { isGround } from '../../document/objects';
import { faded, type Color } from '../../drawing/color';
import { tr } from '../../language/phrases';
import { IDENTITY, multiply, scaling, transform, transpose, type Mat4 } from '../../maths/matrix';
import type { Rect } from '../../maths/rect';
import { lerp, range, smoothstep } from '../../maths/scalar';
import { add, asPoint, distance, mix, ORIGIN, scale, xyz, type Vec3, type Vec4 } from '../../maths/vector';
import { boundsAround } from '../../models/mesh/mesh';
import { cutByPlanes } from '../../pipeline/05-clipping';
import { AT } from '../../pipeline/stops';
import { drawAxes, drawTick } from '../../stage/layers/axes';
import { planeTitle } from '../../stage/layers/frustum';
import { drawGround } from '../../stage/layers/ground';
import { nameText } from '../../stage/setup/subjects';
import type { Context, Drawing } from '../../stage/sketching/context';
import type { ViewMakers } from '../../stage/sketching/layer';
import type { Pen } from '../../stage/sketching/pen';
import { Sketch } from '../../stage/sketching/sketch';
import { bordersOf, observe, writeTitle } from '../../stage/sketching/view-frame';
import { dividePace } from '../../stage/timeline/builder';
import { ndcAxes, worldAxes } from '../../stage/timeline/segments';
import { edgesOf, flatlandMatrix, markedPoints, matrixNow, through, viewCorners, type Edge } from './figures';

const FIGURE_WIDTH = 6;
const ZERO = asPoint(ORIGIN);

function drawView(pen: Pen, [a, b, c, d]: readonly Vec4[], opacity: number): void {
  const { theme } = pen.sketch.context;
  pen.fill([a, b, c, d], faded(theme.far, 0.1 * opacity));
  const sides: [Vec4, Vec4, Color][] = [
    [a, b, theme.near],
    [b, c, theme.frustum],
    [c, d, theme.far],
    [d, a, theme.frustum],
  ];
  for (const [from, to, color] of sides) pen.line(from, to, { color: faded(color, opacity), width: 3 });
}

function drawPoint(pen: Pen, point: Vec4, name: string): void {
  const color = pen.sketch.context.theme.point;
  pen.dot(point, 7, color);
  pen.label(point, nameText(name), { color, side: [1, -0.7], rank: 'subject' });
}

/** The 2D world, from above. */
function flatWorld(context: Context, rect: Rect): Drawing {
  const { scene, setup, theme } = context;
  const sketch = new Sketch(context, rect);
  const units: Vec3 = [1, 1, -setup.pipeline.convention.forwardZ];
  const corners = viewCorners(context);
  const segments = edgesOf(context);
  const spare = 0.13 * distance(corners[0], corners[2]);
  const framed = [...corners, ...segments.flatMap(({ ends }) => ends)].map((point) =>
    xyz(transform(scaling(units), point)),
  );
  const bounds = boundsAround([...framed, ORIGIN]);
  const extent = {
    min: [bounds.min[0] / 2, 0, bounds.min[2] - (units[2] < 0 ? spare : 0)],
    max: [bounds.max[0] / 2, 0, spare],
  } as const;
  const observer = { ...observerOf(scene, 'world'), yaw: 0, pitch: 90 };
  const { pen: screen, framing } = observe(sketch, 'world', () => ({
    observer,
    points: [...framed, extent.min, extent.max],
    borders: bordersOf(scene, 'world', 40),
  }));
  const pen = screen.through(scaling(units));

  writeTitle(sketch, 'world', tr`Flatland`, tr`the world $(x, z)$`);
  drawGround(screen, mix(bounds.min, bounds.max, 0.5), 0.7 * distance(bounds.min, bounds.max), 0.8);
  drawAxes(screen, { extent, units });
  drawView(pen, corners, 1);
  pen.label(corners[1], planeTitle(setup.pipeline, 'near'), {
    color: theme.near,
    side: [1, 0.3],
    rank: 'plane',
  });
  pen.label(mix(corners[2], corners[3], 0.2), planeTitle(setup.pipeline, 'far'), {
    color: theme.far,
    side: [0, -1],
    rank: 'plane',
  });
  for (const { ends, colors } of segments)
    pen.line(...ends, { color: colors[0], toward: colors[1], width: FIGURE_WIDTH });
  for (const { name, point } of markedPoints(context)) {
    if (setup.pipeline.lens.perspective) pen.line(ZERO, point, { color: theme.point, width: 2.5 });
    drawPoint(pen, point, name);
  }
  pen.dot(ZERO, 6, theme.ink);
  pen.label(ZERO, tr`eye`, { color: theme.ink, side: [-1, 1], rank: 'name' });

  // The scene's own vertices can be dragged here, over the ground.
  const panelFromWorld = multiply(pen.matrix, setup.pipeline.eyeFromWorld);
  for (const { object, mesh, worldFromObject } of setup.placed.filter((placed) => !isGround(placed.object))) {
    sketch.bodies.push({
      id: object.id,
      mesh,
      panelFromObject: multiply(panelFromWorld, worldFromObject),
      cameraFromObject: IDENTITY,
      onlyInside: false,
    });
  }
  return { framing, panelFromWorld, ...sketch.finish() };
}

/** The space (x, z, w), with w up. A point of Flatland is a line through its origin. */
function homogeneousSpace(context: Context, rect: Rect): Drawing {
  const { scene, setup, theme } = context;
  const sketch = new Sketch(context, rect);
  const matrix = matrixNow(context);
  const [lifted, clipped, divided] = [AT.world, AT.clip, AT.clipped].map((stop) => through(context, stop));
  // As in the cube, an axis that the matrix reverses is turned round, and the scene is left facing the same way.
  const [before, after] = [worldAxes(setup.pipeline)[2], ndcAxes(setup.pipeline)[2]];
  const tilted = through(context, AT.eye);
  const zSign = lerp(before, after, smoothstep(0.3, 0.7, tilted));
  const placed = (point: Vec4): Vec4 => {
    const [x, , , w] = transform(matrix, point);
    return [x, w, lerp(before * point[2], after * transform(flatlandMatrix(context), point)[2], tilted), 1];
  };
  const slid = (point: Vec4): Vec4 => {
    const [x, w, z] = placed(point);
    return [x, w, z, lerp(1, w, dividePace(divided, 2))];
  };
  const corners = viewCorners(context);
  const ordinary = (point: Vec4): Vec3 =>
    Math.abs(point[3]) > 1e-6 ? scale(xyz(point), 1 / point[3]) : ORIGIN;
  const positive = (point: Vec4): Vec4 => scale(point, point[3] < 0 ? -1 : 1);
  const framed = [...corners.map((corner) => ordinary(slid(corner))), ORIGIN, [0, 1, 0] as const];
  const { min, max } = boundsAround(framed);
  const spare = 0.1 * distance(min, max);
  const extent = {
    min: [min[0] / 2, Math.min(0, min[1]), min[2] - (spare * (1 - zSign)) / 2],
    max: [max[0] / 2 + spare, max[1] + 2 * spare, max[2] + (spare * (1 + zSign)) / 2],
  } as const;
  const observer = scene.stage.observers.ndc ?? observing(68, 24);
  const tips: Vec3[] = [
    [0, extent.max[1], 0],
    [0, 0, extent.max[2]],
    [0, 0, extent.min[2]],
  ];
  const { pen, framing } = observe(sketch, 'ndc', () => ({
    observer,
    points: [...framed, ...tips],
    borders: bordersOf(scene, 'ndc', 36),
  }));

  writeTitle(sketch, 'ndc', tr`One more dimension`, '$(x, z, w)$');
  drawAxes(pen, { extent, units: [1, 1, zSign], names: ['x', 'w', 'z'] });
  const sheet = [
    [min[0], max[2]],
    [max[0], max[2]],
    [max[0], min[2]],
    [min[0], min[2]],
  ].map(([x, z]): Vec4 => [lerp(1, 0.5, tilted * (1 - divided)) * x, 1, z, 1]);
  pen.fill(sheet, faded(theme.frustum, 0.08));
  pen.outline(sheet, { color: faded(theme.frustum, 0.5), width: 2, dash: 11 });
  pen.label(sheet[1], '$w = 1$', { color: theme.muted, side: [0, 1], rank: 'plane' });
  drawView(
    pen,
    corners.map((corner) => positive(slid(corner))),
    1,
  );

  const walls = setup.pipeline.planes
    .filter(({ axis }) => axis !== 1)
    .map(({ equation }) => transform(transpose(setup.pipeline.clipFromEye), equation));
  // Where the divide lays them on one line, the first is drawn last, so that it wins as it does in the image.
  for (const { ends, colors } of edgesOf(context).reverse()) {
    const stroke = (from: Vec4, to: Vec4, opacity: number): void => {
      const shade = (point: Vec4): Color =>
        faded(mix(colors[0], colors[1], distance(point, ends[0]) / distance(...ends) || 0), opacity);
      pen.line(positive(slid(from)), positive(slid(to)), {
        color: shade(from),
        toward: shade(to),
        width: FIGURE_WIDTH,
      });
    };
    const kept = cutByPlanes(ends, walls);
    stroke(...ends, lerp(1, 0.2, clipped) * (1 - divided));
    if (kept.length === 2 && clipped > 0) stroke(kept[0], kept[1], 1);
  }
  const ray = (point: Vec4, color: Color, width: number): void => {
    const [start, end] = [placed(point), asPoint(ordinary(slid(point)))];
    const farthest = Math.abs(start[1]) > Math.abs(end[1]) ? start : end;
    pen.line(mix(end, ZERO, lifted), mix(end, add(farthest, [...scale(xyz(farthest), 0.2), 0]), lifted), {
      color: faded(color, Math.min(1, 9 * lifted)),
      width,
    });
  };
  for (const corner of corners) ray(corner, faded(theme.frustum, 0.4), 2);
  for (const { name, point } of markedPoints(context)) {
    ray(point, theme.point, 2.5);
    drawPoint(pen, positive(slid(point)), name);
  }
  return { framing, panelFromWorld: pen.matrix, ...sketch.finish() };
}

const SAMPLES = 120;

/** The colour at an NDC x. Of equal depths the first drawn wins, as on a GPU. */
function colorAt(x: number, segments: readonly Edge[], upright: Mat4, visible: Mat4): Color | undefined {
  let best: { depth: number; color: Color } | undefined;
  for (const { ends, colors } of segments) {
    const [a, b] = ends.map((end) => transform(upright, end));
    const along = (a[0] - x * a[3]) / (a[0] - x * a[3] - (b[0] - x * b[3]));
    const [, , z, w] = mix(a, b, along);
    const isKept = Math.abs(transform(visible, mix(ends[0], ends[1], along))[2]) <= w;
    if (along >= 0 && along <= 1 && isKept && (!best || z / w < best.depth - 1e-9))
      best = { depth: z / w, color: mix(colors[0], colors[1], along) };
  }
  return best?.color;
}

/** The 1D image, drawn with some height so that it can be seen. */
function lineImage(context: Context, rect: Rect): Drawing {
  const { scene, setup, theme } = context;
  const sketch = new Sketch(context, rect);
  const height = 0.16;
  const observer = { ...observerOf(scene, 'image'), yaw: 0, pitch: 0 };
  const { pen, framing } = observe(sketch, 'image', () => ({
    observer,
    points: [
      [-1, -height, 0],
      [1, height, 0],
    ],
    borders: bordersOf(scene, 'image', 36),
  }));
  const [upright, visible] = [flatlandMatrix(context), setup.pipeline.clipFromEye].map((matrix) =>
    multiply(setup.uprightFromClip, matrix),
  );
  const segments = edgesOf(context);
  const bar = (from: number, to: number): Vec4[] => [
    [from, -height, 0, 1],
    [to, -height, 0, 1],
    [to, height, 0, 1],
    [from, height, 0, 1],
  ];
  const filled = context.moment.at > AT.window ? through(context, AT.window) : 1;

  writeTitle(sketch, 'image', tr`Image`, tr`one row of pixels`);
  for (const i of range(SAMPLES)) {
    const [from, to] = [(2 * i) / SAMPLES - 1, (2 * i + 2) / SAMPLES - 1];
    const color = colorAt((from + to) / 2, segments, upright, visible) ?? [...scene.image.background, 1];
    pen.fill(
      bar(from, to),
      faded(color, i < filled * SAMPLES ? 1 : lerp(1, 0.25, smoothstep(0, 0.1, filled))),
    );
  }
  pen.outline(bar(-1, 1), { color: theme.near, width: 3, layer: 'top' });
  for (const value of [-1, 0, 1])
    drawTick(pen, [value, -height, 0, 1], [0, 1], theme.muted, {
      value,
      opacity: 1,
      series: { name: 'across', index: Math.round(value) },
    });
  for (const { name, point } of markedPoints(context)) {
    const [x, , , w] = transform(visible, point);
    if (Math.abs(x) <= w) drawPoint(pen, [x, height * w, 0, w], name);
  }
  return { framing, panelFromWorld: pen.matrix, ...sketch.finish() };
}

export const FLATLAND_VIEWS: ViewMakers = {
  world: { draw: flatWorld },
  ndc: { draw: homogeneousSpace },
  image: { draw: lineImage },
};
