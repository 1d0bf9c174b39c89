import type { Scene } from '../../document/schema';
import { InputError } from '../../input/input-error';
import { tr } from '../../language/phrases';
import { IDENTITY } from '../../maths/matrix';
import { asDirection, divideByW, length, xyz, type Vec4, type Vector } from '../../maths/vector';
import { followVertex, type Journey } from '../../pipeline/07-vertex';
import { depthResolution, USUAL_FORMAT } from '../../pipeline/11-depth';
import type { Setup } from '../setup/setup';

export type Value = number | string | Vector | { [name: string]: Value | null | undefined };

/** A topic's say in captions. */
export interface ValueHooks {
  /** Its live numbers, by name. One gives undefined while its switch is off. */
  values?: Readonly<Record<string, (scene: Scene, setup: Setup) => Value | undefined>>;
  /** The same, for names that give way to the scene's own. A new name goes here, or it could change a saved lesson. */
  laterValues?: ValueHooks['values'];
  /** Its functions that give a point. One may stand in for a usual one, such as `picture`, and undefined then leaves that. */
  places?: Readonly<Record<string, (scene: Scene, setup: Setup, ...values: Value[]) => Vec4 | undefined>>;
}

export function pointValues(
  { pipeline, state }: Setup,
  { object, world, eye, clip, ndc, window }: Journey,
): Record<string, Value | null> {
  const away = pipeline.convention.forwardZ * eye[2];
  const gap = depthResolution(pipeline, state.depthFormat ?? USUAL_FORMAT, away);
  const pixel = window && [Math.floor(window[0]), Math.floor(window[1])];
  return {
    object: object.slice(0, 3),
    world: world.slice(0, 3),
    eye: eye.slice(0, 3),
    clip,
    ndc,
    window,
    pixel,
    distance: away,
    gap,
  };
}

export function asNumber(value: Value | undefined): number {
  if (typeof value !== 'number') throw new InputError(tr`a single number is needed here`);
  return value;
}

/** A point of the world with w = 1, or a direction with w = 0. */
export function asPlace(value: Value | null | undefined): Vec4 {
  if (Array.isArray(value)) return [value[0], value[1], value[2] ?? 0, value[3] ?? 1];
  if (typeof value === 'object' && value && 'world' in value) return asPlace(value.world);
  throw new InputError(tr`a point is needed here`);
}

/** A point has its coordinates in every space; a direction is just its four numbers. */
export function placeValue(setup: Setup, place: Vec4): Value {
  const point = Math.abs(place[3]) > 1e-12 * length(place) ? divideByW(place) : null;
  return point ? pointValues(setup, followVertex(setup.pipeline, IDENTITY, point)) : asDirection(xyz(place));
}
