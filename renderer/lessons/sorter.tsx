import { ClipboardPaste, Copy, CopyPlus, EyeOff, Heading, PenLine, Trash2, Volume2, X } from 'lucide';
import { Fragment, type VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { changeSteps, moveSteps } from '../../shared/document/editing/sorting';
import { atStep } from '../../shared/document/editing/steps';
import type { LessonStep } from '../../shared/document/schema';
import { plural, tr } from '../../shared/language/phrases';
import { clamp, range } from '../../shared/maths/scalar';
import { commandById, runCommand } from '../commands/registry';
import { CommandButton } from '../controls/command-button';
import { Icon } from '../controls/icon';
import { MenuButton } from '../controls/menu-button';
import { reorderable } from '../controls/reordering';
import { assets, content, edit, leaveFor, scene } from '../state/document';
import { stepIndex, steps } from '../state/navigation';
import { attempt } from '../state/notices';
import { editSteps, isSorting, pick, picked, wantsSorter } from '../state/sorter';
import { titleText } from '../state/title-text';
import { StepThumbnail } from './step-thumbnail';

/** Where a selection with Shift began. */
let anchor = 0;

function select(index: number, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void {
  const before = picked.value;
  if (shiftKey && !before.includes(anchor)) anchor = stepIndex.value;
  if (!shiftKey) anchor = index;
  leaveFor({ scene: atStep(scene.value, index, Infinity) });
  if (shiftKey) pick(range(Math.abs(index - anchor) + 1).map((i) => Math.min(index, anchor) + i));
  else if (!ctrlKey && !metaKey) pick([index]);
  else pick(before.includes(index) ? before.filter((other) => other !== index) : [...before, index]);
}

/** The card that stands above or below the current one. */
function cardPast(list: Element, direction: 1 | -1): number {
  const rects = [...list.querySelectorAll('[role=option]')].map((card) => card.getBoundingClientRect());
  const here = rects[stepIndex.value];
  const others = range(rects.length).filter((index) => direction * (rects[index].top - here.top) > 1);
  const far = (index: number): number =>
    1000 * Math.abs(rects[index].top - here.top) + Math.abs(rects[index].left - here.left);
  return others.reduce(
    (best, index) => (far(index) < far(best) ? index : best),
    others[0] ?? stepIndex.value,
  );
}

const KEY_COMMANDS: Record<string, string | undefined> = {
  Delete: 'lesson.delete',
  Backspace: 'lesson.delete',
  'Mod+c': 'lesson.copy',
  'Mod+x': 'lesson.cut',
  'Mod+d': 'lesson.duplicate',
  h: 'lesson.hide',
  'Alt+ArrowLeft': 'lesson.earlier',
  'Alt+ArrowRight': 'lesson.later',
  Enter: 'lesson.sorter',
  Escape: 'lesson.sorter',
};

function onKeyDown(event: KeyboardEvent): void {
  if (event.target instanceof HTMLInputElement) return;
  const list = event.currentTarget as Element;
  const key = `${event.ctrlKey || event.metaKey ? 'Mod+' : ''}${event.altKey ? 'Alt+' : ''}${event.key.length > 1 ? event.key : event.key.toLowerCase()}`;
  const last = steps.value.length - 1;
  const moves: Record<string, (() => number) | undefined> = {
    ArrowLeft: () => stepIndex.value - 1,
    ArrowRight: () => stepIndex.value + 1,
    ArrowUp: () => cardPast(list, -1),
    ArrowDown: () => cardPast(list, 1),
    Home: () => 0,
    End: () => last,
  };
  const [command, move] = [KEY_COMMANDS[key], last >= 0 ? moves[key] : undefined];
  if (command) void runCommand(commandById(command));
  else if (move) select(clamp(move(), 0, last), event);
  else if (key === 'Mod+a') pick(range(last + 1));
  else return;
  event.preventDefault();
}

/** A card that is dropped on another takes its place, with all that are selected. */
function drop(from: number, to: number): void {
  if (!picked.value.includes(from)) pick([from]);
  void attempt(() => editSteps((lesson, indices) => moveSteps(lesson, indices, to > from ? to + 1 : to)));
}

function Card({ step, index }: { step: LessonStep; index: number }): VNode {
  const title = titleText(step.title);
  return (
    <div
      id={`step-${index}`}
      role="option"
      aria-selected={picked.value.includes(index)}
      aria-label={`${index + 1}. ${title}${step.hidden ? tr` (hidden)` : ''}${step.narration ? tr` (narrated)` : ''}`}
      data-hidden={step.hidden}
      onClick={(event) => select(index, event)}
      onDblClick={() => (wantsSorter.value = false)}
      {...reorderable('step', index, drop)}
    >
      <StepThumbnail lesson={content.peek()} index={index} assets={assets.value} />
      <p title={title}>
        <b>{index + 1}</b> <span>{title}</span>
        {step.ink && <Icon shape={PenLine} />}
        {step.narration && <Icon shape={Volume2} />}
        {step.hidden && <Icon shape={EyeOff} />}
      </p>
    </div>
  );
}

function SectionHeading({ indices }: { indices: readonly number[] }): VNode {
  const rename = (section: string | undefined): void =>
    void attempt(() => edit((lesson) => changeSteps(lesson, [indices[0]], { section })));
  return (
    <header>
      <input
        type="text"
        aria-label={tr`The section’s name`}
        maxLength={200}
        value={steps.value[indices[0]].section}
        onKeyDown={(event) => event.key === 'Enter' && event.currentTarget.blur()}
        onChange={(event) => rename(event.currentTarget.value.trim() || undefined)}
      />
      <button type="button" onClick={() => pick(indices)}>
        {plural(indices.length, 'Select its # step', 'Select its # steps')}
      </button>
    </header>
  );
}

const INSERTING = [
  'lesson.import',
  'lesson.insert',
  'lesson.text-slide',
  'lesson.picture-slide',
  'lesson.narrate',
];

function Steps(): VNode {
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => list.current?.focus(), []);
  useLayoutEffect(
    () => document.getElementById(`step-${stepIndex.value}`)?.scrollIntoView({ block: 'nearest' }),
    [stepIndex.value],
  );
  const sections: number[][] = [];
  steps.value.forEach(({ section }, index) =>
    index === 0 || section !== undefined ? sections.push([index]) : sections[sections.length - 1].push(index),
  );
  return (
    <div class="cards" ref={list} tabIndex={0} role="group" aria-label={tr`The steps`} onKeyDown={onKeyDown}>
      {sections.map((indices, key) => (
        <Fragment key={key}>
          {steps.value[indices[0]].section !== undefined && <SectionHeading indices={indices} />}
          <div
            role="listbox"
            aria-multiselectable="true"
            aria-label={steps.value[indices[0]].section ?? tr`Steps`}
          >
            {indices.map((index) => (
              <Card key={index} step={steps.value[index]} index={index} />
            ))}
          </div>
        </Fragment>
      ))}
      {sections.length === 0 && (
        <p class="hint">{tr`Drop a PDF, a Markdown file or pictures here, or choose what to insert above.`}</p>
      )}
    </div>
  );
}

/** All the steps at once, in place of the stage. */
export function Sorter(): VNode | null {
  if (!isSorting.value) return null;
  // A click on a button must not take the keys away from the cards.
  const keepFocus = (event: MouseEvent): void => void (event.detail > 0 && event.preventDefault());
  return (
    <section class="sorter" aria-label={tr`Sorter`}>
      <div class="actions">
        <MenuButton text={tr`Insert`} groups={[INSERTING.map(commandById)]} />
        <div class="actions" onMouseDown={keepFocus}>
          <CommandButton id="lesson.section" icon={Heading} text={tr`Section`} />
          <CommandButton id="lesson.duplicate" icon={CopyPlus} text={tr`Duplicate`} />
          <CommandButton id="lesson.hide" icon={EyeOff} text={tr`Hide`} />
          <CommandButton id="lesson.copy" icon={Copy} />
          <CommandButton id="lesson.paste" icon={ClipboardPaste} />
          <CommandButton id="lesson.delete" icon={Trash2} />
        </div>
        <span class="hint" role="status">
          {picked.value.length > 1
            ? tr`${picked.value.length} of ${steps.value.length} steps`
            : plural(steps.value.length, '# step', '# steps')}
        </span>
        <CommandButton id="lesson.sorter" icon={X} text={tr`Close`} />
      </div>
      <Steps />
    </section>
  );
}
