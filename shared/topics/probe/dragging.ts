import { withShow } from '../../document/editing/camera';
import type { Scene } from '../../document/schema';
import { invert, transform } from '../../maths/matrix';
import { clamp, range, roundTo } from '../../maths/scalar';
import { distance, mix, weightedSum, xy, type Vec2, type Vec3 } from '../../maths/vector';
import { pipelineOf } from '../../pipeline/07-vertex';
import type { View } from '../../stage/context';
import { fromStage, toStage } from '../../stage/pen';
import type { Drag } from '../../stage/pointer/dragging';
import { weightsAt } from '../../stage/raster/fragments';
import { flipRow } from '../../stage/raster/pixel';
import type { Setup } from '../../stage/setup';
import { probeOf } from './probe';

/** Where the pointer is on the picture's square; null outside the image view. */
function onPicture({ panelFromPicture, rect }: View, at: Vec2): Vec2 | null {
  const pictureFromPanel = panelFromPicture && invert(panelFromPicture);
  return pictureFromPanel ? xy(transform(pictureFromPanel, fromStage(rect, at, 0))) : null;
}

/** The pixel under the pointer, in window coordinates. */
export function pixelAt(view: View, scene: Scene, at: Vec2): Vec2 | null {
  const place = onPicture(view, at);
  if (!place || place.some((value) => Math.abs(value) >= 1)) return null;
  const { width, height } = scene.image;
  return [
    Math.floor(((1 + place[0]) * width) / 2),
    flipRow(pipelineOf(scene), Math.floor(((1 - place[1]) * height) / 2)),
  ];
}

export const dragWipe =
  (view: View, scene: Scene): Drag =>
  (at) =>
    withShow(scene, { wipe: roundTo(clamp(((onPicture(view, at)?.[0] ?? 0) + 1) / 2, 0, 1), 0.001) });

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
    return withShow(scene, { probe: { object: probe.object.id, weights: [a, b, c] } });
  };
}
