import { msg, tr } from '../../language/phrases';
import { IDENTITY, translation, type Mat4 } from '../../maths/matrix';
import { partialRotation } from '../../maths/rotation';
import { times, variable } from '../../maths/symbolic/expression';
import { symbolicTranslation } from '../../maths/symbolic/symbolic-matrix';
import { scale } from '../../maths/vector';
import { viewRotation } from '../../pipeline/02-view';
import type { Pipeline } from '../../pipeline/07-vertex';
import { VIEW_LEGEND } from '../../stage/symbols/fixed-symbols';
import type { TimelineBuilder } from '../../stage/timeline/builder';
import { forwardAxis } from '../../stage/timeline/captions';
import type { SegmentText, Working } from '../../stage/timeline/segment';
import { partialView } from '../../stage/timeline/segments';

const VIEW_TRANSLATE: SegmentText = {
  id: 'view-translate',
  seconds: 2,
  pauses: true,
  title: msg`View: translate`,
  caption: msg`Subtracting the eye’s position carries it to the origin.`,
};

const viewRotate = (pipeline: Pipeline): SegmentText => ({
  id: 'view-rotate',
  seconds: 2,
  title: tr`View: rotate`,
  caption: tr`The rotation’s rows are the camera’s own axes. It turns them onto $x$, $y$ and $z$, so the eye looks along ${forwardAxis(pipeline)}.`,
});

/** The view matrix's two factors. */
function viewWorking({ camera }: Pipeline, rotation: Mat4): { translate: Working; rotate: Working } {
  const [x, y, z] = [...'xyz'].map((axis) => times(-1, variable(`e_${axis}`)));
  const shift = symbolicTranslation(x, y, z);
  const turn = [
    ...[...'uvw'].map((row) => [...[...'xyz'].map((axis) => variable(`${row}_${axis}`)), 0]),
    IDENTITY[3],
  ];
  const whole = turn.map((row, i) =>
    i < 3 ? [...row.slice(0, 3), times(-1, variable(`\\mathbf{${'uvw'[i]}}\\cdot\\mathbf{e}`))] : row,
  );
  return {
    translate: {
      factor: { name: tr`translate`, symbols: shift, at: (t) => translation(scale(camera.eye, -t)) },
      before: IDENTITY,
      after: shift,
      legend: VIEW_LEGEND,
    },
    rotate: {
      factor: { name: tr`rotate`, symbols: turn, at: (t) => partialRotation(rotation, t) },
      before: shift,
      after: whole,
      legend: VIEW_LEGEND,
    },
  };
}

export function addSplitView(timeline: TimelineBuilder, pipeline: Pipeline): void {
  const { translate, rotate } = viewWorking(
    pipeline,
    viewRotation(pipeline.camera, pipeline.convention.forwardZ),
  );
  timeline.move({ ...VIEW_TRANSLATE, working: translate }, (t) => partialView(pipeline, 0, t));
  timeline.move({ ...viewRotate(pipeline), working: rotate }, (t) => partialView(pipeline, t, 1));
}
