import { isGround, isPrimitive, verticesOf } from '../../document/objects';
import { faded } from '../../drawing/color';
import { multiply, transform, type Mat4 } from '../../maths/matrix';
import { centreOf, rectAround } from '../../maths/rect';
import { sameData } from '../../maths/same-data';
import { smoothstep } from '../../maths/scalar';
import { asPoint, distance } from '../../maths/vector';
import { boxCorners } from '../../models/mesh/mesh';
import { objectOpacity } from '../setup/focus';
import { findPlaced, positionOf } from '../setup/placed';
import { trackedSubjects } from '../setup/subjects';
import { placesIn } from '../sketching/drawn-places';
import type { Viewport } from '../sketching/layer';
import type { Instant } from '../sketching/motion';
import { hasBody, meshDraw, OBJECT_LINE_WIDTH } from './bodies';
import { layerOfPlane } from './frustum';
import { objectPen } from './tracking';

const GHOST_OPACITY = 0.3;

function drawGhost(viewport: Viewport, pose: Instant): void {
  const { screen, sketch, context, pen: now, showing } = viewport;
  const { scene, setup, theme, unit } = context;
  const { drawn, model } = placesIn(viewport.kind, pose);
  const pen = screen.through(drawn);
  const outline = { color: faded(theme.muted, 0.55), width: 2, dash: 9, layer: 'backdrop' } as const;
  const hasMoved = (then: Mat4, current: Mat4): boolean =>
    then.some((row, i) => distance(row, current[i]) > 1e-6);
  const eye = pen.through(pose.setup.worldFromEye);
  if (
    hasMoved(eye.matrix, now.through(setup.worldFromEye).matrix) ||
    hasMoved(pose.setup.pipeline.clipFromEye, setup.pipeline.clipFromEye)
  )
    for (const { ends, planes } of (pose.setup.reachedVolume ?? pose.setup.volume).edges)
      if (context.opacityOf(layerOfPlane(planes[0])) > 0) eye.line(...ends, outline);
  for (const placed of pose.setup.placed.filter(
    ({ object }) => !isGround(object) && objectOpacity(scene, object.id) > 0,
  )) {
    const [own, current] = [pen.through(model(placed)), findPlaced(setup, { object: placed.object.id })];
    const isStill =
      current &&
      sameData(current.object, placed.object) &&
      !hasMoved(own.matrix, objectPen(showing, current).matrix);
    if (isStill || context.opacityOf('objects') === 0) continue;
    if (placed.object.type === 'point') own.dot(asPoint(placed.object.position), 6, outline.color, true);
    else if (isPrimitive(placed.object)) own.outline(verticesOf(placed.object).map(asPoint), outline);
    else if (hasBody(placed)) {
      // Over its own object a ghost would only muddle it, so it comes into sight as they part.
      const [then, here] = [own, current ? objectPen(showing, current) : own].map((one) =>
        rectAround(
          boxCorners(placed.mesh.bounds)
            .map((corner) => one.at(asPoint(corner)))
            .filter((at) => at !== null),
        ),
      );
      const parted =
        smoothstep(0.3, 0.6, distance(centreOf(then), centreOf(here)) / Math.min(then.width, here.width)) ||
        0;
      if (parted > 0)
        sketch.solid.meshes.push({
          ...meshDraw(pose.setup, placed, pen.matrix, model(placed), OBJECT_LINE_WIDTH * unit),
          opacity: GHOST_OPACITY * parted,
          tint: faded(theme.paper, 0.3),
        });
    }
  }
}

function drawTrail(viewport: Viewport, trail: readonly Instant[]): void {
  const { screen, context } = viewport;
  const poses = [...trail, { setup: context.setup, at: context.moment.at }];
  for (const { target } of trackedSubjects(context.scene, context.setup)) {
    const points = poses.flatMap((pose) => {
      const [placed, { drawn, model }] = [findPlaced(pose.setup, target), placesIn(viewport.kind, pose)];
      return placed
        ? [transform(multiply(drawn, model(placed)), asPoint(positionOf(placed, target.vertex)))]
        : [];
    });
    const color = faded(context.theme.point, 0.55 * objectOpacity(context.scene, target.object));
    points.slice(1).forEach((point, i) => screen.line(points[i], point, { color, width: 3.5 }));
    if (points.length > 1 && distance(points[0], points[points.length - 1]) > 1e-6)
      screen.dot(points[0], 5, color, true);
  }
}

/** A ghost of where things were before the move, and the way that each tracked point has come. */
export function drawWake(viewport: Viewport): void {
  const { ghost, trail } = viewport.context.wake ?? {};
  if (ghost) drawGhost(viewport, ghost);
  if (trail) drawTrail(viewport, trail);
}
