import { atStep, exerciseOf } from '../document/editing/steps';
import type { Assets } from '../document/object-mesh';
import type { LessonStep, Scene } from '../document/schema';
import { outcomeOf } from '../stage/exercise/wording';
import { unlessFaulty } from '../stage/figure/anchors';
import { durationOf, positionAt } from '../stage/timeline/timeline';
import { blendScenes } from './blend-scene';
import { revealed } from './exercising';
import { scopeOf, scriptOf, setupOf } from './stage';

/** A stretch of a film that has one caption: a step of a lesson, or of a scene's own timeline. */
export interface Chapter {
  /** In seconds. Nothing moves from `rest` to `end`, or to the start of an answer. */
  start: number;
  rest: number;
  end: number;
  title: string;
  caption: string;
  notes: string;
  /** An exercise's chapter ends by showing its answer. */
  answer?: { start: number; rest: number; caption: string };
}

/** A scene or a lesson, as a function of time. */
export interface Film {
  duration: number;
  chapters: Chapter[];
  sceneAt(seconds: number): Scene;
}

const CHARACTERS_A_SECOND = 18;

const holdOf = ({ hold }: LessonStep, text: string): number =>
  hold ?? Math.ceil(1 + text.length / CHARACTERS_A_SECOND);

/** What a question is given beyond the time to read it. */
const THINKING_SECONDS = 3;

const tidy = (seconds: number): number => Math.round(1e6 * seconds) / 1e6;

/** Lays stretches end to end, to the microsecond so that sums of tenths stay tenths. */
function inSequence(
  parts: readonly (Omit<Chapter, 'start' | 'rest' | 'end'> & { moving: number; resting: number })[],
): Chapter[] {
  let start = 0;
  return parts.map(({ moving, resting, ...text }) => {
    const chapter = { ...text, start, rest: tidy(start + moving), end: tidy(start + moving + resting) };
    start = chapter.end;
    return chapter;
  });
}

const pauseAt = (step: LessonStep): number =>
  holdOf(step, step.caption) + (step.exercise && step.hold === undefined ? THINKING_SECONDS : 0);

/** An exercise that cannot be worked out is left as a question. */
function answerTo(asked: Scene, assets: Assets): { scene: Scene; caption: string } | undefined {
  const exercise = exerciseOf(asked);
  const [scene] = exercise ? unlessFaulty(() => [revealed(asked, assets)]) : [];
  const outcome = exercise && scene && outcomeOf(exercise, scopeOf(scene, assets));
  return outcome ? { scene, caption: `${outcome.result} ${outcome.explanation}`.trim() } : undefined;
}

function lessonFilm(lesson: Scene, assets: Assets): Film {
  const states = lesson.steps.map((_, index) => atStep(lesson, index));
  const answers = states.map((state) => answerTo(state, assets));
  const chapters = inSequence(
    lesson.steps.map((step, index) => ({
      title: '',
      caption: '',
      notes: '',
      ...scriptOf(states[index], setupOf(states[index], assets)),
      moving: index ? step.duration : 0,
      resting: pauseAt(step) + (answers[index] ? step.duration + holdOf(step, answers[index].caption) : 0),
    })),
  ).map((chapter, index): Chapter => {
    const step = lesson.steps[index];
    const start = tidy(chapter.rest + pauseAt(step));
    return answers[index]
      ? { ...chapter, answer: { start, rest: tidy(start + step.duration), caption: answers[index].caption } }
      : chapter;
  });
  return {
    chapters,
    duration: chapters[chapters.length - 1].end,
    sceneAt(seconds) {
      const index = Math.max(
        0,
        chapters.findLastIndex(({ start }) => start <= seconds),
      );
      const { answer } = chapters[index];
      const isAnswering = answer && seconds >= answer.start;
      const { start, rest } = isAnswering ? answer : chapters[index];
      const last = (at: number): Scene => answers[at]?.scene ?? states[at];
      const [from, to] = isAnswering ? [states[index], last(index)] : [last(index - 1), states[index]];
      return seconds >= rest || !from ? to : blendScenes(from, to, (seconds - start) / (rest - start));
    },
  };
}

export function filmOf(scene: Scene, assets: Assets): Film {
  if (scene.steps.length > 0) return lessonFilm(scene, assets);
  const { steps } = setupOf(scene, assets);
  return {
    duration: durationOf(steps),
    chapters: inSequence(
      steps.map(({ title, caption, seconds }) => ({
        title,
        caption,
        notes: '',
        moving: seconds,
        resting: 0,
      })),
    ),
    sceneAt: (seconds) => ({ ...scene, stage: { ...scene.stage, at: positionAt(steps, seconds) } }),
  };
}
