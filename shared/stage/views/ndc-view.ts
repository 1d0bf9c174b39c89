import { observerOf } from '../../document/home-observers';
import type { Scene } from '../../document/schema';
import { fixed, short } from '../../input/numbers';
import { column, invert, multiply, scaling, transform } from '../../maths/matrix';
import type { Rect } from '../../maths/rect';
import { lerp } from '../../maths/scalar';
import { asPoint, AXES, scale, type Vec3 } from '../../maths/vector';
import { boundsAround, type Bounds } from '../../models/mesh/mesh';
import { AT } from '../../pipeline/stops';
import type { Context, View } from '../context';
import { layerOpacity } from '../figure/focus';
import { drawAxes } from '../layers/axes';
import { drawBodies } from '../layers/bodies';
import { drawCamera } from '../layers/camera-body';
import { drawCube } from '../layers/cube';
import { ghostAt } from '../layers/cuts';
import { drawFrustum, FRUSTUM_PARTS, planeTitle } from '../layers/frustum';
import { drawGroundUnder } from '../layers/ground';
import { drawLayers, framedBy, inPlace, type Layer, type Shot, type ViewHooks } from '../layers/layer';
import { bendOf } from '../layers/picture';
import { drawRays } from '../layers/rays';
import { TRACKING_LAYERS } from '../layers/tracking';
import { drawTrails } from '../layers/trails';
import { mixObservers } from '../observer';
import { Pen } from '../pen';
import type { Setup } from '../setup';
import { Sketch } from '../sketch';
import { ndcAxes } from '../timeline/steps';
import { haltsOf, legAt, momentAt } from '../timeline/timeline';
import { after, before, CUES, HANDOVER, passing, veilBefore } from './cues';
import { cubeAxesExtent, derivedCubeAt, isDerived, outlineAt, remainsAt, wholeVolumeAt } from './ndc-outline';
import { magnifiedBy, stretchFor, type Magnified } from './ndc-scale';
import { finitePoints, observe, writeFootnote, writeTitle } from './view-frame';
import { namedInFrame, worldOutline } from './world-outline';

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

/** In clip space the planes are told apart by w, which is not drawn. */
function planeNote({ pipeline }: Setup, plane: 'near' | 'far', at: number): string {
  const { lens, wSign } = pipeline;
  const inClipSpace = at >= AT.clip && at <= AT.clipped;
  return inClipSpace && lens.perspective ? `${plane}  $w$ = ${short(wSign * lens[plane])}` : plane;
}

interface NdcShot extends Shot {
  extent: Bounds;
  /** How much is left of the eye and the lines from it. */
  eye: number;
  /** How far the whole frustum has taken the place of one that is cut short. */
  whole: number;
  /** Draws the view's space at one scale on every axis. */
  even: Pen;
  magnified?: Magnified;
}

function drawTrailsSinceHalt({ screen, context, moment: { at } }: NdcShot): void {
  const { steps } = context.setup;
  const start = Math.min(haltsOf(steps).findLast((halt) => halt < at - 1e-9) ?? 0, AT.clipped);
  const end = Math.min(at, AT.ndc);
  const opacity = start === AT.clip || start === AT.object ? 0 : before(CUES.cubeTrailsFade, at);
  drawTrails(screen, opacity, ({ journey }, fraction) => {
    const { step, t } = momentAt(steps, lerp(start, end, fraction));
    return transform(step.drawn(t), journey.world);
  });
}

export const NDC_LAYERS: readonly Layer<NdcShot>[] = [
  {
    name: 'grid',
    draw({ pen, context, unprojected }) {
      if (unprojected > 0) drawGroundUnder(pen, boundsAround(worldOutline(context.setup)), unprojected);
    },
  },
  {
    name: 'axes',
    parts: ['ticks'],
    draw: ({ even, screen, extent, moment, divided }) =>
      drawAxes(even, {
        extent,
        units: moment.step.axes(moment.t),
        numbers: even === screen ? 1 - divided : 0,
      }),
  },
  {
    name: 'objects',
    draw: ({ showing, context: { setup } }) => drawBodies(showing, isDerived(setup) || !setup.worldFromClip),
  },
  { name: 'camera', draw: ({ pen, unprojected }) => drawCamera(pen, unprojected, false) },
  {
    name: 'frustum',
    parts: FRUSTUM_PARTS,
    draw({ pen, sketch, eye, whole, magnified, context: { setup }, moment: { at } }) {
      const title = (plane: 'near' | 'far'): string =>
        magnified
          ? `$z$ = ${fixed(magnified.depths[plane], Math.ceil(2 + Math.log10(magnified.factor)))}`
          : at <= AT.eye
            ? planeTitle(setup.pipeline, plane)
            : planeNote(setup, plane, at);
      const { volume, reachedVolume, worldFromClip } = setup;
      // A singular matrix keeps the eye itself, which the divide throws out of the view.
      const left = worldFromClip || isDerived(setup) ? 1 : eye;
      if (reachedVolume)
        sketch.fading(left * (1 - whole), () =>
          drawFrustum(pen, { apex: eye, volume: reachedVolume, title }),
        );
      sketch.fading(left * (reachedVolume ? whole : 1), () =>
        drawFrustum(pen, { apex: eye, volume: magnified?.volume ?? volume, title }),
      );
    },
  },
  {
    name: 'cube',
    parts: ['cube-labels'],
    draw({ screen, divided, magnified, context: { setup }, moment }) {
      if (magnified) return;
      const appeared = isDerived(setup) ? derivedCubeAt(setup, moment) : after(CUES.cubeAppears, moment.at);
      const becomesCube = !setup.volume.open && setup.volume.faces.length > 0 && !!setup.worldFromClip;
      drawCube(
        screen.through(scaling(ndcAxes(setup.pipeline))),
        appeared * (becomesCube ? 1 - divided : 1),
        divided,
      );
    },
  },
  { name: 'rays', draw: ({ pen, eye }) => drawRays(pen, 1, eye) },
  { name: 'trails', draw: drawTrailsSinceHalt },
  ...TRACKING_LAYERS,
];

/** Room around the content, in units. The cube's corners need more, for their labels. */
const BORDERS = [30, 72] as const;

/** Starts as a copy of the world, carries the camera to the origin, projects, clips and divides. */
export function ndcView(context: Context, rect: Rect, topics: readonly ViewHooks[]): View {
  const { scene, setup } = context;
  const { pipeline, steps } = setup;
  const now = context.moment.at;
  const at = now < AT.world - HANDOVER / 2 ? AT.image : Math.max(now, AT.world);
  const moment = momentAt(steps, at);
  const units = moment.step.axes(moment.t);
  const dividing = passing(at, AT.clipped);
  const magnified = magnifiedBy(setup, after(CUES.cubeIsLabelled, at));
  const mirror = scaling(ndcAxes(pipeline));
  const warp = magnified
    ? multiply(mirror, magnified.matrix, mirror, moment.step.drawn(moment.t))
    : moment.step.drawn(moment.t);
  const sketch = new Sketch(context, rect);

  const isDeriving = isDerived(setup) && moment.step.leg === AT.eye && at < AT.clip;
  const unstretched = outlineAt(setup, moment);
  const stretch = isDeriving ? stretchFor(unstretched) : 1;
  const stretched = (points: readonly Vec3[]): Vec3[] => points.map(([x, y, z]) => [x, y, stretch * z]);
  const outline = stretched(unstretched);
  const extent = cubeAxesExtent(outline, units, dividing);
  const beyond = finitePoints(
    framedBy(topics, context, 'ndc').map((point) => transform(scaling(ndcAxes(pipeline)), point)),
  ).map((point) => scale(point, dividing));
  const isOriginFar = pipeline.pullback > setup.reach && at < AT.ndc;
  const tips = (isOriginFar ? [] : AXES).flatMap((axis, i) => [
    scale(axis, extent.min[i]),
    scale(axis, extent.max[i]),
  ]);
  const framed = (asking: Scene): Vec3[] => {
    const named =
      asking.stage.sizes.world > 0
        ? []
        : namedInFrame(asking, context).map((point) => transform(warp, asPoint(point)));
    if (named.length > 0) return stretched(finitePoints(named));
    return layerOpacity(asking, 'ndc', 'axes') > 0
      ? [...outline, ...tips, ...beyond]
      : [...stretched(outlineAt(setup, moment, false)), ...beyond];
  };
  const observer = mixObservers(
    observerOf(scene, 'world'),
    observerOf(scene, 'ndc', at),
    passing(at, AT.world),
  );
  const { pen: even, framing } = observe(sketch, 'ndc', observer, framed, lerp(...BORDERS, dividing));
  const screen = stretch < 1 ? even.through(scaling([1, 1, stretch])) : even;
  const pen = bent(screen.through(warp), dividing);
  const { world: unprojected, eye } = remainsAt(setup, moment);
  const showing = {
    ...inPlace(pen),
    ...(isDerived(setup) ? { ghost: 1 - unprojected } : ghostAt(context, moment)),
  };
  const clipped = after(setup.features.clipping === 'on' ? CUES.cubeShowsCuts : CUES.cubeShowsEachCut, at);
  const progress = {
    arrived: 1,
    divided: after(CUES.cubeIsLabelled, at),
    unprojected,
    eye,
    clipped,
    even,
    magnified,
    whole: wholeVolumeAt(setup, moment),
  };

  const [title, note] = isDeriving ? ['Eye → clip', 'drawn $\\div\\, w$'] : titleOf(at, units);
  writeTitle(sketch, title, note);
  if (stretch < 0.95)
    writeFootnote(sketch, `$z$ is drawn ${short(1 / stretch, 2)} times shorter than $x$ and $y$.`);
  drawLayers(
    { view: 'ndc', context, sketch, screen, pen, showing, moment, extent, ...progress },
    NDC_LAYERS,
    topics,
  );
  return {
    id: 'ndc',
    framing,
    panelFromWorld: multiply(screen.matrix, warp),
    ...sketch.finish(veilBefore(AT.world, now)),
  };
}
