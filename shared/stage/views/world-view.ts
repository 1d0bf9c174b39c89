import { observerOf } from '../../document/home-observers';
import type { Rect } from '../../drawing/rect';
import { scaling, transform } from '../../maths/matrix';
import { lerp, smoothstep } from '../../maths/scalar';
import { asPoint, distance, mapVector, mix, subtract, xyz, type Vec3 } from '../../maths/vector';
import { boundsAround, boxCorners, type Bounds } from '../../models/mesh/mesh';
import { isEyeAtInfinity } from '../../pipeline/07-vertex';
import { AT } from '../../pipeline/stops';
import { drawFilm, filmOf } from '../../topics/film/film';
import { drawEffects } from '../../topics/pixels/ray';
import type { Context, View } from '../context';
import { drawAxes } from '../layers/axes';
import { drawBodies, type Showing } from '../layers/bodies';
import { cameraTail, drawCamera, drawCameraAxes, drawTarget } from '../layers/camera-body';
import { drawFrustum, drawNearPicture, planeTitle } from '../layers/frustum';
import { drawGround } from '../layers/ground';
import { matrixRemark } from '../layers/remarks';
import { drawRig } from '../layers/rig';
import { drawRays, drawTracked, drawTrails } from '../layers/tracking';
import type { Setup } from '../setup';
import { Sketch } from '../sketch';
import { leadSubject } from '../subjects';
import { partialPlacement, worldAxes } from '../timeline/steps';
import { progressOf } from '../timeline/timeline';
import { observe, writeFootnote, writeTitle } from './view-frame';

/** Pulls a point in until it is within `limit` of `centre`, so that one stray object cannot shrink the rest. */
function within(point: Vec3, centre: Vec3, limit: number): Vec3 {
  return mix(centre, point, Math.min(1, limit / distance(point, centre)) || 0);
}

/** The back of the camera, or as near it as is worth framing when a dolly has taken it far away. */
export function framedTail(setup: Setup): Vec3 {
  const { eye, target } = setup.pipeline.camera;
  const limit = 1.5 * setup.reach;
  return isEyeAtInfinity(setup.pipeline)
    ? mix(target, eye, limit / distance(eye, target))
    : within(xyz(cameraTail(setup)), target, limit);
}

/** What the world view keeps in frame. */
export function worldOutline(setup: Setup): Vec3[] {
  const camera = (setup.rig.length ? setup.rig : [setup]).flatMap((member) => [
    ...member.framedVolume.map((corner) => xyz(transform(member.worldFromEye, corner))),
    framedTail(member),
  ]);
  const { min, max } = boundsAround(camera);
  const limit = 1.2 * Math.max(distance(min, max), setup.reach);
  return [...camera, ...setup.contentCorners.map((corner) => within(xyz(corner), mix(min, max, 0.5), limit))];
}

/** Axes a little longer than the content, as far as they lie within `bounds`. */
function axesExtent(bounds: Bounds, units: Vec3): Bounds {
  const size = 0.4 * Math.max(...subtract(bounds.max, bounds.min));
  return {
    min: mapVector(units, (unit) => (unit < 0 ? -size : 0)),
    max: mapVector(units, (unit, axis) => (unit > 0 ? size * (axis === 1 ? 0.85 : 1) : 0)),
  };
}

export function worldView(context: Context, rect: Rect): View {
  const { scene, setup, moment } = context;
  const sketch = new Sketch(context, rect);
  const units = worldAxes(setup.pipeline);
  const placing = progressOf(setup.steps, moment, 'model');
  const lead = leadSubject(scene, setup)?.placed;

  const film = filmOf(context);
  const outline = [...worldOutline(setup), ...(film?.corners.map(xyz) ?? [])];
  const bounds = boundsAround(outline);
  const centre = mix(bounds.min, bounds.max, 0.5);
  // Before it is placed, the object being followed may be anywhere and of any size.
  const unplaced = lead
    ? boxCorners(lead.mesh.bounds).map((corner) =>
        transform(partialPlacement(lead.object, placing), asPoint(corner)),
      )
    : [];
  const extra = unplaced.map((corner) => mix(xyz(corner), centre, smoothstep(0.7, 1, placing)));
  const framed = [...outline, ...extra].map((point) =>
    mapVector(point, (value, axis) => value * units[axis]),
  );
  const { pen: screen, framing } = observe(
    sketch,
    'world',
    observerOf(scene, 'world'),
    framed,
    scene.show.cameraAxes ? 60 : 22,
  );
  const pen = screen.through(scaling(units));

  const showing: Showing = {
    pen,
    modelMatrix: (placed) =>
      placing < 1 ? partialPlacement(placed.object, placing) : placed.worldFromObject,
    opacity: (placed) => (!lead || placed === lead ? 1 : lerp(0.13, 1, smoothstep(0.35, 0.95, placing))),
    ghost: 0,
    onlyInside: false,
  };
  const arrived = smoothstep(0.85, 1, placing);
  writeTitle(sketch, placing === 0 ? 'Object space' : 'World', units[2] < 0 ? 'left-handed' : '');
  drawGround(pen, centre, 0.62 * distance(bounds.min, bounds.max), 1);
  drawAxes(screen, { extent: axesExtent(bounds, units), units });
  drawBodies(showing);
  drawCamera(pen, film ? 0 : 1, true);
  if (film) drawFilm(pen, film, arrived);
  else drawNearPicture(pen, (setup.pipeline.lens.perspective ? 0.92 : 0.5) * arrived);
  drawRig(pen);
  drawFrustum(pen, {
    apex: 1,
    draggable: scene.camera.projection.type !== 'matrix',
    title: (plane) => planeTitle(setup.pipeline, plane),
  });
  drawRays(pen, arrived, 1);
  drawTrails(
    pen,
    placing > 0 ? smoothstep(AT.world + 0.4, AT.world, moment.at) : 0,
    ({ placed, position }, fraction) =>
      transform(partialPlacement(placed.object, fraction * placing), asPoint(position)),
  );
  drawEffects(pen, 'world', arrived);
  drawTracked(showing, smoothstep(AT.clip, AT.clip + 0.1, moment.at));
  drawCameraAxes(pen, 1);
  drawTarget(pen);
  const remark = matrixRemark(setup);
  if (remark) writeFootnote(sketch, remark, context.theme.warning);
  return { id: 'world', framing, panelFromWorld: pen.matrix, ...sketch.finish() };
}
