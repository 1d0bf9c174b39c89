import { computed } from '@preact/signals';
import { ChevronLeft, ChevronRight, List, SquarePen, Volume2 } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { stepOf } from '../../shared/document/editing/steps';
import { isSolved } from '../../shared/document/exercise-ids';
import { wordsOf } from '../../shared/document/slides';
import type { Fonts } from '../../shared/drawing/type/formula';
import { figureText } from '../../shared/stage/figures/narration';
import { isAllSlide } from '../../shared/stage/slides/pane-sizes';
import { isQuestion, scriptOf } from '../../shared/stage/strip/script';
import { Icon } from '../controls/icon';
import { RichText } from '../controls/rich-text';
import { ExercisePanel } from '../exercises/exercise-panel';
import { withoutTex } from '../painting/fonts';
import { SweepSlider } from '../stage/sweep-slider';
import { exercise } from '../state/attempt';
import { content, scope } from '../state/document';
import { isListening, isNarrated } from '../state/listening';
import { goToStep, hasNeighbour, stepIndex, steps, turnPage } from '../state/navigation';
import { solved } from '../state/progress';
import { swept } from '../state/sweep';
import { Notices } from '../window/notices';
import { Invitations } from './invitations';
import { PaneChoice, ReaderStage } from './reader-stage';

const described = computed(() =>
  withoutTex(
    [wordsOf(stepOf(content.value)?.slide), isAllSlide(content.value) ? '' : figureText(scope.value)]
      .join(' ')
      .trim(),
  ),
);

function Words(): VNode {
  const {
    title = '',
    caption = '',
    notes = '',
  } = scriptOf(swept.value ? scope.value.of(swept.value.scene) : scope.value) ?? {};
  return (
    <div aria-live="polite">
      <h2 data-asks={isQuestion(caption) || exercise.value !== undefined}>
        <RichText text={title} />
      </h2>
      <p class="caption">
        <RichText text={caption} />
      </p>
      <p class="unseen" aria-live="off">
        {described}
      </p>
      {notes && (
        <details>
          <summary>Notes</summary>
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
  return (
    <nav aria-label="Steps of the lesson">
      {contents && (
        <a href={contents} aria-label="All the lessons" title="All the lessons">
          <Icon shape={List} />
        </a>
      )}
      {openApp && (
        <button
          type="button"
          aria-label="Open in the full app"
          title="Open in the full app"
          onClick={openApp}
        >
          <Icon shape={SquarePen} />
        </button>
      )}
      {isNarrated.value && (
        <button
          type="button"
          class="outlined"
          aria-label="Listen"
          title="Listen to the narration"
          aria-pressed={isListening.value}
          onClick={() => (isListening.value = !isListening.value)}
        >
          <Icon shape={Volume2} />
        </button>
      )}
      <button
        type="button"
        class="outlined"
        aria-label="Previous step"
        disabled={!hasNeighbour(-1)}
        onClick={() => turnPage(-1)}
      >
        <Icon shape={ChevronLeft} />
      </button>
      <label class="counter">
        <span aria-hidden="true">
          {index + 1} / {count}
          {isSolved(steps.value[index], solved.value) && ' ✓'}
        </span>
        <select
          aria-label="Go to a step"
          value={index}
          onChange={(event) => goToStep(Number(event.currentTarget.value))}
        >
          {steps.value.map((step, at) => (
            <option key={at} value={at}>
              {at + 1}. {withoutTex(step.title)}
              {isSolved(step, solved.value) && ' ✓ solved'}
            </option>
          ))}
        </select>
      </label>
      {next && !hasNeighbour(1) ? (
        <a class="primary" href={next}>
          Next lesson
        </a>
      ) : (
        <button
          type="button"
          class="primary"
          aria-label="Next step"
          disabled={!hasNeighbour(1)}
          onClick={() => turnPage(1)}
        >
          <span>Next</span>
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
      <h1>{content.value.title ?? 'Frustum Lab'}</h1>
      <PaneChoice />
      <ReaderStage fonts={fonts} />
      <section class="text scrolls" ref={text} tabIndex={0} aria-label="The step">
        <Words />
        <SweepSlider />
        <ExercisePanel />
        <Invitations />
      </section>
      <Steps openApp={openApp} />
      <Notices />
    </main>
  );
}
