import { Box, PenLine } from 'lucide';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { translated } from '../../shared/document/translating';
import { THEMES } from '../../shared/drawing/theme';
import { lessonInput } from '../../shared/input/file-kinds';
import {
  builtInLesson,
  exercisesIn,
  LECTURES,
  lessonList,
  searchLessons,
  type LessonEntry,
} from '../../shared/lab/catalogue';
import { plural, tr } from '../../shared/language/phrases';
import { CommandButton } from '../controls/command-button';
import { closeDialog, Dialog } from '../controls/dialog';
import { paintThumbnail, THUMBNAIL } from '../painting/thumbnail';
import { takeDetour } from '../presenting/detour';
import { themeName } from '../state/appearance';
import { isPresenting } from '../state/document';
import { attempt } from '../state/notices';
import { openPath } from '../state/opening';
import { forgetSolved, solved } from '../state/progress';
import { putHintAway } from './first-run-hint';
import { lessonInOwnConvention } from './own-convention';
import { StepPicker } from './step-picker';

function openLesson(id: string): void {
  closeDialog();
  putHintAway();
  void attempt(() =>
    isPresenting.value ? takeDetour(lessonInOwnConvention(id)) : openPath(lessonInput(id)),
  );
}

/** One thumbnail at a time, with a frame between, so that the gallery answers while they fill in. */
let queue: Promise<unknown> = Promise.resolve();

async function fillIn(canvas: HTMLCanvasElement, id: string): Promise<void> {
  if (!canvas.isConnected) return;
  await new Promise(requestAnimationFrame);
  await paintThumbnail(canvas, builtInLesson(lessonInput(id)), new Map(), THEMES[themeName.value]);
}

function Progress({ id }: { id: string }): VNode {
  const keys = useMemo(() => exercisesIn(id), [id]);
  const done = keys.filter((key) => solved.value.has(key)).length;
  return (
    <span class="progress" data-done={done === keys.length}>
      {done === keys.length && '✓ '}
      {done > 0
        ? tr`${done} of ${keys.length} exercises solved`
        : plural(keys.length, '# exercise', '# exercises')}
    </span>
  );
}

interface Choosing {
  onChoose(id: string): void;
}

function Card({
  id,
  title,
  summary,
  steps,
  isShown,
  onChoose,
}: LessonEntry & Choosing & { isShown: boolean }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    queue = queue.then(() => attempt(() => canvas.current && fillIn(canvas.current, id)));
  }, [id]);
  return (
    <li hidden={!isShown}>
      <button type="button" onClick={() => onChoose(id)}>
        <canvas ref={canvas} {...THUMBNAIL} />
        <b>{title}</b>
        <small>{tr`${summary} ${steps}\u00a0steps.`}</small>
        <Progress id={id} />
      </button>
    </li>
  );
}

export const Gallery = (): VNode => (
  <Course title={isPresenting.value ? tr`Take a detour` : tr`Lessons`} onChoose={openLesson}>
    {isPresenting.value && (
      <div class="actions">
        <CommandButton id="present.page" icon={PenLine} text={tr`A blank page`} />
        <CommandButton id="present.scene" icon={Box} text={tr`A blank scene`} />
        <span class="hint">{tr`Backspace brings you back to this step.`}</span>
      </div>
    )}
  </Course>
);

export function InsertingGallery(): VNode {
  const [id, setId] = useState<string | null>(null);
  return id ? (
    <StepPicker id={id} onBack={() => setId(null)} />
  ) : (
    <Course
      title={tr`Insert steps of a lesson`}
      deck={(steps) => tr`Choose from all its ${steps} steps`}
      onChoose={setId}
    />
  );
}

function Course({
  title: heading,
  deck = (steps) => tr`Open as one deck, ${steps} steps`,
  onChoose,
  children,
}: Choosing & { title: string; deck?(steps: number): string; children?: ComponentChildren }): VNode {
  const [query, setQuery] = useState('');
  const found = searchLessons(query);
  const isFound = (id: string): boolean => found.some((lesson) => lesson.id === id);
  return (
    <Dialog title={heading} kind="wide tall">
      <input
        type="search"
        aria-label={tr`Search the lessons`}
        placeholder={tr`Search`}
        onInput={(event) => setQuery(event.currentTarget.value)}
        onKeyUp={(event) => event.key === 'Enter' && query && found[0] && onChoose(found[0].id)}
      />
      {children}
      {found.length === 0 && <p role="status">{tr`No lesson speaks of that.`}</p>}
      <div class="course">
        {LECTURES.map(({ id, title, lessons }, index) => {
          const own = lessonList().filter((lesson) => lessons.includes(lesson.id));
          return (
            <section key={id} class="lecture" hidden={!lessons.some(isFound)}>
              <header>
                <h3>
                  {index + 1}. {translated(title)}
                </h3>
                <button type="button" class="outlined" onClick={() => onChoose(id)}>
                  {deck(own.reduce((sum, { steps }) => sum + steps, 0))}
                </button>
              </header>
              <ul class="gallery">
                {own.map((lesson) => (
                  <Card key={lesson.id} {...lesson} isShown={isFound(lesson.id)} onChoose={onChoose} />
                ))}
              </ul>
            </section>
          );
        })}
        {solved.value.size > 0 && (
          <p class="actions hint">
            {tr`What you have solved is kept on this machine only.`}
            <button type="button" class="outlined" onClick={forgetSolved}>{tr`Forget it`}</button>
          </p>
        )}
      </div>
    </Dialog>
  );
}
