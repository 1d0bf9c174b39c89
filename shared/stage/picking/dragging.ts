import { seenBy } from '../../document/cameras';
import { widenProjection, withCamera, withPlanes, withProjection } from '../../document/editing/camera';
import { throughCamera } from '../../document/editing/cameras';
import { replaceObject, withVertex } from '../../document/editing/objects';
import { findObject, isPrimitive } from '../../document/objects';
import type { Scene } from '../../document/schema';
import { IDENTITY, invert, multiply, transform } from '../../maths/matrix';
import { clamp, roundTo } from '../../maths/scalar';
import {
  add,
  asDirection,
  asPoint,
  cross,
  distance,
  dot,
  length,
  mapVector,
  normalize,
  scale,
  subtract,
  xyz,
  type Vec2,
  type Vec3,
} from '../../maths/vector';
import { worldFromObject } from '../../pipeline/01-model';
import type { LensProjection } from '../../pipeline/cameras/camera';
import { lensOf } from '../../pipeline/cameras/lenses';
import { findPlaced } from '../setup/placed';
import type { Setup } from '../setup/setup';
import { handleOfCamera, splitHandle, type HandleId, type View } from '../sketching/context';
import { placementFromWorld, precisionOf, shifted, shiftedIn, type Drag, type Grab } from './grab';
import type { Hit } from './picking';
import { PointerRay } from './pointer-ray';
import { dragRoll, dragSelection } from './transforming';

/** A topic's say in what the pointer does. */
export interface PointerHooks {
  /** By the ids of its handles, up to any colon. `start` is where the pointer took hold. */
  drags?: Readonly<
    Record<
      HandleId,
      (view: View, scene: Scene, setup: Setup, held: { id: HandleId; start: Vec2 }) => Drag | null
    >
  >;
  /** The edited scene, if the topic takes this click for its own. */
  click?(view: View, scene: Scene, at: Vec2, hit: Hit | undefined, setup: Setup): Scene | undefined;
}

const UP: Vec3 = [0, 1, 0];

/** Over the ground, or up and down with Shift. */
const sliding = ({ ray }: Grab, at: Vec2, shift: boolean): Vec3 | null =>
  shift ? add(ray.grabbed, scale(UP, ray.along(at, UP))) : ray.onPlane(at, UP);

/** With the pointer, or over the ground with Shift. */
const floating = ({ ray }: Grab, at: Vec2, shift: boolean): Vec3 | null =>
  shift ? ray.onPlane(at, UP) : ray.facing(at);

function dragPose(grab: Grab, field: 'eye' | 'target'): Drag {
  const { scene, setup } = grab;
  const parentFromWorld =
    invert(worldFromObject(scene.objects, findObject(scene, scene.camera.parent))) ?? IDENTITY;
  return (at, shift) => {
    const moved = shiftedIn(grab, parentFromWorld, scene.camera[field], floating(grab, at, shift));
    if (!moved) return null;
    const dragged = withCamera(scene, { [field]: moved });
    const { eye, target, up } = dragged.camera;
    const isClearOfUp = length(cross(normalize(subtract(target, eye)), normalize(up))) > 0.02;
    return distance(eye, target) > 0.02 * setup.reach && isClearOfUp ? dragged : null;
  };
}

function viewAxis({ setup, ray }: Grab): { forward: Vec3; depth: number } {
  const { eye, target } = setup.pipeline.camera;
  const forward = normalize(subtract(target, eye));
  return { forward, depth: dot(subtract(ray.grabbed, eye), forward) };
}

function dragPlane(grab: Grab, projection: LensProjection, plane: 'near' | 'far'): Drag {
  const { scene, setup, ray } = grab;
  const { pullback, camera } = setup.pipeline;
  const { eye } = camera;
  const lens = lensOf(projection, scene.image);
  const { forward, depth } = viewAxis(grab);
  const perUnitDepth = setup.pipeline.lens.perspective
    ? scale(subtract(ray.grabbed, eye), 1 / depth)
    : forward;
  const precision = precisionOf(setup);
  const [least, most] =
    plane === 'near'
      ? [
          lens.perspective ? Math.min(lens.near, precision) : -setup.reach,
          Math.min(lens.far - 5 * precision, 4 * setup.reach),
        ]
      : [lens.near + 5 * precision, Math.max(lens.far, 10 * setup.reach)];
  return (at) => {
    const value = roundTo(clamp(depth - pullback + ray.along(at, perUnitDepth), least, most), precision);
    if (!Number.isFinite(value) || (lens.perspective && value <= 0)) return null;
    return withProjection(scene, withPlanes(projection, { [plane]: value }));
  };
}

function dragEdge(grab: Grab, projection: LensProjection): Drag {
  const { scene, setup, ray } = grab;
  const { forward, depth } = viewAxis(grab);
  const outward = subtract(ray.grabbed, add(setup.pipeline.camera.eye, scale(forward, depth)));
  return (at) =>
    withProjection(scene, widenProjection(projection, clamp(1 + ray.along(at, outward), 0.05, 20)));
}

function dragObject(
  view: View,
  scene: Scene,
  setup: Setup,
  hit: Hit & { kind: 'object' },
  start: Vec2,
): Drag | null {
  const placed = findPlaced(setup, hit.target);
  const body = view.bodies.find(({ id }) => id === hit.target.object);
  const worldFromPanel = invert(view.panelFromWorld);
  if (!placed || !body || !worldFromPanel) return null;
  const { object } = placed;
  const model = multiply(worldFromPanel, body.panelFromObject);
  const grab = {
    scene,
    setup,
    ray: new PointerRay(view.rect, view.panelFromWorld, xyz(transform(model, asPoint(hit.point))), start),
  };
  const { vertex } = hit.target;
  const objectFromWorld = invert(model);
  if (vertex === undefined || !isPrimitive(object) || !objectFromWorld) {
    return (at, shift) => {
      const translate = shiftedIn(
        grab,
        placementFromWorld(placed),
        object.translate,
        sliding(grab, at, shift),
      );
      return translate && replaceObject(scene, { ...object, translate });
    };
  }
  const precision =
    precisionOf(setup) * Math.min(1, length(xyz(transform(objectFromWorld, asDirection(UP)))));
  return (at, shift) => {
    const place = floating(grab, at, shift);
    if (!place || !shifted(grab, place, place)) return null;
    const position = mapVector(xyz(transform(objectFromWorld, asPoint(place))), (value) =>
      roundTo(value, precision),
    );
    return replaceObject(scene, withVertex(object, vertex, position));
  };
}

/** Null for something that cannot move in this view, as when a singular matrix has flattened it. */
export function startDrag(
  view: View,
  scene: Scene,
  setup: Setup,
  hit: Hit,
  start: Vec2,
  topics: readonly PointerHooks[],
): Drag | null {
  if (hit.kind === 'object') return dragObject(view, scene, setup, hit, start);
  const [id, camera] = splitHandle(handleOfCamera(hit.handle.id, view.camera));
  const other = setup.other(camera);
  const ray = new PointerRay(view.rect, view.panelFromWorld, hit.point, start);
  const [name] = id.split(':');
  const own = topics.find(({ drags }) => drags?.[name])?.drags?.[name];
  if (!other) return own ? own(view, scene, setup, { id, start }) : dragHandle({ scene, setup, ray }, id);
  const drag = dragHandle({ scene: seenBy(scene, camera), setup: other.setup, ray }, id);
  return (
    drag &&
    ((at, shift) => {
      const dragged = drag(at, shift);
      return dragged && throughCamera(scene, camera, () => dragged);
    })
  );
}

function dragHandle(grab: Grab, id: HandleId): Drag | null {
  const { projection } = grab.scene.camera;
  if (id === 'eye' || id === 'target') return dragPose(grab, id);
  if (id === 'roll') return dragRoll(grab);
  if (/^(scale|(move|turn)-[xyz])$/.test(id)) return dragSelection(grab, id);
  if ((id !== 'edge' && id !== 'near' && id !== 'far') || projection.type === 'matrix') return null;
  return id === 'edge' ? dragEdge(grab, projection) : dragPlane(grab, projection, id);
}
