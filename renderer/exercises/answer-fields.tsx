import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { numberNamed } from '../../shared/document/editing/numbers-by-name';
import type { Exercise, ExerciseOf } from '../../shared/document/exercise';
import { messageOf } from '../../shared/input/input-error';
import { readTypedNumber } from '../../shared/input/numbers';
import { centreOf, containsPoint } from '../../shared/maths/rect';
import { range } from '../../shared/maths/scalar';
import { add, scale } from '../../shared/maths/vector';
import { basisOf, bugOf } from '../../shared/stage/exercises/solving';
import {
  asWritten,
  choicesOf,
  entryText,
  labelOf,
  numberText,
  numeralOf,
  settingText,
} from '../../shared/stage/exercises/wording';
import { fillValues } from '../../shared/stage/expressions/values';
import { guessOnStage } from '../../shared/stage/picking/guessing';
import { RichText } from '../controls/rich-text';
import { withoutTex } from '../painting/fonts';
import { ARROWS } from '../stage/arrows';
import { shown } from '../stage/display';
import { guessPlace } from '../stage/guessing';
import { setControl, showsAnswer, submit } from '../state/attempt';
import { currentAttempt, scene, scope } from '../state/document';
import { attempt } from '../state/notices';
import { FunctionAnswer } from './function-answer';

const Check = ({ disabled = false }: { disabled?: boolean }): VNode | null =>
  showsAnswer.value ? null : (
    <button type="button" class="primary" disabled={disabled} onClick={() => attempt(() => submit())}>
      Check
    </button>
  );

function NumberAnswer(exercise: ExerciseOf<'number'>): VNode {
  const name = exercise.name && fillValues(exercise.name, scope.value);
  const [typed, setTyped] = useState('');
  const [refusal, setRefusal] = useState('');
  const check = (event: Event): void => {
    event.preventDefault();
    try {
      const value = readTypedNumber(typed.replace(/°\s*$/, ''));
      void attempt(() => submit(value));
    } catch (error) {
      setRefusal(`${messageOf(error)}. Numbers look like 0.25, −3 or 1/4.`);
    }
  };
  return (
    <form class="answer-row" onSubmit={check}>
      <label>
        <RichText text={`${name || 'Answer'} =`} />
        <input
          type="text"
          inputMode="decimal"
          autocomplete="off"
          aria-label="Your answer"
          readOnly={showsAnswer.value}
          value={typed}
          onInput={(event) => {
            setTyped(event.currentTarget.value);
            setRefusal('');
          }}
        />
      </label>
      {!showsAnswer.value && (
        <>
          {/* A phone's number pad has no minus sign. */}
          <button
            type="button"
            class="outlined sign"
            aria-label="Change the sign"
            onClick={() => setTyped(/^[-−]/.test(typed) ? typed.slice(1) : `−${typed}`)}
          >
            ±
          </button>
          <button type="submit" class="primary" disabled={typed.trim() === ''}>
            Check
          </button>
        </>
      )}
      {refusal && <p role="alert">{refusal}</p>}
    </form>
  );
}

/** A choice or an entry. Pressing it is the answer. */
function Option({
  index,
  label,
  children,
}: {
  index: number;
  label?: string;
  children: VNode | VNode[];
}): VNode {
  const { guess, answer } = currentAttempt.value ?? {};
  return (
    <button
      type="button"
      class="outlined"
      aria-label={label}
      aria-disabled={showsAnswer.value}
      data-verdict={index === answer ? 'right' : index === guess ? 'wrong' : undefined}
      onClick={() => showsAnswer.value || attempt(() => submit(index))}
    >
      {children}
    </button>
  );
}

const ChoiceAnswer = (exercise: ExerciseOf<'choice'>): VNode => (
  <div class="choices" role="group" aria-label="Choose an answer">
    {choicesOf(exercise, scope.value).map((text, index) => (
      <Option key={index} index={index}>
        <b>{numeralOf(index)}</b>
        <RichText text={text} />
      </Option>
    ))}
  </div>
);

function BugAnswer(exercise: ExerciseOf<'bug'>): VNode {
  const { sound, faulty } = bugOf(exercise, basisOf(scope.value));
  return (
    <div class="given-matrix" role="group" aria-label="Choose the faulty entry">
      {range(16).map((place) => {
        const index = asWritten(place, scope.value.scene);
        const value = numberText((showsAnswer.value ? sound : faulty).flat()[index]);
        return (
          <Option key={index} index={index} label={`${entryText(place)}: ${value}`}>
            <span>{value}</span>
          </Option>
        );
      })}
    </div>
  );
}

const VIEW_NAMES = { world: 'the world', ndc: 'the cube', image: 'the image' };
/** How far an arrow key moves the ring, as a share of the view's shorter side. */
const NUDGE = 0.02;

function PlaceAnswer(exercise: ExerciseOf<'place'>): VNode | null {
  const guess = currentAttempt.value?.guess;
  const nudge = (event: KeyboardEvent): void => {
    const [view, way] = [shown.stage?.views.find(({ kind }) => kind === exercise.view), ARROWS[event.key]];
    if (!view || !way) return;
    event.preventDefault();
    const now = currentAttempt.value?.guess;
    const stride = NUDGE * Math.min(view.rect.width, view.rect.height) * (event.shiftKey ? 5 : 1);
    const to = add(
      typeof now === 'object' ? guessOnStage(view, now) : centreOf(view.rect),
      scale(way, stride),
    );
    if (containsPoint(view.rect, to)) guessPlace(view, to);
  };
  return showsAnswer.value ? null : (
    <div class="answer-row">
      <span
        class="nudging"
        role="application"
        tabIndex={0}
        aria-label="Move your guess with the arrow keys"
        onKeyDown={nudge}
      >
        <span>Press on {VIEW_NAMES[exercise.view]}, where you think it is.</span>
        <span>Move the ring with the arrow keys.</span>
      </span>
      <Check disabled={guess === undefined} />
    </div>
  );
}

const ControlsAnswer = ({ controls }: ExerciseOf<'goal' | 'picture'>): VNode => (
  <div class="answer-row">
    <div class="sliders">
      {controls.map((control) => {
        const value = numberNamed(scene.value, control.field);
        return (
          <label key={control.field}>
            <RichText text={labelOf(control)} />
            <input
              type="range"
              aria-label={withoutTex(labelOf(control))}
              min={control.from}
              max={control.to}
              step={control.step}
              value={value}
              disabled={showsAnswer.value}
              onInput={(event) => setControl(control.field, event.currentTarget.valueAsNumber)}
            />
            <span class="reading">{settingText(control, value)}</span>
          </label>
        );
      })}
    </div>
    <Check />
  </div>
);

export function AnswerFields({ exercise }: { exercise: Exercise }): VNode {
  switch (exercise.type) {
    case 'number':
      return <NumberAnswer {...exercise} />;
    case 'choice':
      return <ChoiceAnswer {...exercise} />;
    case 'function':
      return <FunctionAnswer key={exercise.matrix} {...exercise} />;
    case 'bug':
      return <BugAnswer {...exercise} />;
    case 'place':
      return <PlaceAnswer {...exercise} />;
    case 'goal':
    case 'picture':
      return <ControlsAnswer {...exercise} />;
  }
}
