import { signal } from '@preact/signals';
import { messageOf } from '../../shared/input/input-error';
import { Cancelled } from '../loading/load-in-worker';

export interface Notice {
  kind: 'error' | 'warning' | 'done';
  text: string;
  /** Buttons, by their labels. */
  actions?: Record<string, () => unknown>;
  /** It goes when another document is opened, though it has buttons. */
  isAboutDocument?: boolean;
}

const MOST_NOTICES = 4;
const DONE_MILLISECONDS = 4000;

export const notices = signal<readonly Notice[]>([]);

export function dismiss(notice: Notice): void {
  notices.value = notices.value.filter((other) => other !== notice);
}

/** Errors and warnings stay until they are dismissed. */
export function notify(
  kind: Notice['kind'],
  text: string,
  actions?: Notice['actions'],
  isAboutDocument = !actions,
): Notice {
  const notice = { kind, text, actions, isAboutDocument };
  notices.value = [...notices.peek().filter((other) => other.text !== text), notice].slice(-MOST_NOTICES);
  if (kind === 'done') setTimeout(() => dismiss(notice), DONE_MILLISECONDS + 20 * text.length);
  return notice;
}

/** Runs something the user asked for, and tells them if it fails. */
export async function attempt(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Cancelled)) notify('error', messageOf(error));
  }
}
