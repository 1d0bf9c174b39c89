import type { Scene } from '../../document/schema';
import { roundTo } from '../../maths/scalar';
import { length, mapVector, subtract, type Vec2, type Vec3 } from '../../maths/vector';
import type { Setup } from '../setup';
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
