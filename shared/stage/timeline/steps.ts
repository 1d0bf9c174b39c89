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
import * as text from './captions';
import type { Step } from './step';
import { dividePace, Warp, withoutW } from './warp';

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

/** Clip space is drawn as (x, y, z), with w waiting beside it. */
function addProjection(warp: Warp, pipeline: Pipeline): void {
  const signs = signsBetween(warp.axes, scale(ndcAxes(pipeline), pipeline.wSign));
  const unflipped = multiply(scaling(signs), pipeline.clipFromEye);
  const product = (t: number): Mat4 => mixMatrices(IDENTITY, unflipped, t);
  warp.move(text.projection(pipeline), product, (t) => withoutW(product(t)));
  warp.flip(text.flip(signs, 'projection'), signs);
}

function addDivide(warp: Warp, pipeline: Pipeline, typicalW: number): void {
  const { wSign } = pipeline;
  warp.startLeg(AT.clipped, IDENTITY);
  warp.flip(text.NEGATIVE_W, [wSign, wSign, wSign]);
  const divided = scaleMatrix(pipeline.clipFromWorld, wSign);
  const { product } = warp;
  const shown = (t: number): Mat4 => mixMatrices(withoutW(divided), divided, dividePace(t, typicalW));
  warp.move(text.divide(pipeline), () => product, shown);
}

/** The legs that a topic can open into steps of its own. `typicalW` is w in the middle of the scene. */
export type Legs = Record<
  'model' | 'view' | 'projection' | 'clipping',
  (warp: Warp, pipeline: Pipeline, typicalW: number) => void
>;

const PLAIN_LEGS: Legs = {
  model: (warp) => warp.hold(text.MODEL),
  view: (warp, pipeline) => warp.move(text.view(pipeline), (t) => partialView(pipeline, t, t)),
  projection: addProjection,
  clipping: (warp, pipeline) => warp.hold(text.clipping(pipeline)),
};

export function stepsOf(pipeline: Pipeline, typicalW: number, opened: Partial<Legs> = {}): Step[] {
  const legs = { ...PLAIN_LEGS, ...opened };
  const warp = new Warp(worldAxes(pipeline));
  legs.model(warp, pipeline, typicalW);
  warp.startLeg(AT.world, IDENTITY);
  legs.view(warp, pipeline, typicalW);
  warp.startLeg(AT.eye, pipeline.eyeFromWorld);
  legs.projection(warp, pipeline, typicalW);
  warp.startLeg(AT.clip, pipeline.clipFromWorld);
  legs.clipping(warp, pipeline, typicalW);
  addDivide(warp, pipeline, typicalW);
  warp.startLeg(AT.ndc, pipeline.clipFromWorld);
  warp.hold(text.viewport(pipeline), (t) => mixMatrices(IDENTITY, pipeline.windowFromNdc, t));
  warp.startLeg(AT.window, pipeline.clipFromWorld);
  if (isCoarse(pipeline.image)) warp.hold(text.COVERAGE);
  warp.hold(text.rasterise(pipeline));
  return warp.steps;
}
