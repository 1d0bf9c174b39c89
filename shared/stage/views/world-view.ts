import { observerOf } from '../../document/home-observers';
import { msg, tr } from '../../language/phrases';
import { scaling, transform } from '../../maths/matrix';
import type { Rect } from '../../maths/rect';
import { lerp } from '../../maths/scalar';
import { asPoint, mapVector, mix, subtract, xyz, type Vec3 } from '../../maths/vector';
import { boundsAround, boxCorners, type Bounds } from '../../models/mesh/mesh';
import { drawAxes } from '../layers/axes';
import { drawBodies } from '../layers/bodies';
import { drawCamera } from '../layers/camera-body';
import { drawFrustum, drawNearPicture, FRUSTUM_PARTS, planeTitle } from '../layers/frustum';
import { drawGroundUnder } from '../layers/ground';
import { drawHandles } from '../layers/handles';
import { drawOtherCameras, OTHER_CAMERAS_PARTS, otherCamerasOutline } from '../layers/other-cameras';
import { drawRays } from '../layers/rays';
import { matrixRemark } from '../layers/remarks';
import { drawRig } from '../layers/rig';
import { drawShadows } from '../layers/shadows';
import { TRACKING_LAYERS } from '../layers/tracking';
import { drawTrails } from '../layers/trails';
import { drawWake } from '../layers/wake';
import { objectOpacity } from '../setup/focus';
import { partialModel, placingAt } from '../setup/placing';
import { leadSubject } from '../setup/subjects';
import type { Context, Drawing, Situation } from '../sketching/context';
import {
  drawLayers,
  framedBy,
  inPlace,
  type Layer,
  type Showing,
  type ViewHooks,
  type ViewMaker,
  type Viewport,
} from '../sketching/layer';
import type { Aim } from '../sketching/motion';
import { Sketch } from '../sketching/sketch';
import { bordersOf, observe, writeFootnote, writeTitle } from '../sketching/view-frame';
import { after, before, CUES } from '../timeline/cues';
import { worldAxes } from '../timeline/segments';
import { focusedOutline, soughtCorners, worldOutline } from './world-outline';

/** Axes a little longer than the content, as far as they lie within `bounds`. */
function axesExtent(bounds: Bounds, units: Vec3): Bounds {
  const size = 0.4 * Math.max(...subtract(bounds.max, bounds.min));
  return {
    min: mapVector(units, (unit) => (unit < 0 ? -size : 0)),
    max: mapVector(units, (unit, axis) => (unit > 0 ? size * (axis === 1 ? 0.85 : 1) : 0)),
  };
}

interface WorldViewport extends Viewport {
  bounds: Bounds;
  /** How far the model transform has gone. */
  placing: number;
}

/** When things happen, as fractions of the model transform. */
const PLACING = { othersAppear: [0.35, 0.95], framingSettles: [0.7, 1], cameraStarts: [0.85, 1] } as const;
/** The opacity of the objects that wait while one is followed from its own space. */
const WAITING = 0.13;
/** How far what lies before near or beyond far fades. */
const CUT_AWAY = 0.88;
/** Thin enough to hide nothing behind it. */
const PICTURE_OPACITY = 0.5;
/** A photograph is the subject. */
const PHOTO_OPACITY = 0.92;

export const WORLD_LAYERS: readonly Layer<WorldViewport>[] = [
  { name: 'grid', draw: ({ pen, bounds }) => drawGroundUnder(pen, bounds, 1) },
  {
    name: 'axes',
    parts: ['ticks'],
    draw({ screen, context, bounds }) {
      const units = worldAxes(context.setup.pipeline);
      drawAxes(screen, { extent: axesExtent(bounds, units), units });
    },
  },
  { name: 'shadows', draw: drawShadows },
  {
    name: 'objects',
    draw({ showing, arrived, context: { setup, opacityOf } }) {
      const ghost = setup.state.clipping === 'off' || !setup.worldFromClip ? 0 : CUT_AWAY * arrived;
      drawBodies({
        ...showing,
        isTrue: true,
        ghost,
        cuts: [
          [0, 0, opacityOf('near')],
          [0, 0, opacityOf('far')],
        ],
      });
    },
  },
  {
    name: 'camera',
    parts: ['eye-label'],
    draw: ({ pen, unprojected, context }) =>
      drawCamera(pen, context.replaced.has('camera') ? 0 : unprojected, true),
  },
  {
    name: 'picture',
    draw({ pen, arrived, context: { replaced, scene } }) {
      if (!replaced.has('picture'))
        drawNearPicture(pen, (scene.photo ? PHOTO_OPACITY : PICTURE_OPACITY) * arrived);
    },
  },
  { name: 'cameras', parts: OTHER_CAMERAS_PARTS, draw: drawOtherCameras },
  { name: 'rig', draw: ({ pen }) => drawRig(pen) },
  {
    name: 'frustum',
    parts: FRUSTUM_PARTS,
    draw: ({ pen, context: { scene, setup } }) =>
      drawFrustum(pen, {
        apex: 1,
        volume: setup.reachedVolume ?? setup.volume,
        draggable: scene.camera.projection.type !== 'matrix',
        title: (plane) => planeTitle(setup.pipeline, plane),
      }),
  },
  { name: 'rays', draw: ({ pen, arrived }) => drawRays(pen, arrived, 1) },
  {
    name: 'trails',
    draw: ({ pen, placing, moment }) =>
      drawTrails(
        pen,
        placing > 0 ? before(CUES.worldTrailsFade, moment.at) : 0,
        ({ placed, position }, fraction) =>
          transform(partialModel(pen.sketch.context.setup, placed, fraction * placing), asPoint(position)),
      ),
  },
  { name: 'wake', draw: drawWake },
  ...TRACKING_LAYERS,
  { name: 'handles', draw: drawHandles },
  {
    name: 'remarks',
    draw({ sketch, context }) {
      const remark = matrixRemark(context.setup);
      if (remark) writeFootnote(sketch, remark, context.theme.warning);
    },
  },
];

/** Room at the figure's sides, in units. */
const BORDER = 22;

const LOOK_NOTES = {
  side: msg`from the camera’s side`,
  top: msg`from above the camera`,
  behind: msg`from behind the eye`,
};

const outlineOf = (situation: Situation, topics: readonly ViewHooks[]): Vec3[] => [
  ...worldOutline(situation.setup),
  ...otherCamerasOutline(situation),
  ...framedBy(topics, situation, 'world').map(xyz),
  ...soughtCorners(situation.scene, situation.setup),
];

function aim(situation: Situation, topics: readonly ViewHooks[]): Aim {
  const { scene, setup, moment } = situation;
  const units = worldAxes(setup.pipeline);
  const placing = placingAt(setup, moment);
  const lead = leadSubject(scene, setup)?.placed;
  const outline = outlineOf(situation, topics);
  const bounds = boundsAround(outline);
  // Before it is placed, the object being followed may be anywhere and of any size.
  const unplaced = (
    lead
      ? boxCorners(lead.mesh.bounds).map((corner) =>
          transform(partialModel(setup, lead, placing), asPoint(corner)),
        )
      : []
  ).map((corner) =>
    mix(xyz(corner), mix(bounds.min, bounds.max, 0.5), after(PLACING.framingSettles, placing)),
  );
  const focused = focusedOutline(situation);
  const points = !focused
    ? [...outline, ...unplaced]
    : scene.focus?.frame?.length
      ? focused
      : [
          ...focused,
          ...otherCamerasOutline(situation),
          ...framedBy(topics, situation, 'world').map(xyz),
          ...(placing < 1 ? unplaced : []),
        ];
  return {
    observer: observerOf(scene, 'world'),
    points: points.map((point) => mapVector(point, (value, axis) => value * units[axis])),
    borders: bordersOf(
      scene,
      'world',
      Math.max(BORDER, ...topics.map((topic) => topic.border?.(scene, 'world') ?? 0)),
    ),
    remark: matrixRemark(setup),
  };
}

function draw(context: Context, rect: Rect, topics: readonly ViewHooks[]): Drawing {
  const { scene, setup, moment } = context;
  const sketch = new Sketch(context, rect);
  const units = worldAxes(setup.pipeline);
  const placing = placingAt(setup, moment);
  const lead = leadSubject(scene, setup)?.placed;
  const bounds = boundsAround(outlineOf(context, topics));
  const { pen: screen, framing } = observe(sketch, 'world', () => aim(context, topics));
  const pen = screen.through(scaling(units));
  const showing: Showing = {
    ...inPlace(pen),
    modelMatrix: (placed) => partialModel(setup, placed, placing),
    opacity: (placed) =>
      objectOpacity(scene, placed.object.id) *
      (!lead || placed === lead || setup.segments[0].factorProgress
        ? 1
        : lerp(WAITING, 1, after(PLACING.othersAppear, placing))),
  };
  const progress = {
    placing,
    arrived: after(PLACING.cameraStarts, placing),
    clipped: after(CUES.worldShowsCuts, moment.at),
    divided: 1,
    unprojected: 1,
  };

  writeTitle(
    sketch,
    'world',
    placing === 0 ? tr`Object space` : tr`World`,
    scene.focus?.look ? tr(LOOK_NOTES[scene.focus.look]) : units[2] < 0 ? tr`left-handed` : '',
  );
  drawLayers(
    { kind: 'world', context, sketch, screen, pen, showing, moment, bounds, topics, ...progress },
    WORLD_LAYERS,
  );
  return { framing, panelFromWorld: pen.matrix, ...sketch.finish() };
}

/** Objects go from their own spaces to their places. */
export const worldView: ViewMaker = { aim, draw };
