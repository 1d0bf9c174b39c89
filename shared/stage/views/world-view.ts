import { observerOf } from '../../document/home-observers';
import type { Scene } from '../../document/schema';
import { scaling, transform } from '../../maths/matrix';
import type { Rect } from '../../maths/rect';
import { lerp } from '../../maths/scalar';
import { asPoint, mapVector, mix, subtract, xyz, type Vec3 } from '../../maths/vector';
import { boundsAround, boxCorners, type Bounds } from '../../models/mesh/mesh';
import type { Context, View } from '../context';
import { shownObject } from '../figure/focus';
import { drawAxes } from '../layers/axes';
import { drawBodies } from '../layers/bodies';
import { drawCamera } from '../layers/camera-body';
import { drawFrustum, drawNearPicture, FRUSTUM_PARTS, planeTitle } from '../layers/frustum';
import { drawGroundUnder } from '../layers/ground';
import { drawHandles } from '../layers/handles';
import {
  drawLayers,
  framedBy,
  inPlace,
  type Layer,
  type Shot,
  type Showing,
  type ViewHooks,
} from '../layers/layer';
import { drawRays } from '../layers/rays';
import { matrixRemark } from '../layers/remarks';
import { drawRig } from '../layers/rig';
import { drawShadows } from '../layers/shadows';
import { TRACKING_LAYERS } from '../layers/tracking';
import { drawTrails } from '../layers/trails';
import { Sketch } from '../sketch';
import { leadSubject } from '../subjects';
import { partialModel, placingAt } from '../timeline/placing';
import { worldAxes } from '../timeline/steps';
import { after, before, CUES } from './cues';
import { footnoteHeight, observe, writeFootnote, writeTitle } from './view-frame';
import { focusedOutline, soughtCorners, worldOutline } from './world-outline';

/** Axes a little longer than the content, as far as they lie within `bounds`. */
function axesExtent(bounds: Bounds, units: Vec3): Bounds {
  const size = 0.4 * Math.max(...subtract(bounds.max, bounds.min));
  return {
    min: mapVector(units, (unit) => (unit < 0 ? -size : 0)),
    max: mapVector(units, (unit, axis) => (unit > 0 ? size * (axis === 1 ? 0.85 : 1) : 0)),
  };
}

interface WorldShot extends Shot {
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

export const WORLD_LAYERS: readonly Layer<WorldShot>[] = [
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
      const ghost = setup.features.clipping === 'off' || !setup.worldFromClip ? 0 : CUT_AWAY * arrived;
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
      drawCamera(pen, context.setup.features.replacesCamera ? 0 : unprojected, true),
  },
  {
    name: 'picture',
    draw({ pen, arrived, context: { setup } }) {
      if (!setup.features.replacesCamera) drawNearPicture(pen, PICTURE_OPACITY * arrived);
    },
  },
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

const LOOK_NOTES = {
  side: 'from the camera’s side',
  top: 'from above the camera',
  behind: 'from behind the eye',
};

/** Objects go from their own spaces to their places. */
export function worldView(context: Context, rect: Rect, topics: readonly ViewHooks[]): View {
  const { scene, setup, moment } = context;
  const sketch = new Sketch(context, rect);
  const units = worldAxes(setup.pipeline);
  const placing = placingAt(setup, moment);
  const lead = leadSubject(scene, setup)?.placed;

  const extras = framedBy(topics, context, 'world').map(xyz);
  const outline = [...worldOutline(setup), ...extras, ...soughtCorners(scene, setup)];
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
  const framed = (asking: Scene): Vec3[] => {
    const focused = focusedOutline(asking, context);
    const points = !focused
      ? [...outline, ...unplaced]
      : asking.focus?.frame?.length
        ? focused
        : [...focused, ...extras, ...(placing < 1 ? unplaced : [])];
    return points.map((point) => mapVector(point, (value, axis) => value * units[axis]));
  };
  const { pen: screen, framing } = observe(
    sketch,
    'world',
    observerOf(scene, 'world'),
    framed,
    setup.features.worldBorder,
    footnoteHeight(matrixRemark(setup), rect, context),
  );
  const pen = screen.through(scaling(units));
  const showing: Showing = {
    ...inPlace(pen),
    modelMatrix: (placed) => partialModel(setup, placed, placing),
    opacity: (placed) =>
      shownObject(scene, placed.object.id) *
      (!lead || placed === lead || setup.features.factorProgress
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
    placing === 0 ? 'Object space' : 'World',
    scene.focus?.look ? LOOK_NOTES[scene.focus.look] : units[2] < 0 ? 'left-handed' : '',
  );
  drawLayers(
    { view: 'world', context, sketch, screen, pen, showing, moment, bounds, ...progress },
    WORLD_LAYERS,
    topics,
  );
  return { id: 'world', framing, panelFromWorld: pen.matrix, ...sketch.finish() };
}
