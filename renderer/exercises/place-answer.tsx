import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ExerciseOf } from '../../shared/document/exercise';
import { toStage } from '../../shared/drawing/panel-space';
import { faultOf } from '../../shared/input/input-error';
import { readTypedNumber } from '../../shared/input/numbers';
import { msg, tr } from '../../shared/language/phrases';
import { transform } from '../../shared/maths/matrix';
import { centreOf, containsPoint } from '../../shared/maths/rect';
import { add, scale, xy } from '../../shared/maths/vector';
import { coordinatesText, placeTerms } from '../../shared/stage/describing/positions';
import { guessOnStage } from '../../shared/stage/picking/guessing';
import type { View } from '../../shared/stage/sketching/context';
import { ARROWS } from '../stage/arrows';
import { shown, viewRects } from '../stage/display';
import { guessPlace } from '../stage/guessing';
import { isClosed, makeGuess, submit } from '../state/attempt';
import { currentAttempt, scope } from '../state/document';
import { isMoving } from '../state/motion';
import { attempt } from '../state/notices';
import { Check } from './check';

const PROMPTS = {
  world: msg`Press on the world, where you think it is.`,
  ndc: msg`Press on the cube, where you think it is.`,
  image: msg`Press on the image, where you think it is.`,
};
/** How far an arrow key moves the ring, as a share of the view's shorter side. */
const NUDGE = 0.02;

function TypedPlace({ exercise, view }: { exercise: ExerciseOf<'place'>; view: View }): VNode {
  const [refusal, setRefusal] = useState<string | null>(null);
  const { axes, legend, fromNumbers } = placeTerms(exercise, scope.value, view);
  const place = (event: Event): void => {
    event.preventDefault();
    const data = new FormData(event.currentTarget as HTMLFormElement);
    setRefusal(
      faultOf(() =>
        makeGuess(fromNumbers(axes.map((axis) => readTypedNumber((data.get(axis) as string) || '0')))),
      ),
    );
  };
  return (
    <details class="typed-place">
      <summary>{tr`Or type its coordinates`}</summary>
      <form class="answer-row" aria-label={tr`Coordinates of your guess`} onSubmit={place}>
        <p class="hint">{legend}</p>
        {axes.map((axis) => (
          <label key={axis}>
            {axis}
            <input type="text" name={axis} placeholder="0" autocomplete="off" />
          </label>
        ))}
        <button type="submit" class="outlined">{tr`Put the ring there`}</button>
        {refusal && <p role="alert">{refusal}</p>}
      </form>
    </details>
  );
}

export function PlaceAnswer(exercise: ExerciseOf<'place'>): VNode | null {
  const guess = currentAttempt.value?.guess;
  const viewNow = (): View | undefined =>
    viewRects.value[exercise.view] && shown.stage?.views.find(({ id }) => id === exercise.view);
  const nudge = (event: KeyboardEvent): void => {
    const [view, way] = [viewNow(), ARROWS[event.key]];
    if (event.key === 'Enter' && guess !== undefined) void attempt(() => submit());
    if (!view || !way) return;
    event.preventDefault();
    const now = currentAttempt.value?.guess;
    const stride = NUDGE * Math.min(view.rect.width, view.rect.height) * (event.shiftKey ? 5 : 1);
    const middle = view.panelFromPicture
      ? xy(toStage(view.rect, transform(view.panelFromPicture, [0, 0, 0, 1])))
      : centreOf(view.rect);
    const to = add(typeof now === 'object' ? guessOnStage(view, now) : middle, scale(way, stride));
    if (containsPoint(view.rect, to)) guessPlace(view, to);
  };
  const view = isMoving.value ? undefined : viewNow();
  if (isClosed.value) return null;
  const position =
    view &&
    typeof guess === 'object' &&
    coordinatesText(placeTerms(exercise, scope.value, view).numbersOf(guess));
  return (
    <div class="answer-row">
      <span
        class="nudging"
        role="application"
        tabIndex={0}
        aria-label={tr`Move your guess with the arrow keys`}
        aria-description={tr`With Shift it moves further. Enter checks it.`}
        onKeyDown={nudge}
      >
        <span>{tr(PROMPTS[exercise.view])}</span>
        <span>{tr`Move the ring with the arrow keys.`}</span>
      </span>
      <Check disabled={guess === undefined} />
      <p class="unseen" role="status">
        {position && tr`The ring is at ${position}.`}
      </p>
      {view && <TypedPlace exercise={exercise} view={view} />}
    </div>
  );
}
