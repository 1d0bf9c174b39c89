import type { Move } from '../document/direction';
import { atStep, beatsOf, exerciseOf, hasFigure, withoutHidden } from '../document/editing/steps';
import { mediaAt, type Assets } from '../document/object-mesh';
import type { LessonStep, Scene } from '../document/schema';
import type { Shown } from '../document/shown';
import { wordsOf } from '../document/slides';
import { translated } from '../document/translating';
import { withPosition } from '../document/views';
import { unlessFaulty } from '../input/input-error';
import { tr } from '../language/phrases';
import { clamp, smoothstep } from '../maths/scalar';
import type { Media } from '../models/media/media';
import { numeralOf, outcomeOf } from '../stage/exercises/wording';
import { scriptOf } from '../stage/strip/script';
import { durationOf, positionAt } from '../stage/timeline/timeline';
import { sample } from '../stage/transitions/sample';
import type { Sample } from '../stage/transitions/tween';
import { revealed } from './exercising';
import { pacedTo, type Pacing } from './pacing';
import { director, scopeOf, setupOf } from './stage';
import { sweepFault, sweptTo, sweptValue } from './sweeping';

/** A stretch of a movie that has one caption: a step of a lesson, or a segment of a scene's own timeline. */
export interface Chapter {
  /** In seconds. Nothing moves from `rest` to `end`, or to the start of an answer. */
  start: number;
  rest: number;
  end: number;
  title: string;
  caption: string;
  notes: string;
  step?: LessonStep;
  /** It plays from the chapter's start. */
  sound?: Media;
  /** An exercise's chapter ends by showing its answer. */
  answer?: { start: number; rest: number; caption: string };
}

/** A scene or a lesson, as a function of time. */
export interface Movie {
  duration: number;
  chapters: Chapter[];
  /** All through a rest, it gives one and the same object. */
  sampleAt(seconds: number): Sample;
}

const CHARACTERS_A_SECOND = 18;

/** A character of Chinese or Japanese takes as long to read as this many letters. */
const IDEOGRAPH = 3;

const lengthOf = (text: string): number =>
  text.length +
  (IDEOGRAPH - 1) * (text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu)?.length ?? 0);

const holdOf = ({ hold }: LessonStep, characters: number): number =>
  hold ?? Math.ceil(1 + characters / CHARACTERS_A_SECOND);

/** A choice's numeral is read as one letter, however it is written. */
const numeralSurplus = ({ exercise }: LessonStep): number =>
  exercise?.type === 'choice' ? numeralOf(exercise.right).length - numeralOf(0).length : 0;

/** In seconds: what a question is given beyond the time to read it, and the pause before a beat or a sweep. */
const [THINKING, BETWEEN_BEATS] = [3, 1];
/** Seconds over which Play dims the views that are waiting, and brings them back. */
const DIMMING = 0.4;

/** To the microsecond, so that sums of tenths stay tenths. */
const tidy = (seconds: number): number => Math.round(1e6 * seconds) / 1e6;

/** A picture needs a look, even with no words on it. */
const LEAST_LOOK = 4;

/** A step lasts as long as its sound. A slide has its time to be read, which its bullets share. */
function pacingOf(lesson: Scene, step: LessonStep, sound: Media | undefined, arrives: boolean): Pacing {
  if (sound?.seconds) return pacedTo(step, sound.seconds, arrives);
  const [caption, slide] = [step.caption, wordsOf(step.slide)].map((text) =>
    lengthOf(translated(text, lesson)),
  );
  const reading = holdOf(step, caption + slide);
  if (!hasFigure(step))
    return pacedTo(
      step,
      (step.hold ?? Math.max(LEAST_LOOK, reading)) + (arrives ? step.duration : 0),
      arrives,
    );
  const last = reading + (step.exercise && step.hold === undefined ? THINKING : 0);
  return {
    clicks: beatsOf(step).map(({ duration }, beat, { length }) => ({
      move: duration,
      rest: beat < length - 1 ? BETWEEN_BEATS : last,
    })),
    sweep: step.sweep?.seconds ?? 0,
  };
}

/** An exercise that cannot be worked out is left as a question. */
function answerTo(asked: Shown, assets: Assets): { shown: Shown; caption: string } | undefined {
  const exercise = exerciseOf(asked.scene);
  const [shown] = exercise ? unlessFaulty(() => [revealed(asked, assets)]) : [];
  const outcome = exercise && shown && outcomeOf(exercise, scopeOf(shown, assets));
  return outcome ? { shown, caption: `${outcome.result} ${outcome.explanation}`.trim() } : undefined;
}

function lessonMovie(lesson: Scene, assets: Assets): Movie {
  const takes: { start: number; seconds: number; at(progress: number): Sample }[] = [];
  let [now, last]: [number, Shown | undefined] = [0, undefined];
  const add = (seconds: number, at: (progress: number) => Sample): void => {
    takes.push({ start: now, seconds, at });
    now = tidy(now + seconds);
  };
  const moveTo = (to: Shown, seconds: number, move?: Move): void => {
    const from = last;
    if (from)
      add(seconds, (progress) => sample(director.plan(from, to, { seconds, move }, assets), progress));
    last = to;
  };
  const stay = (seconds: number): void => {
    const shown = last as Shown;
    add(seconds, () => shown);
  };
  const chapters = lesson.steps.map((step, index): Chapter => {
    const start = now;
    const sound = mediaAt(assets, 'sound', step.narration);
    const pacing = pacingOf(lesson, step, sound, index > 0);
    beatsOf(step).forEach(({ move }, beat) => {
      if (beat > 0) stay(pacing.clicks[beat - 1].rest);
      moveTo({ scene: atStep(lesson, index, beat) }, pacing.clicks[beat].move, move);
    });
    const shown = last as Shown;
    const { sweep } = step;
    if (sweep?.seconds && !sweepFault(shown.scene)) {
      if (!sound) stay(BETWEEN_BEATS);
      add(pacing.sweep, (swings) => sweptTo(shown, sweep, sweptValue(shown.scene, sweep, swings), assets));
    }
    const chapter = {
      step,
      sound,
      title: '',
      caption: '',
      notes: '',
      ...scriptOf(scopeOf(shown, assets)),
      start,
      rest: now,
    };
    stay(
      sound?.seconds
        ? Math.max(0, start + sound.seconds - now)
        : pacing.clicks[pacing.clicks.length - 1].rest,
    );
    const answer = answerTo(shown, assets);
    if (!answer) return { ...chapter, end: now };
    const asked = now;
    moveTo(answer.shown, step.duration);
    const answered = { start: asked, rest: now, caption: answer.caption };
    stay(holdOf(step, lengthOf(answer.caption) - numeralSurplus(step)));
    return { ...chapter, end: now, answer: answered };
  });
  return {
    chapters,
    duration: now,
    sampleAt(seconds) {
      const take = takes.findLast(({ start }) => start <= seconds) ?? takes[0];
      return take.at(take.seconds > 0 ? clamp((seconds - take.start) / take.seconds, 0, 1) : 1);
    },
  };
}

/** How a scene's own timeline is timed: two seconds from stop to stop, or with the time that Play gives to each handover. */
export const PACES = ['even', 'play'] as const;
export type Pace = (typeof PACES)[number];

export function movieOf(scene: Scene, assets: Assets, pace: Pace = 'even'): Movie {
  if (scene.steps.length > 0) return lessonMovie(withoutHidden(scene), assets);
  const segments = setupOf(scene, assets).segments.map((one) =>
    pace === 'even' ? { ...one, extra: 0 } : one,
  );
  const duration = durationOf(segments);
  return {
    duration,
    chapters: segments.map(({ title, caption }, index) => {
      const [start, end] = [index, index + 1].map((count) => tidy(durationOf(segments.slice(0, count))));
      return { title: tr(title), caption: tr(caption), notes: '', start, rest: end, end };
    }),
    sampleAt: (seconds) =>
      director.playing(
        { scene: withPosition(scene, positionAt(segments, seconds)) },
        assets,
        smoothstep(0, DIMMING, Math.min(seconds, duration - seconds)),
      ),
  };
}
