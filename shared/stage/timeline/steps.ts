import type { Show } from '../../document/schema';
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
import { mapVector, mix, ORIGIN, scale, type Vec3 } from '../../maths/vector';
import { worldFromObject, type Placement } from '../../pipeline/01-model';
import { viewRotation } from '../../pipeline/02-view';
import type { Pipeline } from '../../pipeline/07-vertex';
import { AT } from '../../pipeline/stops';
import { whyNotDerivable } from '../../topics/derivations/derivations';
import { addDerivation, viewWorking } from '../../topics/derivations/derive';
import { isCoarse } from '../raster/coarse';
import * as text from './captions';
import type { Step } from './step';
import { dividePace, Warp, withoutW } from './warp';

/** An object part of the way from its own space to its place in the world. It turns; it is not blended. */
export function partialPlacement({ scale: size, rotate, translate }: Placement, t: number): Mat4 {
  return worldFromObject({
    scale: mix<Vec3>([1, 1, 1], size, t),
    rotate: mix(ORIGIN, rotate, t),
    translate: mix(ORIGIN, translate, t),
  });
}

/** How the world's axes are drawn. The screen's own frame is right-handed. */
export const worldAxes = ({ convention }: Pipeline): Vec3 => [1, 1, -convention.forwardZ];

/** How NDC's axes are drawn, so that the picture is upright and the near face is in front. */
export const ndcAxes = ({ convention, depths }: Pipeline): Vec3 => [
  1,
  convention.topY,
  Math.sign(depths[0] - depths[1]),
];

const signsBetween = (from: Vec3, to: Vec3): Vec3 => mapVector(from, (sign, axis) => sign * to[axis]);

function addView(warp: Warp, pipeline: Pipeline, isSplit: boolean): void {
  const { camera, convention } = pipeline;
  const rotation = viewRotation(camera, convention.forwardZ);
  warp.startLeg(AT.world, IDENTITY);
  const moved = (turned: number, carried: number): Mat4 =>
    multiply(partialRotation(rotation, turned), translation(scale(camera.eye, -carried)));
  if (!isSplit) return warp.move(text.view(pipeline), (t) => moved(t, t));
  const { translate, rotate } = viewWorking(pipeline, rotation);
  warp.move({ ...text.VIEW_TRANSLATE, working: translate }, (t) => moved(0, t));
  warp.move({ ...text.viewRotate(pipeline), working: rotate }, (t) => moved(t, 1));
}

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

export function stepsOf(pipeline: Pipeline, typicalW: number, show: Partial<Show> = {}): Step[] {
  const warp = new Warp(worldAxes(pipeline));
  warp.hold(text.MODEL);
  addView(warp, pipeline, !!show.splitView);
  warp.startLeg(AT.eye, pipeline.eyeFromWorld);
  if (show.derivation && !whyNotDerivable(show.derivation, pipeline))
    addDerivation(warp, show.derivation, pipeline, typicalW);
  else addProjection(warp, pipeline);
  warp.startLeg(AT.clip, pipeline.clipFromWorld);
  if (show.clipping === 'plane-by-plane')
    for (const plane of pipeline.planes) warp.hold(text.clippingBy(plane));
  else warp.hold(show.clipping === 'off' ? text.NO_CLIPPING : text.clipping(pipeline));
  addDivide(warp, pipeline, typicalW);
  warp.startLeg(AT.ndc, pipeline.clipFromWorld);
  warp.hold(text.viewport(pipeline), (t) => mixMatrices(IDENTITY, pipeline.windowFromNdc, t));
  warp.startLeg(AT.window, pipeline.clipFromWorld);
  if (isCoarse(pipeline.image)) warp.hold(text.COVERAGE);
  warp.hold(text.rasterise(pipeline));
  return warp.steps;
}
