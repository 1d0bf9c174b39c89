import type { VNode } from 'preact';
import {
  MOST,
  WRITTEN_MATRICES,
  type Exercise,
  type ExerciseOf,
  type ExerciseType,
  type WrittenMatrix,
} from '../../shared/document/exercise';
import { readTypedNumber } from '../../shared/input/numbers';
import { controlFor, likeliestNumber } from '../../shared/lab/exercise-starters';
import { tr } from '../../shared/language/phrases';
import { range } from '../../shared/maths/scalar';
import { entryText } from '../../shared/stage/exercises/wording';
import { Choice, ChoiceRow, TextField, Toggle } from '../controls/fields';
import { Row } from '../controls/row';
import { scene } from '../state/document';
import { ListOf, SpanRows, TextRow, type Setter } from './exercise-rows';

interface Editing<Type extends ExerciseType> {
  exercise: ExerciseOf<Type>;
  set: Setter<Exercise>;
}

const EXPRESSION = 200;

function ToleranceRow({ exercise, set }: Editing<'number' | 'place' | 'goal' | 'picture'>): VNode {
  const read = (typed: string): number | undefined =>
    /^(usual)?$/i.test(typed) ? undefined : readTypedNumber(typed);
  return (
    <Row name={tr`tolerance`}>
      <TextField
        label={tr`tolerance`}
        value={String(exercise.tolerance ?? 'usual')}
        onChange={(typed) => set({ ...exercise, tolerance: read(typed) })}
      />
    </Row>
  );
}

const AnswerRow = ({ exercise, set }: Editing<'number' | 'place'>): VNode => (
  <TextRow
    name={tr`answer`}
    label={tr`answer`}
    most={EXPRESSION}
    hint={exercise.type === 'number' ? tr`P.ndc.y, or projection.m33` : tr`P, or between(A, B, 0.5)`}
    value={exercise.answer}
    onChange={(answer, gesture) => set({ ...exercise, answer }, gesture)}
  />
);

function ChoiceFields({ exercise, set }: Editing<'choice'>): VNode {
  const { right } = exercise;
  return (
    <ListOf
      noun={tr`choice`}
      items={exercise.choices}
      bounds={[2, MOST.choices]}
      fresh={(): (typeof exercise.choices)[number] => ({ text: '' })}
      onChange={(choices, gesture, removed = Infinity) =>
        set({ ...exercise, choices, right: removed === right ? 0 : right - Number(removed < right) }, gesture)
      }
    >
      {(choice, change, name, index) => (
        <>
          <TextRow
            name={tr`text`}
            label={name}
            value={choice.text}
            onChange={(text, gesture) => change({ ...choice, text }, gesture)}
          />
          {index !== right && (
            <TextRow
              name={tr`why not`}
              label={tr`${name} reason`}
              value={choice.why ?? ''}
              onChange={(why, gesture) => change({ ...choice, why: why || undefined }, gesture)}
            />
          )}
          <Toggle
            label={tr`the right one`}
            value={index === right}
            onChange={() => set({ ...exercise, right: index })}
          />
        </>
      )}
    </ListOf>
  );
}

const ControlFields = ({ exercise, set }: Editing<'goal' | 'picture'>): VNode => (
  <ListOf
    noun={tr`slider`}
    items={exercise.controls}
    bounds={[1, MOST.controls]}
    fresh={() =>
      controlFor(scene.value, exercise.controls.length > 0 ? 'camera.eye.y' : likeliestNumber(scene.value))
    }
    onChange={(controls, gesture) => set({ ...exercise, controls }, gesture)}
  >
    {(control, change, name) => (
      <>
        <SpanRows
          span={control}
          name={name}
          set={change}
          onField={(field) => change(controlFor(scene.value, field))}
        />
        <TextRow
          name={tr`called`}
          label={tr`${name} label`}
          value={control.label ?? ''}
          onChange={(label, gesture) => change({ ...control, label: label || undefined }, gesture)}
        />
        <TextRow
          name={tr`solution`}
          label={tr`${name} solution`}
          most={EXPRESSION}
          value={control.solution}
          onChange={(solution, gesture) => change({ ...control, solution }, gesture)}
        />
      </>
    )}
  </ListOf>
);

const ConditionFields = ({ exercise, set }: Editing<'goal'>): VNode => (
  <ListOf
    noun={tr`condition`}
    items={exercise.until}
    bounds={[1, MOST.conditions]}
    fresh={(): (typeof exercise.until)[number] => ({ holds: 'near > 1' })}
    onChange={(until, gesture) => set({ ...exercise, until }, gesture)}
  >
    {(condition, change, name) => (
      <>
        <TextRow
          name={tr`until`}
          label={name}
          most={EXPRESSION}
          hint="P.ndc.y = 1"
          value={condition.holds}
          onChange={(holds, gesture) => change({ ...condition, holds }, gesture)}
        />
        <TextRow
          name={tr`if not, say`}
          label={tr`${name} message`}
          value={condition.otherwise ?? ''}
          onChange={(otherwise, gesture) =>
            change({ ...condition, otherwise: otherwise || undefined }, gesture)
          }
        />
      </>
    )}
  </ListOf>
);

const ENTRIES = Object.fromEntries(
  range(16).map((entry) => [`m${(entry >> 2) + 1}${(entry & 3) + 1}`, entryText(entry)]),
);

const BugFields = ({ exercise, set }: Editing<'bug'>): VNode => (
  <>
    <TextRow
      name={tr`matrix`}
      label={tr`matrix`}
      most={EXPRESSION}
      hint={tr`projection, view, or house.model`}
      value={exercise.matrix}
      onChange={(matrix, gesture) => set({ ...exercise, matrix }, gesture)}
    />
    <ListOf
      noun={tr`bug`}
      items={exercise.faults}
      bounds={[1, MOST.faults]}
      fresh={(): (typeof exercise.faults)[number] => ({ entry: 'm44', value: `1 - ${exercise.matrix}.m44` })}
      onChange={(faults, gesture) => set({ ...exercise, faults }, gesture)}
    >
      {(fault, change, name) => (
        <>
          <Row name={tr`entry`}>
            <Choice
              label={tr`${name} entry`}
              value={fault.entry}
              options={ENTRIES}
              onChange={(entry) => change({ ...fault, entry })}
            />
          </Row>
          <TextRow
            name={tr`wrongly`}
            label={tr`${name} value`}
            most={EXPRESSION}
            value={fault.value}
            onChange={(value, gesture) => change({ ...fault, value }, gesture)}
          />
          <TextRow
            name={tr`why`}
            label={tr`${name} reason`}
            value={fault.why ?? ''}
            onChange={(why, gesture) => change({ ...fault, why: why || undefined }, gesture)}
          />
        </>
      )}
    </ListOf>
  </>
);

/** The fields that one kind of exercise has. */
export function QuestionFields({ exercise, set }: Editing<ExerciseType>): VNode {
  if (exercise.type === 'choice') return <ChoiceFields {...{ exercise, set }} />;
  if (exercise.type === 'function')
    return (
      <Row name={tr`matrix`}>
        <Choice
          label={tr`the matrix to write`}
          value={exercise.matrix}
          options={Object.fromEntries(WRITTEN_MATRICES.map((name) => [name, name]))}
          onChange={(matrix) => set({ ...exercise, matrix: matrix as WrittenMatrix })}
        />
      </Row>
    );
  if (exercise.type === 'bug') return <BugFields {...{ exercise, set }} />;
  return (
    <>
      {'answer' in exercise && <AnswerRow {...{ exercise, set }} />}
      {exercise.type === 'number' && (
        <TextRow
          name={tr`called`}
          label={tr`the answer’s name`}
          hint="$w$"
          value={exercise.name ?? ''}
          onChange={(name, gesture) => set({ ...exercise, name: name || undefined }, gesture)}
        />
      )}
      {exercise.type === 'place' && (
        <ChoiceRow
          label={tr`click in`}
          value={exercise.view}
          options={{ world: tr`The world`, ndc: tr`The cube`, image: tr`The image` }}
          onChange={(view) => set({ ...exercise, view })}
        />
      )}
      <ToleranceRow {...{ exercise, set }} />
      {exercise.type === 'goal' && <ConditionFields {...{ exercise, set }} />}
      {'controls' in exercise && <ControlFields {...{ exercise, set }} />}
    </>
  );
}
