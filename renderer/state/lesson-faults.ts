import { effect, signal } from '@preact/signals';
import { findingWarnings } from '../../shared/lab/lesson-warnings';
import { tr } from '../../shared/language/phrases';
import { loadFonts } from '../painting/fonts';
import { assets, content, documentScene, isPresenting } from './document';
import { attempt, warnWhile } from './notices';

/** Typing passes through many faults that nobody need be told of. */
const PAUSE_MILLISECONDS = 600;
const MOST_SHOWN = 2;

const faults = signal<readonly string[]>([]);

/** Only the latest look through the document goes on. */
let latest = 0;

/** It works for so long, and then leaves the window as long to itself. */
const SLICE_MILLISECONDS = 8;

/** Looks through the whole document, between frames: when it is read from a file, and before it is exported. */
export async function checkLesson(): Promise<void> {
  const own = ++latest;

  const { typeset } = await loadFonts();
  let [found, since]: [string[], number] = [[], performance.now()];
  for (found of findingWarnings(documentScene.peek(), assets.peek(), typeset)) {
    if (performance.now() - since > SLICE_MILLISECONDS) {
      await new Promise((resolve) => setTimeout(resolve, SLICE_MILLISECONDS));
      since = performance.now();
    }
    if (own !== latest) return;
  }
  faults.value = found;
}

let timer: ReturnType<typeof setTimeout> | undefined;

/** After a pause, in which typing can go on, or the first slide be drawn. */
export function checkLessonSoon(): void {
  clearTimeout(timer);
  timer = setTimeout(() => void attempt(checkLesson), PAUSE_MILLISECONDS);
}

/** A fault is shown until it is mended, or another document is opened. */
export function warnOfLessonFaults(): void {
  effect(() => {
    void [content.value, assets.value];
    if (faults.peek().length > 0) checkLessonSoon();
  });
  warnWhile('lesson', () => {
    const shown = isPresenting.value ? [] : faults.value.slice(0, MOST_SHOWN);
    const more = faults.value.length - shown.length;
    return shown.map((fault, index) => ({
      text: `${fault[0].toUpperCase()}${fault.slice(1)}${more > 0 && index === MOST_SHOWN - 1 ? tr` (and ${more} more)` : ''}`,
    }));
  });
}

export function forgetLessonFaults(): void {
  clearTimeout(timer);
  latest++;
  faults.value = [];
}
