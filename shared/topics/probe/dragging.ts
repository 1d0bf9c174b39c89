import type { Scene } from '../../document/schema';
import { fromStage, toStage } from '../../drawing/panel-space';
import { transform } from '../../maths/matrix';
import { range, roundTo } from '../../maths/scalar';
import { distance, mix, weightedSum, xy, type Vec2, type Vec3 } from '../../maths/vector';
import { weightsAt } from '../../pipeline/10-fragments';
import type { Drag } from '../../stage/picking/grab';
import type { Setup } from '../../stage/setup/setup';
import type { View } from '../../stage/sketching/context';
import { probeOf } from './probe';
import { switches } from './switches';

const LINE_PLACES = 1000;

/** The probe stays on its line or triangle, as near the pointer as it can. */
export function dragProbe(view: View, scene: Scene, setup: Setup): Drag | null {
  const probe = probeOf({ scene, setup });
  if (!probe) return null;
  const clips = probe.corners.map(({ world }) => transform(view.panelFromWorld, world));
  // Searching copes with a line that passes through infinity, where nothing can be solved for.
  const nearestOnEdges = (at: Vec2): Vec3 => {
    const ends: Vec3[] = [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ];
    const places = range(clips.length === 2 ? 1 : 3).flatMap((edge) =>
      range(LINE_PLACES + 1).map((i) => mix(ends[edge], ends[(edge + 1) % 3], i / LINE_PLACES)),
    );
    const gaps = places
      .map((weights) => distance(xy(toStage(view.rect, weightedSum(clips, weights))), at))
      .map((gap) => (Number.isNaN(gap) ? Infinity : gap));
    return places[gaps.indexOf(Math.min(...gaps))];
  };
  return (at) => {
    const inside = clips.length === 3 ? weightsAt(clips, ...xy(fromStage(view.rect, at, 0))) : null;
    const [a, b, c] = (inside?.every((weight) => weight >= 0) ? inside : nearestOnEdges(at)).map((weight) =>
      roundTo(weight, 0.001),
    );
    return switches.set(scene, { probe: { object: probe.object.id, weights: [a, b, c] } });
  };
}
