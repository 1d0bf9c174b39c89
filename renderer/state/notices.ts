import { effect, signal, untracked } from '@preact/signals';
import { messageOf } from '../../shared/input/input-error';
import { Cancelled } from '../loading/load-in-worker';

export interface Notice {
  /** An offer is of another way to have done what has just been done. */
  kind: 'error' | 'warning' | 'done' | 'offer';
  text: string;
  /** Buttons, by their labels. */
  actions?: Record<string, () => unknown>;
  /** What it is about, by which it is withdrawn. Without one, it goes when another document is opened. */
  topic?: string;
}

const MOST_NOTICES = 4;
const DONE_MILLISECONDS = 4000;
const OFFER_MILLISECONDS = 20_000;

export const notices = signal<readonly Notice[]>([]);

export function withdraw(isOver: (notice: Notice) => boolean): void {
  if (notices.peek().some(isOver)) notices.value = notices.peek().filter((notice) => !isOver(notice));
}

export const dismiss = (notice: Notice): void => withdraw((other) => other === notice);

/** Errors and warnings stay until they are dismissed or withdrawn. */
export function notify(
  kind: Notice['kind'],
  text: string,
  actions?: Notice['actions'],
  topic?: string,
): Notice {
  const notice = { kind, text, actions, topic };
  notices.value = [...notices.peek().filter((other) => other.text !== text), notice].slice(-MOST_NOTICES);
  if (kind === 'done') setTimeout(() => dismiss(notice), DONE_MILLISECONDS + 20 * text.length);
  if (kind === 'offer') setTimeout(() => dismiss(notice), OFFER_MILLISECONDS);
  return notice;
}

export type Warning = Pick<Notice, 'text' | 'actions'>;

/** Warnings that last just as long as their causes do. One that is dismissed stays away until its cause returns. */
export function warnWhile(topic: string, standing: () => readonly Warning[]): void {
  let known: readonly string[] = [];
  effect(() => {
    const warnings = standing();
    const texts = warnings.map(({ text }) => text);
    untracked(() => {
      withdraw((notice) => notice.topic === topic && !texts.includes(notice.text));
      for (const { text, actions } of warnings)
        if (!known.includes(text)) notify('warning', text, actions, topic);
    });
    known = texts;
  });
}

/** The error of each task that failed when it was last tried. */
const failures = new Map<string, Notice>();

/** Runs something the user asked for, and tells them if it fails. Trying the same `task` again withdraws that. */
export async function attempt(work: () => unknown, task = ''): Promise<void> {
  const earlier = task && failures.get(task);
  if (earlier) dismiss(earlier);
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Cancelled)) failures.set(task, notify('error', messageOf(error)));
  }
}
