import type { ExerciseOf } from '../../document/exercise';
import { fromStage, toStage } from '../../drawing/panel-space';
import { invert, transform } from '../../maths/matrix';
import { asPoint, divideByW, xy, type Vec2, type Vec3 } from '../../maths/vector';
import { answerOf, basisOf } from '../exercises/solving';
import type { Scope } from '../expressions/scope';
import type { View } from '../sketching/context';

export const inPixels = (view: View, point: Vec3): Vec3 =>
  toStage(view.rect, transform(view.panelFromWorld, asPoint(point)));

/** A click says nothing of depth, so the guess is put as deep in the view as the answer is. */
export function guessAt(exercise: ExerciseOf<'place'>, scope: Scope, view: View, at: Vec2): Vec3 | null {
  const [, , depth] = inPixels(view, answerOf(exercise, basisOf(scope)) as Vec3);
  const worldFromPanel = invert(view.panelFromWorld);
  return worldFromPanel && divideByW(transform(worldFromPanel, fromStage(view.rect, at, depth)));
}

export const guessOnStage = (view: View, guess: Vec3): Vec2 => xy(inPixels(view, guess));
