import { X as Cross, Check as Tick } from 'lucide';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { numberNamed } from '../../shared/document/editing/numbers-by-name';
import type { Exercise, ExerciseOf } from '../../shared/document/exercise';
import { messageOf } from '../../shared/input/input-error';
import { readTypedNumber } from '../../shared/input/numbers';
import { msg, tr } from '../../shared/language/phrases';
import { range } from '../../shared/maths/scalar';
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
import { Icon } from '../controls/icon';
import { RichText } from '../controls/rich-text';
import { withoutTex } from '../painting/fonts';
import { isClosed, makeGuess, problem, setControl, showsAnswer, submit } from '../state/attempt';
import { currentAttempt, scene, scope } from '../state/document';
import { attempt } from '../state/notices';
import { Check } from './check';
import { FunctionAnswer } from './function-answer';
import { PlaceAnswer } from './place-answer';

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
      setRefusal(tr`${messageOf(error)}. Numbers look like 0.25, −3 or 1/4.`);
    }
  };
  return (
    <form class="answer-row" onSubmit={check}>
      <label>
        <RichText text={`${name || tr`Answer`} =`} />
        <input
          type="text"
          inputMode="decimal"
          autocomplete="off"
          aria-label={tr`Your answer`}
          readOnly={isClosed.value}
          value={typed}
          onInput={(event) => {
            setTyped(event.currentTarget.value);
            setRefusal('');
          }}
        />
      </label>
      {!isClosed.value && (
        <>
          {/* A phone's number pad has no minus sign. */}
          <button
            type="button"
            class="outlined sign"
            aria-label={tr`Change the sign`}
            onClick={() => setTyped(/^[-−]/.test(typed) ? typed.slice(1) : `−${typed}`)}
          >
            ±
          </button>
          <button type="submit" class="primary" disabled={typed.trim() === ''}>{tr`Check`}</button>
        </>
      )}
      {refusal && <p role="alert">{refusal}</p>}
    </form>
  );
}

/** Where a try counts, a choice is checked by a press of its own. */
const CheckChoice = (): VNode | null =>
  problem.value ? <Check disabled={currentAttempt.value?.guess === undefined} /> : null;

const VERDICTS = { right: msg`the right answer`, wrong: msg`wrong` };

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
  const { guess, answer, marking } = currentAttempt.value ?? {};
  const verdict = index === answer ? 'right' : index === guess && marking ? 'wrong' : undefined;
  return (
    <button
      type="button"
      class="outlined"
      aria-label={label}
      aria-description={verdict && tr(VERDICTS[verdict])}
      aria-disabled={isClosed.value}
      aria-pressed={problem.value && index === guess}
      data-verdict={verdict}
      onClick={() => isClosed.value || attempt(() => (problem.value ? makeGuess(index) : submit(index)))}
    >
      {children}
      {verdict && <Icon shape={verdict === 'right' ? Tick : Cross} />}
    </button>
  );
}

const ChoiceAnswer = (exercise: ExerciseOf<'choice'>): VNode => (
  <div class="choices" role="group" aria-label={tr`Choose an answer`}>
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
    <div class="given-matrix" role="group" aria-label={tr`Choose the faulty entry`}>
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

const ControlsAnswer = ({ controls }: ExerciseOf<'goal' | 'picture'>): VNode => (
  <div class="answer-row">
    <div class="sliders">
      {controls.map((control) => {
        const value = numberNamed(scene.value, control.field);
        return (
          <label key={control.field}>
            <RichText text={labelOf(control, scope.value)} />
            <input
              type="range"
              aria-label={withoutTex(labelOf(control, scope.value))}
              min={control.from}
              max={control.to}
              step={control.step}
              value={value}
              aria-valuetext={settingText(control, value)}
              disabled={isClosed.value}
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
      return (
        <>
          <ChoiceAnswer {...exercise} />
          <CheckChoice />
        </>
      );
    case 'function':
      return <FunctionAnswer key={exercise.matrix} {...exercise} />;
    case 'bug':
      return (
        <>
          <BugAnswer {...exercise} />
          <CheckChoice />
        </>
      );
    case 'place':
      return <PlaceAnswer {...exercise} />;
    case 'goal':
    case 'picture':
      return <ControlsAnswer {...exercise} />;
  }
}
