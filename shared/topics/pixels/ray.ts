import type { Scene } from '../../document/schema';
import type { ViewKind } from '../../document/view-ids';
import { faded } from '../../drawing/color';
import { SQUARE } from '../../drawing/panel-space';
import { tr } from '../../language/phrases';
import { IDENTITY, invert, transform, transpose } from '../../maths/matrix';
import { smoothstep } from '../../maths/scalar';
import { asDirection, asPoint, distance, mix, xy, xyz, type Vec2, type Vec4 } from '../../maths/vector';
import { clipPlanes, cutByPlanes } from '../../pipeline/05-clipping';
import { followVertex, type Pipeline } from '../../pipeline/07-vertex';
import { flipRow } from '../../pipeline/10-fragments';
import { rayThrough, type Ray } from '../../pipeline/13-unprojection';
import { AT } from '../../pipeline/stops';
import type { PixelTrace } from '../../stage/raster/pixel';
import type { Viewport } from '../../stage/sketching/layer';
import { pickedPixel } from './picked';
import { switches } from './switches';

/** The picked pixel's centre, in the upright cube. */
const centreOf = (pipeline: Pipeline, { x, y }: PixelTrace): Vec2 => [
  (2 * x + 1) / pipeline.image.width - 1,
  1 - (2 * flipRow(pipeline, y) + 1) / pipeline.image.height,
];

/** While the pixel is taken backwards, a view shows it only once it has got there. */
function reached(scene: Scene, view: ViewKind): number {
  const stop = { world: AT.world, ndc: AT.ndc, image: AT.image }[view];
  return switches.of(scene).unproject ? smoothstep(stop + 0.3, stop, scene.stage.at) : 1;
}

const SIDES = clipPlanes([-1, 1], 1, 1)
  .slice(2)
  .map(({ equation }) => equation);

/** In another camera's image the ray is a line, which runs towards the picture of the eye. */
function drawEpipolarLine(
  { pen, sketch, context: { setup, theme } }: Viewport,
  { origin, direction }: Ray,
): void {
  const walls = SIDES.map((wall) => transform(transpose(setup.uprightFromWorld), wall));
  const [from, to] = cutByPlanes([asPoint(origin), asDirection(direction)], walls);
  const stroke = to && pen.line(from, to, { color: theme.ink, width: 3.5, layer: 'top' });
  if (!stroke) return;
  const [a, b] = stroke.ends.map(xy);
  sketch.layer('ray-labels', () => {
    sketch.label(mix(a, b, 0.25), tr`epipolar line`, { color: theme.ink, side: [0, -1], rank: 'subject' });
    if (from[3] !== 1 || distance(xyz(from), origin) > 0) return;
    sketch.dot(a, 6, theme.ink);
    sketch.label(a, tr`epipole`, { color: theme.ink, side: [0, 1], rank: 'subject' });
  });
}

/** The inverse of projection: all that lands on the picked pixel. */
export function drawPixelRay(viewport: Viewport): void {
  const {
    pen,
    sketch,
    kind,
    arrived,
    context: { scope, theme, unit },
  } = viewport;
  const { scene, setup } = scope.main;
  const pixel = pickedPixel(scene, setup);
  const worldFromUpright = pixel && invert(setup.uprightFromWorld);
  if (!pixel || !worldFromUpright) return;
  const inWorld = (x: number, y: number, z: number): Vec4 =>
    transform(worldFromUpright, [x, y, Math.min(z, 0.999999), 1]);
  const { width, height } = scene.image;
  const [x, y] = centreOf(setup.pipeline, pixel);
  const [near, far] = [inWorld(x, y, -1), inWorld(x, y, 1)];
  const color = faded(theme.ink, arrived * reached(scene, scope.viewer ? 'world' : kind));
  const ray = rayThrough(setup.pipeline, [pixel.x + 0.5, pixel.y + 0.5]);
  if (scope.viewer && kind === 'image') {
    if (ray) sketch.fading(color[3], () => drawEpipolarLine(viewport, ray));
  } else
    pen.outline(
      SQUARE.map(([dx, dy]) => inWorld(x + dx / width, y + dy / height, -1)),
      { color, width: 3, layer: 'top' },
    );
  if (kind === 'image' && !scope.viewer) {
    const at = pen.at(near);
    if (at && width > 64)
      sketch.marks.push({ kind: 'dot', at, radius: 11 * unit, stroke: color, width: 3 * unit });
    return;
  }
  if (kind === 'world' && setup.pipeline.lens.perspective)
    pen.line(asPoint(setup.pipeline.camera.eye), near, { color, width: 2.5, dash: 9 });
  if (kind !== 'image') {
    pen.line(near, far, { color, width: 3 });
    pen.line(near, far, { color: faded(color, 0.35), width: 2.5, layer: 'top' });
    pen.dot(near, 4.5, color);
  }
  sketch.layer('ray-hits', () => {
    for (const { position, wins } of pixel.fragments.slice(0, 12).reverse())
      if (kind !== 'image' || followVertex(viewport.context.setup.pipeline, IDENTITY, position).inside)
        pen.dot(asPoint(position), wins ? 7 : 6, color, !wins);
  });
}
