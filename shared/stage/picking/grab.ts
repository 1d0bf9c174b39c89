import { tidy } from '../../document/editing/camera';
import type { Scene } from '../../document/schema';
import { IDENTITY, invert, transform, type Mat4 } from '../../maths/matrix';
import { sameData } from '../../maths/same-data';
import { roundTo } from '../../maths/scalar';
import {
  add,
  asDirection,
  length,
  mapVector,
  ORIGIN,
  subtract,
  xyz,
  type Vec2,
  type Vec3,
} from '../../maths/vector';
import { productOf } from '../../pipeline/01-model';
import type { Placed } from '../setup/placed';
import type { Setup } from '../setup/setup';
import type { PointerRay } from './pointer-ray';

/** The scene with the pointer at a place; null where the drag has no meaning, so that the last good one stays. */
export type Drag = (at: Vec2, shift: boolean) => Scene | null;

export interface Grab {
  scene: Scene;
  setup: Setup;
  ray: PointerRay;
}

/** A drag gives numbers with no more digits than a pointer can mean. */
export const precisionOf = ({ reach }: Setup): number => reach / 500;

/** `start` moved as the grabbed point has been. One drag goes no further than a few times the scene's size. */
export function shifted({ setup, ray }: Grab, start: Vec3, place: Vec3 | null): Vec3 | null {
  const shift = place && subtract(place, ray.grabbed);
  if (!shift || !(length(shift) <= 4 * setup.reach)) return null;
  const precision = precisionOf(setup);
  return mapVector(start, (value, axis) =>
    Math.abs(shift[axis]) < precision / 1000 ? value : roundTo(value + shift[axis], precision),
  );
}

/** From the world to the space that an object's own placement leads to, before its chain and its parents. */
export const placementFromWorld = ({ chain }: Placed): Mat4 => invert(productOf(chain.slice(1))) ?? IDENTITY;

/** `shifted`, for a point that is given in another space than the world. */
export function shiftedIn(grab: Grab, spaceFromWorld: Mat4, start: Vec3, place: Vec3 | null): Vec3 | null {
  if (sameData(spaceFromWorld, IDENTITY)) return shifted(grab, start, place);
  const shift = shifted(grab, ORIGIN, place);
  return (
    shift &&
    mapVector(add(start, xyz(transform(spaceFromWorld, asDirection(shift)))), (value) => tidy(value, 6))
  );
}
