import { batch } from '@preact/signals';
import type { VNode } from 'preact';
import { changeStep } from '../../shared/document/editing/steps';
import { MOST, type Exercise, type ExerciseType, type Varied } from '../../shared/document/exercise';
import { isOwnNumber } from '../../shared/document/random-numbers';
import { likeliestNumber, spanAround, starterExercise } from '../../shared/lab/exercise-starters';
import { authoringAnswer } from '../../shared/lab/exercising';
import { msg, tr } from '../../shared/language/phrases';
import { ChoiceRow } from '../controls/fields';
import { Section } from '../controls/row';
import { authorsFault } from '../exercises/exercise-panel';
import { randomName } from '../host/chosen-files';
import { exercise } from '../state/attempt';
import { assets, currentAttempt, edit, endAttempt, keepStage, scene, scope, show } from '../state/document';
import { goToStep, isLesson, stepIndex } from '../state/navigation';
import { attempt } from '../state/notices';
import { ListOf, SpanRows, TextRow } from './exercise-rows';
import { QuestionFields } from './question-fields';

const KINDS: Record<ExerciseType | 'none', string> = {
  none: msg`No exercise`,
  number: msg`Predict a number`,
  choice: msg`Choose an answer`,
  place: msg`Click where it lands`,
  goal: msg`Change it until…`,
  picture: msg`Match a picture`,
  bug: msg`Find the bug in a matrix`,
  function: msg`Write the function`,
};

/** An attempt at the old exercise would not fit the new, even while its answer is being arranged. */
const set = (changed: Exercise | undefined, gesture?: unknown): void =>
  batch(() => {
    endAttempt();
    edit((now) => changeStep(now, { exercise: changed }), gesture);
  });

const OWN_NAMES = ['k', 'j', 'm', 'q'];

function VariedFields({ asked }: { asked: Exercise }): VNode {
  const others = Object.fromEntries(OWN_NAMES.map((name) => [name, tr`${name}, a number of its own`]));
  const spanOf = (field: string, old: Varied): Varied =>
    isOwnNumber({ ...old, field }) ? { ...old, field } : spanAround(scene.value, field);
  return (
    <ListOf
      noun={tr`number to vary`}
      items={asked.vary}
      bounds={[0, MOST.varied]}
      fresh={() => spanAround(scene.value, likeliestNumber(scene.value))}
      onChange={(vary, gesture) => set({ ...asked, vary }, gesture)}
    >
      {(span, change, name) => (
        <SpanRows {...{ span, name, others }} set={change} onField={(field) => change(spanOf(field, span))} />
      )}
    </ListOf>
  );
}

function AnswerPicture({ asked }: { asked: Exercise }): VNode {
  const finish = (): void => {
    keepStage();
    goToStep(stepIndex.value);
  };
  if (currentAttempt.value?.isAuthoring)
    return (
      <div class="actions" role="status">
        <p class="hint">{tr`You are arranging the answer. Move the timeline, and add to the figure and the board, where “answer” and “guess” are names.`}</p>
        <button
          type="button"
          class="primary"
          onClick={() => attempt(finish)}
        >{tr`Back to the question`}</button>
      </div>
    );
  return (
    <div class="actions">
      <button
        type="button"
        class="outlined"
        onClick={() => attempt(() => show(authoringAnswer(scene.value, assets.value)))}
      >{tr`Arrange the answer`}</button>
      {asked.reveal && (
        <button
          type="button"
          class="outlined"
          onClick={() => set({ ...asked, reveal: undefined })}
        >{tr`Clear it`}</button>
      )}
    </div>
  );
}

export function ExerciseSection(): VNode | null {
  const asked = exercise.value;
  if (!isLesson.value) return null;
  const isArranging = currentAttempt.value?.isAuthoring;
  return (
    <Section title={tr`Exercise`} isOpen={false}>
      {!isArranging && (
        <ChoiceRow
          label={tr`exercise`}
          value={asked?.type ?? 'none'}
          options={KINDS}
          onChange={(type) =>
            set(
              type === 'none' ? undefined : starterExercise(type, scope.value, asked ?? { id: randomName() }),
            )
          }
        />
      )}
      {asked && !isArranging && (
        <>
          <p class="hint">{tr`The step’s caption is the question.`}</p>
          {authorsFault.value && <p role="alert">{authorsFault.value}</p>}
          <QuestionFields exercise={asked} set={set} />
          <TextRow
            name={tr`explanation`}
            label={tr`explanation`}
            most={2000}
            hint={tr`Shown with the answer`}
            value={asked.explanation}
            onChange={(explanation, gesture) => set({ ...asked, explanation }, gesture)}
          />
          <ListOf
            noun={tr`hint`}
            items={asked.hints}
            bounds={[0, MOST.hints]}
            fresh={() => ''}
            onChange={(hints, gesture) => set({ ...asked, hints }, gesture)}
          >
            {(hint, change, name) => <TextRow name={tr`text`} label={name} value={hint} onChange={change} />}
          </ListOf>
          <VariedFields asked={asked} />
        </>
      )}
      {asked && <AnswerPicture asked={asked} />}
    </Section>
  );
}
