import { atStep } from '../document/editing/steps';
import type { LessonStep, Scene } from '../document/schema';
import { slideStep } from '../document/slides';
import { tr } from '../language/phrases';
import { range } from '../maths/scalar';
import type { Deck } from './importing';

/** The heading of a page that had no words, in English or in the language in use. */
function isPageNumber(title: string): boolean {
  const number = /\d+/.exec(title)?.[0];
  return title === `Page ${number}` || title === tr`Page ${number}`;
}

// A changed PDF in the place of the one that a lecture was made from.

const wordsIn = (text = ''): Set<string> => new Set(text.toLowerCase().match(/[\p{L}\p{N}]+/gu));

/** Two pages with nothing in common still pair off, where nothing fits better: one has been written anew. */
const LEAST_LIKENESS = 0.01;

function likeness(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let shared = 0;
  for (const word of a) if (b.has(word)) shared++;
  return LEAST_LIKENESS + (shared / (a.size + b.size - shared || 1)) ** 2;
}

/** For each new page, the old one that it is, if any. Their order is kept, as Needleman and Wunsch do it. */
function aligned(before: readonly Set<string>[], after: readonly Set<string>[]): (number | undefined)[] {
  const best = range(before.length + 1).map(() => new Float64Array(after.length + 1));
  const paired = (i: number, j: number): number => likeness(before[i], after[j]) + best[i + 1][j + 1];
  for (let i = before.length - 1; i >= 0; i--)
    for (let j = after.length - 1; j >= 0; j--)
      best[i][j] = Math.max(paired(i, j), best[i + 1][j], best[i][j + 1]);
  const sources: (number | undefined)[] = after.map(() => undefined);
  for (let i = 0, j = 0; i < before.length && j < after.length;)
    if (best[i][j] === paired(i, j)) sources[j++] = i++;
    else if (best[i][j] === best[i + 1][j]) i++;
    else j++;
  return sources;
}

/** A page that has only moved is found by its words, wherever it is. */
function sourcesOf(
  before: readonly (string | undefined)[],
  after: readonly (string | undefined)[],
): (number | undefined)[] {
  const onlyOne = (texts: readonly (string | undefined)[], text: string): boolean =>
    texts.indexOf(text) >= 0 && texts.indexOf(text) === texts.lastIndexOf(text);
  const inOrder = aligned(before.map(wordsIn), after.map(wordsIn));
  const same = after.map((text) =>
    text && onlyOne(before, text) && onlyOne(after, text) ? before.indexOf(text) : undefined,
  );
  return inOrder.map((source, j) => same[j] ?? (same.includes(source) ? undefined : source));
}

export interface Reimport {
  lesson: Scene;
  added: number;
  removed: number;
}

/**
 * Each step keeps its place, notes and sound, and shows what its page has become. A new page comes just before the
 * next one, so that live steps stay with the page that leads to them. Pages that were taken out of the lecture stay out.
 */
export function reimport(lesson: Scene, oldPdf: string, { slides }: Deck): Reimport {
  const pageOf = ({ slide }: LessonStep): number | undefined =>
    slide?.pdf === oldPdf ? (slide.page ?? 1) - 1 : undefined;
  const count = 1 + Math.max(...lesson.steps.map((step) => pageOf(step) ?? -1));
  const texts = range(Math.min(count, 2 * slides.length + 1000)).map(
    (page) => lesson.steps.find((step) => pageOf(step) === page)?.slide?.text,
  );
  const sources = sourcesOf(
    texts,
    slides.map(({ slide }) => slide.text),
  );
  const steps = lesson.steps.flatMap((step): LessonStep[] => {
    const page = pageOf(step);
    if (page === undefined) return [step];
    const now = slides[sources.indexOf(page)] as Deck['slides'][number] | undefined;
    // A heading that is not on the old page is the lecturer's own.
    const isOwn = !step.slide?.text?.includes(step.title) && !isPageNumber(step.title);
    return now
      ? [{ ...step, title: isOwn ? step.title : now.title, slide: { ...step.slide, ...now.slide } }]
      : [];
  });
  const removed = lesson.steps.length - steps.length;
  const { pdf } = slides[0].slide;
  const shows =
    (test: (page: number) => boolean) =>
    ({ slide }: LessonStep): boolean =>
      slide !== undefined && slide.pdf === pdf && test((slide.page ?? 1) - 1);
  const fresh = range(slides.length).filter((page) => sources[page] === undefined);
  for (const page of fresh) {
    const earlier = steps.findLastIndex(shows((other) => other < page));
    const later = steps.findIndex((step, index) => index > earlier && shows((other) => other > page)(step));
    // One more overlay of a frame stays with that frame.
    const continues = earlier >= 0 && slides[page - 1].title === slides[page].title;
    const index = continues ? earlier + 1 : later >= 0 ? later : steps.length;
    const behind = (steps[index - 1] ?? lesson.steps[0]).scene;
    steps.splice(index, 0, slideStep(slides[page].slide, slides[page].title, behind));
  }
  return { lesson: atStep({ ...lesson, steps }, lesson.stage.step ?? 0), added: fresh.length, removed };
}
