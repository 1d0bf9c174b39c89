import { effect, signal } from '@preact/signals';
import { lessonWarnings } from '../../shared/lab/lesson-warnings';
import { loadFonts } from '../painting/fonts';
import { assets, content, documentScene, isPresenting } from './document';
import { attempt, warnWhile } from './notices';

/** Typing passes through many faults that nobody need be told of. */
const PAUSE_MILLISECONDS = 600;
const MOST_SHOWN = 2;

const faults = signal<readonly string[]>([]);

/** Looks through the whole document: when it is read from a file, and before it is exported. */
export async function checkLesson(): Promise<void> {
  const { typeset } = await loadFonts();
  faults.value = lessonWarnings(documentScene.peek(), assets.peek(), typeset);
}

/** A fault is shown until it is mended, or another document is opened. */
export function warnOfLessonFaults(): void {
  effect(() => {
    void [content.value, assets.value];
    if (faults.peek().length === 0) return undefined;
    const timer = setTimeout(() => void attempt(checkLesson), PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  });
  warnWhile('lesson', () => {
    const shown = isPresenting.value ? [] : faults.value.slice(0, MOST_SHOWN);
    const more = faults.value.length - shown.length;
    return shown.map((fault, index) => ({
      text: `${fault[0].toUpperCase()}${fault.slice(1)}${more > 0 && index === MOST_SHOWN - 1 ? ` (and ${more} more)` : ''}`,
    }));
  });
}

export function forgetLessonFaults(): void {
  faults.value = [];
}
