import { atStep } from '../document/editing/steps';
import type { Assets } from '../document/object-mesh';
import type { LessonStep, Scene } from '../document/schema';
import { durationOf, positionAt } from '../stage/timeline/timeline';
import { blendScenes } from './blend-scene';
import { scriptOf, setupOf } from './stage';

/** A stretch of a film that has one caption: a step of a lesson, or of a scene's own timeline. */
export interface Chapter {
  /** In seconds. Nothing moves from `rest` to `end`. */
  start: number;
  rest: number;
  end: number;
  title: string;
  caption: string;
  notes: string;
}

/** A scene or a lesson, as a function of time. */
export interface Film {
  duration: number;
  chapters: Chapter[];
  sceneAt(seconds: number): Scene;
}

const CHARACTERS_A_SECOND = 18;

const holdOf = ({ hold, caption }: LessonStep): number =>
  hold ?? Math.ceil(1 + caption.length / CHARACTERS_A_SECOND);

/** Lays stretches end to end, to the microsecond so that sums of tenths stay tenths. */
function inSequence(
  parts: readonly (Omit<Chapter, 'start' | 'rest' | 'end'> & { moving: number; resting: number })[],
): Chapter[] {
  const tidy = (seconds: number): number => Math.round(1e6 * seconds) / 1e6;
  let start = 0;
  return parts.map(({ moving, resting, ...text }) => {
    const chapter = { ...text, start, rest: tidy(start + moving), end: tidy(start + moving + resting) };
    start = chapter.end;
    return chapter;
  });
}

function lessonFilm(lesson: Scene, assets: Assets): Film {
  const states = lesson.steps.map((_, index) => atStep(lesson, index));
  const chapters = inSequence(
    lesson.steps.map((step, index) => ({
      title: '',
      caption: '',
      notes: '',
      ...scriptOf(states[index], setupOf(states[index], assets)),
      moving: index ? step.duration : 0,
      resting: holdOf(step),
    })),
  );
  return {
    chapters,
    duration: chapters[chapters.length - 1].end,
    sceneAt(seconds) {
      const index = Math.max(
        0,
        chapters.findLastIndex(({ start }) => start <= seconds),
      );
      const { start, rest } = chapters[index];
      return seconds >= rest || index === 0
        ? states[index]
        : blendScenes(states[index - 1], states[index], (seconds - start) / (rest - start));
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
