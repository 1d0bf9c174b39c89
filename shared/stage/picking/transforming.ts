import { tidy, withCamera } from '../../document/editing/camera';
import { replaceObject, withVertex } from '../../document/editing/objects';
import { findObject } from '../../document/objects';
import {
  eulerRotation,
  IDENTITY,
  invert,
  multiply,
  scaling,
  transform,
  transpose,
  type Mat4,
} from '../../maths/matrix';
import { clamp, degrees, roundTo, sinCos } from '../../maths/scalar';
import {
  add,
  asDirection,
  asPoint,
  AXES,
  cross,
  dot,
  mapVector,
  scale,
  subtract,
  weightedSum,
  xyz,
  type Vec2,
  type Vec3,
  type Vec4,
} from '../../maths/vector';
import { placementOf, worldFromObject } from '../../pipeline/01-model';
import { pivotOf } from '../layers/handles';
import { findPlaced } from '../setup/placed';
import type { HandleId } from '../sketching/context';
import { placementFromWorld, precisionOf, shiftedIn, type Drag, type Grab } from './grab';

/** The turn about `axis` through `centre` that takes the grabbed point towards the pointer: in whole degrees, or fifteens with Shift. */
function turnTo({ ray }: Grab, centre: Vec3, axis: Vec3, at: Vec2, shift: boolean): Mat4 | null {
  const place = ray.onPlane(at, axis);
  if (!place) return null;
  const [from, to] = [subtract(ray.grabbed, centre), subtract(place, centre)];
  const step = shift ? 15 : 1;
  const [sin, cos] = sinCos(
    step * Math.round(degrees(Math.atan2(dot(cross(from, to), axis), dot(from, to))) / step),
  );
  const turned = (v: Vec3): Vec4 =>
    asDirection(weightedSum([v, cross(axis, v), axis], [cos, sin, (1 - cos) * dot(axis, v)]));
  return transpose([turned(AXES[0]), turned(AXES[1]), turned(AXES[2]), [0, 0, 0, 1]]);
}

export function dragRoll(grab: Grab): Drag {
  const {
    scene,
    setup: {
      pipeline: { camera, eyeFromWorld },
    },
  } = grab;
  return (at, shift) => {
    const parent = worldFromObject(scene.objects, findObject(scene, scene.camera.parent));
    const inWorld = turnTo(grab, camera.eye, xyz(eyeFromWorld[2]), at, shift);
    const turn = inWorld && multiply(invert(parent) ?? IDENTITY, inWorld, parent);
    return (
      turn &&
      withCamera(scene, {
        up: mapVector(xyz(transform(turn, asDirection(scene.camera.up))), (value) => roundTo(value, 1e-4)),
      })
    );
  };
}

/** Moves the selection along an axis, or turns or scales it about its middle. */
export function dragSelection(grab: Grab, id: HandleId): Drag | null {
  const { scene, setup, ray } = grab;
  const [placed, pivot] = [findPlaced(setup, scene.stage.selected), pivotOf(scene, setup)];
  if (!placed || !pivot) return null;
  const { object, worldFromObject } = placed;
  const axis = AXES['xyz'.indexOf(id.slice(-1))];
  const inward = placementFromWorld(placed);
  const centre = xyz(transform(inward, asPoint(pivot.at)));
  const about = (change: Mat4): Vec3 =>
    mapVector(add(centre, xyz(transform(change, asDirection(subtract(object.translate, centre))))), (value) =>
      roundTo(value, precisionOf(setup) / 100),
    );
  if (id === 'scale')
    return (at) => {
      const factor = tidy(clamp(1 + ray.along(at, subtract(ray.grabbed, pivot.at)), 0.05, 20), 3);
      return replaceObject(scene, {
        ...object,
        scale: mapVector(object.scale, (value) => tidy(value * factor)),
        translate: about(scaling([factor, factor, factor])),
      });
    };
  if (id.startsWith('turn'))
    return (at, shift) => {
      const inWorld = turnTo(grab, pivot.at, axis, at, shift);
      const turn = inWorld && multiply(inward, inWorld, invert(inward) ?? IDENTITY);
      const rotate = turn && placementOf(multiply(turn, eulerRotation(object.rotate))).rotate;
      return (
        rotate &&
        replaceObject(scene, {
          ...object,
          rotate: mapVector(rotate, (angle) => roundTo(angle, 0.01)),
          translate: about(turn),
        })
      );
    };
  const objectFromWorld = invert(worldFromObject);
  const vertex = scene.stage.selected?.vertex ?? 0;
  return (at) => {
    const moved = shiftedIn(
      grab,
      pivot.isWhole ? inward : IDENTITY,
      pivot.isWhole ? object.translate : pivot.at,
      add(ray.grabbed, scale(axis, ray.along(at, axis))),
    );
    if (!moved || pivot.isWhole) return moved && replaceObject(scene, { ...object, translate: moved });
    return (
      objectFromWorld &&
      replaceObject(
        scene,
        withVertex(
          object,
          vertex,
          mapVector(xyz(transform(objectFromWorld, asPoint(moved))), (value) => tidy(value, 12)),
        ),
      )
    );
  };
}
