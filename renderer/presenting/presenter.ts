import type { Ink } from '../../shared/document/direction';
import { holdTheSame } from '../../shared/document/editing/keeping';
import { insertSteps } from '../../shared/document/editing/sorting';
import { atStep } from '../../shared/document/editing/steps';
import type { LessonStep, Scene } from '../../shared/document/schema';
import { tr } from '../../shared/language/phrases';
import { host } from '../host/host';
import { beginTalk, edit, endTalk, isPresenting, look, onStage, scene } from '../state/document';
import { notify, withdraw } from '../state/notices';
import { returnFromDetour, writtenPages } from './detour';
import { looseInk } from './ink';
import { closeNotes, openNotes } from './notes-window';
import { isBlank, showsPanel, tool } from './tools';

/** The pen's marks on each step, and the pages that were written on. */
interface Marks {
  /** The document's steps that they were made on. */
  steps: Scene['steps'];
  inks: (Ink | undefined)[];
  pages: typeof writtenPages;
}

/** Until they are kept. A talk that is broken off and taken up again still has them. */
let unkept: Marks | undefined;

const withInks = (lesson: Scene, { inks }: Marks): Scene => ({
  ...lesson,
  steps: lesson.steps.map((step, index) => (step.ink === inks[index] ? step : { ...step, ink: inks[index] })),
});

function keepMarks(marks: Marks): void {
  const { step = 0 } = scene.value.stage;
  // The lesson may have been rearranged since, and a step that was changed is known by its scene and its slide.
  const { steps } = scene.value;
  const placeOf = (index: number): number => {
    const old = marks.steps[index] as LessonStep | undefined;
    return old && steps.includes(old)
      ? steps.indexOf(old)
      : steps.findIndex((own) => own.scene === old?.scene && own.slide === old.slide);
  };
  const inks = steps.map(({ ink }) => ink);
  for (const [index, ink] of marks.inks.entries())
    if (ink !== marks.steps[index]?.ink && placeOf(index) >= 0) inks[placeOf(index)] = ink;
  const pages = marks.pages.map(({ after, step: page }) => ({ at: placeOf(after) + 1 || inks.length, page }));
  edit((lesson) =>
    atStep(
      pages
        .sort((a, b) => a.at - b.at)
        .reduceRight(
          (own, { at, page }) => insertSteps(own, at, [page]),
          withInks(lesson, { ...marks, inks }),
        ),
      step,
    ),
  );
  unkept = undefined;
}

export async function startPresenting(): Promise<void> {
  const marks = !isPresenting.value && unkept?.steps === scene.value.steps ? unkept : undefined;
  beginTalk();
  withdraw(({ topic }) => topic === 'marks');
  if (marks) look((lesson) => withInks(lesson, marks));
  writtenPages.push(...(marks?.pages ?? []));
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  const place = await host.setPresenting(true);
  if (!isPresenting.value) return;
  if (place !== 'one-screen') openNotes();
  if (place === 'unplaced')
    notify(
      'done',
      tr`Wayland lets no window move itself. If this is not the projector, send the stage there with Super+Shift and an arrow key.`,
    );
}

export async function stopPresenting(): Promise<void> {
  returnFromDetour();
  const { scene: last, attempt } = onStage.value;
  endTalk();
  [isBlank.value, tool.value, showsPanel.value, looseInk.value] = [false, null, false, []];
  closeNotes();
  const { steps } = scene.value;
  const marks = { steps, inks: last.steps.map(({ ink }) => ink), pages: writtenPages.splice(0) };
  unkept =
    marks.pages.length > 0 || steps.some(({ ink }, index) => ink !== marks.inks[index]) ? marks : undefined;
  if (unkept)
    notify(
      'warning',
      tr`The pen’s marks are not in the lesson yet.`,
      { [tr`Keep the marks`]: () => keepMarks(marks) },
      'marks',
    );
  if (!attempt && !holdTheSame(last, scene.value))
    notify('done', tr`What you changed while presenting was a scratch copy.`, {
      [tr`Keep it`]: () => edit((now) => ({ ...last, steps: now.steps })),
    });
  await host.setPresenting(false);
}

// A browser keeps Escape for itself, and leaves full screen without a key event.
document.addEventListener(
  'fullscreenchange',
  () => void (!document.fullscreenElement && isPresenting.value && stopPresenting()),
);
