import { X } from 'lucide';
import type { VNode } from 'preact';
import { Fragment } from 'preact';
import { useState } from 'preact/hooks';
import { exerciseId } from '../../shared/document/exercise-ids';
import type { LessonStep } from '../../shared/document/schema';
import { translated } from '../../shared/document/translating';
import { ARCHIVE_EXTENSION, lessonInput, SCENE_EXTENSION } from '../../shared/input/file-kinds';
import { messageOf } from '../../shared/input/input-error';
import { basename } from '../../shared/input/paths';
import { lessonList } from '../../shared/lab/catalogue';
import { tr } from '../../shared/language/phrases';
import { fileNameFor } from '../../shared/tools/export/file-names';
import { checkRule, USUAL_RULES } from '../../shared/tools/homework/assignment';
import { closeDialog, Dialog } from '../controls/dialog';
import { NumberRow, TextField, Toggle } from '../controls/fields';
import { Icon } from '../controls/icon';
import { NumberField } from '../controls/number-field';
import { Row } from '../controls/row';
import { pointsText } from '../exercises/stakes';
import { host } from '../host/host';
import { withoutTex } from '../painting/fonts';
import { chosenConvention } from '../state/convention';
import { assets, documentScene } from '../state/document';
import { access } from '../state/models';
import { notify } from '../state/notices';
import { documentAccess } from '../state/saving';
import { exportAssignment, type Source } from './assignment';
import { openSource } from './course';

/** The points of each exercise that is set. Null is for one that is not, and one that is absent has the usual. */
type Points = Record<string, number | null | undefined>;

const exercisesOf = ({ scene }: Source): LessonStep[] =>
  scene.steps.filter(({ exercise, hidden }) => exercise && !hidden);

function LessonRows({
  source,
  points,
  usual,
  onChange,
  onRemove,
}: {
  source: Source;
  points: Points;
  usual: number;
  onChange(points: Points): void;
  onRemove(): void;
}): VNode {
  const title = withoutTex(translated(source.scene.title ?? '', source.scene));
  return (
    <li>
      <b>{title}</b>
      <button type="button" aria-label={tr`Remove ${title}`} onClick={onRemove}>
        <Icon shape={X} />
      </button>
      {exercisesOf(source).map((step) => {
        const [id, name] = [
          exerciseId(step),
          withoutTex(translated(step.title, source.scene)) || exerciseId(step),
        ];
        return (
          <Fragment key={id}>
            <Toggle
              label={name}
              value={points[id] !== null}
              onChange={(on) => onChange({ ...points, [id]: on ? undefined : null })}
            />
            {points[id] === null ? (
              <span />
            ) : (
              <NumberField
                label={tr`points for ${name}`}
                value={points[id] ?? usual}
                step={1}
                onChange={(value) => onChange({ ...points, [id]: checkRule('points', value) })}
              />
            )}
          </Fragment>
        );
      })}
    </li>
  );
}

const ownLesson = (): Source[] =>
  documentScene.value.steps.length > 0
    ? [
        {
          scene: { title: tr`Lesson`, ...documentScene.value },
          assets: assets.value,
          access: documentAccess(),
        },
      ]
    : [];

export function AssignmentDialog(): VNode {
  const [sources, setSources] = useState(ownLesson);
  const [title, setTitle] = useState('');
  const [rules, setRules] = useState({ ...USUAL_RULES, onlyExercises: false });
  const [points, setPoints] = useState<Points>({});
  const [progress, setProgress] = useState<number | null>(null);
  const name =
    title ||
    (sources.length === 1 && translated(sources[0].scene.title ?? '', sources[0].scene)) ||
    tr`Homework`;
  const exercises = sources
    .flatMap(exercisesOf)
    .map(exerciseId)
    .flatMap((id) => (points[id] === null ? [] : { id, points: points[id] ?? rules.points }));
  const total = exercises.reduce((sum, one) => sum + one.points, 0);

  const add = async (inputs: readonly string[]): Promise<void> => {
    for (const input of inputs) {
      const source = await openSource(input, { ...access, convention: chosenConvention.value });
      setSources((now) => [...now, source]);
    }
  };
  const start = async (): Promise<void> => {
    const path = await host.chooseTarget(fileNameFor(name, 'zip'));
    if (!path) return;
    try {
      const remarks = await exportAssignment(path, name, sources, { ...rules, exercises }, setProgress);
      notify('done', tr`Exported ${basename(path)}. Upload it to your course as a SCORM package.`);
      for (const remark of remarks) notify('warning', remark);
      closeDialog();
    } finally {
      setProgress(null);
    }
  };
  const [fault, setFault] = useState('');
  // The dialog covers the window's notices, and closing it would lose the choices.
  const trying = (work: () => Promise<void>): void => {
    setFault('');
    work().catch((error: unknown) => setFault(messageOf(error)));
  };
  const ruleRow = (key: Parameters<typeof checkRule>[0], label: string, step: number): VNode => (
    <NumberRow
      label={label}
      value={rules[key]}
      step={step}
      onChange={(value) => setRules({ ...rules, [key]: checkRule(key, value) })}
    />
  );
  return (
    <Dialog title={tr`Set homework`} kind="wide">
      <div class="assignment">
        <div>
          <Row name={tr`title`}>
            <TextField label={tr`title`} value={name} onChange={setTitle} />
          </Row>
          {ruleRow('points', tr`points each`, 1)}
          {ruleRow('tries', tr`tries`, 1)}
          {ruleRow('hintCost', tr`a hint costs, %`, 5)}
          <Toggle
            label={tr`show the answer after the last try`}
            value={rules.showsAnswers}
            onChange={(showsAnswers) => setRules({ ...rules, showsAnswers })}
          />
          <Toggle
            label={tr`only the exercises`}
            value={rules.onlyExercises}
            onChange={(onlyExercises) => setRules({ ...rules, onlyExercises })}
          />
          <p class="hint">{tr`It is a SCORM 1.2 package, which sends marks to the gradebook. Each student gets numbers of their own. A determined student can read the answers out of it, so do not use it for an exam.`}</p>
        </div>
        <div>
          <ul>
            {sources.map((source, index) => (
              <LessonRows
                key={index}
                {...{ source, points }}
                usual={rules.points}
                onChange={setPoints}
                onRemove={() => setSources(sources.filter((other) => other !== source))}
              />
            ))}
          </ul>
          <div class="actions">
            <select
              aria-label={tr`Add a lesson of the course`}
              value=""
              onChange={({ currentTarget }) => {
                const { value } = currentTarget;
                currentTarget.value = '';
                trying(() => add([lessonInput(value)]));
              }}
            >
              <option value="" disabled>{tr`Add a lesson…`}</option>
              {lessonList().map(({ id, title: own }) => (
                <option key={id} value={id}>
                  {own}
                </option>
              ))}
            </select>
            <button
              type="button"
              class="outlined"
              onClick={() =>
                trying(async () => add(await host.chooseFiles([SCENE_EXTENSION, ARCHIVE_EXTENSION])))
              }
            >{tr`Add a file…`}</button>
          </div>
        </div>
      </div>
      {fault && (
        <p class="finding likely" role="alert">
          {fault}
        </p>
      )}
      <div class="actions">
        {progress === null ? (
          <button
            type="button"
            class="primary"
            disabled={sources.length === 0}
            onClick={() => trying(start)}
          >{tr`Export…`}</button>
        ) : (
          <progress aria-label={tr`Export`} value={progress} />
        )}
        <span
          class="hint"
          role="status"
        >{tr`Exercises: ${exercises.length}. Points: ${pointsText(total)}.`}</span>
      </div>
    </Dialog>
  );
}
