import { observerOf } from '../../document/home-observers';
import { short } from '../../input/numbers';
import { tr } from '../../language/phrases';
import { column, invert, multiply, scaling, transform, withRow, type Mat4 } from '../../maths/matrix';
import type { Rect } from '../../maths/rect';
import { lerp } from '../../maths/scalar';
import { asPoint, AXES, ORIGIN, scale, type Vec3 } from '../../maths/vector';
import { boundsAround, boxCorners, type Bounds } from '../../models/mesh/mesh';
import { AT } from '../../pipeline/stops';
import { drawAxes } from '../layers/axes';
import { drawBodies } from '../layers/bodies';
import { drawCamera } from '../layers/camera-body';
import { drawCube } from '../layers/cube';
import { ghostAt } from '../layers/cuts';
import { drawFrustum, FRUSTUM_PARTS, planeTitle } from '../layers/frustum';
import { drawGroundUnder } from '../layers/ground';
import { drawOtherCameras, OTHER_CAMERAS_PARTS } from '../layers/other-cameras';
import { bendOf } from '../layers/picture';
import { drawRays } from '../layers/rays';
import { TRACKING_LAYERS } from '../layers/tracking';
import { drawTrails } from '../layers/trails';
import { drawWake } from '../layers/wake';
import { layerOpacity } from '../setup/focus';
import type { Setup } from '../setup/setup';
import type { Shifting } from '../setup/shaded';
import type { Context, Drawing, Situation } from '../sketching/context';
import {
  drawLayers,
  framedBy,
  inPlace,
  type Layer,
  type Reshaping,
  type ViewHooks,
  type ViewMaker,
  type Viewport,
} from '../sketching/layer';
import type { Aim } from '../sketching/motion';
import { mixObservers } from '../sketching/observer';
import { Pen } from '../sketching/pen';
import { Sketch } from '../sketching/sketch';
import { bordersOf, finitePoints, observe, writeFootnote, writeTitle } from '../sketching/view-frame';
import { after, before, CUES, passing, shownAt } from '../timeline/cues';
import type { Moment } from '../timeline/segment';
import { ndcAxes } from '../timeline/segments';
import { haltsOf, momentAt, stopBefore } from '../timeline/timeline';
import {
  cubeAxesExtent,
  derivedCubeAt,
  isDerived,
  outlineAt,
  remainsAt,
  stretchFor,
  wholeVolumeAt,
} from './ndc-outline';
import { namedInFrame, worldOutline } from './world-outline';

/** Where w is negative, clip space is drawn negated, so that it is the same way up as the cube. */
function titleOf(at: number, units: Vec3, wSign: number): [string, string] {
  const passing = { [AT.world]: tr`World → eye`, [AT.eye]: tr`Eye → clip`, [AT.clipped]: tr`Clip → NDC` }[
    stopBefore(at)
  ];
  if (passing && Math.abs(at - Math.round(at)) > 1e-4) return [passing, ''];
  const stop = Math.min(Math.floor(at + 1e-4), AT.ndc);
  if (stop === AT.clip || stop === AT.clipped)
    return [tr`Clip space`, tr`$${wSign < 0 ? '-' : ''}(x, y, z)$, before $\\div\\, w$`];
  return [
    stop === AT.world ? tr`World` : stop === AT.eye ? tr`Eye space` : tr`NDC cube`,
    units[0] * units[1] * units[2] < 0 ? tr`left-handed` : tr`right-handed`,
  ];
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
  return inClipSpace && lens.perspective ? `${tr(plane)}  $w$ = ${short(wSign * lens[plane])}` : tr(plane);
}

interface NdcViewport extends Viewport {
  extent: Bounds;
  /** How much is left of the eye and the lines from it. */
  eye: number;
  /** How far the whole frustum has taken the place of one that is cut short. */
  whole: number;
  /** Draws the view's space at one scale on every axis. */
  even: Pen;
  reshaped?: Reshaping;
}

function drawTrailsSinceHalt({ screen, context, moment: { at } }: NdcViewport): void {
  const { segments } = context.setup;
  const start = Math.min(haltsOf(segments).findLast((halt) => halt < at - 1e-9) ?? 0, AT.clipped);
  const end = Math.min(at, AT.ndc);
  const opacity =
    start === AT.clip || start === AT.object || context.setup.shaded ? 0 : before(CUES.cubeTrailsFade, at);
  drawTrails(screen, opacity, ({ journey }, fraction) => {
    const { segment, t } = momentAt(segments, lerp(start, end, fraction));
    return transform(segment.drawn(t), journey.world);
  });
}

export const NDC_LAYERS: readonly Layer<NdcViewport>[] = [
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
        units: moment.segment.axes(moment.t),
        numbers: even === screen ? 1 - divided : 0,
      }),
  },
  {
    name: 'objects',
    draw: ({ showing, context: { setup } }) => drawBodies(showing, isDerived(setup) || !setup.worldFromClip),
  },
  { name: 'camera', draw: ({ pen, unprojected }) => drawCamera(pen, unprojected, false) },
  { name: 'cameras', parts: OTHER_CAMERAS_PARTS, draw: drawOtherCameras },
  {
    name: 'frustum',
    parts: FRUSTUM_PARTS,
    draw({ pen, sketch, eye, whole, reshaped, context: { setup }, moment: { at } }) {
      const title = (plane: 'near' | 'far'): string =>
        reshaped
          ? reshaped.title(plane)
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
        drawFrustum(pen, { apex: eye, volume: reshaped?.volume ?? volume, title }),
      );
    },
  },
  {
    name: 'cube',
    parts: ['cube-labels'],
    draw({ screen, divided, reshaped, context: { setup }, moment }) {
      if (reshaped) return;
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
  { name: 'wake', draw: drawWake },
  ...TRACKING_LAYERS,
];

/** Room around the content, in units. The cube's corners need more, for their labels. */
const BORDERS = [30, 72] as const;

/** Where the view is in its part of the timeline, and how it draws the world there. */
function stateOf(
  situation: Situation,
  topics: readonly ViewHooks[],
): { moment: Moment; warp: Mat4; reshaped?: Reshaping; isDeriving: boolean; stretch: number } {
  const { setup } = situation;
  const moment = momentAt(setup.segments, shownAt('ndc', situation.moment.at));
  const reshaped = topics
    .map((topic) => topic.reshape?.(situation, after(CUES.cubeIsLabelled, moment.at)))
    .find(Boolean);
  const [mirror, drawn] = [scaling(ndcAxes(setup.pipeline)), moment.segment.drawn(moment.t)];
  const isDeriving =
    isDerived(setup) &&
    ((moment.segment.fromStop === AT.eye && moment.at < AT.clip) ||
      (setup.segments.some(({ isDivided }) => isDivided) && moment.at > AT.eye && moment.at < AT.ndc));
  return {
    moment,
    reshaped,
    isDeriving,
    warp: reshaped ? multiply(mirror, reshaped.matrix, mirror, drawn) : drawn,
    stretch: isDeriving ? stretchFor(outlineAt(setup, moment)) : 1,
  };
}

function aim(situation: Situation, topics: readonly ViewHooks[]): Aim {
  const { scene, setup } = situation;
  const { pipeline } = setup;
  const { moment, warp, stretch } = stateOf(situation, topics);
  const { at } = moment;
  const dividing = passing(at, AT.clipped);
  const stretched = (points: readonly Vec3[]): Vec3[] => points.map(([x, y, z]) => [x, y, stretch * z]);
  const box = scene.focus?.box && boxCorners(boundsAround(scene.focus.box));
  const outline = box ?? stretched(outlineAt(setup, moment));
  const axes = box
    ? boundsAround([...box, ORIGIN])
    : cubeAxesExtent(outline, moment.segment.axes(moment.t), dividing);
  const beyond = finitePoints(
    framedBy(topics, situation, 'ndc').map((point) => transform(scaling(ndcAxes(pipeline)), point)),
  ).map((point) => scale(point, dividing));
  const isOriginFar = pipeline.pullback > setup.reach && at < AT.ndc;
  const tips = (isOriginFar ? [] : AXES).flatMap((axis, i) => [
    scale(axis, axes.min[i]),
    scale(axis, axes.max[i]),
  ]);
  const named =
    scene.stage.sizes.world > 0
      ? []
      : namedInFrame(situation).map((point) => transform(warp, asPoint(point)));
  const usual = (): Vec3[] =>
    layerOpacity(scene, 'ndc', 'axes') > 0
      ? [...outline, ...tips, ...beyond]
      : [...stretched(outlineAt(setup, moment, false)), ...beyond];
  return {
    observer: mixObservers(observerOf(scene, 'world'), observerOf(scene, 'ndc', at), passing(at, AT.world)),
    points: box ?? (named.length > 0 ? stretched(finitePoints(named)) : usual()),
    borders: bordersOf(scene, 'ndc', box ? BORDERS[0] : lerp(...BORDERS, dividing)),
    axes,
  };
}

/** A shader's shifts grow on the way to clip space. Their w counts only as far as the view has divided. */
function shiftingOf(
  { shaded, worldFromClip, segments }: Setup,
  screen: Pen,
  warp: Mat4,
  at: number,
): Shifting | undefined {
  if (!shaded || !worldFromClip || at <= AT.eye) return undefined;
  const arrived = momentAt(segments, AT.clip);
  const drawn = multiply(at < AT.clip ? arrived.segment.drawn(arrived.t) : warp, worldFromClip);
  const [, , z, w] = worldFromClip[3];
  const divisor =
    Math.abs(z) > 1e-12 ? drawn[3][3] - (w * drawn[3][2]) / z : passing(at, AT.clipped) * drawn[3][3];
  return {
    panelFromClip: multiply(screen.matrix, withRow(drawn, 3, [0, 0, 0, divisor])),
    amount: passing(at, AT.eye),
  };
}

/** What is left of a flattened cube's depth, so that its surfaces keep their order. */
const FLATTEST = 0.02;

function draw(context: Context, rect: Rect, topics: readonly ViewHooks[]): Drawing {
  const { setup, motion } = context;
  const { moment, warp, reshaped, isDeriving, stretch } = stateOf(context, topics);
  const { at } = moment;
  const units = moment.segment.axes(moment.t);
  const sketch = new Sketch(context, rect);
  const {
    pen: even,
    framing,
    axes: extent = boundsAround([ORIGIN]),
  } = observe(sketch, 'ndc', () => aim(context, topics));
  const depth = stretch * lerp(1, FLATTEST, motion?.flatness ?? 0);
  const screen = depth < 1 ? even.through(scaling([1, 1, depth])) : even;
  const pen = bent(screen.through(warp), passing(at, AT.clipped));
  const { world: unprojected, eye } = remainsAt(setup, moment);
  const showing = {
    ...inPlace(pen),
    shifting: shiftingOf(setup, screen, warp, at),
    ...(isDerived(setup) ? { ghost: 1 - unprojected } : ghostAt(context, moment)),
  };
  const clipped = after(setup.state.clipping === 'on' ? CUES.cubeShowsCuts : CUES.cubeShowsEachCut, at);
  const progress = {
    arrived: 1,
    divided: after(CUES.cubeIsLabelled, at),
    unprojected,
    eye,
    clipped,
    even,
    reshaped,
    whole: wholeVolumeAt(setup, moment),
  };

  const [title, note] = isDeriving
    ? [tr`Eye → clip`, tr`drawn $\\div\\, w$`]
    : titleOf(at, units, setup.pipeline.wSign);
  writeTitle(sketch, 'ndc', title, note);
  if (stretch < 0.95)
    writeFootnote(sketch, tr`$z$ is drawn ${short(1 / stretch, 2)} times shorter than $x$ and $y$.`);
  drawLayers(
    { kind: 'ndc', context, sketch, screen, pen, showing, moment, extent, topics, ...progress },
    NDC_LAYERS,
  );
  return { framing, panelFromWorld: multiply(screen.matrix, warp), ...sketch.finish() };
}

/** Starts as a copy of the world, carries the camera to the origin, projects, clips and divides. */
export const ndcView: ViewMaker = { aim, draw };
