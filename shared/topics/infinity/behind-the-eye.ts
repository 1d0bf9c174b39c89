import { withLinePastEye } from '../../document/editing/subjects';
import type { ViewKind } from '../../document/view-ids';
import { faded } from '../../drawing/color';
import { tr } from '../../language/phrases';
import { scale } from '../../maths/vector';
import { followVertex } from '../../pipeline/07-vertex';
import type { TopicCommand } from '../../stage/composing/controls';
import { nameText, subjectOf } from '../../stage/setup/subjects';
import { eitherSide, type Pen } from '../../stage/sketching/pen';
import { switches } from './switches';

/** The part of each followed line that is behind the eye, where the divide puts it. */
export function drawWrapped(pen: Pen, view: ViewKind, opacity: number): void {
  const { context } = pen.sketch;
  const { scene, setup, theme } = context;
  const ids = new Set([...scene.tracked.map(({ object }) => object), ...context.followed]);
  for (const { object, worldFromObject } of setup.placed.filter((placed) => ids.has(placed.object.id))) {
    if (object.type !== 'line' && object.type !== 'triangle') continue;
    const journeys = object.vertices.map((vertex) => followVertex(setup.pipeline, worldFromObject, vertex));
    if (journeys.every(({ clip }) => clip[3] * setup.pipeline.wSign > 0)) continue;
    const corners = journeys.map(({ world }) => world);
    if (switches.of(scene).wrapAround && view === 'ndc') {
      for (const sign of [1, -1])
        pen.outline(
          corners.map((corner) => scale(corner, sign)),
          { color: faded(theme.line, opacity), width: 3, dash: sign < 0 ? 12 : 0 },
        );
    }
    const divided = corners.map((corner) => eitherSide(pen, corner));
    const color = faded(theme.warning, opacity);
    if (setup.state.clipping === 'off') pen.outline(divided, { color, width: 4, layer: 'top' });
    divided.forEach((corner, vertex) => {
      if (corner === corners[vertex]) return;
      const name = nameText(subjectOf(scene, setup, { object: object.id, vertex })?.name ?? '');
      pen.dot(corner, 6, color);
      pen.label(corner, view === 'image' ? tr`${name}, from behind the eye` : name, {
        color,
        side: [0.3, -1],
        rank: 'name',
      });
    });
  }
}

/** A line from far ahead to behind the eye, with a marker on it. */
export const addLinePastEye: TopicCommand['run'] = (scene, { mark }) => {
  const ready = withLinePastEye(scene);
  return mark(
    switches.set(ready, { wrapAround: true }),
    ready.objects[ready.objects.length - 1].id,
    [0.8, 0.2, 0],
  );
};
