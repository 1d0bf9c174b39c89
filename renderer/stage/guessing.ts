import { faultOf } from '../../shared/input/input-error';
import type { Vec2 } from '../../shared/maths/vector';
import { guessAt } from '../../shared/stage/picking/guessing';
import type { View } from '../../shared/stage/sketching/context';
import { exercise, isClosed, makeGuess } from '../state/attempt';
import { currentAttempt, isOnScratchCopy, scope } from '../state/document';

/** Whether a press in this view is a guess at a place. In the user's own lesson, it is so once they are trying the exercise. */
export const takesGuess = (view: View): boolean =>
  exercise.value?.type === 'place' &&
  exercise.value.view === view.id &&
  !isClosed.value &&
  (isOnScratchCopy.value || currentAttempt.value !== undefined);

export function guessPlace(view: View, at: Vec2): void {
  const asked = exercise.value;
  faultOf(() => {
    const guess = asked?.type === 'place' && guessAt(asked, scope.value, view, at);
    if (guess) makeGuess(guess);
  });
}
