import type { Light } from '../../document/camera-schema';
import { faded } from '../../drawing/color';
import { SQUARE } from '../../drawing/panel-space';
import { THEMES } from '../../drawing/theme';
import { fixed } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { around, rectAround } from '../../maths/rect';
import { asPoint, centroid, mix, type Vec2, type Vec3, type Vec4 } from '../../maths/vector';
import { flipRow } from '../../pipeline/10-fragments';
import { depthEnds } from '../../pipeline/11-depth';
import { rayThrough, unproject } from '../../pipeline/13-unprojection';
import { AT } from '../../pipeline/stops';
import { atDepth } from '../../stage/expressions/camera-values';
import type { Other } from '../../stage/setup/setup';
import type { Viewport } from '../../stage/sketching/layer';
import { after } from '../../stage/timeline/cues';
import { journeyAt, pickedIn, type Picked } from './picked';

type Hit = NonNullable<Picked['hit']>;

/** When things appear, as positions on the timeline. */
const APPEARS = {
  point: [AT.object + 0.1, AT.world - 0.15],
  lightRay: [AT.world + 0.02, AT.world + 0.5],
  texel: [AT.window - 0.3, AT.window],
  stored: [AT.window + 0.1, AT.window + 0.6],
} as const;

/** A texel drawn smaller than this, in units, gets a ring. */
const LEAST_TEXEL = 9;

function drawTexels({ screen, sketch, context: { setup, unit } }: Viewport, { test }: Hit): void {
  if (!test) return;
  const { image } = setup.pipeline;
  const squareOf = ([x, y]: Vec2): Vec4[] =>
    SQUARE.map(([dx, dy]) => [
      (2 * x + 1 + dx) / image.width - 1,
      1 - (2 * flipRow(setup.pipeline, y) + 1 + dy) / image.height,
      0,
      1,
    ]);
  const own = screen.polygon(squareOf(test.texel));
  if (own.length === 0) return;
  if (rectAround(own).width < LEAST_TEXEL * unit)
    return void sketch.marks.push({
      kind: 'dot',
      at: centroid(own),
      radius: 15 * unit,
      stroke: THEMES.dark.light,
      width: 4 * unit,
    });
  for (const { texel } of test.taps)
    sketch.marks.push({
      kind: 'path',
      points: screen.polygon(squareOf(texel)),
      closed: true,
      stroke: THEMES.dark.light,
      width: (test.taps.length > 1 ? 3 : 5) * unit,
    });
}

/** From the eye, through its pixel, to the surface. */
function drawEyeRay(
  { pen, context: { scope, theme }, unprojected }: Viewport,
  { pixel }: Picked,
  point: Vec3,
  share: number,
): Vec3 {
  const { pipeline } = scope.main.setup;
  const centre: Vec2 = [pixel.x + 0.5, pixel.y + 0.5];
  const start = unproject(pipeline, [...centre, depthEnds(pipeline)[0]]) ?? point;
  const now = mix(start, point, share);
  const color = faded(theme.point, unprojected);
  pen.sketch.layer('lookup-rays', () => {
    pen.line(asPoint(rayThrough(pipeline, centre)?.origin ?? start), asPoint(now), {
      color,
      width: 3,
      layer: 'top',
    });
  });
  return now;
}

/** From the light towards the point, as far as the stored depth, and dashed from there on. */
function drawLightRay(
  { pen, sketch, kind, unprojected, context: { theme } }: Viewport,
  light: Other<Light>,
  hit: Hit,
  at: number,
): void {
  const { window } = hit.journey;
  const start = window && atDepth(light, window, depthEnds(light.setup.pipeline)[0]);
  if (!start || !hit.test || !hit.blocker) return;
  const [grown, met] = [after(APPEARS.lightRay, at), after(APPEARS.stored, at)];
  const [point, blocker] = [asPoint(hit.point), asPoint(hit.isLit ? hit.point : hit.blocker)];
  const style = { color: faded(theme.light, grown), width: 3.5, layer: 'top' } as const;
  sketch.layer('lookup-rays', () => {
    if (light.setup.pipeline.lens.perspective)
      pen.line(asPoint(light.camera.eye), asPoint(start), {
        ...style,
        color: faded(style.color, unprojected),
      });
    pen.line(asPoint(start), blocker, style);
    pen.line(blocker, point, { ...style, color: faded(style.color, 1 - met) });
    pen.line(blocker, point, { ...style, color: faded(style.color, met), width: 2.5, dash: 10 });
  });
  if (hit.isLit) return;
  pen.dot(blocker, 7.5, faded(theme.light, met));
  if (kind === 'ndc')
    sketch.layer('lookup-labels', () =>
      pen.label(blocker, tr`stored ${fixed(hit.test?.stored ?? 0, 3)}`, {
        color: faded(theme.light, met),
        side: [-0.5, -1],
        rank: 'subject',
      }),
    );
}

/** The picked pixel's point, in whichever space a view shows. */
export function drawLookup(viewport: Viewport): void {
  const {
    pen,
    sketch,
    kind,
    context: { scope, theme, unit },
  } = viewport;
  const picked = pickedIn(scope.main);
  if (!picked) return;
  const { light, pixel, hit } = picked;
  const at = journeyAt(scope.main.scene);
  const isLights = scope.viewer?.id === light.camera.id;
  if (kind === 'image' && !scope.viewer) {
    const { width, height } = scope.scene.image;
    const centre = viewport.screen.at([
      (2 * pixel.x + 1) / width - 1,
      1 - (2 * flipRow(scope.setup.pipeline, pixel.y) + 1) / height,
      0,
      1,
    ]);
    if (!centre) return;
    sketch.dot(centre, 7.5, theme.point);
    sketch.keepClear(around(centre, 8 * unit));
    return;
  }
  if (!hit || (kind === 'image' && !(isLights && hit.test))) return;
  if (kind === 'image') {
    sketch.fading(after(APPEARS.texel, at), () => drawTexels(viewport, hit));
    return pen.dot(asPoint(hit.point), 5.5, faded(theme.point, Number(at >= AT.ndc)));
  }
  // Until the point is in the world, the light's views know nothing of it.
  if (kind === 'ndc' && at < AT.world) return;
  const now = drawEyeRay(viewport, picked, hit.point, after(APPEARS.point, at));
  if (kind === 'world' || isLights) drawLightRay(viewport, light, hit, at);
  pen.dot(asPoint(now), 8.5, theme.point);
  if (kind === 'ndc' && isLights && hit.test)
    sketch.layer('lookup-labels', () =>
      pen.label(asPoint(now), tr`its depth ${fixed(hit.test?.depth ?? 0, 3)}`, {
        color: faded(theme.point, after(APPEARS.texel, at)),
        side: [0.5, 1],
        rank: 'subject',
      }),
    );
}
