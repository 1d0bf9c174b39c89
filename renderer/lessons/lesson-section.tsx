import { ArrowDown, ArrowUp, Camera, Copy, Trash2 } from 'lucide';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { moveSteps } from '../../shared/document/editing/sorting';
import { changeStep, stepOf, withAnyConvention } from '../../shared/document/editing/steps';
import type { LessonStep } from '../../shared/document/schema';
import { retranslated } from '../../shared/document/translating';
import { tr } from '../../shared/language/phrases';
import { CommandButton } from '../controls/command-button';
import { ChoiceRow, NumberRow, TextField } from '../controls/fields';
import { reorderable } from '../controls/reordering';
import { Row, Section } from '../controls/row';
import { content, edit, lessonText } from '../state/document';
import { goToStep, stepIndex, steps } from '../state/navigation';
import { isSorting } from '../state/sorter';
import { titleText } from '../state/title-text';
import { useFollowing } from './following';
import { MoveSection } from './move-section';
import { SlideFields, SoundFields } from './slide-section';

const reword = (field: 'title' | 'caption' | 'notes', text: string, gesture?: unknown): void =>
  edit(
    (scene) =>
      retranslated(scene, stepOf(scene)?.[field] ?? '', text) ?? changeStep(scene, { [field]: text }),
    gesture,
  );

function Prose({ field, most, hint }: { field: 'caption' | 'notes'; most: number; hint: string }): VNode {
  const gesture = useRef({});
  return (
    <label class="prose">
      <span class="hint">{field === 'notes' ? tr`notes` : tr`caption`}</span>
      <textarea
        rows={4}
        dir="auto"
        maxLength={most}
        placeholder={hint}
        value={lessonText(steps.value[stepIndex.value][field])}
        onFocus={() => (gesture.current = {})}
        onInput={(event) => reword(field, event.currentTarget.value, gesture.current)}
      />
    </label>
  );
}

function StepFields({ step }: { step: LessonStep }): VNode {
  return (
    <>
      <Row name={tr`heading`}>
        <TextField
          label={tr`heading`}
          value={lessonText(step.title)}
          onChange={(title) => reword('title', title)}
        />
      </Row>
      {step.slide && <SlideFields step={step} />}
      <Prose
        field="caption"
        most={2000}
        hint={tr`TeX goes between dollar signs. {{near}} and {{P.ndc.z}} are live numbers.`}
      />
      <Prose field="notes" most={10_000} hint={tr`Only you see these.`} />
      {!step.slide && <SlideFields step={step} />}
      <SoundFields step={step} />
    </>
  );
}

function StepList(): VNode {
  return (
    <ol class="objects steps" ref={useFollowing()}>
      {steps.value.map(({ title }, index) => (
        <li
          key={index}
          {...reorderable('step', index, (from, to) =>
            edit((scene) => moveSteps(scene, [from], to > from ? to + 1 : to)),
          )}
        >
          <button type="button" aria-pressed={index === stepIndex.value} onClick={() => goToStep(index)}>
            <span>
              {index + 1}. {titleText(title)}
            </span>
          </button>
        </li>
      ))}
    </ol>
  );
}

function ConventionRow(): VNode {
  const { anyConvention } = content.value;
  return (
    <ChoiceRow
      label={tr`convention`}
      value={anyConvention === undefined ? 'unsaid' : anyConvention ? 'any' : 'own'}
      options={{ unsaid: tr`Warn if it is changed`, any: tr`Holds in any`, own: tr`Keeps its own` }}
      onChange={(way) =>
        edit((lesson) => withAnyConvention(lesson, way === 'unsaid' ? undefined : way === 'any'))
      }
    />
  );
}

export function LessonSection(): VNode {
  const step = steps.value[stepIndex.value];
  return (
    <Section
      title={step ? tr`Edit the lesson` : tr`Make a lesson`}
      isOpen={false}
      opensFor={isSorting.value || step?.slide ? 'slides' : undefined}
    >
      <div class="lesson-editor">
        <Row name={tr`title`}>
          <TextField
            label={tr`title`}
            value={lessonText(content.value.title ?? '')}
            onChange={(title) =>
              edit(
                (scene) =>
                  retranslated(scene, scene.title ?? '', title) ?? { ...scene, title: title || undefined },
              )
            }
          />
        </Row>
        {!step && <p class="hint">{tr`Arrange the scene and the timeline, then capture a step.`}</p>}
        {step && <ConventionRow />}
        {step && (
          <NumberRow
            label={tr`minutes`}
            step={0.2}
            value={content.value.minutes ?? 0}
            onChange={(minutes, gesture) =>
              edit((scene) => ({ ...scene, minutes: Math.round(minutes) || undefined }), gesture)
            }
          />
        )}
        {!isSorting.value && <StepList />}
        <div class="actions">
          <CommandButton id="lesson.capture" icon={Camera} text={tr`Capture`} />
          <CommandButton id="lesson.earlier" icon={ArrowUp} />
          <CommandButton id="lesson.later" icon={ArrowDown} />
          <CommandButton id="lesson.duplicate" icon={Copy} />
          <CommandButton id="lesson.delete" icon={Trash2} />
        </div>
        {step && <StepFields key={stepIndex.value} step={step} />}
        <MoveSection />
      </div>
    </Section>
  );
}
