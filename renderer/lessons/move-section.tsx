import { ArrowUp, Plus, Trash2 } from 'lucide';
import type { VNode } from 'preact';
import { groupsOf, PARTS, type Move, type Part, type Sweep } from '../../shared/document/direction';
import { movedWithin } from '../../shared/document/editing/figure';
import { numberNamed, numberNames } from '../../shared/document/editing/numbers-by-name';
import { beatOf, beatsOf, changeBeat, changeStep, stepOf } from '../../shared/document/editing/steps';
import { sweepFault } from '../../shared/lab/sweeping';
import { msg, tr } from '../../shared/language/phrases';
import { sameData } from '../../shared/maths/same-data';
import { roundTo } from '../../shared/maths/scalar';
import { CommandButton } from '../controls/command-button';
import { ChoiceRow, NumberRow, TextField, Toggle, VectorRow } from '../controls/fields';
import { IconButton } from '../controls/icon-button';
import { Row, Section } from '../controls/row';
import { content, edit } from '../state/document';
import { beatIndex, goToStep, stepIndex } from '../state/navigation';
import { MoveStrip } from './move-strip';

const PART_NAMES: Record<Part, string> = {
  layout: msg`Views rearrange`,
  observer: msg`The observer turns`,
  subject: msg`The subject moves`,
  lettering: msg`Labels and lines appear`,
};

function changeMove(fields: Move): void {
  edit((scene) => {
    const move = { ...beatOf(scene)?.move, ...fields };
    return changeBeat(scene, {
      move: Object.values(move).some((value) => value !== undefined) ? move : undefined,
    });
  });
}

function PartList({ order }: Pick<Move, 'order'>): VNode {
  const parts = groupsOf(order).flatMap((group) => group.map((part, i) => ({ part, isJoined: i > 0 })));
  const set = (changed: typeof parts): void => {
    const groups: Part[][] = [];
    changed.forEach(({ part, isJoined }, i) =>
      isJoined && i > 0 ? groups[groups.length - 1].push(part) : groups.push([part]),
    );
    const written = groups.map((group) => (group.length > 1 ? group : group[0]));
    changeMove({ order: sameData(written, [...PARTS]) ? undefined : written });
  };
  return (
    <ol class="entries move-parts">
      {parts.map(({ part, isJoined }, index) => (
        <li key={part} class="entry">
          <div>{tr(PART_NAMES[part])}</div>
          {index > 0 && (
            <>
              <Toggle
                label={tr`with the last`}
                value={isJoined}
                onChange={(isOn) => set(parts.with(index, { part, isJoined: isOn }))}
              />
              <IconButton
                label={tr`Play the ${part} earlier`}
                icon={ArrowUp}
                onClick={() => set(movedWithin(parts, index, index - 1))}
              />
            </>
          )}
        </li>
      ))}
    </ol>
  );
}

function SweepFields({ sweep }: { sweep: Sweep }): VNode {
  const change = (fields: Partial<Sweep>, gesture?: unknown): void =>
    edit((scene) => changeStep(scene, { sweep: { ...sweep, ...fields } }), gesture);
  const fault = sweepFault(content.value);
  return (
    <>
      <ChoiceRow
        label={tr`number`}
        value={sweep.field}
        options={Object.fromEntries([sweep.field, ...numberNames(content.value)].map((name) => [name, name]))}
        onChange={(field) => change(sweepAround(field))}
      />
      <VectorRow
        label={tr`between`}
        parts={['from', 'to']}
        value={[sweep.from, sweep.to]}
        onChange={([from, to], gesture) => change({ from, to }, gesture)}
      />
      <NumberRow
        label={tr`swing (s)`}
        step={0.1}
        value={sweep.seconds}
        onChange={(seconds, gesture) => change({ seconds }, gesture)}
      />
      <Row name={tr`slider`}>
        <TextField
          label={tr`slider’s label`}
          value={sweep.slider ?? ''}
          onChange={(slider) => change({ slider: slider || undefined })}
        />
      </Row>
      {fault && <p role="alert">{fault}</p>}
    </>
  );
}

function sweepAround(field: string): Pick<Sweep, 'field' | 'from' | 'to'> {
  const value = numberNamed(content.value, field);
  const reach = 0.25 * Math.abs(value) || 1;
  return { field, from: roundTo(value - reach, 1e-3), to: roundTo(value + reach, 1e-3) };
}

export function MoveSection(): VNode | null {
  const lesson = content.value;
  const [step, beat] = [stepOf(lesson), beatOf(lesson)];
  if (!step || !beat) return null;
  const { cut, clear = false, ghost = false, trails = false, order } = beat.move ?? {};
  const firstNumber = numberNames(lesson).find((name) => name.endsWith('.near')) ?? 'camera.eye.x';
  return (
    <>
      <NumberRow
        label={tr`move (s)`}
        step={0.02}
        value={beat.duration}
        onChange={(duration, gesture) => edit((scene) => changeBeat(scene, { duration }), gesture)}
      />
      <Section title={tr`Move`} isOpen={false}>
        <MoveStrip seconds={beat.duration} />
        <ChoiceRow
          label={tr`arrives`}
          value={cut === undefined ? 'auto' : cut ? 'cut' : 'move'}
          options={{ auto: tr`As suits it`, move: tr`By moving`, cut: tr`By a cut` }}
          onChange={(way) => changeMove({ cut: way === 'auto' ? undefined : way === 'cut' })}
        />
        {step.from && !beatIndex.value && (
          <p class="hint">
            {tr`It sets out from the figure that it had before it where it came from.`}{' '}
            <button
              type="button"
              class="outlined"
              onClick={() => edit((scene) => changeStep(scene, { from: undefined }))}
            >{tr`Move on from the step before`}</button>
          </p>
        )}
        {!cut && <PartList order={order} />}
        <div class="actions">
          <Toggle
            label={tr`drop old marks at once`}
            value={clear}
            onChange={(isOn) => changeMove({ clear: isOn || undefined })}
          />
          <Toggle
            label={tr`leave a ghost`}
            value={ghost}
            onChange={(isOn) => changeMove({ ghost: isOn || undefined })}
          />
          <Toggle
            label={tr`leave trails`}
            value={trails}
            onChange={(isOn) => changeMove({ trails: isOn || undefined })}
          />
        </div>
        {!step.exercise && (
          <>
            <div class="actions" role="group" aria-label={tr`Beats`}>
              {step.beats &&
                beatsOf(step).map((_, index) => (
                  <button
                    key={index}
                    type="button"
                    aria-pressed={index === beatIndex.value}
                    onClick={() => goToStep(stepIndex.value, index)}
                  >
                    {index + 1}
                  </button>
                ))}
              <CommandButton id="lesson.beat" icon={Plus} text={tr`Add a beat`} />
              {step.beats && <CommandButton id="lesson.delete-beat" icon={Trash2} />}
            </div>
            <Row name={tr`sweep`}>
              <Toggle
                label={tr`swing a number to and fro`}
                value={step.sweep !== undefined}
                onChange={(isOn) =>
                  edit((scene) =>
                    changeStep(scene, {
                      sweep: isOn ? { ...sweepAround(firstNumber), seconds: 5 } : undefined,
                    }),
                  )
                }
              />
            </Row>
            {step.sweep && <SweepFields sweep={step.sweep} />}
          </>
        )}
      </Section>
    </>
  );
}
