import {
  IDENTITY,
  mixMatrices,
  multiply,
  scaleMatrix,
  scaling,
  translation,
  type Mat4,
} from '../../maths/matrix';
import { partialRotation } from '../../maths/rotation';
import { mapVector, scale, type Vec3 } from '../../maths/vector';
import { viewRotation } from '../../pipeline/02-view';
import type { Pipeline } from '../../pipeline/07-vertex';
import { isCoarse } from '../../pipeline/08-coverage';
import { AT } from '../../pipeline/stops';
import { dividePace, TimelineBuilder, withoutW } from './builder';
import * as text from './captions';
import type { Segment } from './segment';

/** How the world's axes are drawn. The screen's own frame is right-handed. */
export const worldAxes = ({ convention }: Pipeline): Vec3 => [1, 1, -convention.forwardZ];

/** How NDC's axes are drawn, so that the picture is upright and the near face is in front. */
export const ndcAxes = ({ convention, depths }: Pipeline): Vec3 => [
  1,
  convention.topY,
  Math.sign(depths[0] - depths[1]),
];

const signsBetween = (from: Vec3, to: Vec3): Vec3 => mapVector(from, (sign, axis) => sign * to[axis]);

/** The view matrix, with so much of its rotation and so much of its translation. */
export const partialView = ({ camera, convention }: Pipeline, turned: number, carried: number): Mat4 =>
  multiply(
    partialRotation(viewRotation(camera, convention.forwardZ), turned),
    translation(scale(camera.eye, -carried)),
  );

/** Clip space is drawn as (x, y, z), with w waiting beside it, unless `divided` gives the way to draw. */
export function addProjection(
  timeline: TimelineBuilder,
  pipeline: Pipeline,
  divided?: (whole: Mat4, t: number) => Mat4,
): void {
  const signs = signsBetween(timeline.axes, scale(ndcAxes(pipeline), pipeline.wSign));
  const unflipped = multiply(scaling(signs), pipeline.clipFromEye);
  const product = (t: number): Mat4 => mixMatrices(IDENTITY, unflipped, t);
  timeline.move({ ...text.projection(pipeline), isDivided: !!divided }, product, (t) =>
    divided ? divided(unflipped, t) : withoutW(product(t)),
  );
  timeline.flip(text.flip(signs, 'projection'), signs);
}

function addDivide(timeline: TimelineBuilder, pipeline: Pipeline, typicalW: number): void {
  const { wSign } = pipeline;
  timeline.flip(text.NEGATIVE_W, [wSign, wSign, wSign]);
  const divided = scaleMatrix(pipeline.clipFromWorld, wSign);
  const { product } = timeline;
  const shown = (t: number): Mat4 => mixMatrices(withoutW(divided), divided, dividePace(t, typicalW));
  timeline.move(text.divide(pipeline), () => product, shown);
}

/** The transforms that a topic can open into segments of its own. `typicalW` is w in the middle of the scene. */
export type Expansions = Record<
  'model' | 'view' | 'projection' | 'clipping' | 'divide',
  (timeline: TimelineBuilder, pipeline: Pipeline, typicalW: number) => void
>;

const PLAIN_EXPANSIONS: Expansions = {
  model: (timeline) => timeline.hold(text.MODEL),
  view: (timeline, pipeline) => timeline.move(text.view(pipeline), (t) => partialView(pipeline, t, t)),
  projection: (timeline, pipeline) => addProjection(timeline, pipeline),
  clipping: (timeline, pipeline) => timeline.hold(text.clipping(pipeline)),
  divide: addDivide,
};

/** In seconds, by stop: on leaving it, and on reaching it. */
const TO_REFRAME: Record<number, number> = { [AT.world]: 1.2, [AT.eye]: 1, [AT.clip]: 0.4 };
const TO_HAND_OVER: Record<number, number> = { [AT.world]: 1.4, [AT.ndc]: 3 };

export function timelineOf(
  pipeline: Pipeline,
  typicalW: number,
  opened: Partial<Expansions> = {},
): Segment[] {
  const expansions = { ...PLAIN_EXPANSIONS, ...opened };
  const timeline = new TimelineBuilder(worldAxes(pipeline));
  expansions.model(timeline, pipeline, typicalW);
  timeline.startFrom(AT.world, IDENTITY);
  expansions.view(timeline, pipeline, typicalW);
  timeline.startFrom(AT.eye, pipeline.eyeFromWorld);
  expansions.projection(timeline, pipeline, typicalW);
  timeline.startFrom(AT.clip, pipeline.clipFromWorld);
  expansions.clipping(timeline, pipeline, typicalW);
  timeline.startFrom(AT.clipped, IDENTITY);
  expansions.divide(timeline, pipeline, typicalW);
  timeline.startFrom(AT.ndc, pipeline.clipFromWorld);
  timeline.hold(text.viewport(pipeline), (t) => mixMatrices(IDENTITY, pipeline.windowFromNdc, t));
  timeline.startFrom(AT.window, pipeline.clipFromWorld);
  if (isCoarse(pipeline.image)) timeline.hold(text.COVERAGE);
  timeline.hold(text.rasterise(pipeline));
  return timeline.segments.map((segment, i, all) => ({
    ...segment,
    extra:
      (all[i - 1]?.fromStop === segment.fromStop ? 0 : (TO_REFRAME[segment.fromStop] ?? 0)) +
      (all[i + 1]?.fromStop === segment.fromStop ? 0 : (TO_HAND_OVER[segment.fromStop + 1] ?? 0)),
  }));
}
