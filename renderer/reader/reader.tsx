import { ChevronLeft, ChevronRight, List, SquarePen, Volume2 } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { stepOf } from '../../shared/document/editing/steps';
import { isSolved } from '../../shared/document/exercise-ids';
import type { LessonStep } from '../../shared/document/schema';
import type { Fonts } from '../../shared/drawing/type/formula';
import { tr } from '../../shared/language/phrases';
import { isAllSlide } from '../../shared/stage/slides/pane-sizes';
import { isQuestion, scriptOf } from '../../shared/stage/strip/script';
import { Icon } from '../controls/icon';
import { RichText } from '../controls/rich-text';
import { ExercisePanel } from '../exercises/exercise-panel';
import { Description } from '../stage/description';
import { SweepSlider } from '../stage/sweep-slider';
import { exercise } from '../state/attempt';
import { content, lessonText, scope } from '../state/document';
import { homework } from '../state/homework';
import { isListening, isNarrated } from '../state/listening';
import { goToStep, hasNeighbour, stepIndex, steps, turnPage } from '../state/navigation';
import { attempt } from '../state/notices';
import { solved } from '../state/progress';
import { swept } from '../state/sweep';
import { titleText } from '../state/title-text';
import { Notices } from '../window/notices';
import { Invitations } from './invitations';
import { goToPlace } from './lessons';
import { DeliveryNote, MarksButton } from './marks-sheet';
import { PaneChoice, ReaderStage } from './reader-stage';

function Words(): VNode {
  const {
    title = '',
    caption = '',
    notes = '',
  } = scriptOf(swept.value ? scope.value.of(swept.value.scene) : scope.value) ?? {};
  return (
    <div aria-live={swept.value ? 'off' : 'polite'} aria-atomic="true">
      <span class="unseen">{tr`Step ${stepIndex.value + 1} of ${steps.value.length}.`}</span>
      <h2 data-asks={isQuestion(caption) || exercise.value !== undefined}>
        <RichText text={title} />
      </h2>
      <p class="caption">
        <RichText text={caption} />
      </p>

      {notes && (
        <details>
          <summary>{tr`Notes`}</summary>
          <RichText text={notes} />
        </details>
      )}
    </div>
  );
}

function Steps({ openApp }: { openApp?(): void }): VNode {
  const [index, count] = [stepIndex.value, steps.value.length];
  // In a course, its index and its next lesson.
  const { contents, next } = document.body.dataset;
  const work = homework.value;
  const following =
    work && work.lesson.value + 1 < work.assignment.lessons.length ? work.lesson.value + 1 : 0;
  const isDone = (step: LessonStep, at: number): boolean => {
    const problem = work?.problemAt(at);
    return work ? !!problem && work.standingOf(problem).outcome === 'solved' : isSolved(step, solved.value);
  };
  return (
    <nav aria-label={tr`Steps of the lesson`}>
      {work && <MarksButton work={work} />}
      {contents && (
        <a href={contents} aria-label={tr`All the lessons`} title={tr`All the lessons`}>
          <Icon shape={List} />
        </a>
      )}
      {openApp && (
        <button
          type="button"
          aria-label={tr`Open in the full app`}
          title={tr`Open in the full app`}
          onClick={openApp}
        >
          <Icon shape={SquarePen} />
        </button>
      )}
      {isNarrated.value && (
        <button
          type="button"
          class="outlined"
          aria-label={tr`Listen`}
          title={tr`Listen to the narration`}
          aria-pressed={isListening.value}
          onClick={() => (isListening.value = !isListening.value)}
        >
          <Icon shape={Volume2} />
        </button>
      )}
      <button
        type="button"
        class="outlined"
        aria-label={tr`Previous step`}
        aria-disabled={!hasNeighbour(-1)}
        onClick={() => turnPage(-1)}
      >
        <Icon shape={ChevronLeft} />
      </button>
      <label class="counter">
        <span aria-hidden="true">
          {index + 1} / {count}
          {isDone(steps.value[index], index) && ' ✓'}
        </span>
        <select
          aria-label={tr`Go to a step`}
          value={index}
          onChange={(event) => goToStep(Number(event.currentTarget.value))}
        >
          {steps.value.map((step, at) => (
            <option key={at} value={at}>
              {at + 1}. {titleText(step.title)}
              {isDone(step, at) && tr` ✓ solved`}
            </option>
          ))}
        </select>
      </label>
      {next && !hasNeighbour(1) ? (
        <a class="primary" href={next}>{tr`Next lesson`}</a>
      ) : (
        <button
          type="button"
          class="primary"
          aria-label={following && !hasNeighbour(1) ? tr`Next lesson` : tr`Next step`}
          aria-disabled={!hasNeighbour(1) && !following}
          onClick={() =>
            following && !hasNeighbour(1) ? attempt(() => goToPlace(following, 0)) : turnPage(1)
          }
        >
          <span>{tr`Next`}</span>
          <Icon shape={ChevronRight} />
        </button>
      )}
    </nav>
  );
}

/** A lesson for one who reads it, on a screen of any size. */
export function Reader({ fonts, openApp }: { fonts: Fonts; openApp?(): void }): VNode {
  const text = useRef<HTMLElement>(null);
  useLayoutEffect(() => text.current?.scrollTo(0, 0), [stepIndex.value]);
  return (
    <main
      class="reader"
      data-exercise={exercise.value !== undefined}
      data-slide={
        isAllSlide(content.value) && !stepOf(content.value)?.caption && !stepOf(content.value)?.notes
      }
    >
      {homework.value && <DeliveryNote work={homework.value} />}
      <h1>{lessonText(content.value.title ?? 'Frustum Lab')}</h1>
      <PaneChoice />
      <ReaderStage fonts={fonts} />
      <section class="text scrolls" ref={text} tabIndex={0} aria-label={tr`The step`}>
        <Words />
        <Description />
        <SweepSlider />
        <ExercisePanel />
        <Invitations />
      </section>
      <Steps openApp={openApp} />
      <Notices />
    </main>
  );
}
