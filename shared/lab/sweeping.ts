import type { Sweep } from '../document/direction';
import { numberNamed, withNumber } from '../document/editing/numbers-by-name';
import { snapshot, sweepOf } from '../document/editing/steps';
import type { Assets } from '../document/object-mesh';
import type { Scene } from '../document/schema';
import type { Shown } from '../document/shown';
import { faultOf } from '../input/input-error';
import { lerp } from '../maths/scalar';
import { pipelineOf } from '../pipeline/07-vertex';
import { thingsOfCamera } from '../stage/timeline/at-work';
import { laidIn } from '../stage/transitions/schedule';
import { easedIn } from '../stage/transitions/tracks';
import type { Sample } from '../stage/transitions/tween';
import { checkScene } from './read';
import { director } from './stage';

// A step can swing one of its numbers to and fro.

/** Why the lesson's current step cannot sweep; null if it can, or does not. */
export function sweepFault(lesson: Scene): string | null {
  const sweep = sweepOf(lesson);
  return sweep
    ? faultOf(() =>
        [sweep.from, sweep.to].forEach((end) => checkScene(withNumber(snapshot(lesson), sweep.field, end))),
      )
    : null;
}

/** The number after `swings` of them. Each goes from the step's own value to one end, to the other, and back. */
export function sweptValue(lesson: Scene, { field, from, to }: Sweep, swings: number): number {
  const own = numberNamed(lesson, field);
  const stops = [own, ...(own >= to ? [from] : own <= from ? [to] : [to, from]), own];
  // Each stretch takes time by the root of its length, as under one steady push.
  const stretches = laidIn(
    [0, 1],
    stops.slice(1).map((end, i) => ({ start: stops[i], end, seconds: Math.sqrt(Math.abs(end - stops[i])) })),
  );
  const { start, end, span } = stretches.find((one) => swings % 1 <= one.span[1]) ?? stretches[0];
  return lerp(start, end, easedIn(span, swings % 1));
}

/** The step with its number at a value. One that the scene cannot take, such as half a pixel, is rounded or left alone. */
export function sweptTo(shown: Shown, { field }: Sweep, value: number, assets: Assets): Sample {
  const [scene] = [value, Math.round(value)]
    .map((tried) => withNumber(shown.scene, field, tried))
    .filter((tried) => !faultOf(() => checkScene(snapshot(tried))));
  if (!scene) return shown;
  return director.varied(shown, scene, assets, thingsOfCamera(pipelineOf(shown.scene), pipelineOf(scene)));
}
