import type { ExerciseOf } from '../../document/exercise';
import { fromStage, toStage } from '../../drawing/panel-space';
import { invert, transform } from '../../maths/matrix';
import { asPoint, divideByW, xy, type Vec2, type Vec3 } from '../../maths/vector';
import type { View } from '../context';
import type { Scope } from '../script/scope';
import { answerOf, basisOf } from './solving';

export const onStage = (view: View, point: Vec3): Vec3 =>
  toStage(view.rect, transform(view.panelFromWorld, asPoint(point)));

/** A click says nothing of depth, so the guess is put as deep in the view as the answer is. */
export function guessAt(exercise: ExerciseOf<'place'>, scope: Scope, view: View, at: Vec2): Vec3 | null {
  const [, , depth] = onStage(view, answerOf(exercise, basisOf(scope)) as Vec3);
  const worldFromPanel = invert(view.panelFromWorld);
  return worldFromPanel && divideByW(transform(worldFromPanel, fromStage(view.rect, at, depth)));
}

export const guessOnStage = (view: View, guess: Vec3): Vec2 => xy(onStage(view, guess));
