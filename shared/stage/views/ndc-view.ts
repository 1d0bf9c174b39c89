import { observerOf } from '../../document/home-observers';
import type { Rect } from '../../drawing/rect';
import { short } from '../../input/numbers';
import { column, invert, multiply, scaling, transform } from '../../maths/matrix';
import { lerp, smoothstep } from '../../maths/scalar';
import {
  asPoint,
  AXES,
  centroid,
  distance,
  mapVector,
  mix,
  ORIGIN,
  scale,
  subtract,
  type Vec3,
  type Vec4,
} from '../../maths/vector';
import { boundsAround, type Bounds } from '../../models/mesh/mesh';
import { AT } from '../../pipeline/stops';
import { whyNotDerivable } from '../../topics/derivations/derivations';
import { pointsBeyond } from '../../topics/infinity/vanishing';
import { drawEffects } from '../../topics/pixels/ray';
import type { Context, View } from '../context';
import { drawAxes } from '../layers/axes';
import { drawBodies, inPlace } from '../layers/bodies';
import { drawCamera, drawCameraAxes } from '../layers/camera-body';
import { cubeCorners, drawCube } from '../layers/cube';
import { drawCuttingPlane, ghostAt } from '../layers/cuts';
import { drawFrustum, planeTitle } from '../layers/frustum';
import { drawGround } from '../layers/ground';
import { bendOf } from '../layers/picture';
import { drawRays, drawTracked, drawTrails } from '../layers/tracking';
import { mixObservers } from '../observer';
import { Pen } from '../pen';
import type { Setup } from '../setup';
import { Sketch } from '../sketch';
import type { Moment } from '../timeline/step';
import { ndcAxes } from '../timeline/steps';
import { haltsOf, legAt, momentAt, progressOf } from '../timeline/timeline';
import { finitePoints, HANDOVER, observe, veilBefore, writeFootnote, writeTitle } from './view-frame';
import { framedTail, worldOutline } from './world-view';

const SPACE_TITLES = ['', 'World', 'Eye space', 'Clip space', 'Clip space', 'NDC cube'];

function titleOf(at: number, units: Vec3): [string, string] {
  const leg = legAt(at);
  if (at < AT.ndc && !Number.isInteger(at) && leg !== AT.clip) {
    const [from, to] = [leg, leg + 1].map((stop) => SPACE_TITLES[stop].split(' ')[0]);
    return [`${from} → ${to === 'NDC' ? to : to.toLowerCase()}`, ''];
  }
  const title = SPACE_TITLES[Math.min(Math.floor(at), AT.ndc)];
  if (title === 'Clip space') return [title, '$(x, y, z)$, before $\\div\\, w$'];
  return [title, units[0] * units[1] * units[2] < 0 ? 'left-handed' : 'right-handed'];
}

/** How far the timeline is from one stop to the next, eased. */
const passing = (at: number, stop: number): number => smoothstep(stop, stop + 1, at);

/** A derivation is drawn divided, so the camera and what is around it must leave before they go to infinity. */
const isDerived = ({ steps }: Setup): boolean => steps.some((step) => step.leg === AT.eye && step.working);

/** A derivation's first boxes may be tiny beside the cube, so it comes into view only later. */
const nearingCube = (at: number): number => smoothstep(AT.eye + 0.5, AT.eye + 0.7, at);

/** How much is left of the camera's body and the ground, and of the eye and the lines from it. */
function remainsAt(setup: Setup, moment: Moment): { world: number; eye: number } {
  const first = setup.steps.find((step) => step.leg === AT.eye);
  const world = smoothstep(0.2, 0, progressOf(setup.steps, moment, first?.id ?? ''));
  return { world, eye: isDerived(setup) ? world : 1 - passing(moment.at, AT.clip) };
}

/** What the view keeps in frame, as drawn. Points that should not count yet are drawn in to the volume's middle. */
function outlineAt(setup: Setup, moment: Moment): Vec3[] {
  const { at, step, t } = moment;
  const remains = remainsAt(setup, moment);
  const warp = step.drawn(t);
  const drawn = (points: readonly Vec4[]): Vec3[] =>
    finitePoints(points.map((point) => transform(warp, point)));
  const volume = drawn(setup.framedVolume.map((corner) => transform(setup.worldFromEye, corner)));
  const middle = volume.length ? centroid(volume) : ORIGIN;
  const weighted = (points: readonly Vec3[], weight: number): Vec3[] =>
    weight > 0 ? points.map((point) => mix(middle, point, weight)) : [];
  const cube = finitePoints(
    cubeCorners(setup.pipeline).map((corner) => transform(scaling(ndcAxes(setup.pipeline)), corner)),
  );
  return [
    ...volume,
    ...(at < AT.eye
      ? weighted(drawn(worldOutline(setup).map((point) => [...point, 1])), 1 - passing(at, AT.world))
      : []),
    ...weighted(drawn([asPoint(framedTail(setup))]), remains.world),
    ...weighted(
      drawn([asPoint(setup.pipeline.camera.eye)]),
      setup.pipeline.lens.perspective && setup.pipeline.pullback === 0 ? remains.eye : 0,
    ),
    ...weighted(cube, !volume.length ? 1 : isDerived(setup) ? nearingCube(at) : passing(at, AT.clip)),
    ...weighted(
      [ORIGIN],
      setup.pipeline.pullback > setup.reach ? 0 : smoothstep(AT.world, AT.world + 0.5, at),
    ),
  ];
}

/** The z axis runs the length of the content. The others stay short until there is a cube to span. */
function axesExtent(outline: readonly Vec3[], units: Vec3, divided: number): Bounds {
  const { min, max } = boundsAround([...outline, ORIGIN]);
  const size = Math.max(...subtract(max, min));
  const spare = lerp(0.13, 0.2, divided) * size;
  const reach = (content: number, axis: number, side: number): number => {
    const along = axis === 2 ? content : Math.min(content, lerp(0.15, 1, divided) * size);
    return side * (along + (spare * (1 + side * units[axis])) / 2);
  };
  return {
    min: mapVector(min, (value, axis) => reach(-value, axis, -1)),
    max: mapVector(max, (value, axis) => reach(value, axis, 1)),
  };
}

/** The same pen, with the share `amount` of the bend that keeping z gives. */
function bent(pen: Pen, amount: number): Pen {
  const { setup } = pen.sketch.context;
  const worldFromUpright = invert(setup.uprightFromWorld);
  const bend =
    worldFromUpright &&
    amount > 0 &&
    bendOf(setup, scale(column(multiply(pen.matrix, worldFromUpright), 2), amount));
  return bend ? new Pen(pen.sketch, pen.matrix, { bend, cameraFromSpace: setup.uprightFromWorld }) : pen;
}

/** Starts as a copy of the world, carries the camera to the origin, projects, clips and divides. */
export function ndcView(context: Context, rect: Rect): View {
  const { scene, setup } = context;
  const { pipeline, steps } = setup;
  const now = context.moment.at;
  const at = now < AT.world - HANDOVER / 2 ? AT.image : Math.max(now, AT.world);
  const moment = momentAt(steps, at);
  const [warp, units] = [moment.step.drawn(moment.t), moment.step.axes(moment.t)];
  const sketch = new Sketch(context, rect);

  const outline = outlineAt(setup, moment);
  const extent = axesExtent(outline, units, passing(at, AT.clipped));
  const beyond = finitePoints(
    pointsBeyond(context).map((point) => transform(scaling(ndcAxes(pipeline)), point)),
  ).map((point) => scale(point, passing(at, AT.clipped)));
  const isOriginFar = pipeline.pullback > setup.reach && at < AT.ndc;
  const tips = (isOriginFar ? [] : AXES).flatMap((axis, i) => [
    scale(axis, extent.min[i]),
    scale(axis, extent.max[i]),
  ]);
  const observer = mixObservers(
    observerOf(scene, 'world'),
    observerOf(scene, 'ndc', at),
    passing(at, AT.world),
  );
  const divided = smoothstep(AT.ndc - 0.25, AT.ndc, at);
  const { pen: screen, framing } = observe(
    sketch,
    'ndc',
    observer,
    [...outline, ...tips, ...beyond],
    lerp(30, 72, passing(at, AT.clipped)),
  );
  const pen = bent(screen.through(warp), passing(at, AT.clipped));
  const { world: unprojected, eye } = remainsAt(setup, moment);
  const derived = isDerived(setup);
  const showing = { ...inPlace(pen), ...(derived ? { ghost: 1 - unprojected } : ghostAt(context, moment)) };

  const isDeriving = derived && moment.step.leg === AT.eye && at < AT.clip;
  const [title, note] = isDeriving ? ['Eye → clip', 'drawn $\\div\\, w$'] : titleOf(at, units);
  writeTitle(sketch, title, note);
  const obstacle = scene.show.derivation && whyNotDerivable(scene.show.derivation, pipeline);
  if (obstacle) writeFootnote(sketch, obstacle);
  if (unprojected > 0) {
    const { min, max } = boundsAround(worldOutline(setup));
    drawGround(pen, mix(min, max, 0.5), 0.62 * distance(min, max), unprojected);
  }
  drawAxes(screen, { extent, units, numbers: 1 - divided });
  drawBodies(showing);
  drawCamera(pen, unprojected, false);
  drawCameraAxes(pen, unprojected);
  drawFrustum(pen, {
    apex: eye,
    title: (plane) => (at <= AT.eye ? planeTitle(pipeline, plane) : planeNote(setup, plane, at)),
  });
  const cubeOutline =
    (derived ? nearingCube(at) : smoothstep(AT.clipped, AT.clipped + 0.15, at)) *
    (setup.volume.open ? 1 : 1 - divided);
  drawCube(screen.through(scaling(ndcAxes(pipeline))), cubeOutline, divided);
  drawRays(pen, 1, eye);

  const start = Math.min(haltsOf(steps).findLast((halt) => halt < at - 1e-9) ?? 0, AT.clipped);
  const end = Math.min(at, AT.ndc);
  drawTrails(
    screen,
    start === AT.clip || start === AT.object ? 0 : smoothstep(AT.ndc + 0.4, AT.ndc, at),
    ({ journey }, fraction) => {
      const { step, t } = momentAt(steps, lerp(start, end, fraction));
      return transform(step.drawn(t), journey.world);
    },
  );
  drawEffects(pen, 'ndc', 1, divided);
  drawCuttingPlane(pen, moment);
  drawTracked(showing, smoothstep(AT.clip, AT.clip + (scene.show.clipping === 'on' ? 0.8 : 0.05), at));
  return {
    id: 'ndc',
    framing,
    panelFromWorld: multiply(screen.matrix, warp),
    ...sketch.finish(veilBefore(AT.world, now)),
  };
}

/** In clip space the planes are told apart by w, which is not drawn. */
function planeNote({ pipeline }: Setup, plane: 'near' | 'far', at: number): string {
  const { lens, wSign } = pipeline;
  const inClipSpace = at >= AT.clip && at <= AT.clipped;
  return inClipSpace && lens.perspective ? `${plane}  $w$ = ${short(wSign * lens[plane])}` : plane;
}
