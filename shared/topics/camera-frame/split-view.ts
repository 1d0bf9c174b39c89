import { IDENTITY, translation, type Mat4 } from '../../maths/matrix';
import { partialRotation } from '../../maths/rotation';
import { times, variable } from '../../maths/symbolic/expression';
import { symbolicTranslation } from '../../maths/symbolic/symbolic-matrix';
import { scale } from '../../maths/vector';
import { viewRotation } from '../../pipeline/02-view';
import type { Pipeline } from '../../pipeline/07-vertex';
import { VIEW_LEGEND } from '../../stage/symbols/fixed-symbols';
import { forwardAxis } from '../../stage/timeline/captions';
import type { StepText, Working } from '../../stage/timeline/step';
import { partialView } from '../../stage/timeline/steps';
import type { Warp } from '../../stage/timeline/warp';

const VIEW_TRANSLATE: StepText = {
  id: 'view-translate',
  seconds: 2,
  pauses: true,
  title: 'View: translate',
  caption: 'Subtracting the eye’s position carries it to the origin.',
};

const viewRotate = (pipeline: Pipeline): StepText => ({
  id: 'view-rotate',
  seconds: 2,
  title: 'View: rotate',
  caption: `The rotation’s rows are the camera’s own axes. It turns them onto $x$, $y$ and $z$, so the eye looks along ${forwardAxis(pipeline)}.`,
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
      factor: { name: 'translate', symbols: shift, at: (t) => translation(scale(camera.eye, -t)) },
      before: IDENTITY,
      after: shift,
      legend: VIEW_LEGEND,
    },
    rotate: {
      factor: { name: 'rotate', symbols: turn, at: (t) => partialRotation(rotation, t) },
      before: shift,
      after: whole,
      legend: VIEW_LEGEND,
    },
  };
}

export function addSplitView(warp: Warp, pipeline: Pipeline): void {
  const { translate, rotate } = viewWorking(
    pipeline,
    viewRotation(pipeline.camera, pipeline.convention.forwardZ),
  );
  warp.move({ ...VIEW_TRANSLATE, working: translate }, (t) => partialView(pipeline, 0, t));
  warp.move({ ...viewRotate(pipeline), working: rotate }, (t) => partialView(pipeline, t, 1));
}
